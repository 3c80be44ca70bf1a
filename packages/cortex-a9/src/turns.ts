import { NEVER } from '@zynqsim/core-bus';
import { Activity, type Core } from './core/core.js';
import { Slot } from './core/layout.js';
import type { CpuContext } from './cortex-a9.js';

/** In cycles, by what the other core does: how long a core runs before that one has its turn or is looked at. */
const TURNS: Readonly<Partial<Record<Activity, number>>> = {
  [Activity.Running]: 2000,
  [Activity.Spinning]: 20_000,
};

/** Which core runs, and for how long. */
export class Turns {
  current: Core;
  /** The cycle at which the choice is made again; 0 to make it at once. */
  end: number = 0;
  /** The current core stands at a checkpoint. */
  atCheckpoint: boolean = true;
  /** By core: its reset input has changed, which takes effect at the next choice. */
  private readonly resets: { pending: boolean[] };

  constructor(
    private readonly cores: readonly Core[],
    private readonly context: CpuContext,
  ) {
    this.current = cores[0];
    this.resets = context.state('resets', { pending: cores.map(() => false) });
  }

  reschedule(): void {
    this.end = 0;
    this.current.requestCheckpoint();
  }

  resetChanged(core: Core): void {
    this.resets.pending[core.id] = true;
    this.reschedule();
  }

  start(core: Core, address: number): void {
    core.reset();
    core.jumpTo(address);
    core.waits.wake();
    if (core === this.current) this.atCheckpoint = true;
  }

  /** Wakes the cores that have cause, and gives the turn to the one that is furthest behind. False if none can run. */
  choose(): boolean {
    let chosen: Core | undefined;
    for (const core of this.cores) {
      this.rouse(core);
      if (core.activity === Activity.Running && !(chosen && chosen.cycles <= core.cycles)) chosen = core;
    }
    if (chosen === undefined) return false;
    this.switchTo(chosen);
    this.end = NEVER;
    for (const other of this.cores) {
      if (other === chosen || !this.isClocked(other)) continue;
      this.end = Math.min(
        chosen.cycles + (TURNS[other.activity] ?? NEVER),
        other.host.timebase.cycleAt(other.waits.due),
      );
    }
    return true;
  }

  switchTo(core: Core): void {
    if (core === this.current) return;
    // The other core may store anywhere now, so a store-exclusive that was under way must fail.
    this.current.words[Slot.ExclusiveOpen] = 0;
    this.current = core;
    this.atCheckpoint = true;
    this.context.requester.core = core.id;
  }

  private isClocked({ id, host }: Core): boolean {
    return !this.context.ports.coreClockStop[id].high && !host.timebase.stopped;
  }

  private rouse(core: Core): void {
    const { ports, requester, scheduler } = this.context;
    if (this.resets.pending[core.id]) {
      this.resets.pending[core.id] = false;
      if (ports.coreReset[core.id].high) core.reset();
      else this.start(core, 0);
    }
    if (!this.isClocked(core)) {
      if (core.activity === Activity.Running || core.waits.due !== NEVER) core.activity = Activity.Unclocked;
      core.waits.state.wakeAt = core.waits.state.reviewAt = NEVER;
    } else if (core.activity !== Activity.Running && core.activity !== Activity.Off) {
      requester.core = core.id;
      if (core.waits.hasCauseToWake(scheduler.now)) core.waits.wake();
      requester.core = this.current.id;
    }
  }
}
