import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frame, LARGEST_PACKET, PacketReader } from './packets.js';

it('finds any packet again, however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 9 }), (payloads, size) => {
      const sent = payloads.map((bytes) => Buffer.from(bytes).toString('latin1'));
      const stream = sent.map((data) => `+${frame(data)}`).join('');
      const reader = new PacketReader();
      const received = (stream.match(new RegExp(`.{1,${size}}`, 'gs')) ?? []).flatMap((chunk) => [
        ...reader.read(chunk),
      ]);
      expect(received).toEqual(sent.map((data) => ({ kind: 'packet', data })));
    }),
    { seed: 1 },
  );
});

it('tells a bad checksum, an endless packet and Ctrl-C apart', () => {
  const reader = new PacketReader();
  const kinds = ['$g#00', `$${'x'.repeat(3 * LARGEST_PACKET)}`, '\x03$g#67'].flatMap((chunk) =>
    [...reader.read(chunk)].map(({ kind }) => kind),
  );
  expect(kinds).toEqual(['corrupt', 'corrupt', 'interrupt', 'packet']);
});
