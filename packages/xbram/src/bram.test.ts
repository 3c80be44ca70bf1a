import { Bench } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { axiBramCtrlBlock } from './index.js';

const [A, B] = [0x4000_0000, 0xc000_0000];

function withFile(bytes: Uint8Array) {
  return new Bench({ files: { read: () => bytes, create: () => ({ write: () => {} }) } });
}

describe('a BRAM controller', () => {
  it('keeps its contents over a reset, and gets those of its file back at power-on', () => {
    const bench = withFile(Uint8Array.of(1, 2, 3, 4));
    bench.place(A, 'bram', axiBramCtrlBlock, { file: 'table.bin' });
    bench.write(A + 1, 0xaa, 1);
    bench.write(A + 4, 5);
    bench.reset('system', 'test');
    expect([bench.read(A), bench.read(A + 4)]).toEqual([0x0403aa01, 5]);
    bench.powerCycle();
    expect([bench.read(A), bench.read(A + 4)]).toEqual([0x04030201, 0]);
  });

  it('refuses a file that does not fit', () => {
    const bench = withFile(new Uint8Array(8193));
    bench.place(A, 'bram', axiBramCtrlBlock, { file: 'table.bin' });
    expect(() => bench.start()).toThrow('table.bin: its 8193 bytes do not fit the 8192 of bram');
  });

  it('repeats through a range that is larger than the memory', () => {
    const bench = new Bench();
    bench.map(A, bench.add('bram', axiBramCtrlBlock, { size: 4096 }).ports.S_AXI, 0x1_0000);
    bench.writeBytes(A + 0x2ffe, Uint8Array.of(1, 2, 3, 4));
    const across = new Uint8Array(4);
    bench.readBytes(A + 0xffe, across);
    expect([bench.read(A + 0x5000, 2), ...across]).toEqual([0x0403, 1, 2, 3, 4]);
  });

  it('shares a dual-port memory with another', () => {
    const bench = new Bench();
    const first = bench.place(A, 'first', axiBramCtrlBlock);
    const second = bench.place(B, 'second', axiBramCtrlBlock);
    bench.connect(second.ports.sharedMemory, first.ports.memory);
    bench.write(B + 8, 42);
    expect([bench.read(A + 8), second.model.ram === first.model.ram]).toEqual([42, true]);
  });
});
