import { describe, expect, it } from 'vitest';
import { bytesOf, textOf } from '../test/packets.js';
import { FlashChip, SerprogSession } from './index.js';

function converse(requests: string, pieceLength: number, chip = new FlashChip('W25Q16JV')): string[] {
  const session = new SerprogSession(chip);
  const bytes = bytesOf(requests);
  const replies: string[] = [];
  for (let done = 0; done < bytes.length; done += pieceLength) {
    session.receive(bytes.subarray(done, done + pieceLength));
    for (let reply = session.nextReply(); reply; reply = session.nextReply()) replies.push(textOf(reply));
  }
  return replies;
}

describe('a serprog session', () => {
  it.each([1, 3, 1000])('answers the same in pieces of %i bytes', (pieceLength) => {
    expect(converse('00 10 01 05 1208 1201 13 010000 030000 9f 7f', pieceLength)).toEqual([
      '06',
      '15 06',
      '06 01 00',
      '06 08',
      '06',
      '15',
      '06 ef 40 15',
      '15',
    ]);
  });

  it('answers once to requests to synchronise that piled up while it was held up', () => {
    expect(converse('10 10 10 01', 99)).toEqual(['15 06', '06 01 00']);
    expect(converse('10 10 01', 1)).toEqual(['15 06', '15 06', '06 01 00']);
  });

  it('takes a write longer than its buffer', () => {
    expect(converse(`13 002000 010000 05${'00'.repeat(0x1fff)} 00`, 5000)).toEqual(['06 00', '06']);
  });

  it("passes a delay in the chip's own time", () => {
    const poll = '13 010000 010000 05';
    const erase = '13 010000 000000 06  13 040000 000000 20000000';
    const replies = converse(
      `${erase} 0e c7af0000 0f ${poll} 0e 01000000 0f ${poll}`,
      99,
      new FlashChip('W25Q16JV', { timing: 'typical' }),
    );
    expect(replies.filter((reply) => reply !== '06')).toEqual(['06 03', '06 00']);
  });

  it('clocks the chip at the rate that the client sets', () => {
    const chip = new FlashChip('W25Q16JV');
    expect(converse('14 00e1f505 13 040000 010000 03000000', 99, chip)).toEqual(['06 00 e1 f5 05', '06 ff']);
    expect(chip.diagnostics).toMatchObject([{ code: 'flash-clock-too-fast' }]);
  });
});
