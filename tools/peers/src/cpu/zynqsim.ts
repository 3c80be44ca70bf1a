import { createMachine, type ZynqMachine } from 'zynqsim';

export const BACK_ENDS = ['interpreter', 'translator'] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** Runs an ELF to its end. By default the translator takes all code at first sight, so that code run once is covered too. */
export async function runOnZynqsim(elf: string, backEnd: BackEnd, hotThreshold = 1): Promise<ZynqMachine> {
  const board = {
    version: 1,
    extends: 'zc702',
    instances: { cpu: { parameters: { hotThreshold } } },
  } as const;
  const machine = await createMachine(board, { translate: backEnd === 'translator', semihosting: true });
  machine.loadElf(elf);
  const { ok, message } = machine.run({});
  if (!ok) throw new Error(`${backEnd}: ${message}`);
  return machine;
}
