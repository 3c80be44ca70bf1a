import { spawn } from 'node:child_process';
import { requirePeer } from '../../peers/src/peer.js';

export type Command = readonly [program: string, args: readonly string[]];

/** One run of a whole process. */
export interface Sample {
  readonly seconds: number;
  readonly secondsToFirstLine: number;
  readonly peakMiB: number;
  readonly output: string;
}

/** Runs a command under GNU time, which knows its peak resident memory. Throws unless it exits with 0. */
export function measure([program, args]: Command): Promise<Sample> {
  return new Promise((resolve, reject) => {
    const time = requirePeer('time');
    const start = performance.now();
    const elapsed = (): number => (performance.now() - start) / 1000;
    const child = spawn(time, ['--format', '%M', program, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    let errors = '';
    let secondsToFirstLine = Number.NaN;
    child.stdout.on('data', (chunk: Buffer) => {
      output += chunk;
      if (Number.isNaN(secondsToFirstLine) && output.includes('\n')) secondsToFirstLine = elapsed();
    });
    child.stderr.on('data', (chunk: Buffer) => {
      errors += chunk;
    });
    child.on('error', reject).on('close', (status) => {
      const peakMiB = Number(errors.trim().split('\n').at(-1)) / 1024;
      if (status === 0) resolve({ seconds: elapsed(), secondsToFirstLine, peakMiB, output });
      else reject(new Error(`${program} ${args.join(' ')} exited with ${status}\n${output}${errors}`));
    });
  });
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Each figure's median. */
export function typical(samples: readonly Sample[]): Sample {
  return {
    seconds: median(samples.map((sample) => sample.seconds)),
    secondsToFirstLine: median(samples.map((sample) => sample.secondsToFirstLine)),
    peakMiB: median(samples.map((sample) => sample.peakMiB)),
    output: samples[0].output,
  };
}
