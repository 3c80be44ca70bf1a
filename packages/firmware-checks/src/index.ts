import { abortCheck, type Check } from '@zynqsim/core-bus';
import { cacheCheck } from './checks/cache.js';
import { handlerRegistersCheck } from './checks/handler-registers.js';
import { nullWriteCheck } from './checks/null-write.js';

export { cacheDiagnostics } from './cache-model/diagnostics.js';
export { cacheCheck, handlerRegistersCheck, nullWriteCheck };

/** The one list of checks: the flags, the library's option and the manual take their names from it. */
export const firmwareChecks: readonly Check[] = [
  abortCheck,
  cacheCheck,
  handlerRegistersCheck,
  nullWriteCheck,
];
