import { BusError, type BusTarget, isBusError, PAGE_SIZE, type Region } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Context, Signal, Slot } from '../core/layout.js';
import { Coverage } from '../execute/block.js';
import type { Width } from '../ir/emitter.js';
import { FaultStatus, type Page, translatePage } from './mmu.js';
import { EntrySpan, Table } from './tlb.js';

/** Takes the accesses that miss the TLB. It may raise a Signal. Addresses are virtual, and signed. */
export interface DataPort {
  /** Which TLB tables to try first: 0, or Table.Empty. */
  readonly tables: number;
  load(address: number, width: Width): number;
  store(address: number, width: Width, value: number): void;
  readCycleCounter(): number;
}

/** What a device access costs on top of its instruction: 60 ns at 667 MHz. */
export const DEVICE_ACCESS_CYCLES: number = 40;

const CACHED_PAGES = 1024;

export function readRam(view: DataView, host: number, width: Width): number {
  return width === 4
    ? view.getInt32(host, true)
    : width === 2
      ? view.getUint16(host, true)
      : view.getUint8(host);
}

export function externalAbortStatus(error: BusError): number {
  return FaultStatus.External | (error.response === 'slave' ? FaultStatus.SlaveError : 0);
}

/** A core's loads and stores in full: translation, faults, devices, and filling the TLB. */
export class Memory implements DataPort {
  readonly tables: number = 0;
  /** What translated code would have needed to make the latest access by itself. */
  needed: Coverage = Coverage.RamLikeCode;
  /** Set by an access to a device. */
  reachedDevice: boolean = false;
  /** Where the latest read of a device went. */
  target: BusTarget | undefined = undefined;
  offset: number = 0;
  /** Every access to RAM is reported to `probes.cpuAccess`. */
  private observed: boolean = false;
  private readonly pages: (Page | undefined)[] = new Array(CACHED_PAGES).fill(undefined);

  constructor(private readonly core: Core) {}

  pageAt(address: number, user: boolean = (this.core.words[Slot.Context] & Context.User) !== 0): Page {
    const key = ((address >>> 12) << 1) | (user ? 1 : 0);
    const index = (key ^ (key >>> 11)) & (CACHED_PAGES - 1);
    const cached = this.pages[index];
    if (cached !== undefined && cached.key === key) return cached;
    const page = translatePage(this.core, key);
    this.pages[index] = page;
    return page;
  }

  /** What answers at a physical address in `page`. */
  regionAt(page: Page, physical: number): Region | undefined {
    const { region } = page;
    if (region !== undefined && physical >= region.base && physical - region.base < region.size)
      return region;
    page.region = this.core.host.bus.space.resolveThroughGates(physical);
    return page.region;
  }

  forgetPages(): void {
    this.pages.fill(undefined);
    this.core.tlb.clear();
  }

  /** Call before running, since listeners come and go between runs. */
  noticeListeners(): void {
    const { active } = this.core.host.probes.cpuAccess;
    if (active !== this.observed) this.core.tlb.clear();
    this.observed = active;
  }

  load(address: number, width: Width): number {
    const page = this.pageAt(address);
    if (!this.permits(page, address, width, false)) return 0;
    if (this.needsSplitting(page, address, width)) return this.split(address, width, false, 0);
    if (page.host < 0) return this.accessDevice(page, address, width, false, 0);
    this.reachedRam(page, address, width, false);
    return readRam(this.core.host.pool.view, page.host + (address & 0xfff), width);
  }

  store(address: number, width: Width, value: number): void {
    const page = this.pageAt(address);
    if (!this.permits(page, address, width, true)) return;
    if (this.needsSplitting(page, address, width)) this.split(address, width, true, value);
    else if (page.host < 0) this.accessDevice(page, address, width, true, value);
    else {
      const { pool } = this.core.host;
      const host = page.host + (address & 0xfff);
      this.reachedRam(page, address, width, true);
      pool.noteWrite(host, width);
      if (width === 4) pool.view.setInt32(host, value, true);
      else if (width === 2) pool.view.setInt16(host, value, true);
      else pool.view.setInt8(host, value);
    }
  }

  readCycleCounter(): number {
    return this.core.cp15.cycleCountAt(this.core.cycles);
  }

  checkAsUser(address: number, width: number, write: boolean): void {
    if (this.mmuPermits(this.pageAt(address, true), address, write))
      this.mmuPermits(this.pageAt(address + width - 1, true), address + width - 1, write);
  }

  private mmuPermits(page: Page, address: number, write: boolean): boolean {
    const fault = write ? page.writeFault : page.readFault;
    if (fault !== 0) this.core.exceptions.dataAbort(address, fault, write);
    return fault === 0;
  }

  private permits(page: Page, address: number, width: Width, write: boolean): boolean {
    const { core } = this;
    if (page.strict && (address & (width - 1)) !== 0) {
      core.exceptions.dataAbort(address, FaultStatus.Alignment, write);
      return false;
    }
    const { debugger: stops } = core.host;
    return (
      this.mmuPermits(page, address, write) && !(stops.watching && stops.catches(core, address, width, write))
    );
  }

