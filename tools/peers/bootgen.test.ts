import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectImages, runBootRom } from '@zynqsim/boot-rom';
import { seededRandom } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { makeBitFile, makeElf, noise } from '../../packages/boot-rom/test/fixtures.js';
import { buildBif } from '../cli/src/node/bif-file.js';
import { repositoryPath, zynqsim } from '../cli/test/command.js';
import { inScratchFolder, requirePeer, runPeer } from './src/peer.js';

const LONG_NAME = `${'a-name-of-more-than-43-characters-'.repeat(2)}.bin`;
const example = (name) => readFileSync(repositoryPath(`examples/firmware/update/${name}`));

const FILES = {
  'fsbl.elf': example('loader.elf'),
  'app.elf': example('application-1.elf'),
  'holes.elf': makeElf({
    entry: 0x40,
    segments: [
      { address: 0, bytes: noise(1, 1001) },
      { address: 0x2000, bytes: noise(2, 6), memorySize: 0x100 },
      { address: 0xffff0000, bytes: noise(3, 0), memorySize: 0x1000 },
    ],
  }),
  'segments.elf': makeElf({
    entry: 0x100020,
    segments: [
      { address: 0x100000, bytes: noise(4, 4098) },
      { address: 0x180000, virtualAddress: 0xc0000000, bytes: noise(5, 65), memorySize: 0x1000 },
      { address: 0x190000, bytes: noise(6, 0), memorySize: 0x40 },
      { address: 0x200000, bytes: noise(7, 128) },
    ],
  }),
  'xip.elf': makeElf({ entry: 0xfc002000, segments: [{ address: 0xfc002000, bytes: noise(8, 300_000) }] }),
  'design.bit': makeBitFile(noise(9, 4004)),
  'whole.bit': makeBitFile(noise(10, 4096)),
  'one.bin': noise(11, 1),
  'odd.bin': noise(12, 1002),
  'big.dat': noise(13, 200_003),
  'image.ub': noise(14, 64),
  'abcd.txt': noise(15, 8),
  [LONG_NAME]: noise(16, 100),
  'regs.int':
    '// Clocks\n.set. 0xF800014C = (5 << 8) | 1; /* twice */ .set. 0xF8000100 + 4 * 19 = ~0xFF & 0x1234 ^ 7;\n.set. 0xE000D000 = 100 / 7 % 4 - 1 + (256 >> 2);\n',
  'user.txt': '00112233 aabb\nCCDD\n',
};

const many = (count) =>
  Array.from({ length: count }, (_, index) => `[load=${0x100000 * (index + 1)}]odd.bin`).join(' ');

const BIFS = {
  'a loader alone': '[bootloader]fsbl.elf',
  'a loader, a bitstream and an application': '[bootloader]fsbl.elf design.bit app.elf',
  'a bitstream that needs no padding': '[bootloader]fsbl.elf whole.bit',
  'MD5 on everything':
    '[bootloader]fsbl.elf [checksum=md5]design.bit [checksum=md5]segments.elf [checksum=none]one.bin [checksum=md5]odd.bin',
  'a loader with holes and BSS': '[bootloader]holes.elf app.elf',
  'an application of several segments': '[bootloader]fsbl.elf segments.elf',
  'load and startup on several segments':
    '[bootloader]fsbl.elf [load=0x300000, startup=0x300004]segments.elf',
  'offset on several segments': '[bootloader]fsbl.elf [offset=0x10000]segments.elf app.elf',
  'alignment on several segments': '[bootloader]fsbl.elf [alignment=0x1000]segments.elf app.elf',
  'raw files of every length':
    '[bootloader]fsbl.elf [load=0x2000000]one.bin [load=33554500,startup=0x2000044]odd.bin image.ub abcd.txt',
  'offsets and alignments':
    '[bootloader]fsbl.elf [offset=0x1FFC0]big.dat [alignment=0x8000]odd.bin [alignment=256]one.bin',
  'a moved loader': '[bootloader, offset=0x4000, load=0x100, startup=0x140]fsbl.elf',
  'an aligned loader': '[bootloader, alignment=0x1000]fsbl.elf app.elf',
  'a partition for U-Boot':
    '[bootloader]fsbl.elf app.elf [partition_owner=uboot, load=0x3000000]image.ub [partition_owner=fsbl]one.bin',
  'a register-init list': '[init]regs.int [bootloader]fsbl.elf',
  'user bytes': '[udf_bh]user.txt [bootloader]fsbl.elf app.elf',
  'a loader that executes in place': '[bootloader, xip_mode]xip.elf app.elf',
  'no loader': '[load=0x100000]odd.bin',
  '13 partitions': `[bootloader]fsbl.elf ${many(12)}`,
  '14 partitions': `[bootloader]fsbl.elf ${many(13)}`,
  '15 partitions': `[bootloader]fsbl.elf ${many(14)}`,
  '16 partitions from 6 files': `[bootloader]fsbl.elf ${'segments.elf '.repeat(5)}`,
  'a long name in the middle': `[bootloader]fsbl.elf ${LONG_NAME} app.elf`,
  'a long name at the end': `[bootloader]fsbl.elf ${LONG_NAME}`,
  'comments and quotes': '/* [bootloader]app.elf */ [ bootloader ] "fsbl.elf" // odd.bin\r\n\t./app.elf\r\n',
};

