import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Machine } from '@zynqsim/board';
import { type Trace, type TraceOptions, traceMachine } from '../library/trace/trace.js';
import type { ScratchFile } from '../library/trace/vcd-file.js';
import { nodeHost } from './host.js';
import { accessFile } from './system-errors.js';

function createScratch(): ScratchFile {
  const access = <T>(action: () => T): T => accessFile(tmpdir(), 'write a scratch file in', action);
  const folder = access(() => mkdtempSync(join(tmpdir(), 'zynqsim-vcd-')));
  const descriptor = openSync(join(folder, 'changes'), 'w+');
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.on('exit', remove);
  // An open file needs no name, except on Windows, and without one not even a kill leaves it behind.
  if (process.platform !== 'win32') remove();
  return {
    write: (text) => access(() => writeFileSync(descriptor, text)),
    moveTo(output): void {
      const piece = new Uint8Array(2 ** 20);
      for (let position = 0, count = 1; count > 0; position += count) {
        count = readSync(descriptor, piece, 0, piece.length, position);
        output.write(piece.subarray(0, count));
      }
      closeSync(descriptor);
      remove();
      process.off('exit', remove);
    },
  };
}

/** Streams what the machine does to `file`: waveforms for `.vcd`, JSON Lines for `.jsonl`, and otherwise text. */
export function startTrace(machine: Machine, file: string, options: TraceOptions = {}): Trace {
  return traceMachine({ ...nodeHost, createScratch }, machine, file, options);
}
