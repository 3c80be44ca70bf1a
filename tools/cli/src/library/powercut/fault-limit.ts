import type { Run, RunReason } from '@zynqsim/board';
import { MILLISECOND, type System, type Time } from '@zynqsim/core-bus';

/** Each costs the host far more than an instruction, so a second of nothing else would take it many minutes. */
export const MOST_FAULTS: number = 50_000;
const FAULT_CODES: readonly string[] = ['undefined-instruction', 'data-abort', 'prefetch-abort'];
const SHORT_STEP: Time = MILLISECOND / 4;

/** Notices firmware that takes fault after fault without coming to a stand, as half an image may. */
export class FaultLimit {
  private atReset: number = 0;
  private advancing: boolean = false;
  private paused: boolean = false;

  constructor(private readonly system: System) {
    system.probes.reset.listen(() => this.forget());
    system.diagnostics.reported.listen(({ code }) => {
      if (!this.advancing || !FAULT_CODES.includes(code)) return;
      this.paused = true;
      system.stop();
    });
  }

  get exceeded(): boolean {
    return this.count() - this.atReset > MOST_FAULTS;
  }

  forget(): void {
    this.atReset = this.count();
  }

  /** As `run.advance`, in short steps once there has been a fault. It also returns at the limit, and once `isOver`. */
  advance(run: Run, duration: Time, isOver: () => boolean): RunReason | undefined {
    const { system } = this;
    const end = system.now + duration;
    let reason: RunReason | undefined;
    this.advancing = true;
    for (let more = true; more; ) {
      const careful = this.count() > 0;
      this.paused = false;
      reason = run.advance(Math.min(end - system.now, careful ? SHORT_STEP : duration));
      more =
        reason === undefined && (careful || this.paused) && system.now < end && !this.exceeded && !isOver();
    }
    this.advancing = false;
    return reason;
  }

  private count(): number {
    return this.system.diagnostics.all.reduce(
      (sum, { code, count }) => sum + (FAULT_CODES.includes(code) ? count : 0),
      0,
    );
  }
}
