import { crcAfterWrite } from '../src/devcfg/bitstream-crc.js';

/** The words of a minimal bitstream, as PCAP takes them: reset the CRC, name the device, frames, CRC, start, desync. */
export function makeBitstream(frameWords: number, idCode = 0x03727093) {
  const write = (register: number, count: number) => 0x30000000 | (register << 13) | count;
  const frames = Array.from({ length: frameWords }, (_, index) => Math.imul(index, 0x9e3779b9));
  const crc = frames.reduce((sum, word) => crcAfterWrite(sum, 2, word), crcAfterWrite(0, 12, idCode));
  const head = [
    0xffffffff,
    0xaa995566,
    0x20000000,
    write(4, 1),
    7,
    write(12, 1),
    idCode,
    write(2, 0),
    0x50000000 | frameWords,
  ];
  return Uint32Array.from([
    ...head,
    ...frames,
    write(0, 1),
    crc,
    write(4, 1),
    5,
    write(4, 1),
    13,
    0x20000000,
  ]);
}
