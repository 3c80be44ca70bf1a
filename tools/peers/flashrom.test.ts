import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '@zynqsim/core-bus';
import { type ChipDescription, FlashChip, findChip, listChips } from '@zynqsim/flash-models';
import { describe, expect, it, vi } from 'vitest';
import { inScratchFolder, requirePeer, runPeer } from './src/peer.js';

const COMMAND = fileURLToPath(new URL('../cli/bin/zynqsim.js', import.meta.url));
const MiB = 2 ** 20;
/** flashrom reads back each 4 KiB that it erases, so on larger chips -E is given a layout of both ends. */
const LARGEST_ERASED_WHOLE = 2.1 * MiB;

// flashrom spends most of each run waiting out a fixed second.
vi.setConfig({ maxConcurrency: 12 });

interface Served {
  flashrom(...args: string[]): Promise<string>;
  /** Stops the server, and returns the chip as it was left and the warnings that it printed. */
  stop(): Promise<{ chip: FlashChip; warnings: string }>;
}

/** The handshake has deadlines of 50 ms, which a busy host can miss. It ends before the chip is touched, so only it is tried again. */
async function runFlashrom(path: string, args: string[], folder: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    try {
      return String(await runPeer(path, args, folder));
    } catch (error) {
      const inHandshake = /NAK to query interface version|cannot synchronize protocol/.test(String(error));
      if (!inHandshake || attempt === 3) throw error;
    }
  }
}

/** Runs `zynqsim flash serve` on a copy of `chip` for as long as `work` takes. */
function serving(chip: FlashChip, extra: string[], work: (served: Served, folder: string) => Promise<void>) {
  const flashrom = requirePeer('flashrom');
  return inScratchFolder(async (folder) => {
    const state = join(folder, 'state.json');
    writeFileSync(state, chip.store(state));
    const files = ['--flash', state, '--save-flash', state];
    const args = ['flash', 'serve', '--chip', chip.description.name, '--port', '0', ...files, ...extra];
    const server = spawn(process.execPath, [COMMAND, ...args]);
    const closed = once(server, 'close');
    let warnings = '';
    server.stderr.on('data', (text) => {
      warnings += text;
    });
    try {
      const [greeting] = await Promise.race([once(server.stdout, 'data'), closed]);
      const address = /127\.0\.0\.1:\d+/.exec(String(greeting))?.[0];
      expect(address, warnings).toBeDefined();
      const served: Served = {
        flashrom: (...more) => runFlashrom(flashrom, ['-p', `serprog:ip=${address}`, ...more], folder),
        async stop() {
          server.kill();
          await closed;
          const left = new FlashChip(chip.description);
          left.load(readFileSync(state), state);
          return { chip: left, warnings };
        },
      };
      await work(served, folder);
    } finally {
      server.kill();
    }
  });
}

/** Random islands at both ends, across every 16 MiB boundary and the middle, and at a few places that the seed picks. */
function islands({ name, size }: ChipDescription, seed: number): FlashChip {
  const chip = new FlashChip(name);
  const random = seededRandom(seed, size);
  const length = 3000;
  const starts = [0, size / 2 - 1000, size - length, ...[1, 2, 3].map(() => random() % (size - length))];
  for (let bank = 16 * MiB; bank < size; bank += 16 * MiB) starts.push(bank - 1000);
  for (const start of starts) chip.write(start, Uint8Array.from({ length }, random));
  return chip;
}

/** As `start,length`. It is at one end of the chip, so bisection finds its other edge. */
function protectedRange(chip: FlashChip): string {
  const atBottom = chip.isProtected(0);
  let [low, high] = [0, chip.size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (chip.isProtected(middle) === atBottom) low = middle + 1;
    else high = middle;
  }
  return atBottom ? `0,${low}` : `${low % chip.size},${chip.size - low}`;
}

