import {
  describeFields,
  formatDiagnostic,
  formatTime,
  hex,
  InputError,
  type Instance,
  isInputError,
  slotName,
  suggest,
} from '@zynqsim/core-bus';
import type { ZynqMachine } from '../machine/zynq-machine.js';

interface MonitorCommand {
  readonly usage: string;
  readonly about: string;
  run(machine: ZynqMachine, ...words: string[]): string[];
}

function showRegisters({ name, banks }: Instance, wanted: string | undefined): string[] {
  const lines: string[] = [];
  const names: string[] = [];
  for (const [bankName, bank] of banks) {
    const shown = bank.map.info.registers.filter(
      (register) => wanted === undefined || register.name.toLowerCase() === wanted.toLowerCase(),
    );
    names.push(...bank.map.info.registers.map((register) => register.name));
    if (banks.size > 1 && shown.length > 0) lines.push(`${bankName}:`);
    for (const register of shown) {
      for (let index = 0; index < register.count; index++) {
        const offset = register.offset + index * register.stride;
        const value = bank.peek(offset, 4);
        lines.push(
          `${hex(offset, 3)} ${slotName({ register, index }).padEnd(24)} ${hex(value)} ${describeFields(register, value, true)}`.trimEnd(),
        );
      }
    }
  }
  if (lines.length > 0) return lines;
  throw new InputError(
    wanted === undefined
      ? `${name} has no registers.`
      : `${name} has no register "${wanted}".${suggest(wanted, names)}`,
  );
}

function afterReset(machine: ZynqMachine, what: string): string[] {
  return [
    `${what} at ${formatTime(machine.now)}. Run "maintenance flush register-cache" to see the new registers.`,
  ];
}

const COMMANDS: Readonly<Record<string, MonitorCommand>> = {
  blocks: {
    usage: 'blocks',
    about: 'the memory map',
    run: ({ system }) =>
      system.bus.regions.map(
        ({ base, size, port }) =>
          `${hex(base)}-${hex(base + size - 1)} ${port.block}.${port.name} (${system.instance(port.block).definition.type})`,
      ),
  },
  regs: {
    usage: 'regs BLOCK [REGISTER]',
    about: "a block's registers by field, with no side effect",
    run(machine: ZynqMachine, block?: string, register?: string): string[] {
      if (block === undefined) throw new InputError('name a block; "monitor blocks" lists them.');
      return showRegisters(machine.system.instance(block), register);
    },
  },
  diagnostics: {
    usage: 'diagnostics',
    about: 'what has gone wrong so far',
    run: ({ diagnostics }) =>
      diagnostics.length > 0 ? diagnostics.map(formatDiagnostic) : ['There are none.'],
  },
  time: { usage: 'time', about: 'the virtual time', run: ({ now }) => [`${formatTime(now)} (${now} ns)`] },
  reset: {
    usage: 'reset',
    about: 'a system reset; under `run` the ELF is downloaded again',
    run(machine: ZynqMachine): string[] {
      machine.reset();
      machine.restart();
      return afterReset(machine, 'The system was reset');
    },
  },
  powercut: {
    usage: 'powercut',
    about: 'cut the power and bring it back; a flash operation is left half done',
    run(machine: ZynqMachine): string[] {
      machine.powerCycle();
      machine.restart();
      return afterReset(machine, 'The power was cut');
    },
  },
  help: {
    usage: 'help',
    about: 'this list',
    run: () => Object.values(COMMANDS).map(({ usage, about }) => `${usage.padEnd(24)}${about}`),
  },
};

/** Carries out what the user typed after `monitor`, and returns the lines to show. A block's name alone shows its registers. */
export function monitor(machine: ZynqMachine, text: string): string[] {
  const [name = 'help', ...words] = text.split(/\s+/).filter((word) => word);
  try {
    if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name].run(machine, ...words);
    if (machine.system.instances.has(name)) return COMMANDS.regs.run(machine, name, ...words);
    return [
      `Unknown command "${name}".${suggest(name, [...Object.keys(COMMANDS), ...machine.system.instances.keys()])}`,
    ];
  } catch (error) {
    if (isInputError(error)) return [`error: ${error.message}`];
    throw error;
  }
}
