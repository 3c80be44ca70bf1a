import { hex } from '../text/format.js';
import type { AnyRegister, Field, RegisterInfo, RegisterSlot } from './declare.js';

/** Values for some of a register's fields, by name. A field of another register does not compile. */
export type FieldValues<R extends AnyRegister> = {
  readonly [Name in Exclude<keyof R, 'info'>]?: R[Name] extends Field<string, infer Values>
    ? number | boolean | (keyof Values & string)
    : never;
};

/** `base` with the given fields replaced. */
export function encodeFields<R extends AnyRegister>(
  register: R,
  values: FieldValues<R>,
  base: number = 0,
): number {
  let result = base;
  for (const name in values) {
    const value = (values as Record<string, number | boolean | string | undefined>)[name];
    if (value === undefined) continue;
    const field = (register as unknown as Record<string, Field>)[name];
    result = (result & ~field.mask) | field.encode(typeof value === 'string' ? field.values[value] : value);
  }
  return result >>> 0;
}

/** Every field of a register value, as its name where the value has one. */
export function decodeFields(register: RegisterInfo, value: number): Record<string, number | string> {
  const decoded: Record<string, number | string> = {};
  for (const field of register.fields) {
    const number = field.of(value);
    decoded[field.name] = Object.keys(field.values).find((name) => field.values[name] === number) ?? number;
  }
  return decoded;
}

/** The fields of a register value as `name=value` words, without the plain zeros unless `all` is set. */
export function describeFields(register: RegisterInfo, value: number, all: boolean = false): string {
  return Object.entries(decodeFields(register, value))
    .filter(([, decoded]) => all || decoded !== 0)
    .map(
      ([name, decoded]) =>
        `${name}=${typeof decoded === 'number' && decoded > 9 ? hex(decoded, 1) : decoded}`,
    )
    .join(' ');
}

export function slotName({ register, index }: RegisterSlot): string {
  return register.count > 1 ? `${register.name}[${index}]` : register.name;
}
