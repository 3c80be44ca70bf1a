import { formatSize, hex } from '@zynqsim/core-bus';
import { type BootHeader, HEADER, LARGEST_LOADER, type RegisterWrite } from '../image/boot-header.js';

export interface Lockdown {
  /** What the BootROM leaves in REBOOT_STATUS. */
  readonly code: number;
  readonly cause: string;
}

/** The first and last word of each range that a register-init list may write in a non-secure boot. */
const INIT_RANGES: readonly (readonly [number, number])[] = [
  [0xe000_1000, 0xe000_1ffc],
  [0xe000_d000, 0xe000_effc],
  [0xe010_0004, 0xe010_0054],
  [0xe010_005c, 0xe010_0ffc],
  [0xf800_0100, 0xf800_01ac],
  [0xf800_01b4, 0xf800_01fc],
  [0xf800_0204, 0xf800_0234],
  [0xf800_024c, 0xf800_024c],
  [0xf800_0304, 0xf800_0834],
  [0xf800_0a00, 0xf800_0a8c],
  [0xf800_0ab0, 0xf800_0b74],
  [0xf800_6000, 0xf800_6ffc],
];

export function checkRegisterWrite({ address }: RegisterWrite): Lockdown | undefined {
  if (INIT_RANGES.some(([first, last]) => address >= first && address <= last)) return undefined;
  return {
    code: 0x2111,
    cause: `the register-init list writes to ${hex(address)}, which the BootROM forbids`,
  };
}

function loadAddressCode(address: number): number {
  if (address > 0x7_0000) return 0x2104;
  return address < 0x4_0000 ? 0x2105 : 0x2109;
}

/** The first field that the BootROM objects to, in the order in which it checks them. */
export function checkBootHeader(header: BootHeader): Lockdown | undefined {
  const { sourceOffset, length, loadAddress, entry, storedLength } = header;
  const inPlace = length === 0;
  const encrypted = header.keySource !== 'none';
  const tooLong = (bytes: number): string =>
    `the loader is ${bytes} bytes long; the limit is ${formatSize(LARGEST_LOADER)}`;
  const rules: readonly (readonly [broken: boolean, code: number, cause: string])[] = [
    [
      sourceOffset < HEADER.end - 3,
      0x2102,
      `the loader's offset, ${hex(sourceOffset, 1)}, lies inside the header`,
    ],
    [
      !inPlace && sourceOffset % 64 !== 0,
      0x2103,
      `the loader's offset, ${hex(sourceOffset, 1)}, is not a multiple of 64`,
    ],
    [
      loadAddress !== 0,
      loadAddressCode(loadAddress),
      `the loader's load address is ${hex(loadAddress)}; it must be linked for the OCM at 0`,
    ],
    [length > LARGEST_LOADER, 0x2106, tooLong(length)],
    [!inPlace && entry > LARGEST_LOADER, 0x2108, `the loader's entry, ${hex(entry)}, is outside the OCM`],
    [inPlace && encrypted, 0x210a, 'an encrypted loader cannot execute in place'],
    [storedLength > LARGEST_LOADER, 0x210d, tooLong(storedLength)],
    [encrypted && entry !== 0, 0x200f, `an encrypted loader's entry must be 0, not ${hex(entry)}`],
    [inPlace && entry === 0xffff_ffff, 0x2010, 'the loader executes in place, but has no entry address'],
  ];
  const broken = rules.find(([isBroken]) => isBroken);
  return broken && { code: broken[1], cause: broken[2] };
}
