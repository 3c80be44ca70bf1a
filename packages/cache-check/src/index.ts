export { checkCache } from './check.js';
export { cacheDiagnostics } from './diagnostics.js';
