import { readFileSync } from 'node:fs';
import { buildImage, parseBif } from '@zynqsim/boot-rom';
import { repositoryPath } from './command.js';

/** A file of the field-update example. */
export function example(name: string) {
  return repositoryPath(`examples/firmware/update/${name}`);
}

/** The image of these BIF entries, made of `files` and the example's own. */
export function exampleImage(entries: string, files: Record<string, Uint8Array> = {}) {
  return buildImage(parseBif(`all: { ${entries} }`), {
    read: (name) => files[name] ?? readFileSync(example(name)),
  }).bytes;
}
