import { FLOW_REGISTERS, randomFlow } from './flow.js';
import { integerTemplates } from './integer.js';
import { neonTemplates } from './neon.js';
import { CONDITIONS, type Instruction, type InstructionSet, Operands, type Template } from './operands.js';
import type { Random } from './random.js';
import { vfpTemplates } from './vfp.js';

/** A sequence under test. Each step is a few lines of assembler that still work with the later steps cut off. */
export interface Case {
  readonly set: InstructionSet;
  readonly steps: readonly (readonly string[])[];
}

export const FAMILIES = ['integer', 'vfp', 'neon', 'flow'] as const;
export type Family = (typeof FAMILIES)[number];
type Group = Exclude<Family, 'flow'>;

const WRITES_PC = /^(b|bl|bx|blx)\?|\? pc,/;

function draw(o: Operands, family: Group): Instruction {
  const own = { integer: integerTemplates[o.set], vfp: vfpTemplates, neon: neonTemplates }[family];
  const templates: Template[] = o.random.chance(0.1) ? integerTemplates[o.set] : own;
  const drawn = o.random.pick(templates)(o);
  return typeof drawn === 'string' ? { text: drawn } : drawn;
}

function conditioned({ text }: Instruction, condition: string): string {
  return text.replace('?', text.startsWith('.inst') ? '' : condition);
}

/** Up to four instructions under one IT. Only the first may need set-up, and only the last may branch. */
function itBlock(o: Operands, family: Group, first: Instruction): string[] {
  const block = [first];
  const length = o.random.between(1, 4);
  for (
    let tries = 0;
    tries < 8 && block.length < length && !first.after && !WRITES_PC.test(first.text);
    tries++
  ) {
    const next = draw(o, family);
    if (next.text.includes('?') && !next.before && !next.after) block.push(next);
  }
  const condition = o.random.between(0, CONDITIONS.length - 1);
  const inverted = block.map((_, index) => (index === 0 ? 0 : o.random.between(0, 1)));
  return [
    ...(first.before ?? []),
    `i${inverted.map((bit) => 'te'[bit]).join('')} ${CONDITIONS[condition]}`,
    ...block.map((instruction, index) => conditioned(instruction, CONDITIONS[condition ^ inverted[index]])),
    ...(first.after ?? []),
  ];
}

function step(o: Operands, family: Group): string[] {
  const instruction = draw(o, family);
  const conditional = instruction.text.includes('?') && o.random.chance(0.25);
  if (conditional && !o.arm) return itBlock(o, family, instruction);
  const text = conditioned(instruction, conditional ? o.random.pick(CONDITIONS) : '');
  return [...(instruction.before ?? []), text, ...(instruction.after ?? [])];
}

/** Counts in r12, which a case with loops keeps out of its pool. Flags may stay live across the back edge. */
function loop(o: Operands, family: Group): string[] {
  const body = Array.from({ length: o.random.between(1, 4) }, () => step(o, family)).flat();
  return [`mov r12, #${o.random.between(2, 5)}`, '9:', ...body, 'subs r12, r12, #1', 'bne 9b'];
}

function operands(random: Random, set: InstructionSet, reserved: readonly number[]): Operands {
  const pair = random.pick([0, 2, 4, 6]);
  const low = [0, 1, 2, 3, 4, 5, 6, 7].filter((n) => n >> 1 !== pair >> 1);
  const high = [8, 9, 10, 11, 12, 14].filter((n) => !reserved.includes(n));
  const others = [
    ...random.sample(low, random.between(2, 6)),
    ...random.sample(high, random.between(0, high.length)),
  ];
  return new Operands(random, set, [pair, pair + 1, ...others]);
}

/** A random sequence, mostly from one family of instructions. */
export function randomCase(random: Random, set: InstructionSet, family: Family): Case {
  if (family === 'flow') {
    const straight = (from: InstructionSet): string[] =>
      step(operands(random, from, FLOW_REGISTERS), random.chance(0.15) ? 'vfp' : 'integer');
    return { set, steps: [randomFlow(random, set, straight)] };
  }
  const loops = random.chance(0.2);
  const o = operands(random, set, loops ? [12] : []);
  const length = random.between(1, { integer: 12, vfp: 6, neon: 2 }[family]);
  return { set, steps: Array.from({ length }, () => (loops && random.chance(0.3) ? loop : step)(o, family)) };
}
