import { type BusError, hex } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { FaultStatus } from './mmu.js';

export type AccessKind = 'read' | 'write' | 'fetch';

const SUBJECTS: Readonly<Record<AccessKind, string>> = {
  read: 'A read of',
  write: 'A write to',
  fetch: 'An instruction fetch from',
};

function misalignment(core: Core, address: number): string {
  if (core.cp15.checksAlignment) return 'is not aligned, and SCTLR.A is set';
  if (core.memory.pageAt(address).strict)
    return 'is not aligned, which memory mapped as Device or Strongly-ordered does not allow';
  return 'is not aligned, as LDRD, LDM, VLDR, LDREX and their stores require';
}

function reason(core: Core, kind: AccessKind, address: number, status: number, busError?: BusError): string {
  switch (status & 0xf) {
    case FaultStatus.Alignment:
      return misalignment(core, address);
    case FaultStatus.External:
      return `${busError?.hang ? 'is never answered' : 'drew a bus error'}: ${busError?.message.replace(/\.$/, '')}`;
    case FaultStatus.Translation:
    case FaultStatus.Translation + 2:
      return 'has no entry in the translation table';
    case FaultStatus.Domain:
    case FaultStatus.Domain + 2:
      return `lies in domain ${(status >>> 4) & 15}, which DACR closes`;
    case FaultStatus.Permission:
    case FaultStatus.Permission + 2:
      return `is forbidden by the translation table's ${kind === 'fetch' ? 'execute-never bit or ' : ''}access permissions`;
    case FaultStatus.SectionAccessFlag:
    case FaultStatus.PageAccessFlag:
      return 'met a translation table entry whose access flag is clear';
    default:
      return 'needs a translation table that lies outside memory';
  }
}

function likelyCause(core: Core, kind: AccessKind, address: number): string {
  if (address < 0x1000) return ', probably through a null pointer';
  if (kind === 'fetch') return ', probably through a bad function pointer or return address';
  return Math.abs((address - core.words[Slot.Sp]) | 0) < 0x100 ? ', at the stack pointer' : '';
}

/** One sentence on why an access aborted. */
export function describeAbort(
  core: Core,
  kind: AccessKind,
  address: number,
  status: number,
  busError?: BusError,
): string {
  const at = address >>> 0;
  const cause = busError?.hang ? '' : likelyCause(core, kind, at);
  const target = core.host.symbols.at(at)?.size ? core.host.symbols.describe(at) : hex(at);
  return `${SUBJECTS[kind]} ${target}${cause && `${cause},`} ${reason(core, kind, at, status, busError)}.`;
}
