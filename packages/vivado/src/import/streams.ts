import type { BusInterface } from '../design/design.js';
import { isStream } from '../design/streams.js';
import type { BoardDraft } from './draft.js';
import { passesStreamThrough } from './instances.js';

export type StreamSources = ReadonlyMap<BusInterface, BusInterface>;

/** One wire of the board, from `instance.port` to `instance.port`. */
export interface StreamLink {
  readonly from: string;
  readonly to: string;
}

/** The stream that feeds the module of `output`, if the module has exactly one. */
export function onlyInputOf({ module }: BusInterface): BusInterface | undefined {
  const inputs = module.interfaces.filter((each) => each.role === 'slave' && isStream(each));
  return inputs.length === 1 ? inputs[0] : undefined;
}

function realSource(first: BusInterface, sources: StreamSources): BusInterface | undefined {
  const passed = new Set<BusInterface>();
  let source: BusInterface | undefined = first;
  while (source && passesStreamThrough(source.module) && !passed.has(source)) {
    passed.add(source);
    const input = onlyInputOf(source);
    source = input && sources.get(input);
  }
  return source;
}

export function wireStreams(draft: BoardDraft, sources: StreamSources): StreamLink[] {
  const links: StreamLink[] = [];
  const used = new Set<string>();
  for (const [sink, nearest] of sources) {
    const taker = draft.byModule.get(sink.module);
    const source = taker && realSource(nearest, sources);
    const giver = source && draft.byModule.get(source.module);
    if (!taker || !source || !giver) continue;
    const output = giver.portNamed(source.name, 'stream output');
    const input = taker.portNamed(sink.name, 'stream input');
    const [from, to] = [`${giver.name}.${output ?? source.name}`, `${taker.name}.${input ?? sink.name}`];
    if (output === undefined || input === undefined || used.has(from) || used.has(to)) {
      if (!giver.isPlaceholder || !taker.isPlaceholder)
        draft.warn(
          'connection-not-modelled',
          taker.name,
          `The stream from ${from} to ${to} is left out: a stream joins one stream output to one stream input.`,
        );
      continue;
    }
    used.add(from).add(to);
    giver.wire(output, to);
    taker.needed = true;
    links.push({ from, to });
  }
  return links;
}
