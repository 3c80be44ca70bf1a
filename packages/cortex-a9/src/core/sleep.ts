import { type Loop, loopKey, rehearseLoop, touchesNothing, waitsForEvent } from '../wait/loop.js';
import { Activity } from './activity.js';
import type { Core } from './core.js';

/** The loop that a core is Spinning in. */
export type SpinState = {
  readonly key: number;
  /** It reads or writes anything at all. */
  readonly touches: boolean;
  /** The blocks whose registers it polls. */
  readonly polled: readonly string[];
};

export const NO_SPIN: SpinState = { key: 0, touches: true, polled: [] };

export function polledBlocks({ accesses }: Loop): string[] {
  return [...new Set(accesses.reads.flatMap(({ device }) => device?.region.port.block ?? []))];
}

/** A core that executes nothing: what wakes it. */
export class Sleep {
  spin: SpinState = NO_SPIN;

  constructor(private readonly core: Core) {}

  spinIn(loop: Loop): void {
    this.spin = { key: loopKey(loop), touches: !touchesNothing(loop), polled: polledBlocks(loop) };
    this.core.setActivity(Activity.Spinning);
  }

  hasCauseToWake(): boolean {
    const { core } = this;
    switch (core.activity) {
      case Activity.WaitingForInterrupt:
        return core.lines !== 0;
      case Activity.WaitingForEvent:
        return core.event || core.interruptPending;
      case Activity.WaitingForInput:
        return core.host.console.pending > 0 || core.interruptPending;
      case Activity.Spinning:
        return core.interruptPending || this.loopHasChanged();
      default:
        return core.activity === Activity.Unclocked;
    }
  }

  wake(): void {
    const { core } = this;
    const { timebase, scheduler } = core.host;
    core.idle(Math.max(0, timebase.cycleAt(scheduler.now) - core.cycles));
    if (core.activity === Activity.WaitingForEvent) core.event = false;
    core.host.noteWake(core, core.activity === Activity.Spinning && this.spin.touches);
    this.spin = NO_SPIN;
    core.setActivity(Activity.Running);
  }

  private loopHasChanged(): boolean {
    const loop = rehearseLoop(this.core);
    return !loop || loop.leadCycles > 0 || !waitsForEvent(this.core, loop) || loopKey(loop) !== this.spin.key;
  }
}
