import { Slot } from '../core/layout.js';
import type { Emitter } from '../ir/emitter.js';
import { arm, both, type Row, thumb } from './row.js';

enum Hint {
  WaitForEvent = 2,
  WaitForInterrupt = 3,
  SendEvent = 4,
}

function hint(e: Emitter, { h }: { h: number }): void {
  const { address } = e;
  if (h === Hint.WaitForEvent)
    e.system((core) =>
      core.cp15.affinity.parksCore0ForGood(address) ? core.exceptions.wrongCore() : core.waitForEvent(),
    );
  else if (h === Hint.WaitForInterrupt) e.changeState((core) => core.waitForInterrupt());
  else if (h === Hint.SendEvent) e.system((core) => core.sendEvent());
}

function nothing(): void {}

export const systemRows: readonly Row[] = [
  both('0011 0010 0000 .... .... hhhh hhhh', '1111 0011 1010 .... 10.0 .000 hhhh hhhh', hint),
  thumb('1011 1111 hhhh 0000', hint),
  // DSB, DMB and ISB: accesses complete in order here, and changed code is dropped at once.
  both('1111 0101 0111 .... .... .... 010. ....', '1111 0011 1011 .... 10.0 .... 010. ....', nothing),
  both('1111 0101 0111 .... .... .... 0110 ....', '1111 0011 1011 .... 10.0 .... 0110 ....', nothing),
  // CLREX
  both('1111 0101 0111 .... .... .... 0001 ....', '1111 0011 1011 .... 10.0 .... 0010 ....', (e) =>
    e.set(Slot.ExclusiveOpen, 0),
  ),
  // PLD, PLDW, PLI
  arm('1111 010. ..01 .... .... .... .... ....', nothing),
  arm('1111 011. ..01 .... .... .... ...0 ....', nothing),
  // SVC
  both('1111 iiii iiii iiii iiii iiii iiii', '1101 1111 iiii iiii', (e, f) => {
    const { address } = e;
    e.system((core) => core.exceptions.supervisorCall(f.i, address));
  }),
  // SMC
  both('0001 0110 .... .... .... 0111 ....', '1111 0111 1111 .... 1000 .... .... ....', (e) => {
    if (e.privileged) e.system((core) => core.exceptions.monitorCall());
    else e.undefined('is privileged');
  }),
  // BKPT
  both('0001 0010 iiii iiii iiii 0111 iiii', '1011 1110 iiii iiii', (e, f) =>
    e.system((core) => core.exceptions.breakpointInstruction(f.i)),
  ),
  // UDF
  both('0111 1111 .... .... .... 1111 ....', '1101 1110 .... ....', (e) =>
    e.undefined(
      'is a trap, which compilers emit for __builtin_trap and where a null pointer is sure to be used',
    ),
  ),
  // LEAVEX, which does nothing outside ThumbEE state, and ENTERX
  thumb('1111 0011 1011 .... 10.0 .... 000J ....', (e, f) => {
    if (f.J) e.system(({ cp15 }) => cp15.unmodelled('ENTERX ran, but the core stays in Thumb state.'));
  }),
].flat();
