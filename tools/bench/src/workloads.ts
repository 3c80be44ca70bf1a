import { fileURLToPath } from 'node:url';

export const workloadFolder: string = fileURLToPath(new URL('../workloads', import.meta.url));

/** The C programs that only compute. */
export const PROGRAMS: readonly string[] = [
  'checksums',
  'sorting',
  'compression',
  'pointers',
  'calls',
  'doubles',
  'strings',
  'signals',
];
