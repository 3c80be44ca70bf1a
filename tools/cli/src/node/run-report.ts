import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Machine } from '@zynqsim/board';
import type { Script } from '../library/report/page.js';
import { type RunPage, recordRunPage } from '../library/report/run-report.js';

/** The build makes it from library/report/client. The path holds from src, dist and the bundle. */
function script(): Script {
  const source = readFileSync(new URL('../../dist/report-client.js', import.meta.url), 'utf8');
  return { source, sha256: createHash('sha256').update(source).digest('base64') };
}

function gzipToBase64(text: string): string {
  return gzipSync(text, { level: 3 }).toString('base64');
}

export function recordRun(machine: Machine): RunPage {
  return recordRunPage({ script, gzipToBase64 }, machine);
}
