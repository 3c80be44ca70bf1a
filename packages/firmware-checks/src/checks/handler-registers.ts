import {
  type Check,
  type DebugCore,
  defineCheck,
  defineDiagnostics,
  describeLocation,
} from '@zynqsim/core-bus';

const diagnostics = defineDiagnostics({
  'handler-clobbers-register': {
    class: 'firmware',
    summary:
      'Interrupted code was resumed with other values in its registers. The core saves only the return address and the CPSR on an exception (ARM ARM B1.8.3).',
    cure: 'Save r0-r3, r12 and lr around a C handler, and d0-d7, d16-d31 and the FPSCR too if it may use the VFP, as memcpy does. Under an RTOS, give each task that uses the VFP a context for it.',
  },
});

const [SP, LR, PC] = [13, 14, 15];
const VFP_WORDS = 64;
/** The flags and the modes. The cumulative exception bits are left out, since code rarely reads them. */
const FPSCR_BITS = 0xf7c00000;
/** Of interrupted tasks. The oldest is forgotten first. */
const MOST_CONTEXTS = 256;

interface Interrupted {
  readonly kind: string;
  readonly words: Int32Array;
  /** What the registers held when this code last got the core, if that was seen. */
  readonly resumedWith: Int32Array | undefined;
}

/** r0 to r15, the VFP bank, and the FPSCR. */
function wordsOf(core: DebugCore): Int32Array {
  const words = new Int32Array(PC + 1 + VFP_WORDS + 1);
  for (let n = 0; n <= PC; n++) words[n] = core.getRegister(n);
  for (let n = 0; n < VFP_WORDS; n++) words[PC + 1 + n] = core.getVfpWord(n);
  words[PC + 1 + VFP_WORDS] = core.fpscr & FPSCR_BITS;
  return words;
}

function nameOf(index: number): string {
  if (index <= PC) return index === LR ? 'lr' : `r${index}`;
  return index > PC + VFP_WORDS ? 'FPSCR' : `d${(index - PC - 1) >>> 1}`;
}

/** A VFP register counts only if the interrupted code has written it, since most code never reads one. */
function clobbered({ words, resumedWith }: Interrupted, now: Int32Array, vfpEnabled: boolean): string[] {
  const names = new Set<string>();
  for (let n = 0; n < (vfpEnabled && resumedWith ? now.length : PC); n++)
    if (words[n] !== now[n] && (n < PC || resumedWith?.[n] !== words[n])) names.add(nameOf(n));
  return [...names];
}

export const handlerRegistersCheck: Check = defineCheck({
  name: 'handler-registers',
  summary: 'Interrupt handlers and task switches that change the registers of the code they interrupt.',
  diagnostics,
  attach(system, report) {
    const { probes, symbols } = system;
    /** By stack pointer, which tells tasks and nested handlers apart, whichever core resumes them. */
    const interrupted = new Map<number, Interrupted>();
    /** By core. */
    const resumedWith = new Map<number, Int32Array>();
    const forget = (): void => {
      interrupted.clear();
      resumedWith.clear();
    };
    return [
      probes.exception.listen((event) => {
        const core = system.processor?.cores[event.core];
        if (event.phase === 'skip' || core === undefined) return forget();
        const words = wordsOf(core);
        const before = interrupted.get(words[SP]);
        interrupted.delete(words[SP]);
        if (event.phase === 'entry') {
          // Other exceptions are asked for, and may give results in registers.
          if (event.kind !== 'irq' && event.kind !== 'fiq') return;
          interrupted.set(words[SP], { kind: event.kind, words, resumedWith: resumedWith.get(event.core) });
          if (interrupted.size > MOST_CONTEXTS) interrupted.delete(interrupted.keys().next().value as number);
          return;
        }
        resumedWith.set(event.core, words);
        if (before?.words[PC] !== words[PC]) return;
        const names = clobbered(before, words, event.vfpEnabled);
        if (names.length === 0) return;
        const cause = (): string => {
          const victim = symbols.locate({ address: words[PC] >>> 0, returnAddress: -1 });
          return `The ${before.kind.toUpperCase()} handler returned to ${victim && describeLocation(victim)} with ${names.join(', ')} changed.`;
        };
        report(diagnostics['handler-clobbers-register'], cause, {
          key: event.from.address,
          site: event.from,
        });
      }),
      probes.reset.listen(forget),
      probes.restore.listen(forget),
    ];
  },
});
