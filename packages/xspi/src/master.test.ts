import { RegisterClient } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { counting, rig, WINDOW } from '../test/rig.js';
import { axiSpiRegisters as R } from './index.js';

const { IPISR, SPICR, SPISR } = R;

/** An inhibited master with line 0 selected. */
function master(config = {}, control = {}, options = {}) {
  const made = rig(config, options);
  made.registers.write(SPICR, { SPE: 1, Master: 1, Manual_SS: 1, Inhibit: 1, ...control });
  made.registers.write(R.SPISSR, ~1 >>> 0);
  const go = () => made.registers.modify(SPICR, { Inhibit: 0 });
  const frame = (...words: number[]) => {
    made.send(...words);
    go();
    made.registers.waitFor(IPISR.DTR_Empty);
    made.registers.write(R.SPISSR, 0xffff_ffff);
    return made.drain();
  };
  return { ...made, go, frame };
}

describe('AXI Quad SPI as master', () => {
  it('resets, by power or by SRR, to what the vendor self-test demands', () => {
    const { registers, send, go, ports } = master({ C_NUM_SS_BITS: 3 });
    send(1, 2, 3);
    go();
    registers.write(R.SRR, 0xa);
    const read = ({ registers }) =>
      [SPICR, SPISR, R.SPISSR, IPISR, R.TX_FIFO_OCY, R.RX_FIFO_OCY].map((register) =>
        registers.read(register),
      );
    expect(read({ registers })).toEqual([0x180, 0x25, 7, 0, 0, 0]);
    expect(read(rig({ C_NUM_SS_BITS: 32 }))).toEqual([0x180, 0x25, 0xffff_ffff, 0, 0, 0]);
    expect(ports.spi[0].selected).toBe(false);
  });

  it.each([0, 16, 256])('shifts nothing while inhibited, so a FIFO of %d fills', (C_FIFO_DEPTH) => {
    const { bench, registers, send } = master({ C_FIFO_DEPTH });
    let accepted = 0;
    for (; !registers.isSet(SPISR.Tx_Full); accepted++) send(0);
    expect([accepted, registers.read(R.TX_FIFO_OCY)]).toEqual([
      C_FIFO_DEPTH || 1,
      Math.max(0, C_FIFO_DEPTH - 1),
    ]);
    expect(() => registers.waitFor(SPISR.Tx_Empty)).toThrow(/axi-spi-stalled.*Inhibit/);
    expect(() => send(0)).toThrow(/refused/);
    expect(bench.diagnostics.codes).toContain('axi-spi-tx-overflow');
  });

  it('frees a FIFO place for the word in the shift register, and overruns with it', () => {
    const { bench, registers, send, go, drain } = master();
    send(...counting(16));
    go();
    expect([registers.get(SPISR.Tx_Full), registers.read(R.TX_FIFO_OCY)]).toEqual([0, 14]);
    send(17);
    registers.waitFor(IPISR.DRR_Overrun);
    expect(drain()).toEqual(counting(16).map((byte) => byte ^ 0xff));
    expect(bench.diagnostics.codes).toEqual(['axi-spi-rx-overrun']);
  });

  it('raises half-empty and then TX-empty as events, the latter with the last reply stored', () => {
    const { bench, ports, registers, send, go } = master();
    const seen: number[][] = [];
    send(...counting(12));
    registers.write(R.IPIER, { DTR_Empty: 1, TX_FIFO_Half_Empty: 1 });
    registers.write(R.DGIER, { GIE: 1 });
    go();
    const began = bench.now;
    bench.onInterrupt(ports.ip2intc_irpt, () => {
      const words = (bench.now - began) / 1280;
      const events = registers.read(IPISR);
      registers.write(IPISR, events);
      seen.push([words, events, registers.read(R.RX_FIFO_OCY) + 1]);
    });
    bench.delay('1ms');
    expect(seen).toEqual([
      [3, 0x40, 3],
      [12, 0x04, 12],
    ]);
  });

  it('toggles IPISR on write, and interrupts only with the global enable', () => {
    const { ports, registers } = rig();
    registers.write(R.IPIER, 4);
    registers.write(IPISR, 4);
    expect([registers.read(IPISR), ports.ip2intc_irpt.value]).toEqual([4, 0]);
    registers.write(R.DGIER, { GIE: 1 });
    expect(ports.ip2intc_irpt.value).toBe(1);
    registers.write(IPISR, 4);
    expect(ports.ip2intc_irpt.value).toBe(0);
  });

  it.each([
    [8, 0, '78', 0x87],
    [16, 0, '5678', 0xa987],
    [32, 0, '12345678', 0xedcb_a987],
    [8, 1, '1e', 0x87],
    [32, 1, '1e6a2c48', 0xedcb_a987],
  ])('sends %d bits with LSB_First at %d', (C_NUM_TRANSFER_BITS, LSB_First, wire, reply) => {
    const { frame, frames } = master({ C_NUM_TRANSFER_BITS }, { LSB_First });
    expect([frame(0x1234_5678), frames]).toEqual([[reply], [wire]]);
  });

  it('receives its own words in loopback, while the pins still carry them', () => {
    const { frame, frames } = master({}, { LOOP: 1 });
    expect([frame(1, 2), frames]).toEqual([[1, 2], ['0102']]);
  });

  it('frames each word with an automatic select in standard mode', () => {
    const { bench, frame, frames } = master({ C_NUM_TRANSFER_BITS: 16 }, { Manual_SS: 0 });
    frame(1, 2);
    expect([frames, bench.diagnostics.codes]).toEqual([['0001', '0002'], []]);
  });

  it('talks to two selected slaves at once', () => {
    const { registers, frame, devices } = master({ C_NUM_SS_BITS: 3 });
    registers.write(R.SPISSR, 0b010);
    expect(frame(0x0f)).toEqual([0xf0]);
    expect(devices.map(({ model }) => model.frames)).toEqual([['0f'], [], ['0f']]);
  });

  it.each([
    [2, 0x03, '030102030405', 48],
    [1, 0x3b, '3b010203 0405/2', 40],
    [1, 0xbb, 'bb 0102030405/2', 28],
    [2, 0x6b, '6b010203 0405/4', 36],
    [2, 0x32, '32010203 0405/4', 36],
    [2, 0x6c, '6c01020304 05/4', 42],
    [2, 0xeb, 'eb 0102030405/4', 18],
    [0, 0xeb, 'eb0102030405', 48],
  ])('in mode %d puts command %d on the wire as %s', (C_SPI_MODE, opcode, wire, clocks) => {
    const { bench, send, go, frame, frames } = master({ C_SPI_MODE, C_SCK_RATIO: 2, C_SPI_MEMORY: 2 });
    send(opcode, 1, 2, 3, 4, 5);
    go();
    expect(bench.scheduler.nextDue - bench.now).toBe(20 * clocks);
    frame();
    expect([frames, bench.diagnostics.codes]).toEqual([[wire], []]);
  });

  it.each([
    [3, 0x38, '38010203 04/4'],
    [4, 0x38, '38 01020304/4'],
    [2, 0x12, '12 01020304/4'],
    [3, 0x12, '1201020304'],
    [3, 0xe3, 'e301020304'],
  ])('built for memory %d, puts command %d on the wire as %s', (C_SPI_MEMORY, opcode, wire) => {
    const { bench, frame, frames } = master({ C_SPI_MODE: 2, C_SPI_MEMORY });
    frame(opcode, 1, 2, 3, 4);
    expect([frames, bench.diagnostics.codes]).toEqual([[wire], []]);
  });

  it.each([
    [1, 1, 0xeb, /needs four lanes/],
    [2, 0, 0x0b, /0 \(mixed\).*Winbond, Micron, Spansion/],
    [2, 1, 0x5a, /1 \(Winbond\).*Micron, Spansion/],
    [2, 1, 0x66, /have it: Micron\./],
    [2, 4, 0x32, /Macronix/],
  ])('in mode %d for memory %d, sends nothing of command %d', (C_SPI_MODE, C_SPI_MEMORY, opcode, cause) => {
    const { bench, registers, send, go, frame, frames } = master({ C_SPI_MODE, C_SPI_MEMORY });
    send(opcode, 1);
    go();
    bench.delay('1ms');
    expect([registers.read(SPISR) & 0x405, registers.read(IPISR)]).toEqual([0x401, 0x2000]);
    registers.modify(SPICR, { Inhibit: 1, TX_FIFO_Reset: 1 });
    frame(0x05, 0);
    expect([frames, registers.get(SPISR.Command_Error)]).toEqual([['0500'], 0]);
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'axi-spi-command-error', cause: expect.stringMatching(cause) },
    ]);
  });

  it.each([
    [16, [1, 2, 3], 2],
    [0, [1], 1],
  ])('with a FIFO of %d, shows Tx_Empty for %j after %d words', (C_FIFO_DEPTH, words, shifted) => {
    const { registers, send, go, drain } = master({ C_FIFO_DEPTH });
    send(...words);
    go();
    registers.waitFor(SPISR.Tx_Empty);
    expect(drain()).toHaveLength(shifted);
  });

  it.each([{ Inhibit: 1 }, { SPE: 0 }])('loses the last word to %o after Tx_Empty', (control) => {
    const { bench, registers, send, go, drain } = master();
    send(1, 2);
    go();
    registers.waitFor(SPISR.Tx_Empty);
    registers.modify(SPICR, control);
    registers.modify(SPICR, { Inhibit: 0, SPE: 1 });
    bench.delay('1ms');
    expect([drain(), bench.diagnostics.codes]).toEqual([[0xfe], ['axi-spi-word-cut']]);
  });

  it.each([
    [0, [0xfd, 0xfc], ['axi-spi-word-cut']],
    [1, [0xfc], []],
  ])('after a pause in mid-word and TX_FIFO_Reset %d, receives %j', (TX_FIFO_Reset, replies, codes) => {
    const { bench, registers, send, go, frame } = master();
    send(1, 2);
    go();
    registers.modify(SPICR, { Inhibit: 1 });
    registers.modify(SPICR, { TX_FIFO_Reset });
    expect([frame(3), bench.diagnostics.codes]).toEqual([replies, codes]);
  });

  it('warns of a mode that changes within a command, and not between two', () => {
    const { bench, registers, send, frame } = master();
    frame(1);
    registers.modify(SPICR, { CPOL: 1, CPHA: 1 });
    registers.write(R.SPISSR, 0);
    expect(bench.diagnostics.codes).toEqual([]);
    send(1);
    registers.modify(SPICR, { CPHA: 0 });
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'axi-spi-mode-changed', cause: expect.stringContaining('SPICR.CPHA') },
    ]);
  });

  it.each([
    [0, 0, false, /Nothing was ever written to DTR.*no FIFO/],
    [16, 3, false, /Inhibit was clear.*can never fill.*DRR: 3/],
    [16, 3, true, /Every reply has been taken/],
  ])('explains a poll with a FIFO of %d after %d words', (C_FIFO_DEPTH, words, takes, cause) => {
    const { bench, registers, send, drain } = master({ C_FIFO_DEPTH }, { Inhibit: 0 });
    send(...counting(words));
    bench.delay('1ms');
    if (takes) drain();
    bench.review();
    expect(bench.diagnostics.codes).toEqual([]);
    for (let poll = 0; poll < 5; poll++) registers.read(SPISR);
    bench.review();
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'axi-spi-idle-poll', cause: expect.stringMatching(cause) },
    ]);
  });

  it.each([
    ['Tx_Empty', SPISR.Tx_Empty, 2, ['axi-spi-reply-missed']],
    ['DTR_Empty', IPISR.DTR_Empty, 3, []],
  ])('explains a lost reply only if the wait was for Tx_Empty (%s)', (_, flag, replies, codes) => {
    const { bench, registers, send, go, drain } = master();
    send(1, 2, 3);
    go();
    registers.waitFor(flag);
    expect(drain()).toHaveLength(replies);
    bench.delay('10us');
    bench.review();
    expect(bench.diagnostics.codes).toEqual(codes);
  });

  it.each([
    [{ CPOL: 1 }, 1],
    [{ Master: 0 }, 2],
    [{ LSB_First: 1 }, 4],
    [{ LOOP: 1 }, 8],
  ])('flags %o in quad mode', (control, error) => {
    const { bench, registers } = master({ C_SPI_MODE: 2 }, control);
    expect([registers.read(SPISR) >>> 6, registers.read(IPISR) >>> 9]).toEqual([error, error]);
    expect(bench.diagnostics.codes).toEqual(['axi-spi-bad-mode']);
  });

  it('warns when an automatic select cuts a quad command in two', () => {
    const { bench, send, frames } = master({ C_SPI_MODE: 2 }, { Manual_SS: 0, Inhibit: 0 });
    send(0x03);
    bench.delay('1us');
    send(0x05);
    expect([frames, bench.diagnostics.codes]).toEqual([['03'], ['axi-spi-fifo-ran-dry']]);
  });

  it("warns of an early deselect, but not of the vendor's abort sequence", () => {
    const { bench, registers, send, go } = master();
    send(1, 2);
    go();
    registers.write(R.SPISSR, 1);
    registers.modify(SPICR, { Inhibit: 1, TX_FIFO_Reset: 1, RX_FIFO_Reset: 1 });
    registers.write(R.SPISSR, 0);
    send(1, 2);
    go();
    registers.waitFor(SPISR.Rx_Empty, 0);
    expect(bench.diagnostics.codes).toEqual([]);
    registers.write(R.SPISSR, 1);
    bench.delay('1ms');
    expect(bench.diagnostics.codes).toEqual(['axi-spi-early-deselect']);
  });

  it('answers an empty DRR and a wrong reset key with a bus error, and notes an empty select line', () => {
    const { bench, registers, frame } = master({}, {}, { device: false });
    expect(() => registers.read(R.DRR)).toThrow(/refused/);
    expect(() => registers.write(R.SRR, 1)).toThrow(/refused/);
    expect(frame(1)).toEqual([0xff]);
    expect(bench.diagnostics.codes).toEqual([
      'axi-spi-rx-underflow',
      'axi-spi-refused-write',
      'axi-spi-no-slave',
    ]);
  });

  it('prefers ext_spi_clk to the bus clock', () => {
    const { bench, ports, send, go } = master();
    ports.ext_spi_clk.clock.setFrequency(16e6);
    send(1);
    go();
    expect(bench.scheduler.nextDue - bench.now).toBe(8000);
  });

  it('has its registers on AXI_FULL in enhanced mode', () => {
    const { bench } = rig({ C_TYPE_OF_AXI4_INTERFACE: 1 });
    expect(new RegisterClient(bench, WINDOW).read(SPICR)).toBe(0x180);
  });

  it('resumes a saved quad transfer to the nanosecond', () => {
    const config = { C_SPI_MODE: 2, C_FIFO_DEPTH: 256, C_SCK_RATIO: 16 };
    const first = master(config);
    first.send(0x6b, ...counting(99));
    first.go();
    first.bench.delay('3us');
    const second = rig(config);
    second.bench.restore(first.bench.save());
    for (const { registers } of [first, second]) registers.waitFor(IPISR.DTR_Empty);
    expect(second.bench.save()).toEqual(first.bench.save());
    expect(second.drain()).toEqual([0x6b, ...counting(99)].map((byte) => byte ^ 0xff));
  });
});
