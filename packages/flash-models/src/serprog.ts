import { MICROSECOND, type SpiDevice, type SpiTransport } from '@zynqsim/core-bus';

const ACK = 0x06;
const NAK = 0x15;
const SPI_BUS = 0x08;
const NAME = 'zynqsim';

const Request = {
  Nothing: 0x00,
  Version: 0x01,
  CommandMap: 0x02,
  Name: 0x03,
  SerialBufferSize: 0x04,
  Buses: 0x05,
  OperationBufferSize: 0x07,
  LongestWrite: 0x08,
  ClearOperations: 0x0b,
  Delay: 0x0e,
  RunOperations: 0x0f,
  Synchronise: 0x10,
  LongestRead: 0x11,
  SetBus: 0x12,
  Spi: 0x13,
  SetClock: 0x14,
  SetPins: 0x15,
} as const;

/** How many bytes follow a request. An SPI operation is also followed by its data. */
const PARAMETER_BYTES: Readonly<Record<number, number>> = {
  [Request.Delay]: 4,
  [Request.SetBus]: 1,
  [Request.Spi]: 6,
  [Request.SetClock]: 4,
  [Request.SetPins]: 1,
};

function littleEndian(bytes: Uint8Array, start: number, length: number): number {
  return bytes.subarray(start, start + length).reduceRight((value, byte) => value * 256 + byte, 0);
}

function commandMap(): Uint8Array {
  const map = new Uint8Array(32);
  for (const command of Object.values(Request)) map[command >> 3] |= 1 << (command & 7);
  return map;
}

/** One client of flashrom's serprog protocol, version 1, with a chip on its SPI bus. It does no I/O itself. */
export class SerprogSession {
  /** Received and not yet carried out, from `start` up to `end`. */
  private pending: Uint8Array = new Uint8Array(4096);
  private start: number = 0;
  private end: number = 0;
  private hz: number = 0;

  constructor(private readonly chip: SpiDevice & Pick<SpiTransport, 'delay'>) {}

  /** Takes bytes from the client, in any pieces. Call `nextReply` until it has no more. */
  receive(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.pending.length) {
      const kept = this.pending.subarray(this.start, this.end);
      this.pending = new Uint8Array(Math.max(4096, 2 * (kept.length + bytes.length)));
      this.pending.set(kept);
      [this.start, this.end] = [0, kept.length];
    }
    this.pending.set(bytes, this.end);
    this.end += bytes.length;
  }

  /** Carries out the next command, if all of it has arrived. One at a time, since a reply can be 16 MiB. */
  nextReply(): Uint8Array | undefined {
    const waiting = this.pending.subarray(this.start, this.end);
    if (waiting.length === 0) return undefined;
    let length = 1 + (PARAMETER_BYTES[waiting[0]] ?? 0);
    if (waiting[0] === Request.Spi && waiting.length >= length) length += littleEndian(waiting, 1, 3);
    // flashrom repeats this request if 50 ms pass, and would take a second reply for that of its next command.
    while (waiting[0] === Request.Synchronise && waiting[length] === Request.Synchronise) length++;
    if (waiting.length < length) return undefined;
    this.start += length;
    if (this.start === this.end) this.start = this.end = 0;
    return this.answer(waiting.subarray(0, length));
  }

  private answer(request: Uint8Array): Uint8Array {
    switch (request[0]) {
      case Request.Spi:
        return this.operate(request.subarray(7), littleEndian(request, 4, 3));
      // A delay passes at once, in the chip's own time, so the buffer of operations is always empty.
      case Request.Delay:
        this.chip.delay(littleEndian(request, 1, 4) * MICROSECOND);
        return Uint8Array.of(ACK);
      case Request.Nothing:
      case Request.ClearOperations:
      case Request.RunOperations:
      case Request.SetPins:
        return Uint8Array.of(ACK);
      case Request.Version:
        return Uint8Array.of(ACK, 1, 0);
      case Request.CommandMap:
        return Uint8Array.of(ACK, ...commandMap());
      case Request.Name:
        return Uint8Array.of(ACK, ...new TextEncoder().encode(NAME.padEnd(16, '\0')));
      case Request.SerialBufferSize:
      case Request.OperationBufferSize:
        return Uint8Array.of(ACK, 0xff, 0xff);
      case Request.Buses:
        return Uint8Array.of(ACK, SPI_BUS);
      // flashrom 1.3 overruns its own buffer if it may send a 512-byte page at once.
      case Request.LongestWrite:
        return Uint8Array.of(ACK, 0, 1, 0);
      // 0 stands for 16 MiB.
      case Request.LongestRead:
        return Uint8Array.of(ACK, 0, 0, 0);
      case Request.Synchronise:
        return Uint8Array.of(NAK, ACK);
      case Request.SetBus:
        return Uint8Array.of(request[1] & SPI_BUS ? ACK : NAK);
      case Request.SetClock:
        this.hz = littleEndian(request, 1, 4);
        return this.hz > 0 ? Uint8Array.of(ACK, ...request.subarray(1)) : Uint8Array.of(NAK);
      default:
        return Uint8Array.of(NAK);
    }
  }

  private operate(sent: Uint8Array, readCount: number): Uint8Array {
    const { chip } = this;
    const reply = new Uint8Array(1 + readCount).fill(0xff);
    reply[0] = ACK;
    chip.select({ hz: this.hz, mode: 0 });
    chip.transfer(sent, 8 * sent.length, 1);
    chip.transfer(reply.subarray(1), 8 * readCount, 1);
    chip.deselect(false);
    return reply;
  }
}
