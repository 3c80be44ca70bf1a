import type { Expectation, Expectations, RunResult } from '@zynqsim/board';
import { formatSize, hex, InputError, isBusError, NEVER, type Time } from '@zynqsim/core-bus';
import type { Host } from '../host.js';
import { type Placement, readImageFile } from '../image/image-file.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import type { ChangeLog } from './change-log.js';
import type { PowerCutResult } from './result.js';
import type { WatchLimits } from './setup.js';
import { isWatchdog, watch } from './watch.js';

export interface UpdaterOptions {
  /** The ELF, which is run as after a JTAG download. */
  readonly updater: string | Uint8Array;
  /** Files to put in RAM for it, such as the new image. A .bif is built first. */
  readonly load?: readonly Placement[];
  /** What to type on its console. */
  readonly input?: string | Uint8Array;
  /** The text that says it has finished. Without one, it runs until it exits, parks or resets the chip. */
  readonly until?: Expectation;
  /** Texts that fail the updater, or a boot, that shows one. */
  readonly failOn?: Expectations;
  /** The most virtual time that it may take; an hour when left out. */
  readonly updateTime?: string | Time;
}

export interface UpdaterRun {
  readonly updater: PowerCutResult['updater'];
  /** Whether it ended by resetting the chip, so that a boot has begun. */
  readonly reset: boolean;
  /** Whether it gave no sign of success, but only came to a stand. */
  readonly parked: boolean;
  /** Whether it was still running, after its last words, when it was no longer watched. */
  readonly ranOn: boolean;
}

interface Ending {
  readonly ok: boolean;
  readonly message: string;
}

/** CPSR.M in an abort handler, and in that of an undefined instruction. */
const FAULT_MODES: readonly number[] = [0x17, 0x1b];
const NAME_THE_END = 'If it has finished by then, give its last words with --until.';

function placeInRam(host: Host, { system }: ZynqMachine, { file, address }: Placement): void {
  const where = { file: typeof file === 'string' ? file : undefined };
  if (address === undefined)
    throw new InputError('say where in RAM it goes, as in new.bin@0x2000000.', where);
  const bytes =
    typeof file === 'string' && !/\.(bif|mcs)$/i.test(file) ? host.read(file) : readImageFile(host, file);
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

/** Call as the reset begins. Firmware may reset by a watchdog on purpose, but then it has nothing else to do. */
function endingByReset({ system, console }: ZynqMachine, cause: string): Ending {
  const { processor } = system;
  const standing = processor?.standing();
  const faulted = processor?.cores.some(({ cpsr }) => FAULT_MODES.includes(cpsr & 0x1f));
  if (faulted || standing?.kind === 'fault')
    return { ok: false, message: `It crashed, and then ${cause}. ${standing?.message}` };
  const idle = (standing?.kind === 'parked' && !console.awaitsInput) || standing?.exitCode === 0;
  if (idle || !isWatchdog(cause)) return { ok: true, message: `The updater ended with a reset: ${cause}.` };
  const doing = console.awaitsInput ? 'waiting for console input' : 'still at work';
  return { ok: false, message: `It was ${doing} when ${cause}. ${standing?.message} ${NAME_THE_END}` };
}

function endingOf({ ok, reason, message, halt }: RunResult): Ending {
  if (reason === 'parked' && halt?.wait) return { ok: false, message: `${message} ${NAME_THE_END}` };
  if (reason !== 'awaiting-input' && reason !== 'timeout') return { ok, message };
  const cure = reason === 'timeout' ? '--update-time gives it longer.' : '--input types a file for it.';
  return { ok: false, message: `${message} ${cure} ${NAME_THE_END}` };
}

/** Runs the updater once, undisturbed, while `log` notes what it does to the flash. */
export function runUpdater(
  host: Host,
  machine: ZynqMachine,
  log: ChangeLog,
  { updater, load = [], input, until, failOn, updateTime }: UpdaterOptions,
  limits: WatchLimits,
): UpdaterRun {
  const { system } = machine;
  machine.loadElf(updater);
  for (const placement of load) placeInRam(host, machine, placement);
  if (input !== undefined) machine.console.type(input);
  log.clear(true);

  let byReset: Ending | undefined;
  const stopListening = system.probes.reset.listen(({ cause }) => {
    byReset = endingByReset(machine, cause);
    system.stop();
  });
  const run = machine.begin({ expect: until, failOn, maxTime: updateTime });
  const result = run.finish(run.advance(NEVER) ?? 'stopped');
  let ending = result.reason === 'fail-on' ? result : (byReset ?? endingOf(result));
  let ranOn = false;
  if (result.reason === 'expected') {
    // Its last words may come before its last write, or before its reset.
    ranOn = ['quiet', 'writing'].includes(watch(machine, log, limits, () => byReset !== undefined).ending);
    ending = result;
  } else if (until !== undefined && result.reason !== 'fail-on') {
    ending = {
      ok: false,
      message: byReset ? `It reset the chip before its last words. ${byReset.message}` : result.message,
    };
  }
  stopListening();
  const { ok, message } = ending;
  return {
    updater: { ok, message, console: machine.console.text, diagnostics: [...machine.diagnostics] },
    reset: byReset !== undefined,
    parked: result.reason === 'parked',
    ranOn,
  };
}
