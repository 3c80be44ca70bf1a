import { type BusTarget, NEVER, type StateSummary, type Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';

export enum EventKind {
  Read = 0,
  Write = 1,
  Interrupt = 2,
}

export interface RecordedEvent {
  readonly kind: EventKind;
  /** Cycles from the start of the recording. */
  readonly at: number;
  /** Virtual. */
  readonly address: number;
  /** For an interrupt, the core's lines. */
  value: number;
}

const MOST_EVENTS = 8192;

/**
 * What a core exchanges with devices during real turns of a loop that a rehearsal cannot make, because it
 * writes to them. If the devices end as they began, they will answer the next turns alike.
 */
export class Recording {
  readonly events: RecordedEvent[] = [];
  /** The devices that were written or consumed. */
  readonly changed = new Set<BusTarget>();
  readonly startCycle: number;
  /** The earliest idle hint, or NEVER. Only a device's hint vouches for a loop that waits for that device's alarms. */
  hint: Time;
  /** Something happened that is not known to repeat. */
  isUnrepeatable: boolean = false;
  /** How often it was found not to repeat yet. */
  trials: number;

  /** How many of the events make the turn that is replayed. */
  turnEvents: number = 0;

  private readonly summaries = new Map<StateSummary, string | undefined>();
  private readonly nextDue: Time;
  private readonly registers: number[] = [];

  /**
   * A device is summarised when it is first touched. One that another device reaches before that, as an interrupt
   * controller is, needs a second recording, which knows from the `earlier` one to summarise it at the start.
   */
  constructor(
    private readonly core: Core,
    earlier?: Recording,
  ) {
    for (const summary of earlier?.summaries.keys() ?? []) this.summaries.set(summary, summary());
    this.trials = earlier ? earlier.trials : 0;
    this.hint = earlier?.hint ?? NEVER;
    this.startCycle = core.cycles;
    this.nextDue = core.host.scheduler.nextDue;
    for (let slot = 0; slot <= Slot.Pc; slot++) this.registers.push(core.words[slot]);
  }

  get cycles(): number {
    return this.core.cycles - this.startCycle;
  }

  /** Whether the core stands where it stood at the start. */
  get isBackAtStart(): boolean {
    const { words } = this.core;
    return words[Slot.Pc] === this.registers[Slot.Pc] && words[Slot.Sp] === this.registers[Slot.Sp];
  }

  /** Whether the devices are as they were, and nothing else has reached them. */
  get devicesRepeat(): boolean {
    if (this.isUnrepeatable || this.core.host.scheduler.now >= this.nextDue) return false;
    for (const [summary, then] of this.summaries) if (then === undefined || summary() !== then) return false;
    return true;
  }

  /** Chooses the turn to replay, and returns its cycles: all that was recorded, or one of several parts that are alike. */
  chooseTurn(mayDivide: boolean): number {
    const { events, cycles } = this;
    const { length } = events;
    const repeatsAfter = (count: number): boolean =>
      events.every(({ kind, at, address, value }, index) => {
        const before = index < count ? undefined : events[index - count];
        const isAlike = before?.kind === kind && before.address === address && before.value === value;
        return before === undefined || (isAlike && (at - before.at) * length === cycles * count);
      });
    let count = mayDivide ? 1 : length;
    while (count < length && !(length % count === 0 && repeatsAfter(count))) count++;
    this.turnEvents = Math.min(count, length);
    return count < length ? (cycles * count) / length : cycles;
  }

  /** Call before the access. A read's event gets its value afterwards. */
  noteAccess(target: BusTarget, offset: number, address: number, written?: number): RecordedEvent {
    if (written !== undefined || target.readKind?.(offset) === 'consuming') {
      const summary = target.repeatable?.(offset);
      if (summary === undefined) this.isUnrepeatable = true;
      else if (!this.summaries.has(summary)) this.summaries.set(summary, summary());
      this.changed.add(target);
    }
    return this.note(written === undefined ? EventKind.Read : EventKind.Write, address, written ?? 0);
  }

  noteInterrupt(): void {
    this.note(EventKind.Interrupt, 0, this.core.lines);
  }

  get hasInterrupts(): boolean {
    return this.events.some(({ kind }) => kind === EventKind.Interrupt);
  }

  /** Where an interrupt strikes depends on every instruction, so such a turn must start from the same registers. */
  get interruptsRepeat(): boolean {
    if (!this.hasInterrupts) return true;
    return this.hint !== NEVER && this.registers.every((value, slot) => value === this.core.words[slot]);
  }

  private note(kind: EventKind, address: number, value: number): RecordedEvent {
    const event = { kind, at: this.cycles, address, value };
    if (this.events.length < MOST_EVENTS) this.events.push(event);
    else this.isUnrepeatable = true;
    return event;
  }
}
