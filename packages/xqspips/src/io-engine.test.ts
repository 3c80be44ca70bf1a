import { describe, expect, it } from 'vitest';
import { BASE, CONFIG, noise, rig } from '../test/rig.js';
import { qspiRegisters as R } from './index.js';

const { Config, Intr_status } = R;
const TX_EMPTY = Intr_status.TX_FIFO_not_full;

function enabled(config = {}, options = {}) {
  const made = rig(options);
  made.registers.write(Config, { ...CONFIG, ...config });
  made.registers.write(R.En, 1);
  const start = () => made.registers.modify(Config, { Man_start_com: 1 });
  const finish = () => {
    start();
    made.registers.waitFor(TX_EMPTY);
  };
  const reselect = () => {
    made.registers.modify(Config, { PCS: 1 });
    made.registers.modify(Config, { PCS: 0 });
  };
  return { ...made, start, finish, reselect };
}

describe('Quad-SPI I/O mode', () => {
  it('sends the least significant byte first, and the other way round when big-endian', () => {
    const { registers, send, finish, reselect, replies } = enabled();
    send(0x9f);
    finish();
    expect(replies(1)).toEqual([0x18ba_2000]);
    reselect();
    registers.modify(Config, { endian: 1 });
    send(0x9f00_0000);
    finish();
    expect(replies(1)).toEqual([0x0020_ba18]);
  });

  it('puts a short reply in the top bytes, above the end of the reply before', () => {
    const { registers, finish, reselect, replies, logs } = enabled();
    for (const [txd, word] of [
      [R.TXD1, 0xaaaa_aa06],
      [R.TXD2, 0x05],
      [R.TXD2, 0x05],
      [R.TXD3, 0x9f],
    ] as const) {
      registers.write(txd, word);
      finish();
      reselect();
    }
    expect(logs[0]).toEqual(['06', '0500', '0500', '9f0000', '']);
    expect(replies(4)).toEqual([0, 0x0200_0000, 0x0200_0200, 0xba20_0002]);
  });

  it.each([
    [0x03, 1, '03000000ffffffffffffffff', 96, 4],
    [0x0b, 1, '0b000000ffffffffffffffff', 96, 5],
    [0x3b, 1, '3b000000ff x2 ffffffffffffff', 68, 5],
    [0x6b, 1, '6b000000ff x4 ffffffffffffff', 54, 5],
    [0xbb, 1, 'bb x2 000000ffffffffffffffff', 52, 6],
    [0xeb, 1, 'eb x4 000000ffffffffffffffff', 30, 9],
    [0x0b, 0, '0b000000ffffffffffffffff', 96, 5],
  ])('reads with opcode %d (flash mode: %d) as %s', (opcode, leg_flsh, wire, clocks, dataFrom) => {
    const { bench, chips, registers, send, start, replies, logs } = enabled({ leg_flsh });
    chips[0].write(0, noise(8));
    send(opcode, 0xffff_ffff, 0xffff_ffff);
    start();
    expect(bench.scheduler.nextDue - bench.now).toBe(40 * clocks);
    registers.waitFor(TX_EMPTY);
    const received = new Uint8Array(Uint32Array.from(replies(3)).buffer);
    expect([logs[0], received.subarray(dataFrom)]).toEqual([[wire], noise(12 - dataFrom)]);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('never widens the lanes in legacy mode', () => {
    const { send, finish, logs } = enabled({ leg_flsh: 0 });
    send(0xeb, 0);
    finish();
    expect(logs[0]).toEqual(['eb00000000000000']);
  });

  it('honours the RX threshold, and shows TX empty only with the last reply in', () => {
    const { bench, registers, send, start } = enabled();
    const statusAt = (time: number) => {
      bench.runUntil(time);
      return bench.bus.peek(BASE + 4);
    };
    registers.write(R.RX_thres, 32);
    send(0x03, ...new Array(62).fill(0));
    expect(registers.read(Intr_status)).toBe(0x08);
    start();
    const [began, word] = [bench.now, 32 * 40];
    const times = [word, 32 * word - 1, 32 * word, 63 * word - 1, 63 * word];
    expect(times.map((time) => statusAt(began + time))).toEqual([0, 0, 0x10, 0x10, 0x34]);
  });

  it('interrupts on a live TX level before the start, and at the RX threshold', () => {
    const { bench, ports, registers, send, start } = enabled();
    registers.write(R.Intrpt_en, 0x55);
    expect([ports.irq.high, registers.read(R.Intrpt_mask)]).toEqual([true, 0x55]);
    registers.write(R.RX_thres, 2);
    send(0x03, 0, 0);
    expect(ports.irq.high).toBe(false);
    start();
    const began = bench.now;
    bench.waitUntil(() => ports.irq.high);
    expect(bench.now - began).toBe(2 * 32 * 40);
    registers.read(R.RXD);
    expect(ports.irq.high).toBe(false);
  });

  it('needs a new manual start after running empty, and forgets one given while empty', () => {
    const { registers, send, start, finish, logs } = enabled();
    start();
    expect(registers.isSet(Config.Man_start_com)).toBe(false);
    send(0x03);
    finish();
    send(1);
    expect(() => registers.waitFor(TX_EMPTY)).toThrow(/qspi-stalled.*no manual start/);
    finish();
    expect(logs[0]).toEqual(['0300000001000000']);
  });

  it('tells the chip the divider that was set after selecting it', () => {
    const { bench, registers, send, finish } = enabled();
    registers.modify(Config, { BAUD_RATE_DIV: 0 });
    send(0x03, 0);
    finish();
    expect(bench.diagnostics.codes).toEqual(['flash-clock-too-fast']);
  });

  it('warns when an automatic select rises within a read, but not between commands', () => {
    const { bench, registers, send, replies, logs } = enabled({ Manual_CS: 0, Man_start_en: 0 });
    send(0x03, 0);
    registers.waitFor(TX_EMPTY);
    replies(2);
    send(0x03, 0);
    registers.waitFor(TX_EMPTY);
    expect(bench.diagnostics.codes).toEqual([]);
    send(0);
    expect([logs[0].length, bench.diagnostics.codes]).toEqual([3, ['qspi-fifo-ran-dry']]);
  });

  it('drops the 64th word written and the 64th reply', () => {
    const { bench, registers, send, finish } = enabled();
    send(0x03, ...new Array(63).fill(0));
    finish();
    expect(registers.isSet(Intr_status.RX_OVERFLOW)).toBe(false);
    send(0);
    finish();
    expect(registers.read(Intr_status) & 0x41).toBe(1);
    registers.write(Intr_status, 0x41);
    expect(registers.read(Intr_status)).toBe(0x34);
    expect(bench.diagnostics.codes).toEqual(['qspi-tx-overflow', 'qspi-rx-overrun']);
  });

  it('keeps an overflow that came just before a write clears another flag', () => {
    const { bench, registers, send, start, finish } = enabled();
    send(0x03, ...new Array(62).fill(0));
    finish();
    const began = bench.now;
    send(0);
    finish();
    const word = bench.now - began;
    registers.write(Intr_status, { RX_OVERFLOW: 1 });
    send(...new Array(20).fill(0));
    start();
    bench.delay(2 * word);
    registers.write(Intr_status, 0x40);
    expect(registers.isSet(Intr_status.RX_OVERFLOW)).toBe(true);
  });

  it('sends a mixed FIFO at the length of its first word, and says so', () => {
    const { bench, registers, send, finish, logs } = enabled();
    registers.write(R.TXD2, 0x05);
    send(0x4433_2211);
    finish();
    expect([logs[0], bench.diagnostics.codes]).toEqual([['05001122'], ['qspi-mixed-txd']]);
  });

  it.each(
    [
      [R.TXD0, R.TXD1, '9f00000011'],
      [R.TXD1, R.TXD0, '9f11000000'],
    ].map(([first, second, wire]) => ({ first, second, wire })),
  )('takes another length behind a word that is being shifted: $wire', ({ first, second, wire }) => {
    const { bench, registers, logs } = enabled({ Man_start_en: 0 });
    registers.write(first, 0x9f);
    const began = bench.now;
    registers.write(second, 0x11);
    registers.waitFor(TX_EMPTY);
    expect([logs[0], bench.diagnostics.codes]).toEqual([[wire], []]);
    expect(Math.floor((bench.now - began) / 320)).toBe(5);
  });

  it('still warns of another length behind a word that waits in the FIFO', () => {
    const { bench, registers, send } = enabled({ Man_start_en: 0 });
    send(0x03, 0);
    registers.write(R.TXD1, 0);
    expect(bench.diagnostics.codes).toEqual(['qspi-mixed-txd']);
  });

  it.each([
    ['Config', { BAUD_RATE_DIV: 3 }],
    ['Config', { CLK_PH: 1, CLK_POL: 1 }],
    ['LQSPI_CFG', { LQ_MODE: 1 }],
  ])('warns of a write to %s of %o under a transfer, and not before it', (name, change) => {
    const { bench, registers, send, start } = enabled();
    registers.modify(Config, { BAUD_RATE_DIV: 1 });
    send(0x03, 0);
    start();
    registers.modify(R[name], change);
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'qspi-mode-changed', cause: expect.stringContaining(`${name}.${Object.keys(change)[0]}`) },
    ]);
  });

  it.each([
    [1, 0, ['qspi-no-feedback-clock']],
    [1, 0x20, []],
    [2, 0, []],
  ])('with BAUD_RATE_DIV %d and LPBK_DLY_ADJ %d reports %j', (BAUD_RATE_DIV, loopback, codes) => {
    const { bench, registers, send, finish } = enabled({ BAUD_RATE_DIV });
    registers.write(R.LPBK_DLY_ADJ, loopback);
    send(0x9f);
    finish();
    expect(bench.diagnostics.codes).toEqual(codes);
  });

  it('explains a wait for fewer replies than RX_thres', () => {
    const { registers, send, finish } = enabled();
    registers.write(R.RX_thres, 32);
    send(0x9f);
    finish();
    expect(() => registers.waitFor(Intr_status.RX_FIFO_not_empty)).toThrow(/RX_thres is 32.*holds only 1/);
  });

  it('warns of an early read, an early deselect and shifting with no select', () => {
    const { bench, registers, send, start } = enabled();
    send(0x9f);
    start();
    registers.read(R.RXD);
    registers.modify(Config, { PCS: 1 });
    registers.waitFor(TX_EMPTY);
    expect(registers.read(R.RXD)).toBe(0xffff_ffff);
    expect(bench.diagnostics.codes).not.toContain('qspi-not-selected');
    send(0x9f);
    start();
    registers.waitFor(TX_EMPTY);
    expect(bench.diagnostics.codes).toEqual([
      'qspi-rx-underflow',
      'qspi-early-deselect',
      'qspi-not-selected',
    ]);
  });

  it('warns of a missing chip and of a FIFO width other than 32 bits', () => {
    const { bench, registers, send, finish } = enabled({ FIFO_WIDTH: 0 });
    registers.write(R.LQSPI_CFG, { TWO_MEM: 1, U_PAGE: 1 });
    send(0x9f);
    finish();
    expect(bench.diagnostics.codes).toEqual(['qspi-fifo-width', 'qspi-no-chip']);
  });

  it('lets go of the chip and empties its FIFOs on a block reset', () => {
    const { ports, registers, send, start } = enabled();
    send(0x03, 0, 0);
    start();
    ports.reset.pulse();
    expect([ports.spi[0].selected, registers.read(Intr_status), registers.read(Config)]).toEqual([
      false,
      4,
      0x8002_0000,
    ]);
  });

  it('pauses with its clock', () => {
    const { bench, ports, registers, send, start, replies } = enabled();
    send(0x9f);
    start();
    ports.clock.clock.setFrequency(0);
    bench.delay('1s');
    expect(() => registers.waitFor(TX_EMPTY)).toThrow(/clock is stopped/);
    ports.clock.clock.setFrequency(100e6);
    registers.waitFor(TX_EMPTY);
    expect(replies(1)).toEqual([0x18ba_2000]);
  });

  it('resumes a saved quad read to the nanosecond', () => {
    const first = enabled();
    first.chips[0].write(0, noise(200));
    first.send(0x6b, ...new Array(40).fill(0));
    first.start();
    first.bench.delay('5us');
    first.registers.read(Intr_status);
    const second = rig();
    second.logs[0].push('');
    second.bench.restore(first.bench.save());
    for (const { registers } of [first, second]) registers.waitFor(TX_EMPTY);
    expect(second.bench.save()).toEqual(first.bench.save());
    expect(new Uint8Array(Uint32Array.from(second.replies(41)).buffer, 5)).toEqual(noise(159));
  });
});
