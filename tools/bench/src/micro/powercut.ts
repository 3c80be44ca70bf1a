import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '@zynqsim/core-bus';
import type { PowerCutResult } from 'zynqsim';
import { measure } from '../measure.js';
import { mebibytes, seconds, target } from '../table.js';

const COMMAND = fileURLToPath(new URL('../../../cli/bin/zynqsim.js', import.meta.url));
const EXAMPLE = fileURLToPath(new URL('../../../../examples/firmware/update', import.meta.url));
/** With the loader and the application, just under 1 MiB. */
const DATA_SIZE = 2 ** 20 - 0x3600;
const TARGET_SECONDS = 60;

/** The data comes first, so a boot that gets past the header reads and hashes all of it. */
function writeVersion(folder: string, version: number): string {
  const random = seededRandom(version);
  writeFileSync(join(folder, `${version}.dat`), Uint8Array.from({ length: DATA_SIZE }, random));
  const bif = join(folder, `${version}.bif`);
  const entries = `[bootloader]"${EXAMPLE}/loader.elf" [checksum=md5, load=0x1000000]${version}.dat [checksum=md5]"${EXAMPLE}/application-${version}.elf"`;
  writeFileSync(bif, `image: { ${entries} }`);
  return bif;
}

const folder: string = mkdtempSync(join(tmpdir(), 'zynqsim-bench-'));
try {
  const [before, after] = [1, 2].map((version) => writeVersion(folder, version));
  const common = [
    '--board',
    'zc702',
    '--flash',
    before,
    '--flash',
    `${EXAMPLE}/golden.bif@0x800000`,
    '--load',
    `${after}@0x2000000`,
  ];
  console.log(
    `| Sweep of a 1 MiB update, ${availableParallelism()} cores | Cuts | Boots | Time | Peak memory |`,
  );
  console.log('| --- | ---: | ---: | ---: | ---: |');
  for (const [name, updater, tears] of [
    ['Safe updater', 'safe', 1],
    ['Safe updater, `--tears 16`', 'safe', 16],
    ['Naive updater: nearly every cut is booted, and hashes 1 MiB', 'naive', 1],
  ] as const) {
    const sweep = [
      COMMAND,
      'powercut',
      `${EXAMPLE}/${updater}-updater.elf`,
      ...common,
      '--expect',
      'is running',
      '--tears',
      `${tears}`,
      '--json',
    ];
    // Finding a window is exit status 1.
    const sample = await measure(['sh', ['-c', '"$@" || [ $? = 1 ]', 'sh', process.execPath, ...sweep]]);
    const { ok, cuts, boots, message } = JSON.parse(sample.output) as PowerCutResult;
    if (cuts < 8000 || ok !== (updater === 'safe')) throw new Error(`${name}: ${message}`);
    const time = target(seconds(sample.seconds), tears > 1 || sample.seconds < TARGET_SECONDS);
    console.log(`| ${name} | ${cuts} | ${boots} | ${time} | ${mebibytes(sample.peakMiB)} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
