import { type Check, defineCheck } from '@zynqsim/core-bus';
import { cacheDiagnostics } from '../cache-model/diagnostics.js';
import { Findings } from '../cache-model/findings.js';
import { Hierarchy } from '../cache-model/hierarchy.js';

/** Turn it on before the firmware starts, since it takes the caches to be empty and L2 to be off. */
export const cacheCheck: Check = defineCheck({
  name: 'cache',
  summary: 'Missing cache maintenance around DMA.',
  diagnostics: cacheDiagnostics,
  attach({ probes, scheduler, symbols }, report) {
    const findings = new Findings(symbols, report);
    let caches = new Hierarchy(scheduler, findings);
    const empty = (): void => {
      caches = new Hierarchy(scheduler, findings);
    };
    return [
      probes.cpuAccess.listen((event) => caches.cpuAccess(event)),
      probes.master.listen((event) => caches.masterAccess(event)),
      probes.cache.listen((event) => caches.maintain(event)),
      probes.register.listen(({ block }) => caches.registerAccess(block)),
      probes.reset.listen(empty),
      probes.restore.listen(empty),
    ];
  },
});
