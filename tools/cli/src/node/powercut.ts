import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { PowerCutResult } from '../library/powercut/result.js';
import { type PowerCutOptions, type SweepHost, sweepUpdate } from '../library/powercut/sweep.js';
import { nodeHost } from './host.js';
import { SweepPool } from './sweep-pool.js';

export const sweepHost: SweepHost = {
  ...nodeHost,
  sha256: (parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex'),
  cores: availableParallelism(),
  startThreads: (runner, plan, jobs, signal) => new SweepPool(runner, plan, jobs, signal),
};

/**
 * Runs an update once, from the updater to the last boot that changes the flash. Then boots the flash as a power
 * cut before, inside and after each operation would leave it, and cuts the recoveries from those cuts likewise.
 */
export function sweepPowerCuts(options: PowerCutOptions): Promise<PowerCutResult> {
  return sweepUpdate(sweepHost, options);
}
