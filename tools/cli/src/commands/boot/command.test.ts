import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makeBitFile, makeElf } from '../../../../../packages/boot-rom/test/fixtures.js';
import { makeBitstream } from '../../../../../packages/zynq-ps/test/bitstream.js';
import { repositoryPath, scratchFolder, zynqsim } from '../../../test/command.js';
import { example, exampleImage } from '../../../test/update-example.js';
import { BootWatcher } from '../../library/boot/boot-watcher.js';
import { fillFlash, readFlashContents } from '../../library/boot/flash-contents.js';
import { nameFunctions, readPrograms } from '../../library/boot/programs.js';
import { buildBif } from '../../node/bif-file.js';
import { nodeHost } from '../../node/host.js';
import { createMachine } from '../../node/machine.js';

const MIB = 2 ** 20;
const [old, golden] = ['old.bif', 'golden.bif'].map((name) => buildBif(example(name)).bytes);
const flipped = (image, offset) => image.map((byte, index) => byte ^ Number(index === offset));
const twoChips = (qspi) => ({ version: 1, extends: 'zynq7000', qspi });

async function boot(board, images, options = {}) {
  const machine = await createMachine(board, { ...options, bootMode: 'qspi' });
  for (const [address, image] of images) machine.flash.write(address, image);
  const watcher = new BootWatcher(machine);
  const result = machine.run({ maxTime: '1s' });
  return {
    machine,
    watcher,
    result,
    text: machine.console.text,
    reasons: watcher.latest?.unreachable.map(({ reason }) => reason),
  };
}

describe('booting from flash', () => {
  it.each([
    ['one 16 MiB chip', 'zc702', undefined],
    ['one 32 MiB chip', 'zedboard', undefined],
    ['two parallel chips', twoChips('parallel'), 'S25FL128S'],
    ['two stacked chips', twoChips('stacked'), 'N25Q128'],
  ])('falls back from a bad MD5 to the golden image on %s, with no diagnostic', async (_, board, chip) => {
    const { machine, watcher, text } = await boot(
      board,
      [
        [0, flipped(old, old.length - 200)],
        [8 * MIB, golden],
      ],
      { chip },
    );
    expect(text).toBe('loader: bad MD5\napplication golden is running\n');
    expect(watcher.story().attempts).toMatchObject([
      { rom: { endSlot: 0 } },
      { reset: { kind: 'system' }, rom: { startSlot: 1, endSlot: 256 } },
    ]);
    expect(machine.diagnostics).toEqual([]);
  });

  it('configures the PL from a bitstream in the image, and notices a damaged one', async () => {
    const data = new Uint8Array(makeBitstream(1000).reverse().buffer).reverse();
    const image = exampleImage('[bootloader]loader.elf design.bit application-1.elf', {
      'design.bit': makeBitFile(data),
    });
    expect((await boot('zc702', [[0, image]])).text).toBe('application 1 is running\n');
    const { machine, text } = await boot('zc702', [[0, flipped(image, image.length - 2000)]]);
    expect([text, machine.diagnostics[0].code]).toEqual([
      'loader: the PL did not start\n',
      'bitstream-rejected',
    ]);
  });

  it('runs a loader in place', async () => {
    // mov r0, #0x100; str pc, [r0]; b .
    const code = new Uint8Array(Uint32Array.of(0xe3a00c01, 0xe580f000, 0xeafffffe).buffer);
    const elf = makeElf({ entry: 0xfc002000, segments: [{ address: 0xfc002000, bytes: code }] });
    const { machine } = await boot('zc702', [
      [0, exampleImage('[bootloader, xip_mode]x.elf', { 'x.elf': elf })],
    ]);
    expect(machine.system.bus.read(0x100)).toBe(0xfc00200c);
  });

  it('releases CPU1 through SEV, after a boot and after a download', async () => {
    const { machine, text } = await boot('zc702', [
      [0, exampleImage('[bootloader]loader.elf second-core.elf')],
    ]);
    machine.powerCycle();
    machine.loadElf(example('second-core.elf'));
    machine.run();
    expect([text, machine.console.text]).toEqual(['CPU1 is running\n', 'CPU1 is running\n'.repeat(2)]);
  });

  it('names functions from the ELF that is in the chosen image, of two at one address', async () => {
    const machine = await createMachine('zc702', { bootMode: 'qspi' });
    machine.flash.write(0, exampleImage('[bootloader]loader.elf second-core.elf'));
    nameFunctions(
      machine,
      readPrograms(nodeHost, ['bank-reset.elf', 'second-core.elf', 'loader.elf'].map(example)),
    );
    machine.run();
    expect(
      ['second_core', 'fall_back', 'flash_init'].map(
        (name) => machine.system.symbols.find(name) !== undefined,
      ),
    ).toEqual([true, true, false]);
  });
});

