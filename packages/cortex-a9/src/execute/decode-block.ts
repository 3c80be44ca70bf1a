import { BusError, isBusError } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Context, IT_SHIFT } from '../core/layout.js';
import { Emitter } from '../ir/emitter.js';
import { Condition } from '../ir/ops.js';
import { externalAbortStatus } from '../memory/memory.js';
import { Block } from './block.js';

/** In instructions. */
export const LONGEST_BLOCK: number = 32;
/** This many zero bytes are not code. */
const EMPTY_BYTES = 64;

class FetchFault {
  constructor(
    readonly address: number,
    readonly status: number,
    readonly busError?: BusError,
  ) {}
}

function fetchHalfword(core: Core, address: number, user: boolean): number | FetchFault {
  const page = core.memory.pageAt(address, user);
  if (page.executeFault !== 0) return new FetchFault(address, page.executeFault & ~0xf0);
  if (page.host >= 0) return core.host.pool.view.getUint16(page.host + (address & 0xfff), true);
  try {
    const physical = page.physical + (address & 0xfff);
    const region = core.memory.regionAt(page, physical);
    if (region === undefined) throw BusError.unmapped(physical);
    const { block, target } = region.port;
    const offset = physical - region.base + region.offset;
    // Decoded code is kept, which makes no sense of a location that follows the clock.
    if (target.readKind?.(offset) === 'counter')
      throw new BusError('slave', `${block} has a counter there, not code`);
    return target.peek(offset, 2);
  } catch (error) {
    if (!isBusError(error)) throw error;
    return new FetchFault(address, externalAbortStatus(error), error);
  }
}

function isEmpty(core: Core, address: number, user: boolean): boolean {
  if ((address & 0xfff) + EMPTY_BYTES > 0x1000) return false;
  for (let offset = 0; offset < EMPTY_BYTES; offset += 2) {
    if (fetchHalfword(core, address + offset, user) !== 0) return false;
  }
  return true;
}

/** Whether the core would fetch just what a block was decoded from. */
export function isInMemory(core: Core, { address, context, halfwords }: Block): boolean {
  const user = (context & Context.User) !== 0;
  return halfwords.every(
    (halfword, index) => fetchHalfword(core, (address + 2 * index) | 0, user) === halfword,
  );
}

function advanceItState(state: number): number {
  return state & 7 ? (state & 0xe0) | ((state << 1) & 0x1f) : 0;
}

/** Decodes up to `most` instructions, stopping at a branch, at the end of the page and before a breakpoint. */
export function decodeBlock(core: Core, start: number, startContext: number, most: number): Block {
  const { decoder, debugger: stops } = core.host;
  const e = new Emitter((value) => core.code.slotOfConstant(value));
  const user = (startContext & Context.User) !== 0;
  const thumb = (startContext & Context.Thumb) !== 0;
  const addresses = [start];
  const contexts = [startContext];
  const halfwords: number[] = [];
  let address = start;
  let context = startContext;
  let fetchable = true;
  do {
    const first = fetchHalfword(core, address, user);
    const size = thumb && typeof first === 'number' && first < 0xe800 ? 2 : 4;
    const second = size === 4 ? fetchHalfword(core, (address + 2) | 0, user) : 0;
    const itState = context >>> IT_SHIFT;
    e.nextItState = advanceItState(itState);
    if (typeof first !== 'number' || typeof second !== 'number') {
      if (address !== start) break;
      const fault = (typeof first === 'number' ? second : first) as FetchFault;
      e.begin(address, size, 0, context);
      e.system(({ exceptions }) => exceptions.prefetchAbort(fault.address, fault.status, fault.busError));
      fetchable = false;
    } else if (first === 0 && second === 0 && isEmpty(core, address, user)) {
      if (address !== start) break;
      e.begin(address, size, 0, context);
      e.system(({ exceptions }) => exceptions.emptyMemory(start >>> 0));
      fetchable = false;
    } else {
      e.begin(
        address,
        size,
        size === 2 ? first : thumb ? (first << 16) | second : (second << 16) | first,
        context,
      );
      decoder.emit(e, itState);
      halfwords.push(first);
      if (size === 4) halfwords.push(second);
    }
    address = (address + size) | 0;
    context = (context & ~Context.ItMask) | (e.nextItState << IT_SHIFT);
    addresses.push(address);
    contexts.push(context);
  } while (
    !e.endsBlock &&
    addresses.length <= most &&
    (address ^ start) >>> 12 === 0 &&
    !stops.breaksAt(address)
  );
  const block = new Block(Int32Array.from(e.ops), e.helpers, addresses, contexts);
  block.halfwords = halfwords;
  block.valid = fetchable;
  block.hasSideEffects = e.hasSideEffects;
  block.testsEquality = e.endsBlock && e.condition <= Condition.Ne;
  block.breakpoint = stops.breaksAt(start);
  return block;
}
