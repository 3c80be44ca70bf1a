import { describe, expect, it } from 'vitest';
import { makeBitstream } from '../../test/bitstream.js';
import { makeSystem } from '../../test/system.js';
import { crcAfterWrite } from './bitstream-crc.js';
import { devcfgRegisters } from './registers.js';

const { CTRL, LOCK, INT_STS, INT_MASK, STATUS, MCTRL, MULTIBOOT_ADDR } = devcfgRegisters;
const PL = 0xffffffff;
const BUFFER = 0x100000;

function ready(options = {}) {
  const system = makeSystem(options);
  const { bench, devcfgClient: client } = system;
  bench.preconfigure();
  client.modify(CTRL, { PCFG_PROG_B: 1 });
  const start = (source, destination, words, destinationWords = words) => {
    for (const [index, value] of [source, destination, words, destinationWords].entries())
      bench.write(0xf8007018 + 4 * index, value);
  };
  const send = (words, flags = 1) => {
    bench.writeBytes(BUFFER, new Uint8Array(words.slice().buffer));
    client.write(INT_STS, 0xffffffff);
    start(BUFFER | flags, PL, words.length, 0);
    client.waitFor(INT_STS.DMA_DONE_INT);
  };
  return { ...system, client, start, send, causes: () => bench.diagnostics.all.map(({ cause }) => cause) };
}

describe('the DMA', () => {
  it('copies memory in loopback at a word for each cycle of the 100 MHz port, and then interrupts', () => {
    const { bench, client, devcfg, start } = ready();
    bench.write(BUFFER + 399_996, 42);
    client.modify(MCTRL, { INT_PCAP_LPBK: 1 });
    client.write(INT_MASK, ~INT_STS.DMA_DONE_INT.mask);
    start(BUFFER | 1, 0x200001, 100_000);
    const began = bench.now;
    expect([client.get(STATUS.DMA_CMD_Q_E), devcfg.irq.high]).toEqual([0, false]);
    bench.waitUntil(() => devcfg.irq.high);
    expect(bench.now - began).toBe(1e6);
    expect([bench.read(0x200000 + 399_996), client.read(STATUS)]).toEqual([42, 0x50000f30]);
    client.write(INT_STS, { DMA_DONE_INT: 1 });
    client.write(STATUS, { DMA_DONE_CNT: 3 });
    expect([devcfg.irq.high, client.read(STATUS)]).toEqual([false, 0x40000f30]);
  });

  it.each([
    ['a copy without loopback', 0, [[BUFFER, 0x200000, 4]], 'DMA_CMD_ERR_INT'],
    ['a bitstream in loopback', 1, [[BUFFER, PL, 4]], 'DMA_CMD_ERR_INT'],
    ['unequal lengths', 1, [[BUFFER, 0x200000, 4, 5]], 'P2D_LEN_ERR_INT'],
    ['a third command', 1, new Array(3).fill([BUFFER, 0x200000, 10_000]), 'DMA_Q_OV_INT'],
    ['an unmapped source', 1, [[0x50000000, BUFFER, 4]], 'AXI_RERR_INT'],
    ['an unmapped destination', 1, [[BUFFER, 0x50000000, 4]], 'AXI_WERR_INT'],
  ])('flags %s', (_, loopback, commands, flag) => {
    const { bench, client, start } = ready();
    client.modify(MCTRL, { INT_PCAP_LPBK: loopback });
    for (const command of commands) start(...command);
    client.waitFor(INT_STS[flag]);
    expect(bench.diagnostics.codes).toEqual([
      flag.startsWith('AXI') ? 'devcfg-bus-error' : 'devcfg-bad-command',
    ]);
  });

  it('waits while the port is off, explains that, and goes on when it is switched on', () => {
    const { client, start } = ready();
    client.modify(CTRL, { PCAP_PR: 0 });
    start(BUFFER, PL, 4);
    expect(() => client.waitFor(INT_STS.DMA_DONE_INT)).toThrow('devcfg-port-off');
    client.modify(CTRL, { PCAP_PR: 1 });
    client.waitFor(INT_STS.DMA_DONE_INT);
  });

  it('resumes from state saved in the middle of a bitstream', () => {
    const [first, second] = [ready(), ready()];
    const words = makeBitstream(50_000);
    first.bench.writeBytes(BUFFER, new Uint8Array(words.buffer));
    first.start(BUFFER | 1, PL, words.length);
    first.bench.delay('300us');
    second.bench.restore(first.bench.save());
    for (const { client } of [first, second]) client.waitFor(INT_STS.PCFG_DONE_INT);
    expect(second.bench.now).toBe(first.bench.now);
  });
});

