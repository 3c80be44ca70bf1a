import { CONDITIONS, type InstructionSet } from './operands.js';
import type { Random } from './random.js';
import { SCRATCH } from './state.js';

/** r12 holds the fuel, and r11 and r10 the return addresses of the two levels of calls. */
export const FLOW_REGISTERS: readonly number[] = [10, 11, 12];

const FUNCTIONS_PER_LEVEL = 2;
const LEVELS = 2;
/** The assembler's numeric labels; those under 10 belong to the instruction templates. */
const [END, FIRST_FUNCTION, FIRST_BLOCK] = [10, 20, 30];

/** The ways to return, the last of them to somewhere other than just after the call. */
function functionExit(random: Random, set: InstructionSet, link: string): string[] {
  const stack = SCRATCH + 0x80;
  return random.pick([
    [`bx ${link}`],
    [`mov lr, ${link}`, 'bx lr'],
    [`mov lr, ${link}`, set === 'arm' ? 'mov pc, lr' : 'bx lr'],
    [
      `movw r9, #${stack & 0xffff}`,
      `movt r9, #${stack >>> 16}`,
      'mov sp, r9',
      `push {r9, ${link}}`,
      'pop {r9, pc}',
    ],
    [`add lr, ${link}, #4`, 'bx lr'],
  ]);
}

/**
 * A program that tests the translator's regions: blocks joined by arbitrary branches, so loops overlap and
 * have several entries, with calls into both instruction sets and onto other pages. Fuel bounds every loop.
 */
export function randomFlow(
  random: Random,
  set: InstructionSet,
  straight: (set: InstructionSet) => string[],
): string[] {
  const functionSets = Array.from({ length: LEVELS * FUNCTIONS_PER_LEVEL }, () =>
    random.chance(0.7) ? set : random.pick(['arm', 'thumb'] as const),
  );
  const conditionally = (own: InstructionSet, mnemonic: string, operand: string): string[] => {
    const condition = random.pick(CONDITIONS);
    return [
      ...(own === 'thumb' && mnemonic !== 'b' ? [`it ${condition}`] : []),
      `${mnemonic}${condition} ${operand}`,
    ];
  };

  function call(own: InstructionSet, level: number): string[] {
    const index = level * FUNCTIONS_PER_LEVEL + random.between(0, FUNCTIONS_PER_LEVEL - 1);
    const target = `${FIRST_FUNCTION + index}f`;
    const address = `${target} + ${Number(functionSets[index] === 'thumb')}`;
    const indirect = [`movw r9, #:lower16:(${address})`, `movt r9, #:upper16:(${address})`];
    const direct =
      functionSets[index] === own
        ? [[`bl ${target}`], conditionally(own, 'bl', target)]
        : [[`blx ${target}`]];
    // The four bytes after the call are what one of the exits skips.
    return [
      ...random.pick([...direct, [...indirect, 'blx r9'], [...indirect, ...conditionally(own, 'blx', 'r9')]]),
      'eor r8, r8, r0',
    ];
  }

  function body(own: InstructionSet, level: number, blocks: number): string[] {
    const lines: string[] = [];
    for (let block = 0; block < blocks; block++) {
      const target = random.between(0, blocks);
      const backward = target <= block;
      const label = target === blocks ? `${END}f` : `${FIRST_BLOCK + target}${backward ? 'b' : 'f'}`;
      lines.push(`${FIRST_BLOCK + block}:`);
      if (backward) lines.push('subs r12, r12, #1', `bmi ${END}f`);
      for (let count = random.between(0, 3); count > 0; count--) lines.push(...straight(own));
      if (level < LEVELS && random.chance(0.35)) lines.push(...call(own, level));
      if (random.chance(0.8))
        lines.push(...(random.chance(0.85) ? conditionally(own, 'b', label) : [`b ${label}`]));
    }
    return [...lines, `${END}:`];
  }

  const functions = functionSets.flatMap((own, index) => {
    const level = 1 + Math.floor(index / FUNCTIONS_PER_LEVEL);
    const link = `r${12 - level}`;
    const gap = random.chance(0.1) ? ['.space 4096'] : [];
    const inside = body(own, level, random.between(1, 3));
    return [
      ...gap,
      `.${own}`,
      '.balign 4',
      `${FIRST_FUNCTION + index}:`,
      `mov ${link}, lr`,
      ...inside,
      ...functionExit(random, own, link),
    ];
  });
  return [
    `mov r12, #${random.between(1, 40)}`,
    ...body(set, 0, random.between(2, 8)),
    'svc 0',
    ...functions,
    '.balign 4',
  ];
}
