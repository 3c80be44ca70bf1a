import { formatSize, hex } from '@zynqsim/core-bus';
import {
  type BootHeader,
  CHECKED_SIZE,
  decodeBootHeader,
  HEADER,
  type RegisterWrite,
  readRegisterInit,
  SLOT_SIZE,
  slotFault,
  WIDTH_WORD,
} from '../image/boot-header.js';
import { wordAt } from '../image/words.js';
import { checkBootHeader, checkRegisterWrite } from './header-rules.js';
import {
  type Ending,
  lockedDown,
  type RejectedSlots,
  type RomReport,
  unsupported,
  type Wiring,
  withoutSearch,
} from './report.js';

/** What the BootROM works on: a Quad-SPI controller in linear mode, or a byte array that stands in for one. */
export interface RomHardware {
  setWiring(wiring: Wiring): void;
  read(offset: number, length: number): Uint8Array;
  writeRegister(write: RegisterWrite): void;
}

/** What 3-byte addresses reach in one chip. */
export const CHIP_WINDOW: number = 0x100_0000;
const LINEAR_WINDOW = 2 * CHIP_WINDOW;
/** The lower chip's share of the width word and the signature. */
export const DUAL_PARALLEL_WORD: number = 0xacca_50af;

export function searchWindow({ chips }: Pick<Wiring, 'chips'>): number {
  return chips === 'single' ? CHIP_WINDOW : LINEAR_WINDOW;
}

/** Steps through the slots from 0, whatever MULTIBOOT_ADDR says, until one shows how the flash is wired. */
function probeWiring(hardware: RomHardware): Wiring | undefined {
  const word = (offset: number): number => wordAt(hardware.read(offset, 4), 0);
  hardware.setWiring({ chips: 'single', lanes: 1 });
  for (let offset = HEADER.checked; offset < LINEAR_WINDOW; offset += SLOT_SIZE) {
    if (word(offset / 2) === DUAL_PARALLEL_WORD) return { chips: 'dual-parallel', lanes: 4 };
    if (offset >= CHIP_WINDOW || word(offset) !== WIDTH_WORD) continue;
    const lanes = ([4, 2] as const).find((tried) => {
      hardware.setWiring({ chips: 'single', lanes: tried });
      return word(offset) === WIDTH_WORD;
    });
    return { chips: 'single', lanes: lanes ?? 1 };
  }
  return undefined;
}

function judge(header: BootHeader, offset: number): Ending {
  const lockdown = checkBootHeader(header);
  if (lockdown) return lockedDown(lockdown);
  const { keySource, sourceOffset, length, entry } = header;
  if (keySource !== 'none')
    return unsupported(
      `The image at ${hex(offset)} is encrypted (${keySource.toUpperCase()} key), and secure boot is not modelled.`,
    );
  if (offset + sourceOffset + length > LINEAR_WINDOW)
    return unsupported(
      `The loader of the image at ${hex(offset)} lies outside the linear window; what the BootROM does then is not known.`,
    );
  const how =
    length === 0 ? 'runs its loader in place' : `copied its loader (${formatSize(length)}) to the OCM`;
  return {
    outcome: 'handoff',
    code: 0,
    message: `The BootROM chose the image at ${hex(offset)}, ${how} and entered it at ${hex(entry)}.`,
  };
}

/** The first match is final: what is wrong with it locks down, and the search does not resume. */
function commit(hardware: RomHardware, slot: number, header: BootHeader): Ending & Pick<RomReport, 'image'> {
  const offset = slot * SLOT_SIZE;
  const registerWrites: RegisterWrite[] = [];
  const image = { slot, offset, header, registerWrites };
  for (const write of readRegisterInit((at) => wordAt(hardware.read(offset + at, 4), 0))) {
    const lockdown = checkRegisterWrite(write);
    if (lockdown) return { ...lockedDown(lockdown), image };
    hardware.writeRegister(write);
    registerWrites.push(write);
  }
  return { ...judge(header, offset), image };
}

/** Everything that the BootROM does in a QSPI boot before it copies the loader (UG585 chapter 6). */
export function findImage(hardware: RomHardware, startSlot: number): RomReport {
  const wiring = probeWiring(hardware);
  if (!wiring)
    return withoutSearch(
      lockedDown({ code: 0x2000, cause: 'no slot of the QSPI flash shows the width word of a boot header' }),
      startSlot,
    );
  hardware.setWiring(wiring);
  const window = searchWindow(wiring);
  const rejected: RejectedSlots[] = [];
  let slot = startSlot;
  for (; slot * SLOT_SIZE < window; slot++) {
    const checked = hardware.read(slot * SLOT_SIZE + HEADER.checked, CHECKED_SIZE);
    const reason = slotFault(checked);
    if (!reason)
      return {
        ...commit(hardware, slot, decodeBootHeader(checked)),
        startSlot,
        endSlot: slot,
        wiring,
        rejected,
      };
    const first = rejected.at(-1)?.reason === reason ? rejected.pop()?.first : undefined;
    rejected.push({ first: first ?? slot, last: slot, reason });
  }
  const cause = `there is no valid boot header from ${hex(startSlot * SLOT_SIZE)} to the end of the ${formatSize(window)} that it searches`;
  return { ...lockedDown({ code: 0x200c, cause }), startSlot, endSlot: slot, wiring, rejected };
}

/** The bytes that go to address 0; none for a loader that executes in place. */
export function readLoader(hardware: RomHardware, { image }: RomReport): Uint8Array {
  return image
    ? hardware.read(image.offset + image.header.sourceOffset, image.header.length)
    : new Uint8Array(0);
}
