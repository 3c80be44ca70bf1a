import type { Emitter } from '../ir/emitter.js';
import { setFlagsFrom } from '../isa/status.js';
import type { Core } from './core.js';
import type { CacheOperation, Cp15Registers } from './cp15.js';

interface SystemRegister {
  readonly read?: number | ((core: Core) => number);
  /** `null` for a write that needs no effect here. */
  readonly write?: null | ((core: Core, value: number) => void);
  /** The write changes nothing that running code depends on, so the block can go on. */
  readonly inline?: boolean;
  /** What User mode may do; `monitor` means all, if PMUSERENR allows. */
  readonly user?: 'read' | 'all' | 'monitor';
}

function stored(
  name: keyof Cp15Registers,
  mask: number = -1,
  changed?: (core: Core, previous: number) => void,
): SystemRegister {
  return {
    read: (core) => core.cp15.registers[name],
    write: (core, value) => {
      const previous = core.cp15.registers[name];
      core.cp15.registers[name] = (previous & ~mask) | (value & mask);
      if (core.cp15.registers[name] !== previous) changed?.(core, previous);
    },
  };
}

/** One of a pair of registers that set and clear the bits of one mask. */
function bits(name: keyof Cp15Registers, set: boolean): SystemRegister {
  return {
    read: (core) => core.cp15.registers[name],
    write: ({ cp15 }, value) => {
      if (name === 'PMINTEN' && set && value !== 0) cp15.unmodelled('The PMU raises no overflow interrupt.');
      cp15.setCycleCount();
      cp15.registers[name] = set
        ? cp15.registers[name] | (value & 0x8000003f)
        : cp15.registers[name] & ~value;
    },
    user: name === 'PMINTEN' ? undefined : 'monitor',
  };
}

const mapping = (name: keyof Cp15Registers, mask?: number): SystemRegister =>
  stored(name, mask, (core) => core.mappingChanged());
const line = (operation: CacheOperation): SystemRegister => ({
  write: ({ cp15 }, address) => cp15.maintainLine(operation, address),
  inline: true,
});
const setWay = (operation: CacheOperation): SystemRegister => ({
  write: ({ cp15 }, value) => cp15.maintainSetWay(operation, value),
  inline: true,
});
const translation = (user: boolean, write: boolean): SystemRegister => ({
  write: ({ cp15 }, address) => cp15.translateAddress(address, user, write),
});
const IGNORED: SystemRegister = { write: null };
const BARRIER: SystemRegister = { write: null, user: 'all' };
const ZERO: SystemRegister = { read: 0, write: null };
const INVALIDATE_INSTRUCTIONS: SystemRegister = { write: (core) => core.code.dropUnwatched() };

/** r3p0, as in the Zynq-7000. */
const MIDR = 0x413fc090;
/** ID_PFR0 to ID_MMFR3, then ID_ISAR0 to ID_ISAR4 (Cortex-A9 TRM 4.2.1). */
const FEATURES: readonly number[] = [
  0x00001231, 0x00000011, 0x00010444, 0, 0x00100103, 0x20000000, 0x01230000, 0x00102111, 0x00101111,
  0x13112111, 0x21232041, 0x11112131, 0x00011142,
];

