import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import * as inBrowser from '../src/browser/index.js';
import * as onNode from '../src/index.js';

describe.each([
  ['zynqsim', onNode],
  ['zynqsim/browser', inBrowser],
])('%s', (_, { createMachine, resumeMachine, InputError }) => {
  it("takes bytes from another realm, such as a test runner's sandbox", async () => {
    const { flash } = await createMachine('zc702', { flash: runInNewContext('Uint8Array.of(1, 2)') });
    expect([...flash.read(0, 3)]).toEqual([1, 2, 0xff]);
  });

  it.each([
    ['ArrayBuffer', new ArrayBuffer(64)],
    ['Promise', Promise.resolve(new Uint8Array(64))],
    ['null', null],
  ])('refuses %s in place of a file', async (found, given) => {
    const refusal = (what) => new InputError(`give ${what} as a file's name or a Uint8Array (got ${found}).`);
    const machine = await createMachine('zc702');
    expect(() => machine.loadElf(given)).toThrow(refusal('the ELF'));
    await expect(resumeMachine('zc702', given)).rejects.toThrow(refusal('the snapshot'));
    for (const flash of [given, [{ file: given }]])
      await expect(createMachine('zc702', { flash })).rejects.toThrow(refusal('an image'));
  });
});
