import { hex, type RegisterSlot, slotName } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import type { ExecutedBlock, Read } from '../wait/accesses.js';
import { StateCopy } from '../wait/held-state.js';
import { findLoop, LONGEST_REHEARSAL, type Loop } from '../wait/loop.js';

/** A location whose change would end a loop. */
export interface Poll {
  readonly read: Read;
  /** The bits that matter, or 0 if no few of them do. */
  readonly bits: number;
  /** Whether they must all change, or any one will do. */
  readonly all: boolean;
}

export interface Wait {
  readonly loop: Loop;
  /** What it waits for, most telling first. */
  readonly polls: readonly Poll[];
  /** A change in RAM could end it. */
  readonly readsVariable: boolean;
}

/** Keeps the search quick on a loop that reads a great deal. */
const MOST_CANDIDATES = 24;
const MOST_BITS_NAMED = 6;
/** How far below the loop's own frame its callees may scribble. */
const DEEPEST_CALLEES = 0x1000;

const bitsOf = (mask: number): number[] =>
  Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (mask >>> bit) & 1);

/** Tries other values on one location. */
function examine(read: Read, ends: (flipped: number) => boolean): Poll | undefined {
  const everything = -1 >>> (32 - 8 * read.width);
  const maskOf = (test: (bit: number) => boolean): number =>
    bitsOf(everything).reduce((mask, bit) => (test(1 << bit) ? mask | (1 << bit) : mask), 0);
  const single = maskOf(ends);
  if (single !== 0) return { read, bits: single, all: false };
  const flipped = [everything, read.value, ~read.value & everything].find((mask) => mask !== 0 && ends(mask));
  if (flipped !== undefined)
    return { read, bits: maskOf((bit) => (flipped & bit) !== 0 && !ends(flipped & ~bit)), all: true };
  for (let value = 0; value < 256; value++) {
    const bits = (read.value ^ value) & 0xff;
    if (ends(bits)) return { read, bits, all: true };
  }
  return undefined;
}

/**
 * Whether `other` does nothing that `loop` does not. Functions that the loop calls may go another way, as a
 * division does with other operands, so long as they write only to their stack and to what the loop writes anyway.
 */
function keepsTo(other: Loop, loop: Loop): boolean {
  // A test for equality that has been passed over has changed the carry.
  const keyOf = ({ block, carry }: ExecutedBlock): number =>
    block.address | (block.testsEquality ? carry : 0);
  const keys = new Set(loop.path.map(keyOf));
  const frame = Math.max(...loop.path.map(({ sp }) => sp));
  const isScratch = (address: number): boolean => address < frame && address >= frame - DEEPEST_CALLEES;
  return (
    other.path.every((executed) => executed.sp < frame || keys.has(keyOf(executed))) &&
    other.accesses.stores.every((address) => isScratch(address) || loop.accesses.stores.includes(address))
  );
}

/** Undefined if the core is in no loop that waits. */
export function findWait(core: Core): Wait | undefined {
  const { rehearsal } = core;
  const findRepeating = (): Loop | undefined => {
    const loop = findLoop(core, LONGEST_REHEARSAL);
    return loop?.repeats ? loop : undefined;
  };
  return rehearsal.run(() => {
    if (!findRepeating()) return undefined;
    const start = rehearsal.held.capture(new StateCopy());
    const loop = findRepeating() as Loop;
    const unique = [...new Map(loop.accesses.reads.map((read) => [read.address, read])).values()];
    const devices = unique.filter((read) => read.device);
    const polls = (candidates: Read[]): Poll[] =>
      candidates.slice(-MOST_CANDIDATES).flatMap(
        (read) =>
          examine(read, (flipped) => {
            rehearsal.held.restore(start);
            rehearsal.substitute = { address: read.address, value: read.value ^ flipped };
            const other = findRepeating();
            return other === undefined || !keepsTo(other, loop);
          }) ?? [],
      );
    // Changing a pointer or a literal also upsets the loop, but is not what it waits for.
    const leadsOn = ({ value }: Read): boolean =>
      unique.some(({ address }) => (address - value) >>> 0 < 0x1000 && value >>> 0 >= 0x1000);
    const inCode = ({ address }: Read): boolean => core.host.symbols.at(address)?.kind === 'function';
    const variables = polls(unique.filter((read) => !read.device && !leadsOn(read) && !inCode(read)));
    const registers = polls(devices);
    const anyChange = devices.map((read) => ({ read, bits: 0, all: true }));
    const telling = [registers, anyChange, variables].find(({ length }) => length > 0) ?? [];
    return { loop, polls: telling, readsVariable: variables.length > 0 };
  });
}

function describeBits({ read, bits, all }: Poll, slot: RegisterSlot | undefined): string {
  const numbers = bitsOf(bits);
  if (numbers.length === 0 || numbers.length === 8 * read.width) return 'to change';
  if (numbers.length > MOST_BITS_NAMED) return `to change in bits ${hex(bits, 2 * read.width)}`;
  const phrases = numbers.map((bit) => {
    const field = slot?.register.fields.find(({ mask }) => (mask >>> bit) & 1);
    return `bit ${bit}${field ? ` (${field.name})` : ''} to ${(read.value >>> bit) & 1 ? 'clear' : 'be set'}`;
  });
  return `for ${phrases.join(all ? ' and ' : ' or ')}`;
}

/** Such as `qspi.SR (0xE000D004, now 0x00000000) for bit 2 (TX_NOT_FULL) to be set`. */
export function describePoll(core: Core, poll: Poll): string {
  const { address, value, width, device } = poll.read;
  const state = `(${hex(address)}, now ${hex(value, 2 * width)})`;
  if (!device) {
    const symbol = core.host.symbols.at(address);
    const offset = symbol && address !== symbol.address ? `+${hex(address - symbol.address, 1)}` : '';
    return `${symbol ? `the variable ${symbol.name}${offset}` : 'memory'} ${state} ${describeBits(poll, undefined)}`;
  }
  const { block, target } = device.region.port;
  const slot = target.registerAt?.(device.offset);
  const owner = target.standsFor ? `the placeholder ${block} (${target.standsFor}, not modelled)` : block;
  const name = slot ? `${block}.${slotName(slot)}` : `${owner} at offset ${hex(device.offset, 2)}`;
  if (device.counter) return `the counter ${name} ${state} to advance`;
  const shift = (device.offset & 3) * 8;
  return `${name} ${state} ${describeBits(poll, shift === 0 ? slot : undefined)}`;
}
