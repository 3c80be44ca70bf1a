import type { BoardJson, Expectation } from '@zynqsim/board';
import type { Time } from '@zynqsim/core-bus';
import type { ElfFile } from '@zynqsim/core-bus/elf';
import type { FlashOperation } from '@zynqsim/flash-models';
import { createMachine, type MachineOptions } from '../api/create-machine.js';
import type { ZynqMachine } from '../api/zynq-machine.js';
import type { FlashContents } from '../boot/flash-contents.js';
import type { Sampling } from './cuts.js';

/** The unit under test. Unless it names `blocks`, it is plain data that can be sent to a worker. */
export interface Unit {
  readonly board: string | BoardJson;
  readonly machine: Omit<MachineOptions, 'flash' | 'bootMode'>;
  readonly contents: FlashContents;
  readonly programs: readonly ElfFile[];
}

/** What one operation does to each chip that takes part in it. */
export type Change = readonly { readonly chip: number; readonly operation: FlashOperation }[];

export interface BootLimits {
  readonly expect: Expectation;
  /** For firmware that is still at work. */
  readonly running: Time;
  /** For firmware that only waits, as for a watchdog, which costs little to sit out. */
  readonly waiting: Time;
}

/** All that is needed to judge any cut. */
export interface Plan extends Sampling {
  readonly unit: Unit;
  readonly changes: readonly Change[];
  readonly bootEveryCut: boolean;
}

/** With its flash still erased. */
export function createUnit({ board, machine }: Unit): Promise<ZynqMachine> {
  return createMachine(board, { ...machine, bootMode: 'qspi' });
}