describe('the PL', () => {
  it('computes the CRC with which every Vivado bitstream for the family ends', () => {
    const writes = [
      [4, 10],
      [4, 3],
      [4, 5],
      [1, 0x03be0000],
      [6, 0x501],
      [5, 0x501],
    ];
    expect(writes.reduce((crc, [register, word]) => crcAfterWrite(crc, register, word), 0)).toBe(0xe3ad7ea5);
  });

  it('lowers INIT with PROG_B and raises it again', () => {
    const { client } = ready();
    client.modify(CTRL, { PCFG_PROG_B: 0 });
    expect(client.get(STATUS.PCFG_INIT)).toBe(0);
    client.modify(CTRL, { PCFG_PROG_B: 1 });
    expect([client.get(STATUS.PCFG_INIT), client.read(INT_STS)]).toEqual([1, 3]);
  });

  it('raises DONE for a bitstream sent in pieces, and again only after PROG_B', () => {
    const { client, send, causes } = ready({ slcr: { device: '7z020' } });
    const words = makeBitstream(100);
    send(words.subarray(0, 50), 0);
    expect(client.get(INT_STS.PCFG_DONE_INT)).toBe(0);
    send(words.subarray(50));
    expect(client.get(INT_STS.PCFG_DONE_INT)).toBe(1);
    send(words);
    expect(client.get(INT_STS.PCFG_DONE_INT)).toBe(0);
    for (const level of [0, 1]) client.modify(CTRL, { PCFG_PROG_B: level });
    send(words);
    expect([client.get(INT_STS.PCFG_DONE_INT), causes()]).toEqual([1, []]);
  });

  it.each([
    [
      'one flipped bit',
      makeBitstream(100).map((word, index) => word ^ Number(index === 60)),
      'it is damaged',
      0,
    ],
    ['another device', makeBitstream(100, 0x03722093), 'for the device with IDCODE 0x03722093', 0],
    [
      'the byte order of a .bit file',
      new Uint32Array(new Uint8Array(makeBitstream(100).buffer).reverse().buffer).reverse(),
      'byte order',
      1,
    ],
    ['a missing end', makeBitstream(100).subarray(0, 99), 'ends 10 words short', 1],
    ['no sync word', new Uint32Array(100), 'no sync word', 1],
  ])('keeps DONE low for a bitstream with %s', (_, words, cause, init) => {
    const { client, send, causes } = ready({ slcr: { device: '7z020' } });
    send(words);
    expect([client.get(INT_STS.PCFG_DONE_INT), client.get(STATUS.PCFG_INIT)]).toEqual([0, init]);
    expect(causes()).toEqual([expect.stringContaining(cause)]);
  });

  it('answers a read of IDCODE', () => {
    const { bench, client, send, start } = ready({ slcr: { device: '7z045' } });
    send(Uint32Array.of(0xaa995566, 0x28018001, 0x20000000), 0);
    client.write(INT_STS, 0xffffffff);
    start(PL, 0x200000, 0, 1);
    client.waitFor(INT_STS.D_P_DONE_INT);
    expect(bench.read(0x200000)).toBe(0x03731093);
  });

  it('explains a wait for DONE that never ends because it was configured already', () => {
    const { client, send } = ready({ preloaded: true });
    send(makeBitstream(4));
    expect(() => client.waitFor(INT_STS.PCFG_DONE_INT)).toThrow('bitstream-over-configured-pl');
  });

  it('is configured already for firmware that is loaded directly', () => {
    expect(ready({ preloaded: true }).client.get(INT_STS.PCFG_DONE_INT)).toBe(1);
  });
});

it('keeps MULTIBOOT_ADDR and LOCK until power-on, and LOCK freezes its fields of CTRL', () => {
  const { bench, client } = ready();
  client.write(MULTIBOOT_ADDR, 0x100);
  client.write(LOCK, { AES_FUSE_LOCK: 1 });
  bench.reset('system', 'test');
  client.modify(CTRL, { PCFG_AES_FUSE: 1 });
  expect([client.read(MULTIBOOT_ADDR), client.get(CTRL.PCFG_AES_FUSE)]).toEqual([0x100, 0]);
  bench.powerCycle();
  expect([client.read(MULTIBOOT_ADDR), client.read(LOCK)]).toEqual([0, 0]);
});
