export function lowBits(count: number): number {
  return (2 ** count - 1) | 0;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export function* eachBit(bits: number): Generator<number> {
  for (let left = bits | 0; left !== 0; left &= left - 1) yield lowestBit(left);
}
