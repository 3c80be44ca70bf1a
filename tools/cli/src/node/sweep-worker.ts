import { Tinypool } from 'tinypool';
import { type Batch, type BatchResult, CutRunner } from '../library/powercut/cut-runner.js';
import type { Plan } from '../library/powercut/setup.js';
import { sweepHost } from './powercut.js';

const runner: CutRunner = await CutRunner.create(sweepHost, Tinypool.workerData as Plan);

export default function sweep(batch: Batch): BatchResult {
  return runner.sweep(batch);
}
