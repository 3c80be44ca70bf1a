import { describe, expect, it } from 'vitest';
import { BASE, ramp, rig } from '../test/rig.js';
import { spiPsRegisters as R } from './index.js';

const MASTER = { MODE_SEL: 1, BAUD_RATE_DIV: 2, CLK_PH: 1, Manual_CS: 1, CS: 0b1110 };
const TX_EMPTY = R.Intr_status.TX_FIFO_not_full;

function master(config = {}, options = {}) {
  const made = rig(options);
  made.registers.write(R.Config, { ...MASTER, ...config });
  made.registers.write(R.En, 1);
  return made;
}

describe('PS SPI as master', () => {
  it('has the reset values that the vendor self-test demands, also after 128 reads of the empty FIFO', () => {
    const { bench, registers } = rig();
    for (let i = 0; i < 128; i++) registers.read(R.Rx_data);
    expect([registers.read(R.Config), registers.read(R.Intr_status)]).toEqual([0x20000, 0x04]);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('reports TX empty only when the last reply can be read, 65 reference clocks a byte later', () => {
    const { bench, registers, send } = master({ Man_start_en: 1 });
    send(1, 2, 3);
    registers.modify(R.Config, { Man_start_com: 1 });
    const end = bench.now + 3 * 650;
    bench.runUntil(end - 1);
    expect(TX_EMPTY.of(bench.bus.peek(BASE + 4))).toBe(0);
    bench.runUntil(end);
    expect(TX_EMPTY.of(bench.bus.peek(BASE + 4))).toBe(1);
    expect([0, 1, 2].map(() => registers.read(R.Rx_data))).toEqual([1, 2, 3]);
  });

  it('adds the programmed delays', () => {
    const { bench, registers, send } = master({ Man_start_en: 1 });
    registers.write(R.Delay, { d_int: 100, d_after: 35 });
    send(1, 2);
    registers.modify(R.Config, { Man_start_com: 1 });
    expect(bench.scheduler.nextDue - bench.now).toBe(3000);
  });

  it('waits for a manual start, and says so if none comes', () => {
    const { registers, send } = master({ Man_start_en: 1 });
    send(1);
    expect(() => registers.waitFor(TX_EMPTY)).toThrow(/spi-stalled.*no manual start/);
  });

  it('holds a manual select across gaps', () => {
    const { bench, registers, send, frames } = master();
    send(1);
    bench.delay('1ms');
    send(2);
    registers.waitFor(TX_EMPTY);
    registers.modify(R.Config, { CS: 15 });
    expect(frames).toEqual(['0:0102']);
  });

  it.each([
    [1, ['0:0102']],
    [0, ['0:01', '0:02']],
  ])('frames an automatic select by CLK_PH = %d', (CLK_PH, expected) => {
    const { bench, send, frames } = master({ Manual_CS: 0, CLK_PH });
    send(1, 2);
    bench.delay('1ms');
    expect(frames).toEqual(expected);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('warns when the writes cannot keep an automatic select low, and not between finished frames', () => {
    const { bench, registers, send } = master({ Manual_CS: 0 });
    send(1);
    registers.waitFor(TX_EMPTY);
    send(2);
    expect(bench.diagnostics.codes).toEqual([]);
    bench.delay('1us');
    send(3);
    expect(bench.diagnostics.codes).toEqual(['spi-fifo-ran-dry']);
  });

  it.each([
    [{ CS: 0b1101 }, false, ['1:07']],
    [{ CS: 0b0011 }, false, ['2:07']],
    [{ CS: 0b0100 }, false, ['0:07']],
    [{ CS: 0b0111 }, false, []],
    [{ CS: 0b0100, PERI_SEL: 1 }, false, ['0:07', '1:07']],
    [{ CS: 0b0100, PERI_SEL: 1 }, true, ['4:07']],
    [{ CS: 0b1111, PERI_SEL: 1 }, true, []],
  ])('decodes %o, with a decoder: %s', (select, decoder, expected) => {
    const { bench, registers, send, frames } = master({ ...select, Manual_CS: 0 }, { decoder });
    send(7);
    bench.delay('1ms');
    expect(frames).toEqual(expected);
    expect(registers.read(R.Rx_data)).toBe(expected.length > 0 ? 7 : 0xff);
    expect(bench.diagnostics.codes).toEqual(expected.length > 0 ? [] : ['spi-no-slave']);
  });

  it('interrupts at the byte that reaches each threshold', () => {
    const { bench, ports, registers, send } = master({ Man_start_en: 1 });
    const rises: number[] = [];
    send(...ramp(100));
    registers.write(R.RX_thres, 10);
    registers.write(R.TX_thres, 51);
    registers.write(R.Intrpt_en, { RX_FIFO_not_empty: 1, TX_FIFO_not_full: 1 });
    registers.modify(R.Config, { Man_start_com: 1 });
    const began = bench.now;
    ports.irq.onChange((level) => level && rises.push((bench.now - began) / 650));
    bench.waitUntil(() => ports.irq.high);
    registers.write(R.Intrpt_dis, { RX_FIFO_not_empty: 1 });
    bench.delay('1ms');
    expect(rises).toEqual([10, 50]);
  });

  it('drops a byte written to a full FIFO, and one received into a full FIFO', () => {
    const { bench, registers, send } = master({ Man_start_en: 1 });
    send(...ramp(129));
    expect(registers.isSet(R.Intr_status.RX_OVERFLOW)).toBe(true);
    registers.write(R.Intr_status, { RX_OVERFLOW: 1 });
    registers.modify(R.Config, { Man_start_en: 0 });
    registers.waitFor(TX_EMPTY);
    expect(registers.isSet(R.Intr_status.RX_OVERFLOW)).toBe(false);
    send(0);
    registers.waitFor(R.Intr_status.RX_OVERFLOW);
    expect(bench.diagnostics.codes).toEqual(['spi-tx-overflow', 'spi-rx-overrun']);
  });

  it('warns of a bad divider, an early read and an early deselect', () => {
    const { bench, registers, send } = master({ BAUD_RATE_DIV: 0 });
    send(1);
    registers.read(R.Rx_data);
    registers.modify(R.Config, { CS: 15 });
    expect(bench.diagnostics.codes).toEqual(['spi-bad-divider', 'spi-rx-underflow', 'spi-early-deselect']);
  });

  it('stands still while its clock is stopped', () => {
    const { bench, ports, registers, send } = master();
    send(1, 2);
    ports.clock.clock.setFrequency(0);
    bench.delay('1s');
    expect(registers.isSet(TX_EMPTY)).toBe(false);
    ports.clock.clock.setFrequency(50e6);
    registers.waitFor(TX_EMPTY);
    expect([registers.read(R.Rx_data), registers.read(R.Rx_data)]).toEqual([1, 2]);
  });

  it('resumes a saved transfer to the nanosecond', () => {
    const first = master();
    first.send(...ramp(40));
    first.bench.delay('7us');
    const second = rig();
    second.bench.restore(first.bench.save());
    for (const { registers } of [first, second]) registers.waitFor(TX_EMPTY);
    expect(second.bench.save()).toEqual(first.bench.save());
    expect(Uint8Array.from(ramp(40), () => second.registers.read(R.Rx_data))).toEqual(ramp(40));
  });

  it('keeps 7 bits of TX_thres, from which Linux finds a FIFO of 128', () => {
    const { registers } = master();
    registers.write(R.TX_thres, 0xffff);
    expect(registers.read(R.TX_thres) + 1).toBe(128);
    registers.write(R.TX_thres, 128);
    expect(() => registers.waitFor(TX_EMPTY)).toThrow(/TX_thres, which has 7 bits, is 0/);
  });

  it('explains a wait for fewer replies than RX_thres', () => {
    const { registers, send } = master();
    registers.write(R.RX_thres, 4);
    send(1, 2, 3);
    expect(() => registers.waitFor(R.Intr_status.RX_FIFO_not_empty)).toThrow(/RX_thres is 4.*holds only 3/);
  });

  it.each([
    [{ BAUD_RATE_DIV: 3 }, false, ['spi-mode-changed']],
    [{ BAUD_RATE_DIV: 3 }, true, []],
    [{ CLK_POL: 1 }, true, ['spi-mode-changed']],
    [{ CLK_POL: 1, CS: 15 }, true, []],
  ])('on a change of %o (after the byte: %s) reports %j', (change, waits, codes) => {
    const { bench, registers, send } = master();
    send(1);
    if (waits) registers.waitFor(TX_EMPTY);
    registers.modify(R.Config, change);
    expect(bench.diagnostics.codes).toEqual(codes);
  });
});
