import type { CodeLocation } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Context, Slot } from '../core/layout.js';
import { flowOf } from '../translate/flow.js';

/** Where the instruction before a return address goes, if it is a direct call. */
export function callTarget({ code, words }: Core, returnAddress: number): number | undefined {
  const context = (words[Slot.Context] & ~(Context.Thumb | Context.ItMask)) | (returnAddress & Context.Thumb);
  const block = code.inspect(((returnAddress & ~1) - 4) | 0, context);
  if (!block) return undefined;
  const { jump, calls } = flowOf(block);
  return calls && jump !== undefined ? jump.address >>> 0 : undefined;
}

export function locateAt(core: Core, address: number, returnAddress: number): CodeLocation {
  return core.host.symbols.locate({ address, returnAddress }) ?? { address };
}

export function locate(core: Core): CodeLocation {
  return locateAt(core, core.words[Slot.Pc] >>> 0, core.words[Slot.Lr] >>> 0);
}
