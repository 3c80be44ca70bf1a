import { SECOND, type SpiTransport } from '@zynqsim/core-bus';
import type { Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import { assignRegister, type Register, registerValue } from '../description/registers.js';
import { Bit } from '../description/roles.js';
import { type Bytes, FlashError, pollUntil, send } from './link.js';

const FAILURES = [Bit.FAIL, Bit.PFAIL, Bit.EFAIL, Bit.PROT];

/** A chip's bits by what they mean, through whichever commands its description gives for them. */
export class RegisterAccess {
  /** Those that work on one lane, in rising order of opcode. */
  readonly commands: readonly Command[];

  constructor(
    private readonly transport: SpiTransport,
    private readonly part: Part,
  ) {
    this.commands = part.commands.filter(
      (command): command is Command => command?.dataLanes === 1 && command.only !== 'qpi' && !command.otp,
    );
  }

  /** The bits by index, of which those in `wanted` are read from the chip. What it cannot show is 0. */
  read(wanted: readonly number[]): Uint8Array {
    const bits = new Uint8Array(this.part.file.names.length);
    for (const command of new Set(wanted.map((bit) => this.commandFor('read-register', bit)))) {
      if (!command) continue;
      const reply = send(this.transport, [command.opcode], [], command.registers.length);
      for (const [index, register] of command.registers.entries())
        assignRegister(register, bits, reply[index], 0xff);
    }
    return bits;
  }

  /** Whether a write can change the bit and change it back. */
  canWrite(bit: number): boolean {
    const register = this.commandFor('write-register', bit)?.registers.find(({ indexes }) =>
      indexes.includes(bit),
    );
    return (
      register !== undefined &&
      ((register.writable & ~register.oneTime) >> register.indexes.indexOf(bit)) % 2 === 1
    );
  }

  /** Gives the bits in `changed` the values that they have in `values`. Returns whether they took them. */
  write(changed: readonly number[], values: Uint8Array): boolean {
    const differs = (bits: Uint8Array): boolean => changed.some((bit) => bits[bit] !== values[bit]);
    for (const command of new Set(changed.map((bit) => this.commandFor('write-register', bit)))) {
      if (!command) continue;
      const shown = command.registers.flatMap(({ indexes }) => indexes.filter((bit) => bit >= 0));
      const bits = this.read(shown);
      const own = changed.filter((bit) => shown.includes(bit) && bits[bit] !== values[bit]);
      for (const bit of own) bits[bit] = values[bit];
      const data = command.registers.map((register) => registerValue(register, bits));
      if (own.length > 0) this.perform(command, [], data);
    }
    return !differs(this.read(changed));
  }

  /** Sends a command, with write enable if it needs it, and waits for its end. Throws if the chip flags a failure. */
  perform(command: Command, address: Bytes = [], data: Bytes = command.confirm ?? []): void {
    if (command.needsLatch) this.set(Bit.WEL, 1);
    send(this.transport, [command.opcode, ...Array.from(address)], data);
    if (command.maximum === 0) return;
    const changesArray = command.action !== 'write-register';
    const watched = changesArray ? [Bit.WIP, ...FAILURES] : [Bit.WIP];
    const failed = (bits: Uint8Array): boolean => changesArray && FAILURES.some((bit) => bits[bit]);
    // On some chips a failure keeps the busy bit up.
    const holds = this.part.description.failures === 'hold-busy';
    const over = (bits: Uint8Array): boolean => !bits[Bit.WIP] || (holds && failed(bits));
    const timeout = 2 * command.maximum + SECOND;
    if (!failed(pollUntil(this.transport, () => this.read(watched), over, timeout, command.typical))) return;
    this.set(Bit.PFAIL, 0);
    throw new FlashError(
      'failed',
      `The ${this.part.description.name} reported that ${command.label} failed.`,
    );
  }

  /** Sends the command that gives a bit a value, if there is one. */
  set(bit: number, value: number): void {
    const setter = this.commands.find(({ sets }) =>
      sets.some(([index, to]) => index === bit && to === value),
    );
    if (setter) this.perform(setter);
  }

  private commandFor(action: 'read-register' | 'write-register', bit: number): Command | undefined {
    const shows = ({ kind, indexes }: Register): boolean => kind !== 'startup' && indexes.includes(bit);
    return this.commands.find((command) => command.action === action && command.registers.some(shows));
  }
}
