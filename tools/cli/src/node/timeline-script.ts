import { readFileSync } from 'node:fs';

/** The script of the timeline, which the build makes from client/. The path holds from src, dist and the bundle. */
export function timelineScript(): string {
  return readFileSync(new URL('../../dist/report-client.js', import.meta.url), 'utf8');
}
