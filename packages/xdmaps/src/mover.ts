import { type Fifo, isBusError, type MasterPort, type RegisterBank } from '@zynqsim/core-bus';
import { Fault } from './diagnostics.js';
import { pl330Registers } from './registers.js';

const { CCR, SAR, DAR } = pl330Registers;

export const MFIFO_BYTES: number = 1024;
/** An estimate of what a burst costs beyond its beats. */
const BURST_CYCLES = 3;

const SIDES = {
  source: { address: SAR, increments: CCR.src_inc, size: CCR.src_burst_size, length: CCR.src_burst_len },
  destination: { address: DAR, increments: CCR.dst_inc, size: CCR.dst_burst_size, length: CCR.dst_burst_len },
} as const;

type Side = (typeof SIDES)[keyof typeof SIDES];

/** The loads and stores of one channel, through its share of the MFIFO. Each returns the cycles that it takes. */
export class Mover {
  constructor(
    private readonly bank: RegisterBank<'ps7_dma'>,
    private readonly bus: MasterPort,
    private readonly fifo: Fifo,
    private readonly channel: number,
  ) {}

  load(): number {
    const { fifo } = this;
    const bytes = this.blankBurst(SIDES.source);
    if (fifo.length + bytes.length > fifo.capacity)
      throw new Fault(
        'lockup_err',
        `it loads more than the ${MFIFO_BYTES} bytes of the MFIFO without storing`,
      );
    const cycles = this.burst(SIDES.source, bytes, (address, piece) => this.bus.readBytes(address, piece));
    for (const byte of bytes) fifo.push(byte);
    return cycles;
  }

  store(): number {
    const { fifo } = this;
    const bytes = this.blankBurst(SIDES.destination);
    if (fifo.length < bytes.length)
      throw new Fault(
        'st_data_unavailable',
        `it stores ${bytes.length} bytes, but ${fifo.length} were loaded`,
      );
    const swapped = (1 << this.bank.get(CCR.endian_swap_size, this.channel)) - 1;
    for (let index = 0; index < bytes.length; index++) bytes[index ^ swapped] = fifo.pop();
    return this.write(bytes);
  }

  storeZeros(): number {
    return this.write(this.blankBurst(SIDES.destination));
  }

  private write(bytes: Uint8Array): number {
    return this.burst(SIDES.destination, bytes, (address, piece) => this.bus.writeBytes(address, piece));
  }

  /** An incrementing burst from an unaligned address is short by the bytes before that address. */
  private blankBurst(side: Side): Uint8Array {
    const { bank, channel } = this;
    const size = 1 << bank.get(side.size, channel);
    const skipped = bank.isSet(side.increments, channel) ? bank.value(side.address, channel) % size : 0;
    return new Uint8Array(size * (bank.get(side.length, channel) + 1) - skipped);
  }

  private burst(side: Side, bytes: Uint8Array, move: (address: number, piece: Uint8Array) => void): number {
    const { bank, channel } = this;
    const address = bank.value(side.address, channel);
    const size = 1 << bank.get(side.size, channel);
    try {
      if (bank.isSet(side.increments, channel)) {
        move(address, bytes);
        bank.store(side.address, address + bytes.length, channel);
      } else {
        for (let at = 0; at < bytes.length; at += size) move(address, bytes.subarray(at, at + size));
      }
    } catch (error) {
      if (!isBusError(error)) throw error;
      throw new Fault(side === SIDES.source ? 'data_read_err' : 'data_write_err', error.message);
    }
    return BURST_CYCLES + bank.get(side.length, channel) + 1;
  }
}
