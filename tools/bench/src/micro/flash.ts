import { FlashChip } from '@zynqsim/flash-models';

const SIZE = 16 * 2 ** 20;
const ROUNDS = 41;
const SMALL_WRITES = 2 ** 15;

/** The median CPU time of a round, in milliseconds. A round is too short for wall time on a busy host. */
function median(action: () => void): number {
  const times = Array.from({ length: ROUNDS }, () => {
    const began = process.cpuUsage();
    action();
    const { user, system } = process.cpuUsage(began);
    return (user + system) / 1000;
  });
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

const data = new Uint8Array(SIZE).map((_, index) => Math.imul(index, 0x9e3779b1) >>> 24);
const chip = new FlashChip('N25Q128');
chip.write(0, data);
const packet = new Uint8Array(4 + SIZE);
const into = packet.subarray(4);

function timeRead(read: () => void): number {
  into.fill(0);
  const time = median(read);
  if (Buffer.compare(into, data) !== 0) throw new Error('The read gave the wrong data.');
  return time;
}

function timeQuadReads(length: number): number {
  const header = new Uint8Array(5);
  return timeRead(() => {
    for (let address = 0; address < SIZE; address += length) {
      header[0] = 0x6b;
      header[1] = address >> 16;
      header[2] = address >> 8;
      chip.select();
      chip.transfer(header);
      chip.transfer(into.subarray(address, address + length), 2 * length, 4);
      chip.deselect();
    }
  });
}

/** Write enable, a one-byte program, a status read and write disable, as the vendor's PS SPI example does. */
function timeSmallCommands(): number {
  const small = new FlashChip('N25Q128', { timing: 'instant' });
  const [one, two, five] = [1, 2, 5].map((length) => new Uint8Array(length));
  const time = median(() => {
    for (let address = 0; address < SMALL_WRITES; address++) {
      small.exchange(one.fill(0x06));
      five.set([0x02, address >> 16, address >> 8, address, 0x5a]);
      small.exchange(five);
      small.exchange(two.fill(0x05));
      small.exchange(one.fill(0x04));
    }
  });
  if (small.read(0, SMALL_WRITES).some((byte) => byte !== 0x5a))
    throw new Error('The programs did not land.');
  return time;
}

const copy = timeRead(() => into.set(data));
const reads: readonly (readonly [name: string, time: number])[] = [
  ['one 0x03 packet', timeRead(() => chip.exchange(packet.fill(0, 1, 4).fill(0x03, 0, 1)))],
  ['0x6B reads of 64 KiB', timeQuadReads(2 ** 16)],
  ['0x6B reads of 4 KiB', timeQuadReads(2 ** 12)],
];

console.log('| Flash chip | Time | Against a Uint8Array copy |\n| --- | --- | --- |');
for (const [name, time] of reads)
  console.log(`| 16 MiB in ${name} | ${time.toFixed(1)} ms | ${(time / copy).toFixed(2)}x |`);
console.log(
  `| A command of 1 to 5 bytes | ${((1e6 * timeSmallCommands()) / (4 * SMALL_WRITES)).toFixed(0)} ns | |`,
);
