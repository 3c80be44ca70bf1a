import type { Machine } from '@zynqsim/board';
import { BufferedWriter } from '../files/buffered-writer.js';
import type { Host } from '../host.js';
import { selectBlocks } from './filter.js';
import { TRACE_FORMAT_VERSION, watchRecords } from './records.js';
import { textFormatter } from './text.js';
import { type ScratchFile, VcdFile } from './vcd-file.js';
import { dumpWaveforms } from './waveform.js';

export interface TraceOptions {
  /** Instance names, in which `*` stands for any characters. All of them when left out. */
  readonly blocks?: readonly string[];
  /** Called if the file cannot be written during a run, which then is not thrown out of. `close` throws the cause. */
  onFailure?(): void;
}

export interface Trace {
  /** Stops tracing. The file appears now, whole. */
  close(): void;
}

export interface TraceHost extends Pick<Host, 'create'> {
  createScratch(): ScratchFile;
}

/** `startTrace`, on any host. */
export function traceMachine(
  host: TraceHost,
  { system }: Machine,
  file: string,
  options: TraceOptions = {},
): Trace {
  const blocks = selectBlocks(system, options.blocks);
  const format = /[^/](\.\w+)$/.exec(file)?.[1].toLowerCase();
  const output = host.create(file);
  // Gives the room back at once, for the run's other files.
  const onFailure =
    options.onFailure &&
    ((): void => {
      output.discard();
      options.onFailure?.();
    });
  if (format === '.vcd') {
    const dump = new VcdFile(output, host.createScratch(), system.scheduler.now, onFailure);
    return { close: dumpWaveforms(system, blocks, dump) };
  }

  const writer = new BufferedWriter((text) => output.write(text), onFailure);
  const json = format === '.jsonl' || format === '.ndjson';
  if (json)
    writer.write(
      `${JSON.stringify({ kind: 'header', format: 'zynqsim-trace', version: TRACE_FORMAT_VERSION })}\n`,
    );
  const line = json ? JSON.stringify : textFormatter(system.symbols);
  const stop = watchRecords(system, blocks, (record) => writer.write(`${line(record)}\n`));
  return {
    close(): void {
      stop();
      writer.flush();
      output.commit();
    },
  };
}
