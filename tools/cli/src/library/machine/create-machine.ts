import { type Board, type BoardJson, PLACEHOLDER_TYPE } from '@zynqsim/board';
import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { stockBlocks } from '../blocks/stock-blocks.js';
import type { Host } from '../host.js';
import type { Placement } from '../image/image-file.js';
import { chooseChecks } from './checks.js';
import { standingWarnings } from './import-warnings.js';
import { openBoardAndExport } from './open-board.js';
import { withProgrammedFlash, withQspiFlash } from './qspi-layer.js';
import { ZynqMachine } from './zynq-machine.js';

export interface MachineOptions {
  /** The QSPI flash part, in place of the board's. */
  readonly chip?: string;
  /** The QSPI flash's contents: an image, a BIF or a state file, the bytes from address 0, or several with their addresses. */
  readonly flash?: string | Uint8Array | readonly Placement[];
  /** The UART that is the console, such as `uart0`, in place of the board's. */
  readonly console?: string;
  /** The boot straps, in place of the board's. `qspi` also sets the flash's quad-enable bit, unless the board says otherwise. */
  readonly bootMode?: 'jtag' | 'qspi';
  /** Checks to turn on or off, by name, such as `{ 'null-write': true }`. */
  readonly checks?: Readonly<Record<string, boolean>>;
  /** Short for `checks: { cache: true }`. */
  readonly checkCache?: boolean;
  /** Blocks of your own, for the board to name by `type`. */
  readonly blocks?: readonly AnyBlockDefinition[];
  /** The seed of torn flash bits; 1 when left out. */
  readonly seed?: number;
  /** False runs every turn of a wait, so that probes see every poll. The firmware's results are the same. */
  readonly skip?: boolean;
  /** False uses the interpreter alone. */
  readonly translate?: boolean;
  readonly semihosting?: boolean;
}

/** `uart0`, `UART0` and `uart0.serial` are the same port. */
function consolePort({ description: { instances } }: Board, name: string): string {
  if (name.includes('.')) return name;
  const lower = name.toLowerCase();
  return `${!Object.hasOwn(instances, name) && Object.hasOwn(instances, lower) ? lower : name}.serial`;
}

function applyOptions(base: Board, { chip, console, bootMode }: MachineOptions): Board {
  let board = withQspiFlash(base, chip);
  if (console !== undefined) board = board.with({ console: consolePort(board, console) }, '--console');
  if (bootMode !== undefined)
    board = board.with({ instances: { slcr: { parameters: { bootMode } } } }, 'boot mode');
  return bootMode === 'qspi' ? withProgrammedFlash(board) : board;
}

/** `createMachine`, on any host. */
export async function buildMachine(
  host: Host,
  board: string | BoardJson,
  options: MachineOptions = {},
): Promise<ZynqMachine> {
  const [opened, imported] = await openBoardAndExport(host, board);
  const complete = applyOptions(opened, options);
  const types = Object.values(complete.description.instances).flatMap(({ type }) =>
    type && type !== PLACEHOLDER_TYPE ? type : [],
  );
  const blocks = [...(await stockBlocks(types)), ...(options.blocks ?? [])];
  const models = new Map<string, AnyBlockDefinition>();
  for (const [name, { model }] of Object.entries(complete.description.instances))
    if (model !== undefined) models.set(name, await host.loadModel(complete, name, model));
  const machine = new ZynqMachine(
    host,
    complete,
    { blocks, models },
    options,
    imported && standingWarnings(imported, complete),
  );
  const { flash } = options;
  if (flash !== undefined) (await import('../boot/flash-contents.js')).loadFlash(host, machine.flash, flash);
  chooseChecks(machine.system, { cache: options.checkCache, ...options.checks });
  return machine;
}
