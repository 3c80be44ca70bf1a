import type { Bench, Comparison } from './bench.js';
import { geometricMean } from './measure.js';
import { mebibytes, ratio, seconds, Table, target } from './table.js';
import { PROGRAMS } from './workloads.js';

const COLUMNS = ['Workload', 'zynqsim', 'QEMU', 'Ratio', 'Target'];
const SLEEP_SECONDS = 10;

function compare(
  table: Table,
  name: string,
  ours: number,
  qemu: number,
  limit: number,
  unit: (value: number) => string = seconds,
): void {
  table.row(name, unit(ours), unit(qemu), ratio(ours / qemu), target(limit.toFixed(1), ours / qemu <= limit));
}

export async function programs(bench: Bench): Promise<void> {
  const table = new Table('C programs', COLUMNS);
  const results: Comparison[] = [];
  for (const program of PROGRAMS) {
    for (const set of ['arm', 'thumb']) {
      const name = `${program}-${set}`;
      if (!bench.wants(`programs/${name}`)) continue;
      const elf = await bench.build(name, { sources: [`${program}.c`], flags: [`-m${set}`], libc: true });
      const result = await bench.besideQemu(elf);
      compare(table, name, result.ours.seconds, result.qemu.seconds, 2);
      results.push(result);
    }
  }
  if (results.length < 2) return;
  const mean = (side: keyof Comparison): number =>
    geometricMean(results.map((result) => result[side].seconds));
  compare(table, 'Geometric mean', mean('ours'), mean('qemu'), 1);
}

export async function neon(bench: Bench): Promise<void> {
  const table = new Table('NEON', COLUMNS.slice(0, -1));
  if (!bench.wants('neon')) return;
  const spec = { sources: ['signals.c'], flags: ['-O3', '-mfpu=neon', '-ffast-math'], libc: true };
  const { ours, qemu } = await bench.besideQemu(await bench.build('neon', spec));
  table.row(
    'signals, vectorised by the compiler',
    seconds(ours.seconds),
    seconds(qemu.seconds),
    ratio(ours.seconds / qemu.seconds),
  );
}

export async function devices(bench: Bench): Promise<void> {
  const table = new Table('Start-up, devices and waiting', COLUMNS);
  if (bench.wants('start-up')) {
    // Short runs are noisy and cheap.
    const { ours, qemu } = await bench.besideQemu(await bench.build('first-line', {}), 3 * bench.runs);
    compare(table, 'Start to first console line', ours.secondsToFirstLine, qemu.secondsToFirstLine, 0.4);
    compare(table, 'Its peak memory', ours.peakMiB, qemu.peakMiB, 0.5, mebibytes);
  }
  for (const [name, title, limit] of [
    ['qspi', 'Erase, program and verify 1 MiB of QSPI flash', 1],
    ['interrupts', '100,000 timer interrupts', 0.5],
  ] as const) {
    if (!bench.wants(name)) continue;
    const { ours, qemu } = await bench.besideQemu(await bench.build(name, {}));
    compare(table, title, ours.seconds, qemu.seconds, limit);
  }
  for (const [name, title, extra] of [
    ['sleep-once', 'in one call', {}],
    ['sleep-microseconds', 'as 1 µs waits', { IN_MICROSECONDS: 1 }],
  ] as const) {
    if (!bench.wants(name)) continue;
    const elf = await bench.build(name, {
      sources: ['sleep.c'],
      defines: { SECONDS: SLEEP_SECONDS, ...extra },
    });
    // QEMU needs over half a minute, which the host's clock sets, so it runs once.
    const { ours, qemu } = await bench.besideQemu(elf, bench.runs, 1);
    compare(table, `Sleep ${SLEEP_SECONDS} guest seconds ${title}`, ours.seconds, qemu.seconds, 0.1);
  }
}
