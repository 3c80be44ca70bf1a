import type { ElfReader } from './reader.js';

const HEADER_SIZE = 52;
const EM_ARM = 40;
const ET_EXEC = 2;
const ET_DYN = 3;

const MACHINES: Readonly<Record<number, string>> = {
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  21: '64-bit PowerPC',
  40: 'ARM',
  62: 'x86-64',
  83: 'AVR',
  94: 'Xtensa',
  113: 'Nios II',
  183: 'AArch64 (Zynq UltraScale+ or Versal)',
  189: 'MicroBlaze',
  243: 'RISC-V',
  47787: 'MicroBlaze',
};

/** What people pass by mistake, by offset and signature. */
const LOOKALIKES: readonly (readonly [offset: number, signature: string, what: string])[] = [
  [0x24, 'XNLX', 'a boot image, which is for `zynqsim boot`'],
  [0, '\x00\x09\x0f\xf0', 'a bitstream'],
  [0, 'PK\x03\x04', 'a zip archive, such as a Vivado export'],
  [0, '!<arch>', 'a static library'],
  [0, 'MZ', 'a Windows program'],
  [0, 'version https://git-lfs', 'a Git LFS pointer; run `git lfs pull`'],
  [0, ':', 'Intel HEX'],
];

function holds(bytes: Uint8Array, offset: number, signature: string): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export function isElf(bytes: Uint8Array): boolean {
  return holds(bytes, 0, '\x7fELF');
}

/** Refuses anything but a linked, 32-bit, little-endian ARM program. */
export function checkIdentity(reader: ElfReader): void {
  const { bytes } = reader;
  if (bytes.length === 0) reader.refuse('the file is empty; expected an ELF program.');
  if (!isElf(bytes)) {
    const what = LOOKALIKES.find(([offset, signature]) => holds(bytes, offset, signature))?.[2];
    reader.refuse(`this is not an ELF file${what ? `: it looks like ${what}` : ''}.`);
  }
  reader.slice('its header', 0, HEADER_SIZE);
  const [wordSize, byteOrder] = bytes.subarray(4, 6);
  const bigEndian = byteOrder === 2;
  const machine = bigEndian ? (bytes[18] << 8) | bytes[19] : reader.half(18);
  if (machine !== EM_ARM || wordSize !== 1) {
    reader.refuse(
      `this is a ${wordSize === 2 ? '64-bit ' : ''}program for ${MACHINES[machine] ?? `machine ${machine}`}; a Zynq-7000 runs 32-bit ARM. Build it with arm-none-eabi-gcc.`,
    );
  }
  if (bigEndian) reader.refuse('this is a big-endian ARM program; a Zynq-7000 runs little-endian.');
  const type = reader.half(16);
  // A position-independent executable, such as U-Boot, runs where it was linked.
  if (type === ET_EXEC || (type === ET_DYN && reader.word(24) !== 0)) return;
  const what = { 1: 'an object file that was never linked', 3: 'a shared library', 4: 'a core dump' }[type];
  reader.refuse(`this is ${what ?? `an ELF file of type ${type}`}, not an executable.`);
}
