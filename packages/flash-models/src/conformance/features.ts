import { FlashChip } from '../chip.js';
import type { Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import { Bit } from '../description/roles.js';
import type { ActionName } from '../description/types.js';
import { BANK_SIZE } from '../engine/core.js';
import { type Behaviour, check, checkBytes, commandsOf, erased, type Rig, setter } from './rig.js';

const STAYING_MODES = { 'bits-5-4': 0x20, 'nibble-a': 0xa0, complement: 0x5a } as const;

function has(action: ActionName, otp?: boolean): (part: Part) => boolean {
  return (part) => commandsOf(part, action, otp).length > 0;
}

function set(rig: Rig, bit: number, value: number): void {
  const command = setter(rig.part, bit, value);
  check(command, `a command makes ${rig.part.file.names[bit]} ${value}`);
  rig.perform(command as Command);
}

/** Puts bytes at address 0, and returns a test of whether a read gives them. */
function mark(rig: Rig, reader: Command = rig.first('read')): () => boolean {
  rig.chip.write(0, Uint8Array.of(0x12, 0x34));
  return () => rig.send(reader, { replyLength: 2 }).join() === [0x12, 0x34].join();
}

export const FEATURE_BEHAVIOURS: readonly Behaviour[] = [
  {
    name: 'names the sources of its facts',
    run: ({ part }) => check(part.description.sources.length > 0, '"sources" is not empty'),
  },
  {
    name: 'gives its identity',
    applies: ({ description }) => description.id.length,
    run(rig: Rig): void {
      const { id, legacyId = 0xff } = rig.part.description;
      const packet = rig.chip.exchange(Uint8Array.of(0x9f, ...erased(id.length)));
      checkBytes(packet, [0, ...id], 'the reply to 9F');
      for (const command of commandsOf(rig.part, 'read-legacy-id'))
        checkBytes(rig.send(command, { replyLength: 4 }), [id[0], legacyId, id[0], legacyId], command.label);
      for (const command of commandsOf(rig.part, 'wake'))
        checkBytes(rig.send(command, { replyLength: 1 }), [legacyId], command.label);
    },
  },
  {
    name: 'gives its size in SFDP',
    applies: has('read-sfdp'),
    run(rig: Rig): void {
      const table = rig.send(rig.first('read-sfdp'), { replyLength: 256 });
      checkBytes(table.subarray(0, 4), new TextEncoder().encode('SFDP'), 'the signature');
      check(
        new DataView(table.buffer).getUint32(table[12] + 4, true) === 8 * rig.part.size - 1,
        'the density is right',
      );
    },
  },
  {
    name: 'refuses to change what is protected',
    applies: (part) => part.file.has(Bit.BP0) || has('read-lock')(part),
    run(rig: Rig): void {
      const { chip, part, driver } = rig;
      const intact = mark(rig);
      driver.protect();
      for (const command of [rig.writer, ...commandsOf(part, 'erase')]) {
        rig.start(command, command === rig.writer ? { data: [0] } : {});
        const clear = setter(part, Bit.PFAIL, 0);
        if (clear) rig.send(clear);
        check(intact(), `${command.label} changes nothing`);
        rig.expectDiagnostic('flash-protected');
      }
      driver.unprotect();
      check(!chip.isProtected(0, part.size), 'the protection can be lifted');
    },
  },
  {
    name: 'keeps its contents and non-volatile registers over a power cycle, and nothing else',
    run(rig: Rig): void {
      const { chip, part } = rig;
      const intact = mark(rig);
      const fresh = new FlashChip(part.description, { quadEnabled: true });
      for (const bit of [Bit.ADS, Bit.WEL, Bit.DPD]) if (setter(part, bit, 1)) set(rig, bit, 1);
      chip.powerCycle();
      check(intact(), 'the contents stay');
      for (const name of part.file.registers.keys())
        check(chip.register(name) === fresh.register(name), `${name} is as shipped`);
      if (!part.file.has(Bit.BP0)) return;
      rig.driver.protect();
      chip.powerCycle();
      check(chip.isProtected(0), 'the chip is still protected');
    },
  },
  {
    name: 'ignores quad commands until quad is enabled',
    options: { quadEnabled: false },
    applies: ({ file }) => file.has(Bit.QE) && !file.shipped[Bit.QE],
    run(rig: Rig): void {
      const readers = commandsOf(rig.part, 'read').filter(({ dataLanes }) => dataLanes === 4);
      const tests = readers.map((reader) => mark(rig, reader));
      check(!tests.some((test) => test()), 'no quad read works');
      rig.expectDiagnostic('flash-quad-disabled');
      rig.driver.enableQuad();
      check(
        tests.every((test) => test()),
        'every quad read works',
      );
    },
  },
  {
    name: 'continues a read without an opcode until the mode bits end it',
    applies: ({ description: { continuousRead } }) => continuousRead && continuousRead !== 'xip-bit',
    run(rig: Rig): void {
      const intact = mark(rig);
      const stay = STAYING_MODES[rig.part.description.continuousRead as keyof typeof STAYING_MODES];
      for (const command of commandsOf(rig.part, 'read').filter(({ modeBits }) => modeBits)) {
        rig.send(command, { mode: stay, replyLength: 1 });
        for (const mode of [stay, 0xff])
          checkBytes(
            rig.send(command, { address: 1, mode, replyLength: 1, withoutOpcode: true }),
            [0x34],
            command.label,
          );
        check(intact(), `ordinary commands work after ${command.label}`);
      }
    },
  },
  {
    name: 'takes every phase on four lanes in QPI mode',
    applies: (part) => setter(part, Bit.QPI, 1),
    run(rig: Rig): void {
      const reader = commandsOf(rig.part, 'read').find(({ only }) => only !== 'spi');
      const intact = mark(rig, reader);
      set(rig, Bit.QPI, 1);
      check(rig.chip.mode.commandLanes === 4 && intact(), 'a read works in QPI mode');
      rig.perform(rig.writer, { address: 2, data: [0x56] });
      set(rig, Bit.QPI, 0);
      checkBytes(rig.send(rig.first('read'), { replyLength: 3 }), [0x12, 0x34, 0x56], 'the array');
    },
  },
  {
    name: 'reaches its last byte in every way that it has',
    applies: ({ size }) => size > BANK_SIZE,
    run(rig: Rig): void {
      const { chip, part, driver } = rig;
      const request = { address: part.size - 2, replyLength: 2 };
      driver.write(request.address, [0x12, 0x34]);
      checkBytes(chip.read(request.address), [0x12, 0x34], 'what the driver wrote');
      check(chip.mode.bank === 0 && chip.mode.addressBytes === 3, 'the driver leaves the chip bootable');
      checkBytes(rig.send(rig.first('read'), request), [0xff, 0xff], 'the end of the first bank');
      const fourByte = setter(part, Bit.ADS, 1) !== undefined;
      if (fourByte) set(rig, Bit.ADS, 1);
      for (const command of commandsOf(part, 'read').filter(
        ({ addressBytes }) => fourByte || addressBytes === 4,
      ))
        checkBytes(rig.send(command, request), [0x12, 0x34], command.label);
    },
  },
  {
    name: 'hears only the command that wakes it in deep power-down',
    applies: (part) => setter(part, Bit.DPD, 1),
    run(rig: Rig): void {
      const intact = mark(rig);
      set(rig, Bit.DPD, 1);
      check(!intact(), 'a read gets no answer');
      rig.expectDiagnostic('flash-command-refused');
      rig.chip.exchange(Uint8Array.of(rig.first('wake').opcode));
      rig.chip.delay(rig.first('wake').maximum);
      check(intact(), 'a read works after waking');
    },
  },
  {
    name: 'suspends an erase for a read, and resumes it for the rest of its time',
    applies: has('suspend'),
    run(rig: Rig): void {
      const { chip } = rig;
      const intact = mark(rig);
      const erase = commandsOf(rig.part, 'erase').find(({ spec }) => spec.size) as Command;
      rig.start(erase, { address: erase.spec.size });
      chip.delay(1000);
      rig.perform(rig.first('suspend'));
      check(intact(), 'a read works while the erase is suspended');
      chip.delay(erase.maximum);
      rig.send(rig.first('resume'));
      chip.delay(erase.typical - 1001);
      check(rig.showsBusy(), 'the erase goes on');
      chip.delay(1);
      check(!rig.showsBusy(), 'the erase ends');
    },
  },
  {
    name: 'resets only when the reset follows its enable at once',
    applies: has('enable-reset'),
    run(rig: Rig): void {
      set(rig, Bit.WEL, 1);
      rig.send(rig.first('enable-reset'));
      rig.showsBusy();
      rig.send(rig.first('reset'));
      rig.expectDiagnostic('flash-command-refused');
      rig.send(rig.first('enable-reset'));
      rig.perform(rig.first('reset'));
      rig.send(rig.writer, { data: [0] });
      rig.expectDiagnostic('flash-no-write-enable');
    },
  },
  {
    name: 'keeps its OTP area apart from the array',
    applies: ({ description }) => description.otp?.length,
    run(rig: Rig): void {
      const { chip, part } = rig;
      const region = part.description.otp?.findLast(({ programmable }) => programmable !== 'factory');
      const address = region?.address ?? 0;
      const ownCommands = has('program', true)(part);
      const enter = (): unknown => ownCommands || set(rig, Bit.OTP, 1);
      enter();
      rig.perform(rig.first('program', ownCommands), { address, data: [0x12, 0x34] });
      chip.powerCycle();
      enter();
      checkBytes(
        rig.send(rig.first('read', ownCommands), { address, replyLength: 3 }),
        [0x12, 0x34, 0xff],
        'the area',
      );
      check(chip.extents().length === 0, 'the array is untouched');
    },
  },
];
