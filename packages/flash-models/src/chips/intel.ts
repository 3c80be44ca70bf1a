import type { ChipDescription } from '../description/types.js';
import { basics, erase, KiB, MHz, notModelled, POWER_DOWN, readRegister, writeRegister } from './common.js';

/** The bottom-boot parts, whose first 64 KiB is eight parameter blocks. */
function s33(name: string, device: number, chipErase: readonly string[]): ChipDescription {
  const size = 2 ** (device + 4);
  return {
    version: 1,
    name,
    aliases: [`${name}B8`],
    vendor: 'Intel',
    size,
    pageSize: 256,
    id: [0x89, 0x89, device],
    maxHz: 68 * MHz,
    // The whole chip is protected at every power-up.
    registers: {
      SR: { bits: 'SRP0 PFAIL EFAIL BP2 BP1 BP0 WEL WIP', initial: 0x1c, volatile: 'SRP0 BP2 BP1 BP0' },
    },
    commands: {
      ...basics(33.4 * MHz),
      ...POWER_DOWN,
      '40': { ...erase(8), within: 64 * KiB },
      D8: erase(64),
      '05': readRegister('status', 'SR'),
      '01': writeRegister('status', 'SR'),
      '30': { name: 'clear failure flags', action: 'set', bits: '!PFAIL !EFAIL' },
      '42': notModelled('program OTP'),
      '4B': notModelled('read OTP'),
    },
    times: {
      program: ['1.4ms', '10ms'],
      erase8K: ['300ms', '2.5s'],
      erase64K: ['700ms', '4s'],
      chipErase,
      writeStatus: [0, 0],
      wake: ['60us', '60us'],
    },
    protection: { blockUnit: Math.max(64 * KiB, size / 64) },
    failures: 'sticky',
    refusalClearsLatch: true,
    flashromName: `${name}B8`,
    sources: ['flashrom 1.3.0', "Xilinx's spi examples"],
    unconfirmed: ['times, clock limits and the protected ranges'],
  };
}

export const INTEL: readonly ChipDescription[] = [
  s33('25F160S33', 0x11, ['22.4s', '128s']),
  s33('25F320S33', 0x12, ['44.8s', '256s']),
  s33('25F640S33', 0x13, ['89.6s', '512s']),
];
