import { NEVER, type Time } from '@zynqsim/core-bus';
import type { Command } from '../description/commands.js';
import { intersects } from '../description/ranges.js';
import { Bit } from '../description/roles.js';
import type { FlashOperation } from '../storage/operation.js';
import type { Extent } from '../storage/sparse.js';
import type { Core } from './core.js';

/** Something that keeps the chip busy. Lengths are in nanoseconds, or in status reads with `polls` timing. */
export type Job = {
  label: string;
  operation: FlashOperation | undefined;
  /** What the operation changed, to tear it from. */
  before: readonly Extent[];
  length: number;
  /** As of `since`. */
  left: number;
  since: Time;
  failed: boolean;
};

/** `deafUntil` is the stored name of `unresponsiveUntil`. */
export type ActivityState = { running: Job | undefined; suspended: Job[]; deafUntil: Time };

const NO_DATA = new Uint8Array(0);

export function overlaps(operation: FlashOperation | undefined, address: number, length: number): boolean {
  return operation?.area === 'array' && intersects(operation, address, length);
}

/**
 * The chip's self-timed work. An operation changes the cells as it starts and is undone in part if it is
 * cut short. Its end is noticed when somebody looks, so it needs no alarm.
 */
export class Activity {
  running: Job | undefined = undefined;
  /** An erase, and on top of it perhaps a program. */
  suspended: Job[] = [];
  /** While it resets or wakes, the chip hears nothing. */
  unresponsiveUntil: Time = 0;
  private readonly counted: boolean;

  constructor(private readonly core: Core) {
    this.counted = core.settings.timing === 'polls';
  }

  /** NEVER if time alone will not end the job. */
  get endsAt(): Time {
    return this.running && !this.counted ? this.running.since + this.running.left : NEVER;
  }

  duration(command: Command): Time {
    const { timing } = this.core.settings;
    return timing === 'typical' ? command.typical : timing === 'maximum' ? command.maximum : 0;
  }

  operate(
    command: Command,
    kind: FlashOperation['kind'],
    area: FlashOperation['area'],
    address: number,
    content: Uint8Array | number,
  ): Job {
    const { core } = this;
    const start = core.host.now();
    const data = typeof content === 'number' ? NO_DATA : content;
    const length = typeof content === 'number' ? content : content.length;
    const end = start + this.duration(command);
    const operation: FlashOperation = {
      kind,
      area,
      command: command.name,
      address,
      length,
      data,
      start,
      end,
    };
    if (core.operations.active) core.operations.emit(operation);
    const before = core.cells.affected(operation);
    core.cells.change(operation, before);
    core.cells.countWear(operation);
    if (core.failuresPass) core.bits.fill(0, Bit.FAIL, Bit.PROT + 1);
    return this.occupy(command, operation, before, core.cells.enforce(core.stuckBits));
  }

  occupy(
    command: Command,
    operation?: FlashOperation,
    before: readonly Extent[] = [],
    failed: boolean = false,
  ): Job {
    const { bits, host, settings } = this.core;
    const polls = command.maximum > 0 ? settings.busyPolls : 0;
    const length = this.counted ? polls : this.duration(command);
    const job: Job = {
      label: command.label,
      operation,
      before,
      length,
      left: length,
      since: host.now(),
      failed,
    };
    this.running = job;
    bits[Bit.WIP] = 1;
    if (length === 0) this.complete(job);
    return job;
  }

  /** Ends the job if its time has come. */
  settle(): void {
    const job = this.running;
    if (job !== undefined && !this.counted && this.core.host.now() >= job.since + job.left)
      this.complete(job);
  }

  /** A status read has answered busy. */
  polled(): void {
    const job = this.running;
    if (this.counted && job !== undefined && --job.left <= 0) this.complete(job);
  }

  /** Whole-chip erases and register writes run on. */
  suspend(command: Command): void {
    const job = this.running;
    const operation = job?.operation;
    if (!job || operation?.area !== 'array' || operation.length >= this.core.part.dieSize) return;
    job.left = this.remaining(job);
    this.suspended.push(job);
    this.showSuspended();
    this.occupy(command);
  }

  resume(): void {
    const job = this.suspended.pop();
    if (!job) return;
    job.since = this.core.host.now();
    this.running = job;
    this.core.bits[Bit.WIP] = 1;
    this.showSuspended();
  }

  /** Stops everything where it stands, and returns the jobs that are left partly done. */
  abort(): Job[] {
    this.settle();
    const { cells, settings, stuckBits } = this.core;
    if (this.running) this.running.left = this.remaining(this.running);
    const torn = [...this.suspended, ...(this.running?.operation ? [this.running] : [])].reverse();
    for (const { operation, before, left, length } of torn) {
      // With no clock, the operation is taken to be in the middle of the present poll.
      const progress = 1 - (this.counted ? left - 0.5 : left) / length;
      if (operation) cells.change(operation, before, { progress, seed: settings.seed });
    }
    cells.enforce(stuckBits);
    this.forget();
    return torn;
  }

  /** The array has been replaced, so there is nothing to tear any more. */
  disown(): void {
    for (const job of [this.running, ...this.suspended])
      if (job?.operation?.area === 'array') job.before = [];
  }

  forget(): void {
    this.running = undefined;
    this.suspended = [];
    this.unresponsiveUntil = 0;
  }

  private remaining(job: Job): number {
    return this.counted ? job.left : job.since + job.left - this.core.host.now();
  }

  private complete({ operation, failed }: Job): void {
    const { bits } = this.core;
    this.running = undefined;
    bits[Bit.WIP] = 0;
    if (!bits[Bit.AAI]) bits[Bit.WEL] = 0;
    if (!failed || !operation) return;
    bits[Bit.FAIL] = 1;
    this.core.fail(operation.kind);
  }

  private showSuspended(): void {
    const { bits } = this.core;
    const kinds = this.suspended.map(({ operation }) => operation?.kind);
    bits[Bit.SUS] = Number(kinds.length > 0);
    bits[Bit.ESUS] = Number(kinds.includes('erase'));
    bits[Bit.PSUS] = Number(kinds.includes('program'));
  }
}
