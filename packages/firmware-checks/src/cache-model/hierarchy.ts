import type { CacheEvent, CpuAccessEvent, MasterEvent, Scheduler } from '@zynqsim/core-bus';
import type { Findings } from './findings.js';
import { Ledger, type Page, slotOf } from './ledger.js';
import { type Copy, Level } from './level.js';
import { bytesOf, firstAddress, LINE_SHIFT, type TimedSite, type Transfer } from './line.js';

/**
 * Follows what the two cache levels may hold (UG585 3.2.3 and 3.4: 32 KiB in 4 ways for each core,
 * 512 KiB in 8 ways). The SCU keeps the two L1 caches coherent, so they count as one.
 */
export class Hierarchy {
  private readonly l1: Level = new Level({ sets: 256, ways: 4, cores: 2 }, (copy) => this.clean(copy));
  private readonly l2: Level = new Level({ sets: 2048, ways: 8, cores: 1 }, (copy) => this.clean(copy));
  private readonly ledger = new Ledger();
  /** For each block, the order of the firmware's last access to its registers. */
  private readonly contacts = new Map<string, { order: number }>();
  private l2Enabled: boolean = false;
  private order: number = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly findings: Findings,
  ) {}

  registerAccess(block: string): void {
    const contact = this.contacts.get(block);
    if (contact) contact.order = ++this.order;
    else this.contacts.set(block, { order: ++this.order });
  }

  cpuAccess(event: CpuAccessEvent): void {
    const { address, length } = event;
    this.order++;
    for (
      let line = address >>> LINE_SHIFT, last = (address + length - 1) >>> LINE_SHIFT;
      line <= last;
      line++
    ) {
      if (event.write) this.cpuWrite(line, bytesOf(line, address, length), event);
      else this.cpuRead(line, bytesOf(line, address, length), event);
    }
  }

  masterAccess(event: MasterEvent): void {
    const { address, length, block } = event;
    const site = this.scheduler.site();
    const transfer: Transfer = {
      address: site.address,
      returnAddress: site.returnAddress,
      time: this.scheduler.now,
      port: `${block}.${event.port}`,
      order: ++this.order,
    };
    const contact = this.contacts.get(block)?.order ?? Number.POSITIVE_INFINITY;
    for (
      let line = address >>> LINE_SHIFT, last = (address + length - 1) >>> LINE_SHIFT;
      line <= last;
      line++
    ) {
      const bytes = bytesOf(line, address, length);
      if (event.coherent) {
        if (event.write) this.supersede(line, bytes);
      } else if (event.write) this.masterWrite(line, bytes, transfer, contact);
      else this.masterRead(line, bytes, transfer);
    }
  }

  maintain(event: CacheEvent): void {
    const level = event.level === 1 ? this.l1 : this.l2;
    this.order++;
    if (!('scope' in event)) {
      if (event.operation === 'enable') level.enabledOrder = this.order;
      if (event.level === 2) this.l2Enabled = event.operation === 'enable';
      return;
    }
    const cleans = event.operation !== 'invalidate';
    const invalidates = event.operation !== 'clean';
    if (event.scope === 'line') {
      const line = event.address >>> LINE_SHIFT;
      const copy = level.find(line);
      if (copy && cleans) this.clean(copy);
      if (!invalidates) return;
      if (copy) this.invalidate(level, copy);
      const page = this.ledger.open(line);
      page.invalidatedLevels[slotOf(line)] |= event.level;
      page.invalidatedOrder[slotOf(line)] = this.order;
    } else if (event.scope === 'set-way') {
      this.sweep(level, event.core, event.set % level.geometry.sets, 1 << event.way, cleans, invalidates);
    } else {
      for (let set = 0; set < level.geometry.sets; set++)
        this.sweep(level, event.core, set, event.ways, cleans, invalidates);
    }
  }

  private now(): TimedSite {
    const { firmware, now } = this.scheduler;
    return { address: firmware.address, returnAddress: firmware.returnAddress, time: now };
  }

  /** The copy that serves an access, brought in if need be; undefined for uncached memory. */
  private reach(line: number, { core, inner, outer }: CpuAccessEvent): Copy | undefined {
    const usesL2 = outer !== 'uncached' && this.l2Enabled;
    if (inner === 'uncached') return usesL2 ? this.inL2(line) : undefined;
    let copy = this.l1.find(line);
    if (!copy) {
      const below = usesL2 ? this.inL2(line) : undefined;
      copy = this.l1.fill(line, core, below?.stale ? below.filled : this.now(), this.order);
      copy.stale = below?.stale ?? 0;
      copy.staleBy = below?.staleBy;
      copy.restsInL2 = outer === 'write-back';
    }
    copy.core = core;
    copy.usedOrder = this.order;
    return copy;
  }

  private inL2(line: number): Copy {
    const copy = this.l2.find(line) ?? this.l2.fill(line, 0, this.now(), this.order);
    copy.usedOrder = this.order;
    return copy;
  }

  private cpuRead(line: number, bytes: number, event: CpuAccessEvent): void {
    const copy = this.reach(line, event);
    const page = this.ledger.find(line);
    if (!page) return;
    const slot = slotOf(line);
    if (copy?.staleBy && copy.stale & bytes) {
      this.findings.staleRead(firstAddress(line, copy.stale & bytes), this.now(), copy.staleBy, copy.filled);
      page.unseen[slot] = 0;
    } else if (page.losses?.[slot]) {
      this.useOfLoss(page, line, bytes, this.now());
    }
    if (copy && page.unseen[slot] & bytes) this.firstRead(page, line, bytes, event);
  }

  /** The prefetcher can cache a line at any time, so only an invalidate after the transfer makes it safe. */
  private firstRead(page: Page, line: number, bytes: number, { core, inner, outer }: CpuAccessEvent): void {
    const slot = slotOf(line);
    const transfer = page.transfers[slot] as Transfer;
    const lacks = (level: Level, bit: number): boolean =>
      (page.invalidatedLevels[slot] & bit) === 0 &&
      Math.max(level.enabledOrder, level.sweptBefore('invalidate', core, line)) < transfer.order;
    const inL1 = inner !== 'uncached' && lacks(this.l1, 1);
    const inL2 = outer !== 'uncached' && this.l2Enabled && lacks(this.l2, 2);
    if (inL1 || inL2) {
      const level = inL1 && inL2 ? undefined : inL1 ? 1 : 2;
      this.findings.riskyRead(firstAddress(line, page.unseen[slot] & bytes), this.now(), transfer, level);
    }
    page.unseen[slot] = 0;
  }

  private cpuWrite(line: number, bytes: number, event: CpuAccessEvent): void {
    let copy = this.reach(line, event);
    this.supersede(line, bytes);
    if (event.inner !== 'write-back')
      copy = event.outer === 'write-back' && this.l2Enabled ? this.inL2(line) : undefined;
    if (!copy) return;
    copy.dirty |= bytes;
    const { firmware, now } = this.scheduler;
    copy.written.address = firmware.address;
    copy.written.returnAddress = firmware.returnAddress;
    copy.written.time = now;
    copy.writtenOrder = this.order;
  }

  /** The bytes have a new value that the caches know of. */
  private supersede(line: number, bytes: number): void {
    const page = this.ledger.find(line);
    if (!page) return;
    page.supersede(slotOf(line), bytes);
    for (const copy of [this.l1.find(line), this.l2.find(line)]) if (copy) copy.stale &= ~bytes;
  }

  private masterRead(line: number, bytes: number, transfer: Transfer): void {
    const inner = this.l1.find(line);
    const copy = inner && inner.dirty & bytes ? inner : this.l2.find(line);
    if (copy && copy.dirty & bytes)
      this.findings.notFlushed(
        firstAddress(line, copy.dirty & bytes),
        copy.written,
        copy === inner ? 1 : 2,
        transfer,
      );
    const page = this.ledger.find(line);
    if (page) this.useOfLoss(page, line, bytes, transfer);
  }

  private masterWrite(line: number, bytes: number, transfer: Transfer, contact: number): void {
    const page = this.ledger.open(line);
    const slot = slotOf(line);
    page.supersede(slot, bytes);
    const inner = this.l1.find(line);
    const outer = this.l2.find(line);
    const dirty = inner?.dirty ? inner : outer;
    if (dirty?.dirty) {
      const shared = dirty.dirty & bytes;
      const [own, theirs] = shared ? [shared, shared] : [bytes, dirty.dirty];
      this.findings.dirtyUnderTransfer(
        firstAddress(line, own),
        firstAddress(line, theirs),
        dirty.written,
        transfer,
      );
    }
    for (const copy of [inner, outer]) {
      if (!copy) continue;
      copy.stale |= bytes;
      copy.staleBy = transfer;
    }
    // A loop that invalidates and reads until the data comes may lose the race, and is still right.
    if (page.invalidatedOrder[slot] > contact) return;
    page.unseen[slot] |= bytes;
    page.transfers[slot] = transfer;
    page.invalidatedLevels[slot] = 0;
  }

  private useOfLoss(page: Page, line: number, bytes: number, reader: TimedSite): void {
    const loss = page.losses?.[slotOf(line)];
    if (!loss || (loss.bytes & bytes) === 0) return;
    this.findings.lostDataUsed(firstAddress(line, loss.bytes & bytes), loss, reader);
    loss.bytes &= ~bytes;
  }

  /** Writes a line back one level. The whole line goes, its stale bytes too. */
  private clean(copy: Copy): void {
    if (copy.dirty === 0) return;
    const { line, stale, staleBy, written } = copy;
    if (copy.restsInL2 && this.l2Enabled) {
      const below = this.inL2(line);
      below.dirty |= copy.dirty;
      below.stale = stale;
      below.staleBy = staleBy;
      Object.assign(below.written, written);
      below.writtenOrder = this.order;
    } else if (stale !== 0 && staleBy) {
      this.ledger.lose(line, {
        kind: 'overwritten',
        bytes: stale,
        written: { ...written },
        transfer: staleBy,
      });
    }
    copy.dirty = 0;
  }

  private invalidate(level: Level, copy: Copy): void {
    // Dirty bytes that a master has written since are well rid of.
    const bytes = copy.dirty & ~copy.stale;
    if (bytes !== 0)
      this.ledger.lose(copy.line, {
        kind: 'discarded',
        bytes,
        written: { ...copy.written },
        invalidated: this.now(),
      });
    level.drop(copy);
  }

  private sweep(
    level: Level,
    core: number,
    set: number,
    ways: number,
    cleans: boolean,
    invalidates: boolean,
  ): void {
    for (let way = 0; way < level.geometry.ways; way++) {
      if ((ways & (1 << way)) === 0) continue;
      if (cleans) level.noteSweep('clean', core, set, way, this.order);
      if (invalidates) level.noteSweep('invalidate', core, set, way, this.order);
    }
    const cleaned = level.sweptBefore('clean', core, set);
    const invalidated = level.sweptBefore('invalidate', core, set);
    for (const copy of level.inSet(set)) {
      if (level === this.l1 && copy.core !== core) continue;
      if (copy.writtenOrder < cleaned) this.clean(copy);
      if (copy.filledOrder < invalidated && copy.writtenOrder < invalidated) this.invalidate(level, copy);
    }
  }
}
