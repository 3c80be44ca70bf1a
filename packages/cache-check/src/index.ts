import type { System } from '@zynqsim/core-bus';
import { cacheCheck } from '@zynqsim/firmware-checks';

export { cacheDiagnostics } from '@zynqsim/firmware-checks';

/** Turns on the cache check. Call it before the firmware starts. Returns a function that ends the check. */
export function checkCache(system: System): () => void {
  system.checks.turnOn(cacheCheck);
  return () => system.checks.turnOff(cacheCheck.name);
}
