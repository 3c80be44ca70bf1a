import { type CachePolicy, isBusError, PAGE_SIZE, type Region } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Sctlr } from '../core/cp15.js';
import { Use } from './page-watch.js';

/** DFSR and IFSR encodings (ARM ARM B3.13.3). Those from Translation up are 2 higher for a page. */
export enum FaultStatus {
  Alignment = 0x1,
  Debug = 0x2,
  SectionAccessFlag = 0x3,
  PageAccessFlag = 0x6,
  External = 0x8,
  Translation = 0x5,
  Domain = 0x9,
  ExternalOnWalk = 0xc,
  Permission = 0xd,
  /** ExT: the bus answered SLVERR, not DECERR. */
  SlaveError = 0x1000,
}

const POLICIES: readonly CachePolicy[] = ['uncached', 'write-back', 'write-through', 'write-back'];
const DOMAIN_CLIENT = 1;
const DOMAIN_MANAGER = 3;

/** What one virtual page is, to one level of privilege. Each fault is a status, or 0 if the access is allowed. */
export class Page {
  physical: number = 0;
  /** The pool address, or -1 if it is not plain RAM. */
  host: number = -1;
  translationFault: number = 0;
  readFault: number = 0;
  writeFault: number = 0;
  executeFault: number = 0;
  /** Mapped as Device or Strongly-ordered, where accesses must be aligned. */
  strict: boolean = false;
  inner: CachePolicy = 'uncached';
  outer: CachePolicy = 'uncached';
  /** Where the latest device access in it went. */
  region: Region | undefined = undefined;

  /** `key` is the page number, doubled, plus 1 for User mode. */
  constructor(readonly key: number) {}

  refuse(status: number): void {
    this.translationFault = this.readFault = this.writeFault = this.executeFault = status;
  }
}

/** The pool address of a physical page, or -1. */
export function hostPage(core: Core, physical: number): number {
  const region = core.host.bus.space.resolveThroughGates(physical);
  if (region === undefined || physical + PAGE_SIZE > region.base + region.size) return -1;
  const host = region.port.target.direct?.(physical - region.base + region.offset) ?? -1;
  return host % PAGE_SIZE === 0 ? host : -1;
}

function readDescriptor(core: Core, address: number): number | undefined {
  const { pool, watch, bus } = core.host;
  const host = hostPage(core, (address & ~0xfff) >>> 0);
  if (host >= 0) {
    watch.mark(host + (address & 0xfff), 4, Use.Descriptor);
    return pool.view.getInt32(host + (address & 0xfff), true);
  }
  try {
    return bus.space.peek(address >>> 0) | 0;
  } catch (error) {
    if (isBusError(error)) return undefined;
    throw error;
  }
}

/** ARM ARM B3.8.2 and B3.8.3. */
function setAttributes({ cp15 }: Core, page: Page, tex: number, cb: number): void {
  let inner = tex & 4 ? cb : tex === 0 || cb === 3 ? cb : 0;
  let outer = tex & 4 ? tex & 3 : inner;
  page.strict = tex === 2 || (tex === 0 && cb < 2);
  if (cp15.isSet(Sctlr.TexRemap)) {
    const shift = 2 * (((tex & 1) << 2) | cb);
    page.strict = ((cp15.registers.PRRR >>> shift) & 3) !== 2;
    inner = (cp15.registers.NMRR >>> shift) & 3;
    outer = (cp15.registers.NMRR >>> (shift + 16)) & 3;
  }
  if (page.strict || !cp15.isSet(Sctlr.DataCache)) return;
  page.inner = POLICIES[inner];
  page.outer = POLICIES[outer];
}

/** ARM ARM B3.7.1. `level` is 0 for a section and 2 for a page. */
function setPermissions(
  { cp15 }: Core,
  page: Page,
  domain: number,
  level: number,
  ap: number,
  never: number,
): void {
  const access = (cp15.registers.DACR >>> (2 * domain)) & 3;
  const user = page.key & 1;
  const tag = domain << 4;
  if (cp15.isSet(Sctlr.AccessFlag) && (ap & 1) === 0)
    page.refuse(tag | (level ? FaultStatus.PageAccessFlag : FaultStatus.SectionAccessFlag));
  else if (access === DOMAIN_CLIENT) {
    const denied = tag | (FaultStatus.Permission + level);
    const readable = (ap & 3) > user;
    page.readFault = readable ? 0 : denied;
    page.writeFault = ap === 3 || (!user && (ap === 1 || ap === 2)) ? 0 : denied;
    page.executeFault = readable && !never ? 0 : denied;
  } else if (access !== DOMAIN_MANAGER)
    page.readFault = page.writeFault = page.executeFault = tag | (FaultStatus.Domain + level);
}

function walkSecondLevel(core: Core, page: Page, address: number, first: number): void {
  const domain = (first >>> 5) & 15;
  const entry = readDescriptor(core, (first & ~0x3ff) | ((address >>> 10) & 0x3fc));
  if (entry === undefined) page.refuse((domain << 4) | (FaultStatus.ExternalOnWalk + 2));
  else if ((entry & 3) === 0) page.refuse((domain << 4) | (FaultStatus.Translation + 2));
  else {
    const small = (entry & 2) !== 0;
    page.physical = (small ? entry & ~0xfff : (entry & ~0xffff) | (address & 0xf000)) >>> 0;
    setAttributes(core, page, (entry >>> (small ? 6 : 12)) & 7, (entry >>> 2) & 3);
    setPermissions(
      core,
      page,
      domain,
      2,
      ((entry >>> 4) & 3) | ((entry >>> 7) & 4),
      entry & (small ? 1 : 0x8000),
    );
  }
}

/** The short-descriptor walk (ARM ARM B3.5). */
function walkFirstLevel(core: Core, page: Page, address: number): void {
  const { TTBR0, TTBR1, TTBCR } = core.cp15.registers;
  const split = TTBCR & 7;
  const upper = split !== 0 && address >>> (32 - split) !== 0;
  const table = upper ? TTBR1 & ~0x3fff : TTBR0 & (-1 << (14 - split));
  const entry = TTBCR & (upper ? 0x20 : 0x10) ? 0 : readDescriptor(core, table | ((address >>> 20) << 2));
  if (entry === undefined) page.refuse(FaultStatus.ExternalOnWalk);
  else if ((entry & 3) === 1) walkSecondLevel(core, page, address, entry);
  else if ((entry & 3) !== 2) page.refuse(FaultStatus.Translation);
  else {
    const supersection = (entry & 0x40000) !== 0;
    const inside = supersection ? 0xffffff : 0xfffff;
    page.physical = ((entry & ~inside) | (address & inside)) >>> 0;
    setAttributes(core, page, (entry >>> 12) & 7, (entry >>> 2) & 3);
    const ap = ((entry >>> 10) & 3) | ((entry >>> 13) & 4);
    setPermissions(core, page, supersection ? 0 : (entry >>> 5) & 15, 0, ap, entry & 0x10);
  }
}

/** Has no effect that the firmware could see. */
export function translatePage(core: Core, key: number): Page {
  const page = new Page(key);
  const address = (key >>> 1) << 12;
  if (core.cp15.isSet(Sctlr.Mmu)) walkFirstLevel(core, page, address);
  else page.physical = address >>> 0;
  if (page.translationFault === 0) page.host = hostPage(core, page.physical);
  return page;
}
