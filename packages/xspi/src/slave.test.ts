import { describe, expect, it } from 'vitest';
import { counting, rig } from '../test/rig.js';
import { axiSpiRegisters as R } from './index.js';

const { IPISR, SPICR, SPISR } = R;

function slave(config = {}, control = { SPE: 1 }) {
  const made = rig(config);
  made.registers.write(SPICR, control);
  const clock = (...bytes: number[]) => {
    const data = Uint8Array.from(bytes);
    made.outside.select({ hz: 1e6, mode: 0 });
    made.outside.transfer(data, 8 * data.length, 1);
    return [...data];
  };
  return { ...made, clock };
}

describe('AXI Quad SPI as slave', () => {
  it('exchanges words whatever the inhibit bit, and tells of selection, data and an empty FIFO', () => {
    const { bench, registers, send, clock, drain, outside } = slave({}, { SPE: 1, Inhibit: 1 });
    send(0xa1, 0xa2);
    expect(clock(1)).toEqual([0xa1]);
    expect([registers.read(IPISR), registers.get(SPISR.Slave_Mode_Select)]).toEqual([0x180, 0]);
    expect(clock(2)).toEqual([0xa2]);
    outside.deselect();
    expect([registers.read(IPISR), registers.get(SPISR.Slave_Mode_Select)]).toEqual([0x184, 1]);
    expect([drain(), bench.diagnostics.codes]).toEqual([[1, 2], []]);
  });

  it('raises half-empty with room for exactly half a FIFO', () => {
    const { registers, send, clock } = slave();
    send(...counting(16));
    clock(...counting(7));
    expect(registers.get(IPISR.TX_FIFO_Half_Empty)).toBe(0);
    clock(8);
    send(...counting(8));
    expect([registers.get(IPISR.TX_FIFO_Half_Empty), registers.get(SPISR.Tx_Full)]).toEqual([1, 1]);
  });

  it('builds a 32-bit word from several transfers, and sends an unfinished one again', () => {
    const { send, clock, drain, outside } = slave({ C_NUM_TRANSFER_BITS: 32 });
    send(0xa1a2_a3a4);
    clock(9);
    outside.deselect();
    expect([...clock(0xf1), ...clock(2, 3, 4)]).toEqual([0xa1, 0xa2, 0xa3, 0xa4]);
    expect(drain()).toEqual([0xf102_0304]);
  });

  it('underruns with zeros and overruns when nobody reads', () => {
    const { bench, registers, clock } = slave({ C_FIFO_DEPTH: 0 });
    expect(clock(1, 2)).toEqual([0, 0]);
    expect([registers.read(IPISR), registers.read(R.DRR)]).toEqual([0xb8, 1]);
    expect(bench.diagnostics.codes).toEqual(['axi-spi-tx-underrun', 'axi-spi-rx-overrun']);
  });

  it('raises a slave mode fault when selected while disabled', () => {
    const { bench, registers, clock } = slave({}, { SPE: 0 });
    expect([clock(1), registers.read(IPISR)]).toEqual([[0xff], 2]);
    expect(bench.diagnostics.codes).toEqual(['axi-spi-slave-not-ready']);
  });

  it('warns when the master uses another clock mode', () => {
    const { bench, send, clock } = slave({}, { SPE: 1, CPHA: 1 });
    send(1);
    clock(1);
    expect(bench.diagnostics.codes).toEqual(['axi-spi-mode-mismatch']);
  });

  it('as master, raises a mode fault and leaves the bus to the other master', () => {
    const { bench, ports, registers, clock, outside } = slave({}, { SPE: 1, Master: 1, Manual_SS: 1 });
    registers.write(R.SPISSR, 0);
    clock(1);
    expect([ports.spi[0].selected, registers.read(IPISR)]).toEqual([false, 1]);
    expect([registers.get(SPISR.MODF), registers.get(SPISR.MODF)]).toEqual([1, 0]);
    outside.deselect();
    expect([ports.spi[0].selected, bench.diagnostics.codes]).toEqual([true, ['axi-spi-mode-fault']]);
  });
});