function writeReadErase(description: ChipDescription, flashromName: string) {
  const { size } = description;
  const wanted = islands(description, 2);
  return serving(islands(description, 1), [], async ({ flashrom, stop }, folder) => {
    writeFileSync(join(folder, 'new.bin'), wanted.store('new.bin'));
    const written = await flashrom('-c', flashromName, '-w', 'new.bin');
    expect(written).toContain(`flash chip "${flashromName}"`);
    expect(written).toContain('VERIFIED');
    const saved = () => wanted.compare(readFileSync(join(folder, 'state.json')), 'state.json');

    await flashrom('-c', flashromName, '-r', 'read.bin');
    expect(readFileSync(join(folder, 'read.bin')).equals(readFileSync(join(folder, 'new.bin')))).toBe(true);
    expect(saved()).toEqual([]);

    const ends = size > LARGEST_ERASED_WHOLE ? [0, size - MiB / 4] : [];
    const regions = ends.map(
      (start, index) => `${start.toString(16)}:${(start + MiB / 4 - 1).toString(16)} end${index}\n`,
    );
    writeFileSync(join(folder, 'layout'), regions.join(''));
    const layout = ends.length > 0 ? ['-l', 'layout', '-i', 'end0', '-i', 'end1'] : [];
    const erased = await flashrom('-c', flashromName, '-E', ...layout);
    for (const start of ends.length > 0 ? ends : [0])
      wanted.write(start, new Uint8Array(ends.length > 0 ? MiB / 4 : size).fill(0xff));

    const { chip, warnings } = await stop();
    expect(wanted.compare(chip.store('left.dif'), 'left.dif')).toEqual([]);
    // flashrom falls back to another erase command when one fails, which would hide a broken one.
    expect(written + erased).not.toMatch(/FAILED|another erase function/);
    expect(warnings).toBe('');
  });
}

describe.concurrent('flashrom', () => {
  const known = listChips().filter(({ flashromName }) => flashromName);

  it.for(known.map((chip) => [chip.name, chip] as const))(
    'probes, writes, verifies, reads and erases the %s',
    ([, chip]) => writeReadErase(chip, chip.flashromName as string),
  );

  it.for(['AT25SL321', 'AT25SF641'])('drives the %s, which it does not know, from its SFDP table', (name) =>
    writeReadErase(findChip(name), 'SFDP-capable chip'),
  );

  it('finds a chip by itself, and writes and verifies all 2 MiB of it', () => {
    const image = Uint8Array.from({ length: 2 * MiB }, seededRandom(3));
    const chip = new FlashChip('W25Q16JV');
    chip.write(0, Uint8Array.from({ length: 2 * MiB }, seededRandom(4)));
    return serving(chip, [], async ({ flashrom, stop }, folder) => {
      writeFileSync(join(folder, 'new.bin'), image);
      expect(await flashrom('-w', 'new.bin')).toMatch(/"W25Q16.V".*VERIFIED/s);
      expect((await stop()).chip.compare(image, 'new.bin')).toEqual([]);
    });
  });

  it("waits out the data sheet's times", () => {
    const wanted = islands(findChip('W25Q16JV'), 2);
    return serving(
      islands(wanted.description, 1),
      ['--timing', 'typical'],
      async ({ flashrom, stop }, folder) => {
        writeFileSync(join(folder, 'new.bin'), wanted.store('new.bin'));
        expect(await flashrom('-w', 'new.bin')).toContain('VERIFIED');
        expect((await stop()).warnings).toBe('');
      },
    );
  });

  it.for(['W25Q128FV', 'W25Q256FV', 'AT25SL128A'])(
    'agrees on what the protection bits of the %s cover',
    (name) =>
      serving(new FlashChip(name), [], async ({ flashrom, stop }) => {
        const { flashromName = '', size } = findChip(name);
        const listed = (await flashrom('-c', flashromName, '--wp-list')).matchAll(
          /start=(\w+) length=(\w+)/g,
        );
        const theirs = [...listed].map(([, start, length]) => `${Number(start)},${Number(length)}`);
        // Bits 6:2 of the first status register, and CMP in the second.
        const ours = Array.from({ length: 64 }, (_, bits) =>
          protectedRange(
            new FlashChip(name, { registers: { SR1: (bits & 0x1f) << 2, SR2: (bits & 0x20) << 1 } }),
          ),
        );
        expect(new Set(ours)).toEqual(new Set(theirs));

        const range = `${size / 8},${size - size / 8}`;
        await flashrom('-c', flashromName, `--wp-range=${range}`);
        expect(protectedRange((await stop()).chip)).toBe(range);
      }),
  );

  it('cannot write a chip that is locked with the WP pin low', () => {
    const chip = new FlashChip('M25P20', { registers: { SR: 0x8c } });
    return serving(chip, ['--write-protect'], async ({ flashrom, stop }, folder) => {
      writeFileSync(join(folder, 'new.bin'), islands(chip.description, 1).store('new.bin'));
      await expect(flashrom('-c', 'M25P20', '-w', 'new.bin')).rejects.toThrow(
        'Block protection could not be disabled',
      );
      expect((await stop()).chip.extents()).toEqual([]);
    });
  });
});
