import { decodeConfig, InputError, jsonPath } from '@zynqsim/core-bus';
import {
  type BoardDescription,
  type BoardJson,
  boardCodec,
  isJsonObject,
  type JsonObject,
} from '../format/description.js';

/** One file, preset or export in a chain of `extends`. */
export interface Layer {
  /** How errors name it. */
  readonly label: string;
  /** Set for a board file: what its relative paths start from. */
  readonly path?: string;
  readonly data: JsonObject;
  lineOf?(path: readonly string[]): number | undefined;
}

function own(object: unknown, key: string): unknown {
  return typeof object === 'object' && object !== null && Object.hasOwn(object, key)
    ? (object as JsonObject)[key]
    : undefined;
}

/** Another type or model has other parameters and gates, so it inherits only the place of the old one: ranges and wires. */
function withoutReplacedBlock(lower: JsonObject, upper: JsonObject): JsonObject {
  const replaced = ['type', 'model'].some(
    (key) => typeof upper[key] === 'string' && upper[key] !== lower[key],
  );
  if (!replaced) return lower;
  const { type: _type, model: _model, parameters: _parameters, gates: _gates, ...place } = lower;
  return place;
}

/** As JSON Merge Patch (RFC 7386): objects merge, null removes, and anything else replaces. */
function merge(lower: unknown, upper: unknown, path: readonly string[]): unknown {
  if (!isJsonObject(upper)) return upper;
  const inherited = isJsonObject(lower) ? lower : {};
  const isInstance = path.length === 2 && path[0] === 'instances';
  const merged = new Map(Object.entries(isInstance ? withoutReplacedBlock(inherited, upper) : inherited));
  for (const [key, value] of Object.entries(upper)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, merge(merged.get(key), value, [...path, key]));
  }
  return Object.fromEntries(merged);
}

function depthWithin({ data }: Layer, path: readonly string[]): number {
  let value: unknown = data;
  const missing = path.findIndex((key) => {
    value = own(value, key);
    return value === undefined;
  });
  return missing < 0 ? path.length : missing;
}

/** A validated board that remembers which layer said what. */
export class Board {
  readonly description: BoardDescription;

  /** `layers` runs from the base to the top. */
  constructor(private readonly layers: readonly Layer[]) {
    const merged = layers.reduce<unknown>((lower, { data }) => merge(lower, data, []), {});
    this.description = decodeConfig(boardCodec, merged, (path, reason) => this.problem(path, reason));
  }

  /** This board with one more layer on top. `label` names the layer in errors. */
  with(layer: Omit<BoardJson, 'version' | 'extends'>, label: string = 'options'): Board {
    return new Board([...this.layers, { label, data: { ...layer } }]);
  }

  /** The board file that last set the value at `path`, if a file did. */
  fileOf(path: readonly string[]): string | undefined {
    return this.layerOf(path).path;
  }

  /** An error about the value at `path`, naming the layer that it comes from. */
  problem(path: readonly string[], reason: string): InputError {
    const layer = this.layerOf(path);
    const line = layer.lineOf?.(path);
    return new InputError(reason, {
      file: layer.label,
      place: jsonPath(path) + (line ? ` (line ${line})` : ''),
    });
  }

  private layerOf(path: readonly string[]): Layer {
    return this.layers.reduce((best, layer) =>
      depthWithin(layer, path) >= depthWithin(best, path) ? layer : best,
    );
  }
}