/** By `opc1 CRn CRm opc2`. */
const REGISTERS: Readonly<Record<string, SystemRegister>> = {
  '0 c0 c0 1': { read: 0x83338003 }, // CTR
  '0 c0 c0 2': { read: 0 }, // TCMTR
  '0 c0 c0 3': { read: 0x00000402 }, // TLBTR
  '0 c0 c0 5': { read: (core) => 0x80000000 | core.id }, // MPIDR
  '0 c0 c0 6': { read: 0 }, // REVIDR
  // CCSIDR: 32 KiB each, as 4 ways of 256 lines of 32 bytes
  '1 c0 c0 0': { read: ({ cp15 }) => [0x701fe019, 0x201fe019][cp15.registers.CSSELR] ?? 0 },
  '1 c0 c0 1': { read: 0x09200003 }, // CLIDR
  '1 c0 c0 7': { read: 0 }, // AIDR
  '2 c0 c0 0': stored('CSSELR', 0xf),
  '0 c1 c0 0': stored('SCTLR', 0x72007c07, ({ cp15 }, previous) => cp15.controlChanged(previous)),
  '0 c1 c0 1': stored('ACTLR', 0x3cf),
  '0 c1 c0 2': stored('CPACR', 0xc0f00000, ({ status }) => status.updateContext()),
  '0 c1 c1 0': stored('SCR', 0x7f, ({ cp15 }) =>
    cp15.unmodelled('SCR was changed, but the core stays Secure and routes no exception to Monitor mode.'),
  ),
  '0 c1 c1 1': stored('SDER', 3),
  '0 c1 c1 2': stored('NSACR', 0x7cc00),
  '0 c1 c1 3': stored('VCR', 0x1c0),
  '0 c2 c0 0': mapping('TTBR0'),
  '0 c2 c0 1': mapping('TTBR1'),
  '0 c2 c0 2': mapping('TTBCR', 0x37),
  '0 c3 c0 0': mapping('DACR'),
  '0 c5 c0 0': stored('DFSR'),
  '0 c5 c0 1': stored('IFSR'),
  '0 c5 c1 0': ZERO, // ADFSR
  '0 c5 c1 1': ZERO, // AIFSR
  '0 c6 c0 0': stored('DFAR'),
  '0 c6 c0 2': stored('IFAR'),
  '0 c7 c0 4': IGNORED, // ARMv6's WFI
  '0 c7 c1 0': INVALIDATE_INSTRUCTIONS,
  '0 c7 c1 6': IGNORED, // BPIALLIS
  '0 c7 c4 0': stored('PAR'),
  '0 c7 c5 0': INVALIDATE_INSTRUCTIONS,
  '0 c7 c5 1': INVALIDATE_INSTRUCTIONS,
  '0 c7 c5 4': BARRIER,
  '0 c7 c5 6': IGNORED, // BPIALL
  '0 c7 c5 7': IGNORED, // BPIMVA
  '0 c7 c6 1': line('invalidate'),
  '0 c7 c6 2': setWay('invalidate'),
  '0 c7 c8 0': translation(false, false),
  '0 c7 c8 1': translation(false, true),
  '0 c7 c8 2': translation(true, false),
  '0 c7 c8 3': translation(true, true),
  '0 c7 c10 1': line('clean'),
  '0 c7 c10 2': setWay('clean'),
  '0 c7 c10 4': BARRIER,
  '0 c7 c10 5': BARRIER,
  '0 c7 c11 1': line('clean'),
  '0 c7 c14 1': line('clean-invalidate'),
  '0 c7 c14 2': setWay('clean-invalidate'),
  '0 c9 c12 0': {
    read: ({ cp15 }) => cp15.registers.PMCR,
    write: ({ cp15 }, value) => {
      cp15.setCycleCount(value & 4 ? 0 : undefined);
      cp15.registers.PMCR = (cp15.registers.PMCR & ~0x39) | (value & 0x39);
    },
    user: 'monitor',
  },
  '0 c9 c12 1': bits('PMCNTEN', true),
  '0 c9 c12 2': bits('PMCNTEN', false),
  '0 c9 c12 3': bits('PMOVSR', false),
  '0 c9 c12 4': { write: null, user: 'monitor' }, // PMSWINC
  '0 c9 c12 5': { ...stored('PMSELR', 0x1f), user: 'monitor' },
  '0 c9 c13 0': {
    read: (core) => core.port.readCycleCounter(),
    write: ({ cp15 }, value) => cp15.setCycleCount(value),
    user: 'monitor',
  },
  '0 c9 c13 1': { ...stored('PMXEVTYPER', 0xff), user: 'monitor' },
  '0 c9 c13 2': {
    read: ({ cp15 }) => {
      cp15.unmodelled('The event counters of the PMU read 0; only its cycle counter counts.');
      return 0;
    },
    write: null,
    user: 'monitor',
  },
  '0 c9 c14 0': { ...stored('PMUSERENR', 1), user: 'read' },
  '0 c9 c14 1': bits('PMINTEN', true),
  '0 c9 c14 2': bits('PMINTEN', false),
  '0 c10 c0 0': stored('TLBLOCK'),
  '0 c10 c2 0': mapping('PRRR'),
  '0 c10 c2 1': mapping('NMRR'),
  '0 c11 c0 0': { read: 0 }, // PLEIDR: no preload engine
  '0 c12 c0 0': stored('VBAR', ~0x1f),
  '0 c12 c0 1': stored('MVBAR', ~0x1f),
  '0 c12 c1 0': { read: (core) => core.lines }, // ISR
  '0 c13 c0 0': ZERO, // FCSEIDR
  '0 c13 c0 1': stored('CONTEXTIDR'),
  '0 c13 c0 2': { ...stored('TPIDRURW'), user: 'all' },
  '0 c13 c0 3': { ...stored('TPIDRURO'), user: 'read' },
  '0 c13 c0 4': stored('TPIDRPRW'),
  '0 c15 c0 0': stored('POWER', 0x701),
  '0 c15 c0 1': stored('DIAGNOSTIC'),
  '0 c15 c1 0': { read: 0 }, // NEON busy
  '4 c15 c0 0': { read: 0xf8f00000 }, // CBAR
};

type Access = Readonly<Record<'o' | 'L' | 'n' | 't' | 'p' | 'q' | 'm', number>>;

function find({ o, n, m, q, p }: Access): SystemRegister | undefined {
  // Of CP14, only the debug ID and a status that says no debugger is attached.
  if (p === 0) return o === 0 && n === 0 && q === 0 ? [{ read: 0x35137030 }, { read: 0 }][m] : undefined;
  const listed = REGISTERS[`${o} c${n} c${m} ${q}`];
  if (listed || o !== 0) return listed;
  if (n === 0 && m < 8) return { read: m === 0 ? MIDR : (FEATURES[(m - 1) * 8 + q] ?? 0) };
  // The TLB follows the tables by itself, so its maintenance has nothing left to do.
  return n === 8 && [3, 5, 6, 7].includes(m) && q < 4 ? IGNORED : undefined;
}

/** MRC and MCR. */
export function emitCp15(e: Emitter, f: Access): void {
  const { read, write, inline, user } = find(f) ?? {};
  const { encoding } = e;
  if ((f.L ? read : write) === undefined) e.undefined('names a system register that the Cortex-A9 lacks');
  else if (!e.privileged && (user === undefined || (user === 'read' && !f.L))) e.undefined('is privileged');
  else {
    if (!e.privileged && user === 'monitor') {
      e.call(({ cp15, exceptions }) => {
        if (!cp15.registers.PMUSERENR)
          exceptions.undefinedInstruction(encoding, 4, 'needs PMUSERENR.EN in User mode');
      });
    }
    if (f.L && read !== undefined) {
      const value = typeof read === 'number' ? read | 0 : e.call(read);
      if (f.t === 15) setFlagsFrom(e, value);
      else e.set(f.t, value);
    } else if (write && inline) e.call(write, e.reg(f.t));
    else if (write) e.system(write, e.reg(f.t));
  }
}
