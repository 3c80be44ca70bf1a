import type { System } from '@zynqsim/core-bus';
import { Findings } from './findings.js';
import { Hierarchy } from './hierarchy.js';

/**
 * Reports missing cache maintenance around bus masters to the system's diagnostics. Call it before
 * the firmware starts, since it takes the caches to be empty and L2 to be off. It only listens, so
 * the run is the same with it as without. Returns a function that ends the check.
 */
export function checkCache(system: System): () => void {
  const { probes, scheduler } = system;
  const findings = new Findings(system);
  let caches = new Hierarchy(scheduler, findings);
  let latest = scheduler.now;
  const current = (): Hierarchy => {
    // Time goes back when saved state is restored, and what was seen since never happened.
    if (scheduler.now < latest) caches = new Hierarchy(scheduler, findings);
    latest = scheduler.now;
    return caches;
  };
  const stops = [
    probes.cpuAccess.listen((event) => current().cpuAccess(event)),
    probes.master.listen((event) => current().masterAccess(event)),
    probes.cache.listen((event) => current().maintain(event)),
    probes.register.listen(({ block }) => current().registerAccess(block)),
    probes.reset.listen(() => {
      caches = new Hierarchy(scheduler, findings);
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
