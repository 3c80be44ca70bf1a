import { imageFormatOf } from '@zynqsim/flash-models';

/**
 * Those of `sources` that `output` can replace with nothing lost: a link may give one file two formats.
 * Throws if `output` is of a format that cannot be written.
 */
export function inFormatOf(output: string, sources: readonly string[]): string[] {
  const format = imageFormatOf(output);
  return sources.filter((source) => imageFormatOf(source) === format);
}
