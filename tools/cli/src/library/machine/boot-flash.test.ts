import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createMachine } from '../../node/machine.js';

const flashOf = async (qspi) =>
  (await createMachine({ version: 1, extends: 'zynq7000', qspi }, { chip: 'M25P20' })).flash;
const CHIP = 256 * 1024;

describe.each(['parallel', 'stacked'])('two %s chips', (wiring) => {
  it('act as one byte array', async () => {
    const flash = await flashOf(wiring);
    const oracle = new Uint8Array(2 * CHIP).fill(0xff);
    fc.assert(
      fc.property(
        fc.integer({ min: CHIP - 40, max: CHIP + 40 }),
        fc.uint8Array({ maxLength: 33 }),
        (address, bytes) => {
          flash.write(address, bytes);
          oracle.set(bytes, address);
          expect(flash.read(address - 3, 41)).toEqual(oracle.subarray(address - 3, address + 38));
        },
      ),
      { seed: 1 },
    );
  });

  it.each(['x.bin', 'x.mcs', 'x.dif', 'x.json'])('come back from %s', async (name) => {
    const [first, second] = [await flashOf(wiring), await flashOf(wiring)];
    first.write(CHIP - 1, Uint8Array.of(1, 2, 3));
    second.write(0, Uint8Array.of(9));
    second.load(name, first.store(name));
    expect(Buffer.compare(second.read(), first.read())).toBe(0);
  });

  it('give their state as a Buffer, which a caller may read as text', async () => {
    const flash = await flashOf(wiring);
    expect(JSON.parse(flash.store('x.json').toString()).chips).toHaveLength(2);
  });

  it('are left as they were by a state file whose second half is bad', async () => {
    const flash = await flashOf(wiring);
    const pair = JSON.parse(Buffer.from(flash.store('x.json')).toString());
    flash.write(0, Uint8Array.of(1, 2));
    expect(() =>
      flash.load('x.json', Buffer.from(JSON.stringify({ ...pair, chips: [pair.chips[0], {}] }))),
    ).toThrow(/^x\.json: /);
    expect([...flash.read(0, 2)]).toEqual([1, 2]);
  });
});

it("puts the width-detection word in the lower of two parallel chips as bootgen's split does", async () => {
  const flash = await flashOf('parallel');
  flash.write(0x20, Buffer.from('665599aa584e4c58', 'hex'));
  expect(Buffer.from(flash.chips[0].read(0x10, 4)).readUint32LE()).toBe(0xacca50af);
});
