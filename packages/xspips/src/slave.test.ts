import { describe, expect, it } from 'vitest';
import { BASE, hexOf, ramp, rig } from '../test/rig.js';
import { SpiPsDriver } from './driver/index.js';
import { spiPsRegisters as R, spiPsBlock } from './index.js';

const script = { frames: [{ wait: '100us', send: '11 22 33' }] };

describe('PS SPI as slave', () => {
  it('exchanges bytes with an outside master', () => {
    const { bench, registers, send, outside } = rig({ script });
    send(0xa1, 0xa2, 0xa3);
    registers.write(R.RX_thres, 3);
    registers.write(R.En, 1);
    registers.waitFor(R.Intr_status.RX_FIFO_not_empty);
    expect([0, 1, 2].map(() => registers.read(R.Rx_data))).toEqual([0x11, 0x22, 0x33]);
    expect(outside.model.replies.map(hexOf)).toEqual(['a1a2a3']);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('sends zeros and flags an underflow with nothing queued, which is only a note', () => {
    const { bench, registers, send, outside } = rig({ script });
    send(0xa1);
    registers.write(R.En, 1);
    bench.delay('1ms');
    expect(outside.model.replies.map(hexOf)).toEqual(['a10000']);
    expect(registers.isSet(R.Intr_status.TX_FIFO_underflow)).toBe(true);
    expect([bench.diagnostics.codes, bench.diagnostics.warnings]).toEqual([['spi-tx-underrun'], []]);
  });

  it('hears nothing while disabled', () => {
    const { bench, registers, outside } = rig({ script });
    bench.delay('1ms');
    expect(outside.model.replies.map(hexOf)).toEqual(['ffffff']);
    expect(registers.read(R.Intr_status)).toBe(0x04);
    expect(bench.diagnostics.codes).toEqual(['spi-slave-not-ready']);
  });

  it('warns when the master uses another clock mode', () => {
    const { bench, registers, send } = rig({ script: { ...script, mode: 3 } });
    send(1, 2, 3);
    registers.write(R.En, 1);
    bench.delay('1ms');
    expect(bench.diagnostics.codes).toEqual(['spi-mode-mismatch']);
  });

  it('faults when the master lets go within a byte', () => {
    const { registers, send, outside } = rig();
    send(1);
    registers.write(R.En, 1);
    outside.ports.spi.select({ hz: 1e6, mode: 0 });
    outside.ports.spi.transfer(new Uint8Array(1), 5, 1);
    outside.ports.spi.deselect();
    expect([registers.get(R.Intr_status.MODE_FAIL), registers.read(R.En)]).toEqual([1, 0]);
  });

  it.each([
    [1, ['spi-mode-fault']],
    [0, []],
  ])('as master, gives up the bus when selected if Modefail_gen_en is %d', (Modefail_gen_en, codes) => {
    const { bench, ports, registers } = rig({ script });
    registers.write(R.Config, { MODE_SEL: 1, Manual_CS: 1, Modefail_gen_en });
    registers.write(R.Intrpt_en, { MODE_FAIL: 1 });
    registers.write(R.En, 1);
    bench.delay('1ms');
    expect([ports.irq.value, ports.spi[0].selected]).toEqual([Modefail_gen_en, Modefail_gen_en === 0]);
    expect(bench.diagnostics.codes).toEqual(codes);
  });
});

describe('two PS SPI controllers wired together', () => {
  it('swap the contents of their FIFOs', () => {
    const { bench, ports, driver } = rig({ jumpers: false });
    const other = bench.place(BASE + 0x1000, 'other', spiPsBlock);
    bench.connect(ports.spi[0], other.ports.slave);
    const slave = new SpiPsDriver(bench, BASE + 0x1000);
    bench.onInterrupt(other.ports.irq, () => slave.handleInterrupt());
    const heard = slave.transfer(ramp(100).reverse());
    expect(driver().transport(0).exchange(ramp(100))).toEqual(ramp(100).reverse());
    expect([heard, bench.diagnostics.codes]).toEqual([ramp(100), []]);
  });
});
