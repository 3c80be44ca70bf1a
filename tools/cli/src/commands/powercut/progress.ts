import { isatty } from 'node:tty';
import { writeError } from '../../node/terminal.js';

const STDERR = 2;
/** Milliseconds between updates on a terminal, and in a log. */
const REDRAW = 100;
const LOG = 10_000;

/** Shows a sweep's progress on standard error: one redrawn line on a terminal, an occasional line in a log. */
export function progressDisplay(): (done: number, total: number) => void {
  const terminal = isatty(STDERR);
  let shownAt = performance.now();
  return (done, total) => {
    if (done === total) {
      if (terminal) writeError('\r\x1b[K');
    } else if (performance.now() - shownAt >= (terminal ? REDRAW : LOG)) {
      shownAt = performance.now();
      const line = `${done} of about ${total} cuts (${Math.floor((100 * done) / total)}%)`;
      writeError(terminal ? `\r${line}\x1b[K` : `${line}\n`);
    }
  };
}