  private needsSplitting(page: Page, address: number, width: Width): boolean {
    return (address & (width - 1)) !== 0 && (page.host < 0 || (address & 0xfff) + width > PAGE_SIZE);
  }

  /** Byte by byte, once the page of the last byte is known to allow it too. */
  private split(address: number, width: Width, write: boolean, value: number): number {
    const last = (address + width - 1) | 0;
    if (!this.mmuPermits(this.pageAt(last), last & ~0xfff, write)) return 0;
    let result = 0;
    for (let byte = 0; byte < width && !(this.core.words[Slot.Signal] & Signal.Abandon); byte++) {
      if (write) this.store((address + byte) | 0, 1, value >>> (8 * byte));
      else result |= this.load((address + byte) | 0, 1) << (8 * byte);
    }
    this.needed = Coverage.Everything;
    return result;
  }

  private reachedRam(page: Page, address: number, width: Width, write: boolean): void {
    const { core } = this;
    const index = (page.key & 1 ? Table.User : 0) + (write ? Table.Write : Table.Read) + (address >>> 12);
    const { range } = core.host.probes;
    if (range.active && range.covers(address >>> 0, width, write)) {
      core.showTime();
      range.emit({ core: core.id, address: address >>> 0, length: width, write });
    }
    if (this.observed) {
      const { inner, outer, physical } = page;
      const event = {
        core: core.id,
        address: physical + (address & 0xfff),
        length: width,
        write,
        inner,
        outer,
      };
      core.showTime();
      core.host.probes.cpuAccess.emit(event);
    } else if (core.tlb.entries[index] === 0 && !this.isWatched(page, write)) {
      // Walking the tables for the next page may put this one under watch, so it comes first.
      const next = this.pageAt(address + PAGE_SIZE);
      const continues =
        next.host === page.host + PAGE_SIZE && this.isPlain(page, write) && this.isPlain(next, write);
      if (write && continues) core.host.pool.noteWrite(next.host, 1);
      core.tlb.fill(
        index,
        (page.host - (address & ~0xfff)) | (continues ? EntrySpan.TwoPages : EntrySpan.OnePage),
      );
    }
    const entry = core.tlb.entries[index];
    if (entry & EntrySpan.TwoPages) return;
    const inUse = write && core.host.watch.covers(page.host + (address & 0xfff));
    this.needed =
      entry === 0 || inUse || (address & (width - 1)) !== 0 ? Coverage.Everything : Coverage.EdgeCases;
  }

  /** Whether any access to a page of RAM may go ahead unchecked. */
  private isPlain(page: Page, write: boolean): boolean {
    if (write && (page.writeFault !== 0 || this.core.host.pool.isWatched(page.host))) return false;
    return page.readFault === 0 && !page.strict && !this.isWatched(page, write);
  }

  /** Whether a watchpoint or a probe keeps a page out of a table of the TLB. A write entry may serve reads too. */
  private isWatched({ key }: Page, write: boolean): boolean {
    const { probes, debugger: stops } = this.core.host;
    const start = (key >>> 1) * PAGE_SIZE;
    if (stops.watching && stops.find(start, PAGE_SIZE)) return true;
    return probes.range.active && probes.range.covers(start, PAGE_SIZE, write ? undefined : false);
  }

  private accessDevice(page: Page, address: number, width: Width, write: boolean, value: number): number {
    const { core } = this;
    const { scheduler, timebase } = core.host;
    const { nextDue } = scheduler;
    const physical = page.physical + (address & 0xfff);
    let result = 0;
    this.needed = Coverage.Everything;
    this.reachedDevice = true;
    if (write) {
      core.lastLoop = 0;
      core.longWait.noteWork();
    }
    scheduler.advanceTo(timebase.timeOf(core.cycles));
    try {
      const region = this.regionAt(page, physical);
      if (region === undefined) throw BusError.unmapped(physical);
      const { target } = region.port;
      const offset = (physical - region.base + region.offset) | 0;
      const event = core.recording?.noteAccess(target, offset, address, write ? value : undefined);
      if (write)
        target.write(offset, width === 4 ? value >>> 0 : value & (width === 2 ? 0xffff : 0xff), width);
      else {
        result = target.read(offset, width) | 0;
        if (event) event.value = result;
        this.target = target;
        this.offset = offset;
      }
    } catch (error) {
      if (!isBusError(error)) throw error;
      core.exceptions.dataAbort(address, externalAbortStatus(error), write, error);
    }
    core.idle(DEVICE_ACCESS_CYCLES);
    if (scheduler.stalled !== 0) {
      core.idle(timebase.cyclesIn(scheduler.takeStall()));
      core.lastLoop = 0;
      core.host.retime();
    } else if (scheduler.nextDue !== nextDue) core.host.retime();
    if (scheduler.idleHint !== 0) {
      core.host.noteHint(scheduler.idleHint);
      scheduler.idleHint = 0;
    }
    if (scheduler.yieldRequested) core.requestStop();
    return result;
  }
}