describe('a failed boot finds the valid header', () => {
  it.each([
    ['misaligned', 'zc702', [[0x1000, old]]],
    ['beyond-window', 'zedboard', [[16 * MIB, old]]],
    ['before-multiboot', 'zc702', [[0, flipped(old, old.length - 200)]]],
    [
      'after-chosen',
      'zc702',
      [
        [0, exampleImage('[bootloader]application-1.elf')],
        [MIB, golden],
      ],
    ],
    ['flash-mode', 'zedboard', [[0, buildBif(example('bank-reset.bif')).bytes]]],
  ])('that is %s', async (reason, board, images) => {
    expect((await boot(board, images)).reasons).toEqual([reason]);
  });

  it('on parallel chips that the board leaves without quad mode', async () => {
    const chip = (line) => ({
      type: 'spi-flash',
      parameters: { part: 'S25FL128S', quadEnabled: false },
      connect: { spi: `qspi.spi[${line}]` },
    });
    const board = { ...twoChips('parallel'), instances: { flash: chip(0), flash_upper: chip(1) } };
    expect((await boot(board, [[0, old]])).reasons).toEqual(['quad-disabled']);
  });
});

it('refuses images that would overwrite each other', async () => {
  const { flash } = await createMachine('zc702');
  expect(() =>
    fillFlash(flash, readFlashContents(nodeHost, [{ file: old }, { file: golden, address: 0x1000 }])),
  ).toThrow('would overwrite');
});

describe('zynqsim boot', () => {
  const trap = (board) =>
    zynqsim(['boot', example('bank-reset.bif'), '--board', board, '--expect', 'back after the reset']);

  it("explains the warm-reset trap, which goes away when the board wires the flash's reset", () => {
    expect(trap('zedboard')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /code 0x2000[\s\S]*valid header at 0x00000000, but the flash was switched to bank 1/,
      ),
    });
    expect(trap(repositoryPath('examples/boards/zedboard-flash-reset.json')).status).toBe(0);
  });

  it('stops at the hand-off with --rom-only, and describes the boot as JSON', () => {
    const { status, stdout } = zynqsim([
      'boot',
      `${example('golden.bif')}@0x10000`,
      '--board',
      'zc702',
      '--rom-only',
      '--json',
    ]);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      {
        console: '',
        boot: {
          version: 1,
          images: [{ offset: 0x10000 }],
          attempts: [{ rom: { rejected: [{ first: 0, last: 1, reason: 'erased' }] } }],
        },
      },
    ]);
  });

  it('refuses a board that boots from SD', () => {
    const board = join(scratchFolder(), 'sd.json');
    writeFileSync(
      board,
      JSON.stringify({
        version: 1,
        extends: 'zc702',
        instances: { slcr: { parameters: { bootMode: 'sd' } } },
      }),
    );
    expect(zynqsim(['boot', example('old.bif'), '--board', board])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('an SD card is not modelled'),
    });
  });
});

describe('zynqsim image', () => {
  function windowsProject(application) {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'Debug'));
    copyFileSync(example('loader.elf'), join(cwd, 'Debug/loader.elf'));
    copyFileSync(example('application-1.elf'), join(cwd, 'application-1.elf'));
    writeFileSync(
      join(cwd, 'boot.bif'),
      `\uFEFFthe_ROM_image:\r\n{\r\n\t[bootloader]C:\\work\\fsbl\\Debug\\loader.elf\r\n\t[checksum=md5]${application}\r\n}\r\n`,
    );
    return { cwd };
  }

  it('builds a BIF saved on Windows, and reads the .mcs back', () => {
    const project = windowsProject('.\\application-1.elf');
    expect(zynqsim(['image', 'build', 'boot.bif', '-o', 'boot.mcs'], project).stderr).toContain(
      'note: using Debug/loader.elf for C:\\work',
    );
    expect(buildBif(join(project.cwd, 'boot.bif')).bytes).toEqual(old);
    expect(zynqsim(['image', 'info', 'boot.mcs'], project)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/application-1.elf .* MD5 ok/),
    });
  });

  it('names the file that it cannot find, and writes nothing', () => {
    const project = windowsProject('D:\\gone\\app.elf');
    expect(zynqsim(['image', 'build', 'boot.bif', '-o', 'boot.bin'], project)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('boot.bif: line 4: D:\\gone\\app.elf: cannot find'),
    });
    expect(existsSync(join(project.cwd, 'boot.bin'))).toBe(false);
  });

  it('fails for a damaged image', () => {
    const file = join(scratchFolder(), 'bad.bin');
    writeFileSync(file, flipped(old, old.length - 1));
    expect(zynqsim(['image', 'info', file])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('does not match its MD5'),
    });
  });
});
