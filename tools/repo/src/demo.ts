// `npm start`: three short runs of our own firmware, each as a user would type it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './workspace.js';

interface Act {
  readonly title: string;
  readonly folder: string;
  readonly args: readonly string[];
  readonly status: number;
}

function sweep(updater: string): string[] {
  const images = ['--flash', 'old.bif', '--flash', 'golden.bif@0x800000', '--load', 'new.bif@0x2000000'];
  return ['powercut', updater, '--board', 'zc702', ...images, '--expect', 'is running'];
}

const ACTS: readonly Act[] = [
  {
    title: 'Erase, program and read QSPI flash under a timer interrupt',
    folder: 'examples/firmware/flash-demo',
    args: ['run', 'flash-demo.elf', '--board', 'zedboard', '--expect', 'Demo finished'],
    status: 0,
  },
  {
    title: 'Cut the power throughout a naive field update',
    folder: 'examples/firmware/update',
    args: sweep('naive-updater.elf'),
    status: 1,
  },
  {
    title: 'The same for an update that writes the boot header last',
    folder: 'examples/firmware/update',
    args: sweep('safe-updater.elf'),
    status: 0,
  },
];

for (const [index, { title, folder, args, status }] of ACTS.entries()) {
  const typed = args.map((arg) => (arg.includes(' ') ? `'${arg}'` : arg)).join(' ');
  console.log(`\n== ${index + 1}. ${title} (in ${folder})\n$ zynqsim ${typed}\n`);
  const run = spawnSync(process.execPath, [join(ROOT, 'tools/cli/bin/zynqsim.js'), ...args], {
    cwd: join(ROOT, folder),
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (run.status !== status) {
    console.error(`\nThe demo went wrong: that should have ended with status ${status}, not ${run.status}.`);
    process.exit(1);
  }
}
console.log(
  '\nNow your own:\n$ node tools/cli/bin/zynqsim.js run app.elf --board design_1_wrapper.xsa --chip N25Q128',
);
