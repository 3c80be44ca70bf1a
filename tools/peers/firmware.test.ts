import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { firmwareFolders, firmwareRoot, Toolchain } from '../../examples/firmware/toolchain.js';
import { inScratchFolder } from './src/peer.js';
import { runOnQemuUntil } from './src/qemu.js';

const toolchain = new Toolchain();
afterAll(() => toolchain.dispose());

test.each(firmwareFolders())('the ELFs committed in %s are what its sources build', (name) =>
  inScratchFolder(async (scratch) => {
    const folder = join(firmwareRoot, name);
    const built = (await toolchain.buildFolder(folder, scratch)).map((path) => basename(path));
    const committed = readdirSync(folder).filter((file) => file.endsWith('.elf'));
    expect(committed.sort()).toEqual(built.sort());
    const stale = built.filter(
      (elf) => !readFileSync(join(scratch, elf)).equals(readFileSync(join(folder, elf))),
    );
    expect(stale, `run "npm run firmware ${name}"`).toEqual([]);
  }),
);

test('the runtime works on QEMU', async () => {
  expect(await runOnQemuUntil(join(firmwareRoot, 'hello/runtime-check.elf'), 'works\n')).toBe(
    '[  -42] [ab   ] [-0042] [0000BEEF] [18446744073709551615] [z] [0x00000010] %\nThe runtime works\n',
  );
});
