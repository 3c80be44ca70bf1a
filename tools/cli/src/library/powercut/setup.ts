import type { BoardJson, Expectations } from '@zynqsim/board';
import type { Time } from '@zynqsim/core-bus';
import type { ElfFile } from '@zynqsim/core-bus/elf';
import type { FlashOperation } from '@zynqsim/flash-models';
import type { FlashContents } from '../boot/flash-contents.js';
import type { Host, Sha256 } from '../host.js';
import { buildMachine, type MachineOptions } from '../machine/create-machine.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import type { Sampling } from './cuts.js';

export interface CutHost extends Host {
  readonly sha256: Sha256;
}

/** The unit under test. Unless it names `blocks`, it is plain data that can be sent to a worker. */
export interface Unit {
  readonly board: string | BoardJson;
  readonly machine: Omit<MachineOptions, 'flash' | 'bootMode'>;
  readonly contents: FlashContents;
  readonly programs: readonly ElfFile[];
}

/** What one operation does to each chip that takes part in it. */
export type Change = readonly { readonly chip: number; readonly operation: FlashOperation }[];

/** Firmware that only waits costs little to sit out, so it gets longer than firmware that is still at work. */
export interface Patience {
  readonly running: Time;
  readonly waiting: Time;
}

/** How long firmware is watched for flash operations once it has shown its text. */
export interface WatchLimits extends Patience {
  /** For firmware that goes on writing. The other two count from the end of its last operation. */
  readonly longest: Time;
}

export interface BootLimits extends Patience {
  readonly expect: Expectations;
  readonly failOn?: Expectations;
  readonly watch: WatchLimits;
  /** The most boots in a row, for firmware that changes the flash in every one. */
  readonly boots: number;
}

/** All that is needed to judge any cut. */
export interface Plan extends Sampling {
  readonly unit: Unit;
  readonly changes: readonly Change[];
  readonly limits: BootLimits;
  readonly bootEveryCut: boolean;
}

/** With its flash still erased. */
export function createUnit(host: Host, { board, machine }: Unit): Promise<ZynqMachine> {
  return buildMachine(host, board, { ...machine, bootMode: 'qspi' });
}
