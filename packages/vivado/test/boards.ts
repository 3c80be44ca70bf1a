import { readFileSync } from 'node:fs';
import { blocks as axidma } from '@zynqsim/axidma';
import { type BoardDescription, type BoardJson, compose, loadBoard } from '@zynqsim/board';
import { presets } from '@zynqsim/board/presets';
import type { AnyBlockDefinition, System } from '@zynqsim/core-bus';
import { blocks as gic } from '@zynqsim/gic';
import { blocks as xbram } from '@zynqsim/xbram';
import { blocks as xgpio } from '@zynqsim/xgpio';
import { blocks as xgpiops } from '@zynqsim/xgpiops';
import { blocks as xintc } from '@zynqsim/xintc';
import { blocks as xspi } from '@zynqsim/xspi';
import { blocks as xtmrctr } from '@zynqsim/xtmrctr';
import { blocks as xuartlite } from '@zynqsim/xuartlite';
import { blocks as zynqPs } from '@zynqsim/zynq-ps';
import { blocks as glue } from '../src/glue/blocks.js';
import { type ImportResult, importExport } from '../src/index.js';
import { handoff } from './handoff.js';

export const blocks: readonly AnyBlockDefinition[] = [
  axidma,
  gic,
  glue,
  xbram,
  xgpio,
  xgpiops,
  xintc,
  xspi,
  xtmrctr,
  xuartlite,
  zynqPs,
].flat();

export const EXAMPLE: Uint8Array = readFileSync(
  new URL('../../../examples/boards/dma-loopback.hwh', import.meta.url),
);

export function importBytes(bytes: Uint8Array): ImportResult {
  return importExport(bytes, 'design.xsa', { blocks });
}

export function importModules(...design: Parameters<typeof handoff>): ImportResult {
  return importBytes(handoff(...design));
}

export async function describeBoard(board: string | BoardJson): Promise<BoardDescription> {
  return (await loadBoard(board)).description;
}

/** Composes a board, with placeholders for the parts of the PS that the PL never meets. */
export async function composeBoard(board: BoardJson): Promise<System> {
  const lacking = Object.entries(presets.zynq7000.instances ?? {}).filter(
    ([, instance]) => !blocks.some(({ type }) => type === instance?.type),
  );
  const instances = Object.fromEntries(
    lacking.map(([name]) => [name, { type: 'placeholder', map: null as never, reach: null as never }]),
  );
  return compose((await loadBoard(board)).with({ console: null, instances }), { blocks });
}
