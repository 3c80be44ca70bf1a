import { seededRandom } from '@zynqsim/core-bus';
import { FlashChip } from '@zynqsim/flash-models';
import { expect, it } from 'vitest';
import { sweepHost } from '../../node/powercut.js';
import { KnownBoots } from './known-boots.js';
import { ReadLog } from './read-log.js';

it('recalls a boot exactly when the bytes that it read are the same again', () => {
  const random = seededRandom(3);
  const chip = new FlashChip('N25Q128');
  // Around a block boundary, and few enough that changes often undo each other.
  const range = () => ({ address: 4090 + (random() % 12), length: 1 + (random() % 3) });
  const counts = { recalled: 0, missed: 0 };
  for (let round = 0; round < 200; round++) {
    const known = new KnownBoots(sweepHost.sha256, [chip]);
    const [log, reads] = [new ReadLog(), [range(), range()]];
    for (const read of reads) log.add(read);
    const contents = () => reads.map(({ address, length }) => chip.read(address, length)).join();
    const [seen, verdict] = [contents(), { outcome: 'booted', message: '' }];
    known.add('', [log.merged()], () => verdict);
    expect(known.find('other registers')).toBeUndefined();
    for (let step = 0; step < 10; step++) {
      const change = range();
      known.changed(0, change);
      chip.write(change.address, new Uint8Array(change.length).fill(random() % 2));
      expect(known.find('')).toBe(contents() === seen ? verdict : undefined);
      counts[known.find('') ? 'recalled' : 'missed']++;
    }
  }
  expect(Math.min(counts.recalled, counts.missed)).toBeGreaterThan(200);
});

it('leaves out of the reads what the boots had erased by then', () => {
  const log = new ReadLog();
  log.add({ address: 12, length: 2 });
  log.erase({ address: 10, length: 10 });
  log.erase({ address: 30, length: 10 });
  log.add({ address: 5, length: 30 });
  log.add({ address: 38, length: 4 });
  expect(log.merged().map(({ start, end }) => `${start}-${end}`)).toEqual([
    '5-10',
    '12-14',
    '20-30',
    '40-42',
  ]);
});
