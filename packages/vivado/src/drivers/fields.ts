/** A macro's name after the prefix, and its value. One without a value is not defined. */
export type Field = readonly [suffix: string, value: number | undefined];

export function addressFields(base: number, size: number, stem: string = ''): Field[] {
  const prefix = stem && `${stem}_`;
  return [
    [`${prefix}BASEADDR`, base],
    [`${prefix}HIGHADDR`, base + size - 1],
  ];
}
