import { hex, type SpiLanes, seededRandom } from '@zynqsim/core-bus';
import { FlashChip } from '../chip.js';
import { BY_MODE, type Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import { Bit } from '../description/roles.js';
import type { ActionName } from '../description/types.js';
import { FlashDriver } from '../driver/flash-driver.js';
import { type Bytes, bigEndian } from '../driver/link.js';
import { BANK_SIZE } from '../engine/core.js';
import type { FlashChipOptions } from '../options.js';

export function check(holds: unknown, expectation: string): void {
  if (!holds) throw new Error(`Expected that ${expectation}.`);
}

export function checkBytes(actual: Bytes, expected: Bytes, what: string): void {
  check(actual.length === expected.length, `${what} is ${expected.length} bytes long, not ${actual.length}`);
  for (let index = 0; index < expected.length; index++) {
    if (actual[index] !== expected[index])
      check(false, `byte ${index} of ${what} is ${hex(expected[index], 2)}, not ${hex(actual[index], 2)}`);
  }
}

export function erased(length: number): Uint8Array {
  return new Uint8Array(length).fill(0xff);
}

/** A part's commands on the array, by what they do. */
export function commandsOf(part: Part, action: ActionName, otp: boolean = false): Command[] {
  return part.commands.filter(
    (command): command is Command =>
      command?.action === action && command.otp === otp && command.only !== 'qpi',
  );
}

/** The command that gives a bit a value. */
export function setter(part: Part, bit: number, value: number): Command | undefined {
  return part.commands.find((command) => command?.sets.some(([index, to]) => index === bit && to === value));
}

export interface Request {
  readonly address?: number;
  readonly data?: Bytes;
  readonly replyLength?: number;
  /** What the master drives during the dummy clocks. */
  readonly mode?: number;
  readonly withoutOpcode?: boolean;
}

/** A chip with its protection lifted, and a master that clocks commands as the description spells them. */
export class Rig {
  readonly chip: FlashChip;
  readonly driver: FlashDriver;
  readonly random: () => number;
  /** How far an address of the usual length reaches. */
  readonly reach: number;
  /** The master cuts each selection into transfers at random. */
  fragments: boolean = false;

  constructor(
    readonly part: Part,
    seed: number,
    options: FlashChipOptions = {},
  ) {
    this.chip = new FlashChip(part.description, { timing: 'typical', quadEnabled: true, seed, ...options });
    this.random = seededRandom(seed, part.size);
    this.reach = Math.min(part.size, BANK_SIZE);
    this.driver = new FlashDriver(this.chip, part.description);
    if (this.chip.isProtected(0, part.size)) this.driver.unprotect();
  }

  below(limit: number): number {
    return this.random() % limit;
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from({ length }, this.random);
  }

  first(action: ActionName, otp: boolean = false): Command {
    const [command] = commandsOf(this.part, action, otp);
    check(command, `the chip has a command with the action "${action}"`);
    return command;
  }

  /** The plainest command that writes to the array. */
  get writer(): Command {
    const buffered = commandsOf(this.part, 'buffer-program').find(({ spec }) => spec.erases);
    return buffered ?? this.first('program');
  }

  send(
    command: Command,
    { address = 0, data, replyLength = 0, mode = 0xff, withoutOpcode }: Request = {},
  ): Uint8Array {
    const { chip, part } = this;
    const { commandLanes, addressBytes } = chip.mode;
    const lanes = (own: SpiLanes): SpiLanes => (commandLanes > 1 ? commandLanes : own);
    const [dummy] = commandLanes === 4 ? command.qpiDummy : command.dummy;
    const stride = command.otp ? part.pageSize : 2 ** Math.ceil(Math.log2(part.pageSize));
    const sent = Math.floor(address / part.pageSize) * stride + (address % part.pageSize);
    chip.select();
    if (!withoutOpcode) this.clock([command.opcode], lanes(1));
    this.clock(
      bigEndian(sent, command.addressBytes === BY_MODE ? addressBytes : command.addressBytes),
      lanes(command.addressLanes),
    );
    chip.transfer(new Uint8Array(dummy).fill(mode), dummy, lanes(command.addressLanes));
    this.clock(data ?? command.confirm ?? [], lanes(command.dataLanes));
    const reply = this.clock(new Uint8Array(replyLength), lanes(command.dataLanes));
    chip.deselect();
    return reply;
  }

  /** Sends a command, after write enable if it needs that. */
  start(command: Command, request?: Request): void {
    const enable = command.needsLatch ? setter(this.part, Bit.WEL, 1) : undefined;
    if (enable) this.send(enable);
    this.send(command, request);
  }

  /** Starts a command and waits for its end. */
  perform(command: Command, request?: Request): void {
    this.start(command, request);
    this.chip.delay(command.maximum);
    check(!this.chip.mode.busy, `${command.label} is over after its maximum time`);
  }

  /** The busy bit, as a status read shows it. */
  showsBusy(): boolean {
    const reader = commandsOf(this.part, 'read-register').find(({ registers }) => registers[0].showsBusy);
    check(reader, 'a command reads the busy bit');
    const [{ indexes, inverted }] = (reader as Command).registers;
    return (
      (((this.send(reader as Command, { replyLength: 1 })[0] ^ inverted) >> indexes.indexOf(Bit.WIP)) & 1) ===
      1
    );
  }

  /** Checks that the chip has made this complaint and no other, and forgets it. */
  expectDiagnostic(code: string): void {
    const codes = [...new Set(this.chip.diagnostics.splice(0).map((each) => each.code))].join(', ');
    check(codes === code, `the chip reports ${code}, not ${codes || 'nothing'}`);
  }

  private clock(bytes: Bytes, lanes: SpiLanes): Uint8Array {
    const buffer = Uint8Array.from(bytes);
    for (let done = 0; done < buffer.length; ) {
      const count = this.fragments ? 1 + this.below(buffer.length - done) : buffer.length;
      this.chip.transfer(buffer.subarray(done, done + count), (8 * count) / lanes, lanes);
      done += count;
    }
    return buffer;
  }
}

/** One behaviour, for the chips that it applies to. */
export interface Behaviour {
  readonly name: string;
  readonly options?: FlashChipOptions;
  applies?(part: Part): unknown;
  run(rig: Rig): void;
}
