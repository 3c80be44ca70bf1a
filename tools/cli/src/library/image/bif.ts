import type { BuiltImage } from '@zynqsim/boot-rom';

export interface BifInput {
  /** As the BIF writes it. */
  readonly written: string;
  readonly path: string;
  /** The path as written does not exist here. Its tail was found beside the BIF, or it was found in another letter case. */
  readonly guessed: boolean;
}

export interface BifImage extends BuiltImage {
  readonly inputs: readonly BifInput[];
}

/** A line for each file that is not where the BIF says. */
export function describeGuesses(inputs: readonly BifInput[]): string[] {
  return inputs.filter(({ guessed }) => guessed).map(({ written, path }) => `using ${path} for ${written}`);
}
