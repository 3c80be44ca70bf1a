/** The first bytes of the instructions, without their option bits (PL330 TRM, chapter 4). */
export const Op = {
  END: 0x00,
  KILL: 0x01,
  LD: 0x04,
  ST: 0x08,
  STZ: 0x0c,
  RMB: 0x12,
  WMB: 0x13,
  NOP: 0x18,
  LP: 0x20,
  LDP: 0x25,
  STP: 0x29,
  LPEND_FOREVER: 0x2c,
  WFP: 0x30,
  SEV: 0x34,
  FLUSHP: 0x35,
  WFE: 0x36,
  LPEND: 0x38,
  ADDH: 0x54,
  ADNH: 0x5c,
  GO: 0xa0,
  MOV: 0xbc,
} as const;

export type Mnemonic = keyof typeof Op;

/** The registers that DMAMOV can name, in the order of their numbers. */
export const MOV_TARGETS = ['SAR', 'CCR', 'DAR'] as const;

/** The low two bits of a load, a store or a loop end: always, only for a single request, only for a burst. */
const CONDITIONS = [0, 1, 3];

const FORMS: Readonly<Record<Mnemonic, readonly [length: number, options: readonly number[]]>> = {
  END: [1, [0]],
  KILL: [1, [0]],
  LD: [1, CONDITIONS],
  ST: [1, CONDITIONS],
  STZ: [1, [0]],
  RMB: [1, [0]],
  WMB: [1, [0]],
  NOP: [1, [0]],
  LP: [2, [0, 2]],
  LDP: [2, [0, 2]],
  STP: [2, [0, 2]],
  LPEND_FOREVER: [2, CONDITIONS],
  WFP: [2, [0, 1, 2]],
  SEV: [2, [0]],
  FLUSHP: [2, [0]],
  WFE: [2, [0]],
  LPEND: [2, CONDITIONS.flatMap((condition) => [condition, condition | 4])],
  ADDH: [3, [0, 2]],
  ADNH: [3, [0, 2]],
  GO: [6, [0, 2]],
  MOV: [6, [0]],
};

export const INSTRUCTIONS: ReadonlyMap<number, { readonly mnemonic: Mnemonic; readonly length: number }> =
  new Map(
    (Object.keys(FORMS) as Mnemonic[]).flatMap((mnemonic) => {
      const [length, options] = FORMS[mnemonic];
      return options.map((option) => [Op[mnemonic] | option, { mnemonic, length }] as const);
    }),
  );
