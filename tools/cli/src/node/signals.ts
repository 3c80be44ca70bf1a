import { closeSync } from 'node:fs';
import { EXIT, printError } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Listening stops a signal from ending the process, so it is done only while something would be lost. */
const responses: ((() => void) | undefined)[] = [];
/** False in the library, whose host decides what a signal does. */
let inCharge = false;

/** On exit Node restores the terminal's settings, and aborts if the terminal has gone. It skips closed descriptors. */
function closeStandardStreams(): void {
  for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}

function respond(signal: NodeJS.Signals): void {
  if (signal === 'SIGHUP') process.off('exit', closeStandardStreams).on('exit', closeStandardStreams);
  const response = responses.findLast((each) => each);
  if (response) {
    response();
    return;
  }
  printError('Interrupted.');
  // The unfinished files are removed on exit.
  process.exit(EXIT.interrupted);
}

export function holdsSignals(): boolean {
  return responses.length > 0;
}

export function takeCharge(): void {
  inCharge = true;
}

/**
 * Until the returned function is called, Ctrl-C, SIGTERM and SIGHUP wait for the event loop. They then call the
 * latest `response`, or without one end the process in good order.
 */
export function holdSignals(response?: () => void): () => void {
  if (!inCharge) return () => {};
  if (responses.push(response) === 1) for (const signal of SIGNALS) process.on(signal, respond);
  return () => {
    responses.splice(responses.lastIndexOf(response), 1);
    if (responses.length === 0) for (const signal of SIGNALS) process.off(signal, respond);
  };
}