function inProject(work) {
  return inScratchFolder((folder) => {
    for (const [name, contents] of Object.entries(FILES)) writeFileSync(join(folder, name), contents);
    const bootgen = async (entries, output, ...flags) => {
      writeFileSync(
        join(folder, 'boot.bif'),
        `//arch = zynq; split = false; format = BIN\nthe_ROM_image:\n{\n${entries}\n}\n`,
      );
      await runPeer(
        requirePeer('bootgen', 'xilinx-bootgen'),
        ['-arch', 'zynq', '-image', 'boot.bif', '-w', '-o', output, ...flags],
        folder,
      );
    };
    const read = (name) => readFileSync(join(folder, name));
    const firstDifference = (theirs, ours) => {
      const at = theirs.findIndex((byte, index) => byte !== ours[index]);
      return at < 0 && theirs.length === ours.length
        ? 'none'
        : `at 0x${at.toString(16)}, of ${theirs.length} and ${ours.length} bytes`;
    };
    const compare = async (entries) => {
      await bootgen(entries, 'theirs.bin');
      return firstDifference(read('theirs.bin'), buildBif(join(folder, 'boot.bif')).bytes);
    };
    const build = (...args) =>
      expect(zynqsim(['image', 'build', 'boot.bif', ...args], { cwd: folder }).status).toBe(0);
    return work({ folder, bootgen, read, firstDifference, compare, build });
  });
}

describe('image build gives the bytes that bootgen gives', () => {
  it.each(Object.entries(BIFS))('for %s', (_, entries) =>
    inProject(async ({ compare }) => expect(await compare(entries)).toBe('none')),
  );

  // With an MD5 in the old image, bootgen keeps the old digest offset and writes no digest.
  it('for an image that reuses another', () =>
    inProject(async ({ bootgen, compare }) => {
      await bootgen(
        '[bootloader]holes.elf design.bit segments.elf [alignment=0x4000, load=0x2000000]odd.bin',
        'old.bin',
      );
      expect(await compare('[bootimage]old.bin app.elf')).toBe('none');
    }));

  it('for 40 seeded BIFs', () =>
    inProject(async ({ compare }) => {
      const random = seededRandom(5);
      const pick = (choices) => choices[random() % choices.length];
      for (let round = 0; round < 40; round++) {
        const entries = Array.from({ length: random() % 18 }, (_, index) => {
          const attributes = [
            pick(['', '', 'checksum=md5']),
            pick(['', '', `load=${random() & 0xffffff0}`]),
            pick(['', '', '', `startup=${random() & 0xffffff0}`]),
            pick(['', '', '', 'partition_owner=uboot']),
            pick(['', '', `alignment=${64 << (random() % 6)}`, `offset=${0x20000 * (index + 1)}`]),
          ];
          const file = pick([
            'app.elf',
            'segments.elf',
            'design.bit',
            'one.bin',
            'odd.bin',
            'image.ub',
            'abcd.txt',
            LONG_NAME,
          ]);
          const allowed = attributes.filter(
            (text) => text && !(file === 'design.bit' && /^(load|startup)/.test(text)),
          );
          return `${allowed.length > 0 ? `[${allowed}]` : ''}${file}`;
        });
        const bif = [`[bootloader]${pick(['fsbl.elf', 'holes.elf'])}`, ...entries].join('\n');
        expect(await compare(bif), bif).toBe('none');
      }
    }));

  it.each([
    ['an .mcs file', 'mcs', [], []],
    ['another fill byte', 'bin', ['-fill', '0xA5'], ['--fill', '0xA5']],
    ['two parallel chips', 'bin', ['-dual_qspi_mode', 'parallel'], ['--dual-parallel']],
    ['two parallel chips as .mcs', 'mcs', ['-dual_qspi_mode', 'parallel'], ['--dual-parallel']],
  ])('for %s', (_, extension, theirFlags, ourFlags) =>
    inProject(async ({ folder, bootgen, read, firstDifference, build }) => {
      await bootgen(
        `[bootloader]fsbl.elf design.bit ${LONG_NAME} [checksum=md5]app.elf [offset=0x1FFC0]big.dat`,
        `theirs.${extension}`,
        ...theirFlags,
      );
      build('-o', `ours.${extension}`, ...ourFlags);
      const outputs = readdirSync(folder).filter((name) => name.startsWith('theirs'));
      expect(outputs).toHaveLength(ourFlags[0] === '--dual-parallel' ? 2 : 1);
      for (const name of outputs)
        expect(firstDifference(read(name), read(name.replace('theirs', 'ours'))), name).toBe('none');
    }),
  );
});

describe('images from other tools', () => {
  it("reads back bootgen's names, addresses and digests", () =>
    inProject(async ({ bootgen, read }) => {
      await bootgen(
        `[init]regs.int [bootloader]fsbl.elf [checksum=md5]design.bit [checksum=md5, load=0x200000]${LONG_NAME}`,
        'theirs.bin',
      );
      const [image] = inspectImages(read('theirs.bin'));
      expect(image).toMatchObject({ problems: [], length: read('theirs.bin').length });
      expect(image.registerInit[0]).toEqual({ address: 0xf800014c, value: 0x501 });
      expect(image.partitions).toMatchObject([
        { name: 'fsbl.elf', md5: 'none' },
        { name: 'design.bit', destination: 'pl', md5: 'ok' },
        { name: LONG_NAME, loadAddress: 0x200000, length: 100, md5: 'ok' },
      ]);
    }));

  it("boots U-Boot's mkimage layout, which has no tables", () =>
    inProject(async ({ folder, read }) => {
      await runPeer(
        requirePeer('mkimage', 'u-boot-tools'),
        ['-T', 'zynqimage', '-d', 'odd.bin', 'spl.bin'],
        folder,
      );
      expect(inspectImages(read('spl.bin'))).toMatchObject([{ partitions: [], problems: [] }]);
      const { outcome, loader } = runBootRom(read('spl.bin'));
      expect(outcome).toBe('handoff');
      expect(loader.subarray(0, 1002)).toEqual(FILES['odd.bin']);
    }));
});
