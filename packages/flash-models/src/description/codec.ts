import { param } from '@zynqsim/core-bus';
import { ACTIONS, type ChipHooks, LANE_PATTERNS } from './types.js';

/** 2 Gbit, the largest serial NOR chip on sale. */
export const LARGEST_CHIP: number = 256 * 2 ** 20;
export const LARGEST_PAGE = 4096;

const { optional, list, text, flag, integer, oneOf, group, dictionary } = param;
const byte = integer({ max: 0xff });
const size = integer({ min: 1, max: LARGEST_CHIP });
const clocks = param.either(integer({ max: 255 }), list(integer({ max: 255 })));

const command = group({
  name: text(),
  action: oneOf(ACTIONS),
  lanes: optional(oneOf(LANE_PATTERNS)),
  addressBytes: optional(integer({ max: 4 })),
  dummy: optional(clocks),
  qpiDummy: optional(clocks),
  modeBits: optional(flag()),
  wrap: optional(list(integer({ max: LARGEST_PAGE }))),
  only: optional(oneOf(['spi', 'qpi'])),
  maxHz: optional(integer({ min: 1 })),
  time: optional(text()),
  writeEnable: optional(flag()),
  whileBusy: optional(flag()),
  needs: optional(text()),
  confirm: optional(list(byte)),
  otp: optional(flag()),
  size: optional(size),
  within: optional(size),
  splitAt: optional(size),
  registers: optional(list(text())),
  bits: optional(text()),
  buffer: optional(integer({ min: 1, max: 2 })),
  erases: optional(flag()),
});

const register = group({
  bits: text(),
  kind: optional(oneOf(['status', 'volatile', 'startup'])),
  initial: optional(byte),
  volatile: optional(text()),
  readOnly: optional(text()),
  oneTime: optional(text()),
});

function isHooks(input: unknown): input is ChipHooks {
  return (
    typeof input === 'object' &&
    input !== null &&
    Object.entries(input).every(([name, hook]) => name === 'onCommand' && typeof hook === 'function')
  );
}

export const descriptionCodec = group({
  version: oneOf([1]),
  name: text(),
  aliases: optional(list(text())),
  vendor: text(),
  kind: optional(oneOf(['nor', 'eeprom', 'dataflash'])),
  size,
  pageSize: integer({ min: 1, max: LARGEST_PAGE }),
  dieSize: optional(size),
  addressBytes: optional(integer({ min: 1, max: 4 })),
  id: list(byte),
  legacyId: optional(byte),
  maxHz: integer({ min: 1 }),
  registers: dictionary(register),
  commands: dictionary(command),
  times: dictionary(list(param.duration())),
  protection: optional(
    group({
      blockUnit: optional(size),
      lockSize: optional(size),
      edgeLockSize: optional(size),
      lockedAtReset: optional(flag()),
      globalLockMask: optional(byte),
      lockedReply: optional(byte),
    }),
  ),
  otp: optional(
    list(
      group({
        address: integer({ max: 0xffff }),
        size: integer({ min: 1, max: LARGEST_PAGE }),
        lockBit: optional(text()),
        lockCell: optional(integer({ max: 0x7ffff })),
        programmable: optional(oneOf(['once', 'factory'])),
      }),
    ),
  ),
  continuousRead: optional(oneOf(['bits-5-4', 'nibble-a', 'complement', 'xip-bit'])),
  failures: optional(oneOf(['per-operation', 'sticky', 'hold-busy'])),
  ignoresExtraBytes: optional(flag()),
  refusalClearsLatch: optional(flag()),
  flashromName: optional(text()),
  sources: list(text()),
  unconfirmed: optional(list(text())),
  hooks: optional(param.custom('an object with the function onCommand', isHooks)),
});
