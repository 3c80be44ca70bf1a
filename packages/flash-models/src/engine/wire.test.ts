import type { SpiLanes } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, Probe, textOf } from '../../test/packets.js';
import { FlashChip, listChips } from '../index.js';

const marked = (part = 'N25Q128') => new Probe(part, { quadEnabled: true }).put(0, '12 34 56 78 9a');

describe('the pins', () => {
  it('answer 00 during opcode and address, and FF during dummy clocks', () => {
    expect(textOf(marked().chip.exchange(bytesOf('0b 00 00 00 00 00 00')))).toBe('00 00 00 00 ff 12 34');
  });

  it('stay high for an unknown opcode, and while not selected', () => {
    const probe = marked();
    expect(probe.ask('83', 2)).toBe('ff ff');
    expect(probe.codes).toEqual(['flash-unknown-command']);
    const bytes = bytesOf('9f 00');
    probe.chip.transfer(bytes);
    expect(textOf(bytes)).toBe('ff ff');
  });

  it('take the dummy clocks of an output read on either number of lanes', () => {
    const probe = marked();
    expect(probe.wide(['6b 000000 00', 1], ['0000', 4])).toBe('12 34');
    expect(probe.wide(['6b 000000', 1], ['00000000 0000', 4])).toBe('ff ff ff ff 12 34');
    expect(probe.wide(['3b 000000', 1], ['0000 0000', 2])).toBe('ff ff 12 34');
    expect(probe.codes).toEqual([]);
  });

  it('shift the data by a nibble for each quad dummy clock too few or too many', () => {
    const probe = marked();
    expect(probe.wide(['6b 000000 00', 1, 39], ['000000', 4])).toBe('f1 23 45');
    expect(probe.chip.diagnostics[0].cause).toContain(
      'takes 8 clocks between address and data, but the master gave 7',
    );
    expect(probe.codes).toEqual(['flash-dummy-count']);
    expect(probe.wide(['6b 000000 0000', 1, 41], ['000000', 4])).toBe('23 45 67');
    expect(probe.chip.diagnostics[0].cause).toContain('gave 9');
    expect(probe.codes).toEqual(['flash-dummy-count']);
  });

  it('shift a fast read by two bits when the chip is set to ten dummy clocks', () => {
    const probe = marked();
    probe.send('06', '81 ab');
    expect(textOf(probe.chip.exchange(bytesOf('0b 000000 00 000000')).subarray(5))).toBe('c4 8d 15');
    expect(probe.codes).toEqual(['flash-dummy-count']);
  });

  it.each([
    [4, ['flash-dummy-count']],
    [5, []],
    [6, ['flash-dummy-count']],
  ])('judge %i quad dummy bytes when the controller says where the data starts', (count, codes) => {
    const probe = marked();
    probe.chip.select();
    probe.chip.transfer(bytesOf('eb'));
    probe.chip.transfer(new Uint8Array(3 + count), 2 * (3 + count), 4);
    probe.chip.dataStarts();
    probe.chip.deselect();
    expect(probe.codes.filter((code) => code !== 'flash-wrong-length')).toEqual(codes);
  });

  it('give a one-lane master only IO1 of a quad read', () => {
    const probe = marked();
    // Bits 5 and 1 of 12 34 56 78.
    expect(probe.ask('6b 000000 00')).toBe('66');
    expect(probe.codes).toEqual(['flash-wrong-lanes']);
  });

  it('say nothing of the selections that firmware sends just in case', () => {
    const probe = marked('W25Q128FV');
    probe.send('', 'ff', 'ff ff');
    for (const opcode of ['66', '99', 'f5']) probe.wide([opcode, 4]);
    probe.wide(['eb', 1], ['000000 20 0000 00', 4]);
    probe.send('');
    expect(probe.chip.mode.continuousRead).toBe(true);
    probe.send('ff ff');
    expect(probe.ask('03 000000')).toBe('12');
    expect(probe.codes).toEqual([]);
  });

  it('take an opcode for an address in continuous read, and say so', () => {
    const probe = marked('W25Q128FV');
    probe.wide(['eb', 1], ['000000 20 0000 00', 4]);
    expect(probe.ask('9f', 3)).not.toBe('ef 40 18');
    expect(probe.chip.diagnostics[0].cause).toContain('continuing without an opcode');
  });

  it('blame the FIFO when the controller lets go in the middle of a command', () => {
    const probe = marked();
    const burst = (text: string) => {
      probe.chip.select();
      probe.chip.transfer(bytesOf(text));
      probe.chip.deselect(true);
      return probe.codes;
    };
    expect([burst('06'), burst('05 00'), burst('02 000100 aa')]).toEqual([[], [], []]);
    expect(burst('11 22')).toEqual(['flash-select-starved']);
    expect([burst('06'), burst('d8 00')]).toEqual([[], ['flash-select-starved']]);
    expect(burst('02 000200')).toEqual(['flash-select-starved']);
  });

  it('warn of a clock above the limit of the command, and of SPI modes 1 and 2', () => {
    const probe = marked();
    const run = (text: string, hz: number, mode: number) => {
      probe.chip.select({ hz, mode });
      probe.chip.transfer(bytesOf(text));
      probe.chip.deselect();
      return probe.codes;
    };
    expect(run('0b 000000 00 00', 100e6, 3)).toEqual([]);
    expect(run('03 000000 00', 100e6, 0)).toEqual(['flash-clock-too-fast']);
    expect(run('05 00', 1e6, 1)).toEqual(['flash-spi-mode']);
  });

  it('give the same bits in bulk as one clock at a time, whatever any chip is sent', () => {
    const piece = fc.record({
      bytes: fc.uint8Array({ minLength: 1, maxLength: 9 }),
      lanes: fc.constantFrom<SpiLanes>(1, 1, 2, 4),
      short: fc.constantFrom(0, 0, 0, 1),
    });
    const selection = fc.record({
      command: fc.nat(),
      enable: fc.boolean(),
      pieces: fc.array(piece, { maxLength: 4 }),
    });
    const parts = fc.constantFrom(...listChips());
    const property = fc.property(
      parts,
      fc.array(selection, { minLength: 10, maxLength: 30 }),
      (part, selections) => {
        const [bulk, single] = [0, 1].map(() => new FlashChip(part, { quadEnabled: true, busyPolls: 0 }));
        const opcodes = Object.keys(part.commands);
        for (const chip of [bulk, single])
          chip.write(
            0,
            Uint8Array.from({ length: 2048 }, (_, index) => index * 37),
          );
        for (const { command, enable, pieces } of selections) {
          const head = { bytes: bytesOf(opcodes[command % opcodes.length]), lanes: 1 as const, short: 0 };
          for (const chip of [bulk, single]) {
            if (enable) chip.exchange(Uint8Array.of(6));
            chip.select();
          }
          for (const [index, { bytes, lanes, short }] of [head, ...pieces].entries()) {
            // Low addresses, where the data is.
            const [whole, bits] = [0, 1].map(() =>
              index === 1 ? bytes.slice().fill(0, 0, 2) : bytes.slice(),
            );
            const clocks = (8 * bytes.length) / lanes - short;
            bulk.transfer(whole, clocks, lanes);
            for (let at = 0; at < clocks * lanes; at += lanes) {
              const mask = ((0xff00 >> lanes) & 0xff) >> (at & 7);
              const one = Uint8Array.of(bits[at >> 3] << (at & 7));
              single.transfer(one, 1, lanes);
              bits[at >> 3] = (bits[at >> 3] & ~mask) | ((one[0] >> (at & 7)) & mask);
            }
            if (textOf(whole) !== textOf(bits)) return false;
          }
          for (const chip of [bulk, single]) chip.deselect();
        }
        return textOf(bulk.store('a.json')) === textOf(single.store('a.json'));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 80 });
  });
});
