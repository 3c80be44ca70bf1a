import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type AxiDmaConfig, axiDmaBlock, axisDataFifoBlock } from '@zynqsim/axidma';
import { AxiDmaDriver } from '@zynqsim/axidma/driver';
import { Bench, type ConfigInput, NEVER, type Ram } from '@zynqsim/core-bus';

const MIB = 2 ** 20;
const BASE = 0x4040_0000;
const [TX_RING, RX_RING, TX, RX] = [0, 8, 16, 48].map((offset) => offset * MIB);
const SIZE = 32 * MIB;
const ROUNDS = 5;

interface Loopback {
  readonly bench: Bench;
  readonly ram: Ram;
  readonly driver: AxiDmaDriver;
}

function makeLoopback(config: ConfigInput<AxiDmaConfig>): Loopback {
  const bench = new Bench();
  const ram = bench.addMemory(0, RX + SIZE);
  const dma = bench.place(BASE, 'dma', axiDmaBlock, config);
  const fifo = bench.add('fifo', axisDataFifoBlock);
  bench.connect(dma.ports.M_AXIS_MM2S, fifo.ports.S_AXIS);
  bench.connect(fifo.ports.M_AXIS, dma.ports.S_AXIS_S2MM);
  const driver = new AxiDmaDriver(bench, BASE, config);
  // The host commits pages on first use, which is no part of what is measured.
  for (let at = TX; at < RX + SIZE; at += 4096) ram.write(at, 0, 4);
  return { bench, ram, driver };
}

/** Other processes inflate wall time, and the compiler's threads inflate CPU time, so this takes the lesser. */
function milliseconds(action: () => void): number {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  action();
  const { user, system } = process.cpuUsage(cpu);
  return Math.min(performance.now() - wall, (user + system) / 1000);
}

function best(measure: (round: number) => number): number {
  return Math.min(...Array.from({ length: ROUNDS }, (_, round) => measure(round)));
}

/** Times the hardware's work on new data, and checks that the data arrived. */
function timeTransfer({ bench, ram }: Loopback, bytes: number, round: number, start: () => void): number {
  for (let at = 0; at < bytes; at += 64) ram.write(TX + at, at + round, 4);
  const time = milliseconds(() => {
    start();
    bench.runUntil(NEVER);
  });
  if (Buffer.compare(ram.borrow(TX, bytes), ram.borrow(RX, bytes)) !== 0)
    throw new Error('The data did not arrive.');
  return time;
}

function simpleTime(): number {
  const loopback = makeLoopback({ C_INCLUDE_SG: 0, C_SG_LENGTH_WIDTH: 26 });
  return best((round) =>
    timeTransfer(loopback, SIZE, round, () => {
      loopback.driver.s2mm.transfer(RX, SIZE);
      loopback.driver.mm2s.transfer(TX, SIZE);
    }),
  );
}

/** Fills both rings with one packet a descriptor, and returns what starts them. */
function prepareRings({ driver }: Loopback, count: number, length: number): () => void {
  driver.reset();
  for (const [channel, address, base] of [
    [driver.s2mm, RX_RING, RX],
    [driver.mm2s, TX_RING, TX],
  ] as const) {
    const ring = channel.createRing({ address, count });
    const fields = { length, startOfPacket: true, endOfPacket: true };
    ring.toHardware(
      ring.alloc(count).map((bd, index) => bd.set({ buffer: base + index * length, ...fields })),
    );
  }
  return () => {
    driver.s2mm.start();
    driver.mm2s.start();
  };
}

function ringTime(count: number, length: number): number {
  const loopback = makeLoopback({ C_SG_LENGTH_WIDTH: 23 });
  return best((round) =>
    timeTransfer(loopback, count * length, round, prepareRings(loopback, count, length)),
  );
}

/** What the model and the driver hold on the heap halfway through the rings. Descriptors themselves are guest memory. */
function heapGrowth(count: number, length: number, collect: () => void): number {
  const loopback = makeLoopback({});
  collect();
  const before = process.memoryUsage().heapUsed;
  prepareRings(loopback, count, length)();
  loopback.bench.delay((count * length * 2.5) / 2);
  collect();
  const growth = process.memoryUsage().heapUsed - before;
  if (!loopback.driver.mm2s.busy) throw new Error('The rings finished early.');
  return growth;
}

// Lets the JavaScript compiler finish with the model before anything is timed.
ringTime(10_000, 256);
ringTime(1000, 32_768);

const [from, to] = [new Uint8Array(SIZE).fill(1), new Uint8Array(SIZE).fill(2)];
const copy = best(() => milliseconds(() => to.set(from)));
const rate = (time: number): string => `${Math.round(SIZE / MIB / (time / 1000))} MiB/s`;
const share = (time: number): string => `${rate(time)} | ${Math.round((100 * copy) / time)}% of the copy`;
setFlagsFromString('--expose-gc');
const collect: () => void = runInNewContext('gc');

console.log(
  '| AXI DMA loopback through a FIFO, best of 5 after a warm-up | Measured | Ratio |\n| --- | --- | --- |',
);
console.log(`| \`Uint8Array.set\` of 32 MiB | ${rate(copy)} | |`);
console.log(`| 32 MiB, simple mode | ${share(simpleTime())} |`);
console.log(`| 32 MiB, descriptors of 1 MiB | ${share(ringTime(32, MIB))} |`);
console.log(`| 32 MiB, descriptors of 16 KiB | ${share(ringTime(2048, 16_384))} |`);
let first: number | undefined;
for (const count of [1000, 10_000, 100_000]) {
  const each = (ringTime(count, 256) * 1e6) / count;
  first ??= each;
  const heap = `${Math.round(heapGrowth(count, 256, collect) / 1024)} KiB of heap`;
  console.log(
    `| ${count.toLocaleString('en')} descriptors of 256 bytes each way | ${Math.round(each)} ns a packet, ${heap} | ${(each / first).toFixed(2)} × the time a packet at 1,000 |`,
  );
}
