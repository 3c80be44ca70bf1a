export interface SegmentSpec {
  readonly address: number;
  readonly virtualAddress?: number;
  readonly bytes: Uint8Array;
  readonly memorySize?: number;
}

/** `type` is an STT_ value. */
export interface SymbolSpec {
  readonly name: string;
  readonly value: number;
  readonly size?: number;
  readonly type?: number;
  readonly section?: number;
}

function words(...values: number[]) {
  return new Uint8Array(Uint32Array.from(values).buffer);
}

/** A small ARM executable, with a section for each segment. */
export function makeElf({
  entry = 0,
  segments,
  symbols = [],
}: {
  entry?: number;
  segments: SegmentSpec[];
  symbols?: SymbolSpec[];
}) {
  const file: number[] = new Array(52 + 32 * segments.length).fill(0);
  const append = (bytes: Uint8Array) => {
    while (file.length % 4 !== 0) file.push(0);
    for (const byte of bytes) file.push(byte);
    return file.length - bytes.length;
  };
  const offsets = segments.map(({ bytes }) => append(bytes));
  const names = `\0${symbols.map(({ name }) => `${name}\0`).join('')}`;
  const strings = append(new TextEncoder().encode(names));
  const table = append(
    words(
      0,
      0,
      0,
      0,
      ...symbols.flatMap(({ name, value, size = 0, type = 0, section = 1 }) => [
        names.indexOf(`\0${name}\0`) + 1,
        value,
        size,
        type | (section << 16),
      ]),
    ),
  );
  const stringSection = segments.length + 1;
  const sections = [
    [0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    ...segments.map(({ address, bytes }, index) => [
      0,
      bytes.length ? 1 : 8,
      6,
      address,
      offsets[index],
      bytes.length,
      0,
      0,
      4,
      0,
    ]),
    [0, 3, 0, 0, strings, names.length, 0, 0, 1, 0],
    [0, 2, 0, 0, table, 16 * (symbols.length + 1), stringSection, 0, 4, 16],
  ];
  const sectionTable = append(words(...sections.flat()));
  const elf = Uint8Array.from(file);
  elf.set(words(0x464c457f, 0x010101, 0, 0, 2 | (40 << 16), 1, entry, 52, sectionTable, 0x05000000));
  elf.set(words(52 | (32 << 16), segments.length | (40 << 16), sections.length | (stringSection << 16)), 40);
  for (const [
    index,
    { address, virtualAddress = address, bytes, memorySize = bytes.length },
  ] of segments.entries())
    elf.set(
      words(1, offsets[index], virtualAddress, address, bytes.length, memorySize, 7, 4),
      52 + 32 * index,
    );
  return elf;
}
