import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import type { CutRunner } from '../library/powercut/cut-runner.js';
import type { SweepBatch, SweepThreads } from '../library/powercut/rounds.js';
import type { Plan } from '../library/powercut/setup.js';
import { breakOnControlC } from './control-c.js';

/** Milliseconds of work still to do for which it pays to start workers, and of work done to judge that by. */
const WORTH_WORKERS = 1500;
const FIRST_WORK = 250;

/** Sweeps on this thread, and hands over to workers once that proves slow. */
export class SweepPool implements SweepThreads {
  private pool: Tinypool | undefined = undefined;
  private threads: number = 1;

  constructor(
    /** This thread's own. */
    private readonly runner: CutRunner,
    private readonly plan: Plan,
    private readonly jobs: number,
    private readonly signal?: AbortSignal,
  ) {}

  async run(count: number, task: (index: number, sweep: SweepBatch) => Promise<void>): Promise<void> {
    const here: SweepBatch = (batch) =>
      nextTurn().then(() => breakOnControlC(() => this.runner.sweep(batch)));
    const start = performance.now();
    let next = 0;
    const work = async (sweep: SweepBatch, enough: () => boolean = () => false): Promise<void> => {
      while (next < count && !enough()) {
        this.signal?.throwIfAborted();
        await task(next++, sweep);
      }
    };
    const isSlow = (): boolean => {
      const spent = performance.now() - start;
      return spent > FIRST_WORK && (spent * (count - next)) / next > WORTH_WORKERS;
    };
    try {
      if (!this.pool) await work(here, isSlow);
      const pool = this.pool ?? (await this.startWorkers(Math.min(this.jobs, count - next)));
      const sweep: SweepBatch = pool ? (batch) => pool.run(batch) : here;
      await Promise.all(Array.from({ length: this.threads }, () => work(sweep)));
    } finally {
      next = count;
    }
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }

  private async startWorkers(count: number): Promise<Tinypool | undefined> {
    const { plan } = this;
    const entry = new URL('./sweep-worker.js', import.meta.url);
    // Blocks given as objects cannot be sent to another thread, and unbuilt sources have no worker to start.
    if (count < 2 || plan.unit.machine.blocks?.length || !existsSync(entry)) return undefined;
    const { Tinypool } = await import('tinypool');
    this.threads = count;
    this.pool = new Tinypool({
      filename: entry.href,
      minThreads: count,
      maxThreads: count,
      workerData: plan,
    });
    return this.pool;
  }
}
