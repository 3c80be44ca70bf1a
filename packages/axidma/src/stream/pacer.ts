import { type Alarm, type BlockContext, type Clock, NEVER } from '@zynqsim/core-bus';

export type AnyContext = BlockContext<unknown, unknown>;

const STEPS = 8;
const SMALLEST_STEP = 8192;
const LARGEST_STEP = 2 ** 20;

/** How much of a transfer to move at once: its progress shows, and a long one costs few alarms. */
export function stepOf(length: number): number {
  return Math.min(
    LARGEST_STEP,
    Math.max(SMALLEST_STEP, Math.floor(length / STEPS / SMALLEST_STEP) * SMALLEST_STEP),
  );
}

/**
 * Holds a data path to its rate. Bytes move only once their time has passed, so nothing arrives
 * early. Time spent waiting for a neighbour counts for one step, so the stages of a stream overlap
 * and the slowest sets the pace.
 */
export class Pacer {
  /** In cycles: where unspent time begins, how much of it may be saved up, and when to wake. */
  private readonly state: { since: number; window: number; wakeAt: number };
  private readonly alarm: Alarm;

  constructor(
    context: AnyContext,
    name: string,
    private readonly clock: Clock,
    private readonly cyclesPerByte: number,
    wake: () => void,
  ) {
    this.state = context.state(name, { since: 0, window: 0, wakeAt: NEVER });
    this.alarm = context.alarm(name, () => {
      this.state.wakeAt = NEVER;
      wake();
    });
    clock.onChange(() => this.state.wakeAt !== NEVER && this.wakeAt(this.state.wakeAt));
  }

  /** Whether a wake-up is pending. */
  get waiting(): boolean {
    return this.state.wakeAt !== NEVER;
  }

  cyclesFor(bytes: number): number {
    return Math.ceil(bytes * this.cyclesPerByte);
  }

  /** Forgets saved-up time: work begins `latency` cycles from now. */
  restart(latency: number): void {
    this.state.since = this.clock.cycles + latency;
    this.state.window = 0;
  }

  /** Whether `bytes` may move now. If not, the owner is woken when they may. */
  admit(bytes: number): boolean {
    const { state } = this;
    const now = this.clock.cycles;
    const cost = this.cyclesFor(bytes);
    state.since = Math.max(state.since, now - Math.max(cost, state.window));
    if (state.since + cost <= now) return true;
    state.window = cost;
    this.wakeAt(state.since + cost);
    return false;
  }

  spend(bytes: number): void {
    this.state.since += this.cyclesFor(bytes);
  }

  wakeAfter(cycles: number): void {
    this.wakeAt(this.clock.cycles + cycles);
  }

  cancel(): void {
    this.state.wakeAt = NEVER;
    this.alarm.cancel();
  }

  private wakeAt(cycle: number): void {
    this.state.wakeAt = cycle;
    this.alarm.at(this.clock.timeOf(cycle));
  }
}
