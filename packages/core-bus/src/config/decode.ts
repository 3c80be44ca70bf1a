import type * as t from 'io-ts';
import { InputError } from '../input-error.js';

/** `instances.qspi.map["spi[0]"]`: a path as JavaScript would write it. */
export function jsonPath(keys: readonly (string | number)[]): string {
  return keys
    .map((key, index) => {
      if (/^\d+$/.test(String(key))) return `[${key}]`;
      if (!/^[\w$-]+$/.test(String(key))) return `[${JSON.stringify(key)}]`;
      return index === 0 ? key : `.${key}`;
    })
    .join('');
}

/** Makes the error for a problem at a path within the value being decoded. */
export type ProblemLocator = (path: readonly string[], reason: string) => InputError;

/** Validates `input`, or throws an InputError that gives the path and the cause of the first problem. */
export function decodeConfig<T>(
  codec: t.Decoder<unknown, T>,
  input: unknown,
  locate: ProblemLocator = (path, reason) => new InputError(reason, { place: jsonPath(path) }),
): T {
  const result = codec.decode(input);
  if (result._tag === 'Right') return result.right;
  const [{ context, message }] = result.left;
  throw locate(
    context.slice(1).map(({ key }) => key),
    message ?? `expected ${context.at(-1)?.type.name}.`,
  );
}
