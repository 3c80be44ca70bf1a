import { formatFrequency, formatTime, hex, NEVER } from '@zynqsim/core-bus';
import type { Command } from '../description/commands.js';
import { Bit } from '../description/roles.js';
import type { FlashDiagnosticCode } from '../diagnostics.js';
import type { Action } from './actions/action.js';
import { followsVolatileEnable } from './actions/registers.js';
import type { Core } from './core.js';

const NO_BYTES = [0, 0] as const;

function ignore(core: Core, command: Command, code: FlashDiagnosticCode, reason: () => string): false {
  core.warn(code, () => `${command.label} was ignored: ${reason()}.`, command);
  return false;
}

function whyBusy({ activity, host }: Core): string {
  if (!activity.running) return 'a failed operation holds the chip busy until its flag is cleared';
  const rest = activity.endsAt === NEVER ? '' : ` for another ${formatTime(activity.endsAt - host.now())}`;
  return `the chip is busy with ${activity.running.label}${rest}`;
}

function turnDown(core: Core, command: Command): false | undefined {
  const { bits, activity, host } = core;
  if (activity.unresponsiveUntil > 0 && host.now() < activity.unresponsiveUntil) {
    // A status read gets FF, which says busy: that is a sound way to wait.
    if (command.action === 'read-register') return false;
    const rest = formatTime(activity.unresponsiveUntil - host.now());
    return ignore(core, command, 'flash-busy', () => `the chip needs another ${rest} to reset or wake`);
  }
  if (bits[Bit.DPD] && command.action !== 'wake')
    return ignore(core, command, 'flash-command-refused', () => 'the chip is in deep power-down');
  if (bits[Bit.WIP] && !command.whileBusy) return ignore(core, command, 'flash-busy', () => whyBusy(core));
  if (command.only !== undefined && (command.only === 'qpi') !== (bits[Bit.QPI] === 1)) {
    const reason = bits[Bit.QPI] ? 'it does not work in QPI mode' : 'it works only in QPI mode';
    // Leaving QPI just in case is how firmware finds a chip in an unknown state.
    return command.action === 'set' && !bits[Bit.QPI]
      ? false
      : ignore(core, command, 'flash-command-refused', () => reason);
  }
  if (bits[Bit.AAI] && !['program-words', 'read-register', 'set'].includes(command.action))
    return ignore(
      core,
      command,
      'flash-command-refused',
      () => 'auto-increment programming lasts until write disable',
    );
  for (const index of command.needs) {
    if (bits[index] || (index === Bit.QE && bits[Bit.QPI])) continue;
    const code = index === Bit.QE ? 'flash-quad-disabled' : 'flash-command-refused';
    return ignore(core, command, code, () => `the ${core.part.file.names[index].toUpperCase()} bit is clear`);
  }
  if (command.action !== 'not-modelled') return undefined;
  return ignore(core, command, 'flash-command-not-modelled', () => 'the model lacks it');
}

/** Whether the chip takes the command whose opcode has just arrived. If not, it says why. */
export function admits(core: Core, command: Command, hz: number): boolean {
  core.activity.settle();
  if (turnDown(core, command) === false) return false;
  if (hz > command.maxHz) {
    const cause = (): string =>
      `${command.label} was clocked at ${formatFrequency(hz)}; the ${core.part.description.name} ` +
      `allows it ${formatFrequency(command.maxHz)}.`;
    core.warn('flash-clock-too-fast', cause, command);
  }
  return true;
}

/** `starvedOpcode`: the command whose data the controller cut off in the selection before, or -1. */
export function reportUnknown(core: Core, opcode: number, starvedOpcode: number): void {
  const { commands, description } = core.part;
  const { previousOpcode } = core.progress;
  const cutOff = starvedOpcode < 0 ? undefined : commands[starvedOpcode];
  if (cutOff) {
    const cause = `Select rose during the data of ${cutOff.label}, and the next byte, ${hex(opcode, 2)}, was taken for an opcode.`;
    core.warn('flash-select-starved', cause, cutOff);
    return;
  }
  // FF is what firmware sends to end a continuous read that may not be there.
  if (opcode === 0xff) return;
  const meantToWrite = core.bits[Bit.WEL] && commands[previousOpcode]?.sets.some(([bit]) => bit === Bit.WEL);
  const cause = (): string => `The ${description.name} has no command ${hex(opcode, 2)}.`;
  core.warn(meantToWrite ? 'flash-unknown-write' : 'flash-unknown-command', cause, { opcode });
}

function hookTakes(core: Core, command: Command, isInput: boolean): boolean {
  const { bits, part, progress } = core;
  const { previousOpcode, address, addressBytes, count } = progress;
  const data = core.input.slice(0, isInput ? count : 0);
  const chip = {
    bit: (name: string): boolean => bits[part.file.indexOf(name)] === 1,
    setBit: (name: string, value: boolean): void => {
      bits[part.file.indexOf(name)] = Number(value);
    },
  };
  const hooked = { opcode: command.opcode, previousOpcode, address, addressBytes, data };
  return part.description.hooks?.onCommand?.(chip, hooked) ?? false;
}

function hasRightLength(core: Core, command: Command, action: Action): boolean {
  const { count, addressBytes } = core.progress;
  const { confirm } = command;
  const [least, most] = confirm
    ? [confirm.length, confirm.length]
    : (action.takes?.(core, command) ?? NO_BYTES);
  if (count < least || (count > most && !core.part.description.ignoresExtraBytes)) {
    const header = addressBytes > 0 ? `its ${addressBytes}-byte address` : 'the opcode';
    const bound = count < least ? `at least ${least}` : most > 0 ? `at most ${most}` : 'none';
    const sent = `${count} ${count === 1 ? 'byte' : 'bytes'}`;
    return ignore(
      core,
      command,
      'flash-wrong-length',
      () => `${sent} followed ${header}, and it takes ${bound}`,
    );
  }
  if (confirm === undefined || confirm.every((byte, index) => core.input[index] === byte)) return true;
  const bytes = confirm.map((byte) => hex(byte, 2)).join(' ');
  return ignore(core, command, 'flash-command-refused', () => `it must be confirmed with ${bytes}`);
}

/** Carries out a command as select rises after whole bytes. Returns whether the chip took it. */
export function execute(core: Core, command: Command, action: Action): boolean {
  const isInput = action.reply === undefined;
  core.activity.settle();
  if (core.part.description.hooks !== undefined && hookTakes(core, command, isInput)) return true;
  if (isInput && !hasRightLength(core, command, action)) return false;
  if (command.needsLatch && !core.bits[Bit.WEL] && !followsVolatileEnable(core, command))
    return ignore(core, command, 'flash-no-write-enable', () => 'the write-enable latch is clear');
  action.finish?.(core, command);
  return true;
}
