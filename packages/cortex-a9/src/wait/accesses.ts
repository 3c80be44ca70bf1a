import { NEVER, type Region, type Time } from '@zynqsim/core-bus';
import type { Block } from '../execute/block.js';
import type { Width } from '../ir/emitter.js';
import type { Counter } from './counters.js';

/** A load that a rehearsal made from a device, or from RAM that it had not itself written. */
export interface Read {
  /** Virtual. */
  readonly address: number;
  readonly width: Width;
  readonly value: number;
  /** Of the instruction, and the link register there. */
  readonly pc: number;
  readonly lr: number;
  /** The pool address, or -1 for a device. */
  readonly host: number;
  readonly device?: { readonly region: Region; readonly offset: number; readonly counter: boolean };
}

/** One block of a loop's path. */
export interface ExecutedBlock {
  readonly block: Block;
  /** After it. */
  readonly sp: number;
  readonly carry: number;
  /** Where the core stood if it then took an interrupt. */
  readonly interruptedAt: { readonly address: number; readonly context: number } | undefined;
}

/** What a rehearsal has read and written. */
export class Accesses {
  readonly reads: Read[] = [];
  /** The virtual address of each store's word of RAM. */
  readonly stores: number[] = [];
  /** By virtual address; the PMU's is -1. */
  readonly counters = new Map<number, Counter>();
  /** The earliest time at which a steady register that was read changes by itself. */
  steadyUntil: Time = NEVER;
  deviceAccesses: number = 0;
  /** A write to a device was left out, so what followed is only a guess. A Recording can settle it. */
  omittedWrite: boolean = false;
  drivesPins: boolean = false;
}
