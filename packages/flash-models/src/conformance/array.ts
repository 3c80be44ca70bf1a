import { FlashChip } from '../chip.js';
import type { Part } from '../description/part.js';
import { Bit } from '../description/roles.js';
import { type Behaviour, check, checkBytes, commandsOf, erased, type Rig, setter } from './rig.js';

const isNor = ({ kind }: Part): boolean => kind === 'nor';

function readBack(rig: Rig, address: number, length: number): Uint8Array {
  return rig.send(rig.first('read'), { address, replyLength: length });
}

function checkBusyFor(rig: Rig, key: 'typical' | 'maximum'): void {
  const { chip, writer, part } = rig;
  for (const command of [writer, ...commandsOf(part, 'erase')].filter((each) => each[key] > 0)) {
    rig.start(command, command === writer ? { data: [0xff] } : {});
    chip.delay(command[key] - 1);
    check(rig.showsBusy(), `${command.label} is busy until its ${key} time`);
    chip.delay(1);
    check(!rig.showsBusy(), `${command.label} is over at its ${key} time`);
  }
}

export const ARRAY_BEHAVIOURS: readonly Behaviour[] = [
  {
    name: 'is shipped erased and ready',
    run(rig: Rig): void {
      checkBytes(readBack(rig, rig.reach - 64, 64), erased(64), 'the end of the array');
      check(!rig.showsBusy(), 'the chip is ready');
    },
  },
  {
    name: 'gives the same bytes to every read command',
    run(rig: Rig): void {
      const data = rig.bytes(600);
      const address = rig.below(rig.reach - data.length);
      rig.chip.write(address, data);
      for (const command of commandsOf(rig.part, 'read'))
        checkBytes(rig.send(command, { address, replyLength: data.length }), data, command.label);
    },
  },
  {
    name: 'reads on from the last byte of a die to its first',
    applies: ({ size }) => size <= 2 ** 24,
    run(rig: Rig): void {
      rig.chip.write(rig.part.dieSize - 2, Uint8Array.of(1, 2));
      rig.chip.write(0, Uint8Array.of(3, 4));
      checkBytes(readBack(rig, rig.part.dieSize - 2, 4), [1, 2, 3, 4], 'the read');
    },
  },
  {
    name: 'writes a page with every program command, and nothing around it',
    run(rig: Rig): void {
      const { part, chip } = rig;
      for (const [index, command] of [
        ...commandsOf(part, 'program'),
        ...commandsOf(part, 'buffer-program'),
      ].entries()) {
        const [address, data] = [(2 * index + 1) * part.pageSize, rig.bytes(part.pageSize)];
        rig.perform(command, { address, data });
        checkBytes(
          chip.read(address - 1, data.length + 2),
          [0xff, ...data, 0xff],
          `the page of ${command.label}`,
        );
      }
    },
  },
  {
    name: 'only clears bits when it programs',
    applies: isNor,
    run(rig: Rig): void {
      for (const byte of [0xf0, 0x3c]) rig.perform(rig.writer, { address: 5, data: [byte] });
      checkBytes(readBack(rig, 5, 1), [0x30], 'the result');
      rig.expectDiagnostic('flash-not-erased');
    },
  },
  {
    name: 'overwrites without an erase',
    applies: (part) => !isNor(part),
    run(rig: Rig): void {
      for (const byte of [0xf0, 0x3c]) rig.perform(rig.writer, { address: 5, data: [byte] });
      checkBytes(readBack(rig, 5, 1), [0x3c], 'the result');
    },
  },
  {
    name: 'wraps a program within its page, and keeps the last page of a longer one',
    applies: ({ kind, pageSize }) => kind !== 'dataflash' && pageSize > 2,
    run(rig: Rig): void {
      const { pageSize } = rig.part;
      const data = rig.bytes(pageSize + 2);
      rig.perform(rig.writer, { address: 2 * pageSize - 1, data });
      const page = [data[pageSize + 1], ...data.subarray(2, pageSize + 1)];
      checkBytes(readBack(rig, pageSize - 1, pageSize + 2), [0xff, ...page, 0xff], 'the page');
      rig.expectDiagnostic('flash-page-wrap');
    },
  },
  {
    name: 'needs write enable anew for each program and erase',
    applies: (part) => setter(part, Bit.WEL, 1),
    run(rig: Rig): void {
      rig.perform(rig.writer, { data: [0x11] });
      rig.send(rig.writer, { address: 1, data: [0x22] });
      for (const command of commandsOf(rig.part, 'erase')) rig.send(command);
      checkBytes(readBack(rig, 0, 2), [0x11, 0xff], 'the array');
      rig.expectDiagnostic('flash-no-write-enable');
    },
  },
  {
    name: 'drops a program whose select rises in the middle of a byte',
    run(rig: Rig): void {
      const { chip, part } = rig;
      const enable = setter(part, Bit.WEL, 1);
      if (enable) rig.send(enable);
      const packet = new Uint8Array(part.addressBytes + 3);
      packet[0] = rig.writer.opcode;
      chip.select();
      chip.transfer(packet, 8 * packet.length - 3);
      chip.deselect();
      checkBytes(readBack(rig, 0, 2), [0xff, 0xff], 'the array');
      rig.expectDiagnostic('flash-wrong-length');
    },
  },
  {
    name: 'erases exactly its block with every erase command, and counts it',
    applies: (part) => commandsOf(part, 'erase').length,
    run(rig: Rig): void {
      const { chip, part } = rig;
      for (const command of commandsOf(part, 'erase')) {
        const { size = part.size } = command.spec;
        const start = 2 * size <= Math.min(rig.reach, command.spec.within ?? part.size) ? size : 0;
        const marks = [start - 1, start, start + size - 1, start + size].filter(
          (at) => at >= 0 && at < part.size,
        );
        for (const at of marks) chip.write(at, Uint8Array.of(0));
        const erasures = chip.eraseCount(start);
        rig.perform(command, { address: start + rig.below(Math.min(size, rig.reach)) });
        const expected = marks.map((at) => (at >= start && at < start + size ? 0xff : 0));
        checkBytes(
          marks.map((at) => chip.read(at, 1)[0]),
          expected,
          `the edges of ${command.label}`,
        );
        check(chip.eraseCount(start) === erasures + 1, `${command.label} counts as one erase`);
      }
    },
  },
  { name: 'stays busy for the typical time', run: (rig) => checkBusyFor(rig, 'typical') },
  {
    name: 'stays busy for the maximum time',
    options: { timing: 'maximum' },
    run: (rig) => checkBusyFor(rig, 'maximum'),
  },
  {
    name: 'stays busy for a fixed number of polls',
    options: { timing: 'polls', busyPolls: 2 },
    run(rig: Rig): void {
      rig.start(rig.writer, { data: [0] });
      checkBytes(
        [1, 2, 3].map(() => Number(rig.showsBusy())),
        [1, 1, 0],
        'the busy bits',
      );
    },
  },
  {
    name: 'ignores a read while it is busy',
    run(rig: Rig): void {
      rig.start(rig.writer, { data: [0] });
      checkBytes(readBack(rig, 0, 1), [0xff], 'the reply');
      rig.expectDiagnostic('flash-busy');
    },
  },
  {
    name: 'leaves some of the bits changed when power is lost during a program',
    applies: ({ pageSize }) => pageSize >= 16,
    run(rig: Rig): void {
      const { chip, part, writer } = rig;
      rig.start(writer, { address: part.pageSize, data: new Uint8Array(part.pageSize).fill(0x0f) });
      chip.delay(writer.typical / 2);
      chip.powerCycle();
      const page = chip.read(part.pageSize, part.pageSize);
      check(
        page.every((byte) => (byte & 0x0f) === 0x0f),
        'no other bit changes',
      );
      check(
        page.some((byte) => byte !== 0xff) && page.some((byte) => byte !== 0x0f),
        'the page is half done',
      );
      check(!rig.showsBusy(), 'the chip powers up ready');
    },
  },
  {
    name: 'comes back the same from each kind of file',
    run(rig: Rig): void {
      const { chip, part } = rig;
      for (const address of [0, rig.below(part.size - 40), part.size - 40])
        chip.write(address, rig.bytes(40));
      for (const name of ['chip.dif', 'chip.mcs', 'chip.json']) {
        const other = new FlashChip(part.description);
        other.load(chip.store(name), name);
        checkBytes(other.store('other.dif'), chip.store('chip.dif'), `what ${name} held`);
      }
    },
  },
];
