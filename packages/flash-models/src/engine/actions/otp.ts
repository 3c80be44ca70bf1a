import { hex } from '@zynqsim/core-bus';
import type { Command } from '../../description/commands.js';
import { Bit } from '../../description/roles.js';
import type { OtpRegion } from '../../description/types.js';
import type { Core } from '../core.js';
import { checkErased, placeInPage } from './page.js';

interface Place {
  readonly region: OtpRegion | undefined;
  readonly address: number;
  /** The run of adjoining regions around the address, within which a read wraps. */
  readonly start: number;
  readonly end: number;
  /** The length within which a program wraps. */
  readonly page: number;
}

/** Where the command's address falls in the one-time-programmable area. */
export function otpRegion({ part, progress }: Core): Place {
  const regions = part.description.otp ?? [];
  const top = Math.max(1, ...regions.map(({ address, size }) => address + size));
  const address = progress.sentAddress % 2 ** Math.ceil(Math.log2(top));
  const region = regions.find((each) => address >= each.address && address < each.address + each.size);
  let start = region?.address ?? address;
  let end = start + (region?.size ?? 1);
  // Regions with a register lock each are separate registers, even when their addresses adjoin.
  if (region && regions.filter(({ lockBit }) => lockBit !== undefined).length < 2) {
    for (const each of regions) if (each.address === end) end += each.size;
    for (const each of regions.toReversed()) if (each.address + each.size === start) start = each.address;
  }
  const own = region?.programmable === 'once' ? region.size : end - start;
  return { region, address, start, end, page: Math.min(own, part.pageSize) };
}

function obstacle(core: Core, { lockBit, lockCell, programmable }: OtpRegion): string | undefined {
  const { bits, part, cells } = core;
  if (programmable === 'factory') return 'the factory has programmed that part';
  if (programmable === 'once' && bits[Bit.OTPDONE]) return 'it can be programmed only once';
  if (bits[Bit.FREEZE]) return 'the FREEZE bit is set';
  if (lockBit !== undefined && bits[part.file.indexOf(lockBit)])
    return `its lock bit, ${lockBit.toUpperCase()}, is set`;
  if (lockCell !== undefined && ((cells.areas.otp.byte(lockCell >> 3) >> (lockCell & 7)) & 1) === 0)
    return 'its lock bit has been programmed';
  return undefined;
}

function mayChange(core: Core, command: Command, address: number, length: number): boolean {
  const touched = (core.part.description.otp ?? []).filter(
    (region) => address < region.address + region.size && region.address < address + length,
  );
  const reason =
    touched.length === 0
      ? 'there is no such address'
      : touched.map((region) => obstacle(core, region)).find(Boolean);
  if (reason === undefined) return true;
  core.fail(command.action === 'erase' ? 'erase' : 'program');
  core.refuse(command, ` at ${hex(address, 6)} of the OTP area`, reason);
  return false;
}

export function readOtp(core: Core, into: Uint8Array, offset: number, count: number): void {
  const { address, start, end } = otpRegion(core);
  const first = address - start + core.progress.count;
  for (let index = 0; index < count; index++)
    into[offset + index] = core.cells.areas.otp.byte(start + ((first + index) % (end - start)));
}

export function programOtp(core: Core, command: Command): void {
  const { region, address: sent, start, page } = otpRegion(core);
  const { address, bytes } = placeInPage(core, command, sent, sent - ((sent - start) % page), page);
  if (!mayChange(core, command, address, bytes.length)) return;
  if (region?.programmable === 'once') {
    core.activity.operate(command, 'write', 'registers', Bit.OTPDONE, Uint8Array.of(1));
    core.bits[Bit.OTPDONE] = 1;
  }
  checkErased(core, command, core.activity.operate(command, 'program', 'otp', address, bytes));
}

export function eraseOtp(core: Core, command: Command): void {
  const { region, address } = otpRegion(core);
  const { address: start, size } = region ?? { address, size: 1 };
  if (mayChange(core, command, start, size)) core.activity.operate(command, 'erase', 'otp', start, size);
}
