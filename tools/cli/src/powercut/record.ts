import type { Expectation } from '@zynqsim/board';
import { formatSize, hex, InputError, isBusError, NEVER, type Time } from '@zynqsim/core-bus';
import type { FlashOperation } from '@zynqsim/flash-models';
import type { BootFlash } from '../api/boot-flash.js';
import type { ZynqMachine } from '../api/zynq-machine.js';
import { fillFlash } from '../boot/flash-contents.js';
import { type Placement, readImageFile } from '../image/image-file.js';
import { readInput } from '../io/files.js';
import { CallChains } from './call-chain.js';
import type { PowerCutResult, UpdateOperation } from './result.js';
import { type Change, createUnit, type Unit } from './setup.js';

export interface UpdaterOptions {
  /** The ELF, which is run as after a JTAG download. */
  readonly updater: string | Uint8Array;
  /** Files to put in RAM for it, such as the new image. A .bif is built first. */
  readonly load?: readonly Placement[];
  /** What to type on its console. */
  readonly input?: string | Uint8Array;
  /** The text that says it has finished. Without one, it runs until it exits, parks or resets the chip. */
  readonly until?: Expectation;
  /** The most virtual time that it may take; an hour when left out. */
  readonly updateTime?: string | Time;
}

export interface Recording {
  readonly updater: PowerCutResult['updater'];
  readonly operations: readonly UpdateOperation[];
  readonly changes: readonly Change[];
}

/** Rewriting 256 MiB page by page takes a little over a million. */
const MOST_OPERATIONS = 2_000_000;

function placeInRam({ system }: ZynqMachine, { file, address }: Placement): void {
  const where = { file: typeof file === 'string' ? file : undefined };
  if (address === undefined)
    throw new InputError('say where in RAM it goes, as in new.bin@0x2000000.', where);
  const bytes =
    typeof file === 'string' && !/\.(bif|mcs)$/i.test(file) ? readInput(file) : readImageFile(file).bytes;
  const warnings = system.diagnostics.warnings.length;
  const isRam = (at: number): boolean => system.bus.resolve(at)?.port.target.direct !== undefined;
  let fits = isRam(address) && isRam(address + bytes.length - 1);
  try {
    if (fits) system.bus.writeBytes(address, bytes);
  } catch (error) {
    if (!isBusError(error)) throw error;
    fits = false;
  }
  if (!fits || system.diagnostics.warnings.length > warnings)
    throw new InputError(`the board has no ${formatSize(bytes.length)} of RAM at ${hex(address)}.`, where);
}

function asFirmwareSees(
  { kind, area, address, length, start, end }: FlashOperation,
  chip: number,
  flash: BootFlash,
): Omit<UpdateOperation, 'calls'> {
  if (area !== 'array') return { kind, area, address, length, start, end };
  if (flash.wiring === 'parallel')
    return { kind, area, address: 2 * address, length: 2 * length, start, end };
  return { kind, area, address: chip * flash.chips[0].size + address, length, start, end };
}

/** Runs the updater once, undisturbed, and notes every change that it makes to the boot flash. */
export async function recordUpdate(
  unit: Unit,
  { updater, load = [], input, until, updateTime }: UpdaterOptions,
): Promise<Recording> {
  const machine = await createUnit(unit);
  const { flash, system } = machine;
  fillFlash(flash, unit.contents);
  machine.loadElf(updater);
  for (const placement of load) placeInRam(machine, placement);
  if (input !== undefined) machine.console.type(input);

  const chains = new CallChains(system);
  const operations: UpdateOperation[] = [];
  const changes: Change[] = [];
  const note = (chip: number, operation: FlashOperation): void => {
    const previous = changes.at(-1);
    if (
      previous?.length === 1 &&
      previous[0].chip !== chip &&
      previous[0].operation.start === operation.start
    ) {
      changes[changes.length - 1] = [...previous, { chip, operation }];
      return;
    }
    if (changes.length === MOST_OPERATIONS)
      throw new InputError(`the updater makes over ${MOST_OPERATIONS} flash operations, which is the limit.`);
    const calls = chains.now();
    const earlier = operations.at(-1)?.calls;
    changes.push([{ chip, operation }]);
    operations.push({
      ...asFirmwareSees(operation, chip, flash),
      calls: earlier?.join() === calls.join() ? earlier : calls,
    });
  };
  for (const [index, chip] of flash.chips.entries())
    chip.operations.listen((operation) => note(index, operation));
  let resetCause: string | undefined;
  system.probes.reset.listen(({ cause }) => {
    resetCause = cause;
    system.stop();
  });

  const run = machine.begin({ expect: until, maxTime: updateTime });
  const result = run.finish(run.advance(NEVER) ?? 'stopped');
  const finished =
    resetCause === undefined ? result.ok && result.reason !== 'timeout' : until === undefined || result.ok;
  const message =
    resetCause === undefined ? result.message : `The updater ended with a reset: ${resetCause}.`;
  return {
    updater: { ok: finished, message, console: machine.console.text, diagnostics: machine.diagnostics },
    operations,
    changes,
  };
}
