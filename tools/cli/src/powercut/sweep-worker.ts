import { Tinypool } from 'tinypool';
import { type Batch, type BatchResult, CutRunner } from './cut-runner.js';
import type { BootLimits, Plan } from './setup.js';

const { plan, limits } = Tinypool.workerData as { plan: Plan; limits: BootLimits };
const runner: CutRunner = await CutRunner.create(plan);

export default function sweep(batch: Batch): BatchResult {
  return runner.sweep(batch, limits);
}
