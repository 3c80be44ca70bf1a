/** The fields that most Advanced SIMD encodings share (ARM ARM A7.4). Registers are numbered as doublewords. */
export interface Fields {
  readonly word: number;
  readonly d: number;
  readonly n: number;
  readonly m: number;
  readonly u: boolean;
  readonly q: boolean;
  readonly size: number;
  readonly opcode: number;
}

export function bits(word: number, high: number, low: number): number {
  return (word >>> low) & ((2 << (high - low)) - 1);
}

export function bit(word: number, position: number): boolean {
  return ((word >>> position) & 1) === 1;
}

export function fieldsOf(word: number): Fields {
  return {
    word,
    d: (bits(word, 22, 22) << 4) | bits(word, 15, 12),
    n: (bits(word, 7, 7) << 4) | bits(word, 19, 16),
    m: (bits(word, 5, 5) << 4) | bits(word, 3, 0),
    u: bit(word, 24),
    q: bit(word, 6),
    size: bits(word, 21, 20),
    opcode: bits(word, 11, 8),
  };
}

/** How many lanes of `size` fit a doubleword or a quadword. */
export function laneCount(size: number, quad: boolean): number {
  return (quad ? 16 : 8) >> size;
}
