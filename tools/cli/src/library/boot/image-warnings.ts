import { inspectImages } from '@zynqsim/boot-rom';
import { hex } from '@zynqsim/core-bus';
import { describeGuesses } from '../image/bif.js';
import { type ImageExtent, joinExtents } from '../image/image-file.js';
import type { BootFlash } from '../machine/boot-flash.js';
import type { FlashContents } from './flash-contents.js';
import type { InputWarning } from './input-warnings.js';

/** A crafted or badly damaged flash would otherwise bury the console. */
const MOST_SHOWN = 20;

/** `extents` count from the start of the file, which lies at `address` in the flash. */
function warningsOf(file: string, address: number, extents: readonly ImageExtent[]): InputWarning[] {
  return inspectImages(joinExtents(extents)).flatMap(({ offset, problems, warnings }) => {
    const finding = (code: string, text: string): InputWarning => ({
      code,
      class: 'image',
      cause: `${file}, the image at ${hex(address + offset)}: ${text}`,
    });
    return [
      ...problems.map((text) => finding('image-damaged', text)),
      ...warnings.map((text) => finding('image-not-for-stock-fsbl', text)),
    ];
  });
}

/** What `image build` and `image info` say about the files that went into the flash. */
export function imageWarnings(layers: readonly FlashContents[], flash: BootFlash): InputWarning[] {
  const notes = describeGuesses(layers.flatMap(({ inputs }) => inputs)).map(
    (cause): InputWarning => ({ code: 'bif-path-guessed', class: 'note', cause }),
  );
  const state = layers.some((layer) => layer.state);
  const files = state
    ? [{ name: 'the flash', address: 0, extents: [{ address: 0, bytes: flash.read() }] }]
    : layers.flatMap(({ images }) => images);
  const findings = files.flatMap(({ name, address, extents }) =>
    warningsOf(
      name,
      address,
      extents.map((extent) => ({ ...extent, address: extent.address - address })),
    ),
  );
  const cause = `\`zynqsim image info\` shows ${findings.length - MOST_SHOWN} more.`;
  const more: InputWarning = { code: 'more-image-warnings', class: 'note', cause };
  return [...notes, ...findings.slice(0, MOST_SHOWN), ...(findings.length > MOST_SHOWN ? [more] : [])];
}
