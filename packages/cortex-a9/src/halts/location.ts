import type { CodeLocation } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Context, Slot } from '../core/layout.js';
import { flowOf } from '../translate/flow.js';

/** Whether the instruction before a return address is a direct call to somewhere other than `name`. */
function calledAnother({ code, host, words }: Core, returnAddress: number, name: string): boolean {
  const context = (words[Slot.Context] & ~(Context.Thumb | Context.ItMask)) | (returnAddress & Context.Thumb);
  const { jump, calls } = flowOf(code.decode(((returnAddress & ~1) - 4) | 0, context, 1));
  return calls && jump !== undefined && host.symbols.at(jump.address >>> 0)?.name !== name;
}

/** Names the caller only if it is one: in a function that has made calls itself, lr is left over from those. */
export function locateAt(core: Core, address: number, returnAddress: number): CodeLocation {
  const location = core.host.symbols.locate({ address, returnAddress }) ?? { address };
  const { caller, function: name } = location;
  return caller && name && calledAnother(core, returnAddress, name) ? { address, function: name } : location;
}

export function locate(core: Core): CodeLocation {
  return locateAt(core, core.words[Slot.Pc] >>> 0, core.words[Slot.Lr] >>> 0);
}
