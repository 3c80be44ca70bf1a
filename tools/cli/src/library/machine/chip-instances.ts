import { presets } from '@zynqsim/board/presets';

/** Whether the instance is part of the processing system, which every board has. */
export function isOfTheChip(instance: string): boolean {
  return Object.hasOwn(presets.zynq7000.instances ?? {}, instance);
}
