import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Toolchain } from '../../../../examples/firmware/toolchain.js';
import { inScratchFolder } from '../peer.js';
import { runOnQemu } from '../qemu.js';
import { type Case, type Family, randomCase } from './cases.js';
import type { InstructionSet } from './operands.js';
import { Random } from './random.js';
import { randomState, STATE, STATE_WORDS, wordName } from './state.js';
import { BACK_ENDS, type BackEnd, runOnZynqsim } from './zynqsim.js';

/** These two are also in harness.S. */
const RESULTS = 0x0400_0000;
const REPORT_WANTED = 0x03f0_5010;
const SVC_VECTOR = 2;
const STATES = 1009;
const MOST_REPORTED = 12;

export interface Campaign {
  readonly seed: number;
  readonly set: InstructionSet;
  readonly family: Family;
  readonly cases: number;
  /** How many starting states each case is run from. */
  readonly statesPerCase: number;
}

export interface Findings {
  readonly runs: number;
  /** How many runs reached the end of their case in QEMU, and not an abort or an undefined instruction. */
  readonly completed: number;
  readonly mismatches: number;
  /** The first few mismatches, each cut down to the shortest sequence that shows it. */
  readonly reports: readonly string[];
}

interface Run {
  readonly sequence: Case;
  readonly state: number;
}

interface Mismatch {
  readonly run: Run;
  readonly backEnd: BackEnd;
  readonly ours: Uint32Array;
  readonly theirs: Uint32Array;
}

function assembly(runs: readonly Run[]): string {
  const labels = new Map(
    [...new Set(runs.map((run) => run.sequence))].map((sequence, index) => [sequence, `.Lcase${index}`]),
  );
  return [
    '.syntax unified\n.fpu neon-fp16\n.text',
    ...[...labels].map(([{ set, steps }, label]) =>
      [`.${set}`, '.balign 4', `${label}:`, ...steps.flat(), 'svc 0'].join('\n'),
    ),
    '.section .rodata\n.balign 4\n.global runs, runs_end\nruns:',
    ...runs.map(
      ({ sequence, state }) =>
        `.word ${labels.get(sequence)} + ${Number(sequence.set === 'thumb')}, .Lstates + ${4 * STATE_WORDS * state}`,
    ),
    'runs_end:\n.Lstates:\n.incbin "states.bin"\n',
  ].join('\n');
}

function execute(
  toolchain: Toolchain,
  runs: readonly Run[],
  states: readonly Uint32Array[],
  hotThreshold: number,
): Promise<[completed: number, Mismatch[]]> {
  return inScratchFolder(async (folder) => {
    writeFileSync(join(folder, 'cases.s'), assembly(runs));
    writeFileSync(
      join(folder, 'states.bin'),
      Buffer.concat(states.map((state) => new Uint8Array(state.buffer))),
    );
    const sources = [fileURLToPath(new URL('harness.S', import.meta.url)), 'cases.s'];
    const spec = {
      sources,
      runtime: false,
      flags: [`-Wa,-I${folder},-mno-warn-deprecated,--fatal-warnings`],
    };
    const elf = await toolchain.build(folder, spec, join(folder, 'cases.elf'));
    await runOnQemu(elf, ['-device', `loader,addr=${REPORT_WANTED},data=1,data-len=4`], folder);
    const expected = new Uint32Array(new Uint8Array(readFileSync(join(folder, 'results.bin'))).buffer);
    if (expected.length !== runs.length * STATE_WORDS) throw new Error('QEMU did not report every run.');

    const resultOf = (all: Uint32Array, index: number): Uint32Array =>
      all.subarray(index * STATE_WORDS, (index + 1) * STATE_WORDS);
    const mismatches: Mismatch[] = [];
    for (const backEnd of BACK_ENDS) {
      const actual = new Uint32Array(expected.length);
      (await runOnZynqsim(elf, backEnd, hotThreshold)).system.bus.readBytes(
        RESULTS,
        new Uint8Array(actual.buffer),
      );
      for (const [index, run] of runs.entries()) {
        const [ours, theirs] = [resultOf(actual, index), resultOf(expected, index)];
        if (ours.some((word, at) => word !== theirs[at])) mismatches.push({ run, backEnd, ours, theirs });
      }
    }
    return [
      runs.filter((_, index) => resultOf(expected, index)[STATE.vector] === SVC_VECTOR).length,
      mismatches,
    ];
  });
}

function describe({ run, backEnd, ours, theirs }: Mismatch, start: Uint32Array): string {
  const hex = (word: number): string => word.toString(16).padStart(8, '0');
  const text = run.sequence.steps.flat().join('; ');
  const named = new Set([STATE.cpsr, STATE.fpscr]);
  for (const [, kind, digits] of text.matchAll(/\b([rsd])(\d+)\b/g)) {
    const n = Number(digits);
    for (const word of kind === 'r'
      ? [n]
      : kind === 's'
        ? [STATE.d0 + n]
        : [STATE.d0 + 2 * n, STATE.d0 + 2 * n + 1])
      named.add(word);
  }
  const wrong = [...ours.keys()].filter((word) => ours[word] !== theirs[word]).slice(0, 6);
  return [
    `${backEnd}, ${run.sequence.set}: ${text}`,
    `  from ${[...named].map((word) => `${wordName(word)}=${hex(start[word])}`).join(' ')}`,
    ...wrong.map((word) => `  ${wordName(word)} is ${hex(ours[word])}, QEMU has ${hex(theirs[word])}`),
  ].join('\n');
}

/** Every stretch of a run's steps, shortest first. */
function stretches({ sequence: { set, steps }, state }: Run): Run[] {
  return steps.flatMap((_, extra) =>
    steps
      .slice(extra)
      .map((_, first) => ({ sequence: { set, steps: steps.slice(first, first + extra + 1) }, state })),
  );
}

/** Runs random sequences on QEMU and on both of our back ends, and compares registers, flags and memory. */
export async function compareWithQemu(toolchain: Toolchain, campaign: Campaign): Promise<Findings> {
  const random = new Random(campaign.seed);
  const states = Array.from({ length: STATES }, () => randomState(random));
  const runs = Array.from({ length: campaign.cases }, () =>
    randomCase(random, campaign.set, campaign.family),
  ).flatMap((sequence) =>
    Array.from({ length: campaign.statesPerCase }, () => ({
      sequence,
      state: random.between(0, STATES - 1),
    })),
  );
  // With even seeds some code stays cold, so that translated and interpreted code meet.
  const hotThreshold = campaign.seed % 2 === 1 ? 1 : 3;
  const [completed, mismatches] = await execute(toolchain, runs, states, hotThreshold);

  const chosen = [
    ...new Map(mismatches.toReversed().map((found) => [found.run.sequence, found])).values(),
  ].slice(-MOST_REPORTED);
  const candidates = chosen.map(({ run }) => stretches(run));
  const [, reduced] = chosen.length > 0 ? await execute(toolchain, candidates.flat(), states, 1) : [0, []];
  const reports = chosen.map((found, index) => {
    const shortest = reduced.find(({ run }) => candidates[index].includes(run)) ?? found;
    return describe(shortest, states[found.run.state]);
  });
  return { runs: runs.length, completed, mismatches: mismatches.length, reports };
}
