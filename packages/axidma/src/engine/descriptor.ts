/** Descriptors are this long and lie at multiples of it. */
export const DESCRIPTOR_SIZE: number = 64;

/** The offsets of a descriptor's words (PG021 and PG034, "Scatter Gather Descriptor"). */
export const Word = {
  next: 0x00,
  /** The DMA's buffer, or the CDMA's source. */
  buffer: 0x08,
  destination: 0x10,
  control: 0x18,
  status: 0x1c,
  application: 0x20,
} as const;

export const APPLICATION_WORDS: number = 5;

/** The bits of the control and status words. */
export const Bit = {
  length: 0x03ff_ffff,
  endOfPacket: 0x0400_0000,
  startOfPacket: 0x0800_0000,
  DMAIntErr: 0x1000_0000,
  DMASlvErr: 0x2000_0000,
  DMADecErr: 0x4000_0000,
  complete: 0x8000_0000,
} as const;

export function wordAt(bytes: Uint8Array, offset: number): number {
  return (
    (bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24)) >>> 0
  );
}
