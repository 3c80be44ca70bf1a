import { InputError, isInputError, suggest } from '@zynqsim/core-bus';
import {
  BOARD_FORMAT_VERSION,
  type BoardJson,
  isJsonObject,
  type JsonObject,
} from '../format/description.js';
import { presets } from '../presets/index.js';
import { Board, type Layer } from './layers.js';
import { parseBoardFile } from './parse.js';

const LONGEST_CHAIN = 16;

/** How the loader reaches files. With none of these it knows only the presets. */
export interface BoardSources {
  /** `reference` as seen from the board file `from`, or from the working directory. */
  resolvePath?(reference: string, from: string | undefined): string;
  /** Undefined if there is no such file. */
  readFile?(path: string): Uint8Array | undefined;
  /** The board that a hardware export describes, or undefined if the file is not one. */
  importExport?(bytes: Uint8Array, path: string): Promise<BoardJson | undefined>;
}

function checkLayer(layer: Omit<Layer, 'data'>, data: unknown): Layer {
  const file = layer.label;
  if (!isJsonObject(data)) throw new InputError('a board is a JSON object, in { and }.', { file });
  const { version } = data;
  if (version === undefined)
    throw new InputError(`this is required: add "version": ${BOARD_FORMAT_VERSION}.`, {
      file,
      place: 'version',
    });
  if (Number(version) > BOARD_FORMAT_VERSION) {
    throw new InputError(
      `the file is of format ${version}, and this release reads ${BOARD_FORMAT_VERSION}. Upgrade zynqsim.`,
      { file, place: 'version' },
    );
  }
  return { ...layer, data };
}

/** Makes `file` and `...File` parameters independent of the board file that they are written in. */
function anchorFiles(data: JsonObject, anchor: (reference: string) => string): JsonObject {
  for (const instance of Object.values(isJsonObject(data.instances) ? data.instances : {})) {
    const parameters = isJsonObject(instance) && isJsonObject(instance.parameters) ? instance.parameters : {};
    for (const [key, value] of Object.entries(parameters)) {
      if (typeof value === 'string' && /^file$|File$/.test(key))
        Object.assign(parameters, { [key]: anchor(value) });
    }
  }
  return data;
}

/** A file wins over a preset spelled in another case, but a folder such as `ZedBoard` does not. */
function fileNamedLikePreset(path: string, sources: BoardSources): Uint8Array | undefined {
  try {
    return sources.readFile?.(path);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

async function findLayer(reference: string, child: Layer | undefined, sources: BoardSources): Promise<Layer> {
  if (Object.hasOwn(presets, reference))
    return checkLayer({ label: `preset ${reference}` }, presets[reference]);
  const { resolvePath = (path: string): string => path } = sources;
  const path = resolvePath(reference, child?.path);
  const preset = Object.keys(presets).find((name) => name === reference.toLowerCase());
  const bytes = preset === undefined ? sources.readFile?.(path) : fileNamedLikePreset(path, sources);
  if (!bytes) {
    if (preset !== undefined) return findLayer(preset, child, sources);
    const isName = /^[\w-]+$/.test(reference);
    const reason = isName
      ? `"${reference}" is neither a preset nor a file.${suggest(reference, Object.keys(presets))}`
      : `there is no file ${path}.`;
    throw new InputError(reason, child && { file: child.label, place: 'extends' });
  }
  const exported = await sources.importExport?.(bytes, path);
  if (exported) {
    if (Object.values(exported.instances ?? {}).some((instance) => instance?.model)) {
      throw new InputError('an export cannot name code to load.', { file: path });
    }
    return checkLayer({ label: path }, exported);
  }
  const { data, lineOf } = parseBoardFile(bytes, path);
  const layer = checkLayer({ label: path, path, lineOf }, data);
  return { ...layer, data: anchorFiles(layer.data, (file) => resolvePath(file, path)) };
}

/** Loads a preset by name, a board file, an export or a board object, with everything that it extends. */
export async function loadBoard(board: string | BoardJson, sources: BoardSources = {}): Promise<Board> {
  const layers = [
    typeof board === 'string'
      ? await findLayer(board, undefined, sources)
      : checkLayer({ label: 'board' }, board),
  ];
  while (layers[0].data.extends !== undefined) {
    const [child] = layers;
    const at = { file: child.label, place: 'extends' };
    if (typeof child.data.extends !== 'string')
      throw new InputError('expected the name of one preset or file.', at);
    const parent = await findLayer(child.data.extends, child, sources);
    if (layers.some(({ label }) => label === parent.label)) {
      const chain = [parent, ...layers].map(({ label }) => label).reverse();
      throw new InputError(`the boards extend each other in a circle: ${chain.join(' -> ')}.`, at);
    }
    if (layers.unshift(parent) > LONGEST_CHAIN)
      throw new InputError(`more than ${LONGEST_CHAIN} boards extend one another.`, at);
  }
  return new Board(layers);
}
