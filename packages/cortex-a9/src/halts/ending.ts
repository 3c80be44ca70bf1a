import { type Alarm, MILLISECOND, NEVER, type Scheduler, type Time } from '@zynqsim/core-bus';
import { Activity, type Core } from '../core/core.js';

export type EndingState = {
  /** When every tick will have come once since the cores stopped hearing them. */
  quietAt: Time;
  /** How often time has moved on to an alarm since a core last ran. */
  alarmsUnheard: number;
};

/** After this many alarms with no core stirring, a transfer that is still going is taken to be endless. */
const ENDLESS = 200_000;

const isDeaf = ({ activity, masked }: Core): boolean =>
  activity === Activity.Off ||
  activity === Activity.Crashed ||
  (masked && activity !== Activity.WaitingForInterrupt);

/** Decides, while no core runs, whether the firmware can ever do anything again. */
export class Ending {
  state: EndingState = { quietAt: NEVER, alarmsUnheard: 0 };

  constructor(
    private readonly cores: readonly Core[],
    private readonly scheduler: Scheduler,
  ) {}

  coreRan(): void {
    this.state.quietAt = NEVER;
    this.state.alarmsUnheard = 0;
  }

  /** Whether the only alarms are timers' ticks, whose interrupts no core would take. */
  onlyTicksUnheard(): boolean {
    const { armed } = this.scheduler;
    return armed.length === 0 || (this.cores.every(isDeaf) && armed.every((alarm) => alarm.routine));
  }

  /** `due` is the next time at which an alarm fires or a core wakes. */
  isOver(due: Time): boolean {
    const { state, scheduler } = this;
    if (due === NEVER || this.cores.some((core) => core.activity === Activity.Exited)) return true;
    if (state.alarmsUnheard >= ENDLESS) {
      if (this.isParkedBesideEndlessWork()) return true;
      state.alarmsUnheard = 0;
    }
    if (!this.onlyTicksUnheard() || this.cores.some((core) => this.expectsSomething(core))) {
      state.quietAt = NEVER;
      return false;
    }
    // A tick may still reach the loop through another block, so each has its chance once.
    if (state.quietAt === NEVER) state.quietAt = Math.max(...scheduler.armed.map((alarm) => alarm.due));
    return scheduler.now >= state.quietAt;
  }

  private expectsSomething({ activity, waits }: Core): boolean {
    const isPolled = ({ name }: Alarm): boolean =>
      waits.state.polled.some((block) => name.startsWith(`${block}.`));
    return waits.due !== NEVER || (activity === Activity.Spinning && this.scheduler.armed.some(isPolled));
  }

  /** As when main returns with a cyclic DMA running. An alarm that is further off, such as a watchdog's, is waited for. */
  private isParkedBesideEndlessWork(): boolean {
    const { armed, now } = this.scheduler;
    // A core in WFI may be waiting for the very end of a long transfer.
    const parked = (core: Core): boolean =>
      core.activity === Activity.Spinning
        ? !core.waits.state.reads
        : isDeaf(core) && core.waits.due === NEVER;
    const far = (alarm: Alarm): boolean =>
      alarm.due > now + MILLISECOND && !(alarm.routine && this.cores.every(isDeaf));
    return this.cores.every(parked) && !armed.some(far);
  }
}
