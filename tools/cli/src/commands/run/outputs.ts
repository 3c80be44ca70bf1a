import type { RunResult } from '@zynqsim/board';
import type { FlashContents } from '../../library/boot/flash-contents.js';
import type { InputWarning } from '../../library/boot/input-warnings.js';
import { instanceOnSelect } from '../../library/machine/qspi-layer.js';
import type { ZynqMachine } from '../../library/machine/zynq-machine.js';
import type { Section } from '../../library/report/page.js';
import { AtomicFile } from '../../node/files.js';
import { inFormatOf } from '../flash/write-back.js';
import type { SessionOptions } from './options.js';

/** What a command has to say about its run, beyond the result. */
export interface Account {
  /** What was run, for the report's heading. */
  readonly title: string;
  /** More keys for the JSON result. */
  readonly details?: object;
  /** Sections to put first in the report. */
  readonly sections?: readonly Section[];
  readonly warnings?: readonly InputWarning[];
}

/** A file that a run leaves behind. */
export interface Output {
  finish(result: RunResult, account: Account): void;
}

/** Opened now and filled at the end, so that a bad path is refused before the run rather than after it. */
function writtenAtEnd(
  path: string,
  contents: (result: RunResult, account: Account) => Uint8Array | string,
  replaces?: readonly string[],
): Output {
  const file = new AtomicFile(path, { replaces });
  return {
    finish(result: RunResult, account: Account): void {
      try {
        file.write(contents(result, account));
        file.commit();
      } finally {
        file.discard();
      }
    },
  };
}

/** The file from which the board fills its flash, if that is one chip. */
function boardFlashFiles({ board }: ZynqMachine): string[] {
  const { qspi, instances } = board.description;
  const file = instances[instanceOnSelect(board, 0) ?? '']?.parameters.file;
  return qspi === 'single' && typeof file === 'string' ? [file] : [];
}

/** The outputs that the options ask for. Each one's code is loaded only if it is wanted. `onFailure` hears of one that fails during the run. */
export async function openOutputs(
  machine: ZynqMachine,
  options: SessionOptions,
  contents: readonly FlashContents[],
  onFailure: () => void,
): Promise<Output[]> {
  const outputs: Output[] = [];
  const { saveFlash } = options;
  if (saveFlash !== undefined) {
    const { flash } = machine;
    const sources = [...boardFlashFiles(machine), ...contents.flatMap(({ wholeFiles }) => wholeFiles)];
    outputs.push(writtenAtEnd(saveFlash, () => flash.store(saveFlash), inFormatOf(saveFlash, sources)));
  }
  for (const path of options.trace ?? []) {
    const { startTrace } = await import('../../node/trace.js');
    outputs.push({ finish: startTrace(machine, path, { blocks: options.traceBlocks, onFailure }).close });
  }
  if (options.saveSnapshot !== undefined) {
    const { saveSnapshot } = await import('../../node/snapshot.js');
    outputs.push(
      writtenAtEnd(options.saveSnapshot, () => saveSnapshot(machine), [options.snapshot ?? []].flat()),
    );
  }
  if (options.report !== undefined) {
    const render = (await import('../../node/run-report.js')).recordRun(machine);
    outputs.push(
      writtenAtEnd(options.report, (result, { title, sections, warnings }) =>
        render(`${title} on ${machine.board.description.name}`, result, sections, warnings),
      ),
    );
  }
  return outputs;
}

/** One file that cannot be written does not cost the others. Returns what they threw. */
export function finishAll(outputs: readonly Output[], result: RunResult, account: Account): unknown[] {
  return outputs.flatMap((output) => {
    try {
      output.finish(result, account);
      return [];
    } catch (error) {
      return [error];
    }
  });
}
