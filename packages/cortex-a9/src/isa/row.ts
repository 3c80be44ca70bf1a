import type { Emitter } from '../ir/emitter.js';

type Letters<Pattern extends string, Found = never> = Pattern extends `${infer First}${infer Rest}`
  ? Letters<Rest, First extends '0' | '1' | '.' | ' ' ? Found : Found | First>
  : Found;

/** The fields of a pattern, by letter. */
export type Fields<Pattern extends string> = { readonly [Letter in Letters<Pattern> & string]: number };

export type Semantics<Pattern extends string> = (e: Emitter, fields: Fields<Pattern>) => void;

/**
 * One encoding. Its pattern reads like the manual's diagram, top bit first: 0 and 1 must match, a dot
 * is ignored, and the bits under one letter are joined into a field. The first row that matches wins.
 */
export interface Row {
  readonly set: 'arm' | 'thumb';
  readonly pattern: string;
  readonly semantics: (e: Emitter, fields: never) => void;
}

/** 28 bits for a conditional instruction, whose condition is left out; 32 for an unconditional one. */
export function arm<const Pattern extends string>(pattern: Pattern, semantics: Semantics<Pattern>): Row[] {
  return [{ set: 'arm', pattern, semantics }];
}

/** 16 bits, or 32 with the first halfword on top. */
export function thumb<const Pattern extends string>(pattern: Pattern, semantics: Semantics<Pattern>): Row[] {
  return [{ set: 'thumb', pattern, semantics }];
}

/** An ARM and a Thumb encoding with the same fields. */
export function both<const Arm extends string, const Thumb extends string>(
  armPattern: Arm,
  thumbPattern: Thumb,
  semantics: (e: Emitter, fields: Fields<Arm> | Fields<Thumb>) => void,
): Row[] {
  return [...arm(armPattern, semantics), ...thumb(thumbPattern, semantics)];
}

/** 28 bits that follow the condition in ARM, and 1110 in Thumb. */
export function coprocessor<const Pattern extends string>(
  pattern: Pattern,
  semantics: Semantics<Pattern>,
): Row[] {
  return [...arm(pattern, semantics), { set: 'thumb', pattern: `1110 ${pattern}`, semantics }];
}

export function signExtend(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}
