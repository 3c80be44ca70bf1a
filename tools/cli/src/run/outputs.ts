import type { RunResult } from '@zynqsim/board';
import type { ZynqMachine } from '../api/zynq-machine.js';
import { AtomicFile } from '../io/files.js';
import type { SessionOptions } from './options.js';

/** A file that a run leaves behind. */
export interface Output {
  finish(result: RunResult, details: object): void;
}

/** Opened now and filled at the end, so that a bad path is refused before the run rather than after it. */
function writtenAtEnd(
  path: string,
  contents: (result: RunResult, details: object) => Uint8Array | string,
): Output {
  const file = new AtomicFile(path);
  return {
    finish(result: RunResult, details: object): void {
      file.write(contents(result, details));
      file.commit();
    },
  };
}

/** The outputs that the options ask for. Each one's code is loaded only if it is wanted. */
export async function openOutputs(machine: ZynqMachine, options: SessionOptions): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const path of options.trace ?? []) {
    const { startTrace } = await import('../trace/trace.js');
    outputs.push({ finish: startTrace(machine, path, { blocks: options.traceBlocks }).close });
  }
  if (options.saveSnapshot !== undefined) {
    const { saveSnapshot } = await import('../snapshot/snapshot.js');
    outputs.push(writtenAtEnd(options.saveSnapshot, () => saveSnapshot(machine)));
  }
  return outputs;
}
