import type { Core } from '../core/core.js';
import { Context, Slot } from '../core/layout.js';
import { Use } from '../memory/page-watch.js';
import { Translator } from '../translate/translator.js';
import type { Block } from './block.js';
import { decodeBlock, isInMemory, LONGEST_BLOCK } from './decode-block.js';

/** A virtual page that code was decoded from, as it was mapped then. */
interface CodePage {
  readonly physical: number;
  readonly host: number;
  readonly blocks: Set<Block>;
}

const RECENT_BLOCKS = 4096;
/** With more than this the cache starts afresh. */
const MOST_BLOCKS = 100_000;
/** How many versions of the code at one address are remembered. */
const MOST_SHELVED = 4;
const FIRST_FREE_CONSTANT = Slot.Constants + 256;
/** More constants than any block needs. */
const CONSTANTS_RESERVE = 0x4000;

/** A core's decoded blocks and the translations made from them. It is bounded, and never stale. */
export class CodeCache {
  readonly translator: Translator;
  private readonly blocks = new Map<number, Block>();
  private readonly recent: (Block | undefined)[] = new Array(RECENT_BLOCKS).fill(undefined);
  /** By Page.key. */
  private readonly pages = new Map<number, CodePage>();
  /** By address: dropped blocks, which come back with their translations if the same bytes do, as after a reboot. */
  private readonly shelf = new Map<number, Block[]>();
  private decoded: number = 0;
  private nextConstant: number = FIRST_FREE_CONSTANT;
  private mappingsInDoubt: boolean = false;

  constructor(private readonly core: Core) {
    this.translator = new Translator(core);
  }

  /** The block at an address, decoded now if need be. Any block found earlier may be invalid afterwards. */
  find(address: number, context: number): Block {
    const index = (address >>> 1) & (RECENT_BLOCKS - 1);
    let block = this.recent[index];
    if (block !== undefined && block.address === address && block.context === context && block.valid)
      return block;
    block = this.known(address, context) ?? this.decodeAndKeep(address, context);
    this.recent[index] = block;
    return block;
  }

  /** As `find`, for code that may never run. It leaves every other block valid. */
  findAhead(address: number, context: number): Block | undefined {
    const inRam = this.core.memory.pageAt(address, (context & Context.User) !== 0).host >= 0;
    return inRam && !this.full ? this.find(address, context) : undefined;
  }

  known(address: number, context: number): Block | undefined {
    let block = this.blocks.get(address);
    while (block !== undefined && block.context !== context) block = block.sibling;
    return block ?? this.unshelve(address, context);
  }

  /** A block that is not kept, and must be run at once. */
  decode(address: number, context: number, most: number): Block {
    if (this.full) this.clear();
    return decodeBlock(this.core, address, context, most);
  }

  /** One instruction, to look at. It never clears the cache, so it is safe in the middle of a block; a full cache gives nothing. */
  inspect(address: number, context: number): Block | undefined {
    return this.full ? undefined : decodeBlock(this.core, address, context, 1);
  }

  slotOfConstant(value: number): number {
    if (value >= 0 && value < 256) return Slot.Constants + value;
    this.core.words[this.nextConstant] = value;
    return this.nextConstant++;
  }

  clear(): void {
    for (const key of [...this.pages.keys()]) this.dropPage(key);
    this.shelf.clear();
    this.translator.clear();
    this.decoded = 0;
    this.nextConstant = FIRST_FREE_CONSTANT;
  }

  /** Drops code that does not come from RAM, where nobody tells us of changes. */
  dropUnwatched(): void {
    for (const [key, page] of this.pages) if (page.host < 0) this.dropPage(key);
  }

  /** Drops the blocks that hold a virtual address. */
  dropAround(address: number): void {
    for (const user of [0, 1]) {
      for (const block of this.pages.get((address >>> 12) * 2 + user)?.blocks ?? []) {
        if (block.addresses.includes(address)) this.drop(block);
      }
    }
    this.shelf.clear();
  }

  /** The pool addresses from `start` to `end`, within one page, are about to be written. */
  overwritten(start: number, end: number): void {
    for (const page of this.pages.values()) {
      if (page.host !== (start & ~0xfff)) continue;
      for (const block of page.blocks) {
        const { sources } = block;
        if (sources.some((from, i) => i % 2 === 0 && from < end && sources[i + 1] > start)) this.drop(block);
        if (!block.valid) page.blocks.delete(block);
      }
    }
  }

  doubtMappings(): void {
    this.mappingsInDoubt = true;
  }

  /** Drops the code of pages that are no longer mapped as they were. Call before running. */
  checkMappings(): void {
    if (!this.mappingsInDoubt) return;
    this.mappingsInDoubt = false;
    for (const [key, { physical, host }] of this.pages) {
      const page = this.core.memory.pageAt((key >>> 1) << 12, (key & 1) === 1);
      if (page.executeFault !== 0 || page.physical !== physical || page.host !== host) this.dropPage(key);
    }
  }

  private get full(): boolean {
    return this.decoded >= MOST_BLOCKS || this.nextConstant > Slot.Directory - CONSTANTS_RESERVE;
  }

  private decodeAndKeep(address: number, context: number): Block {
    const block = this.decode(address, context, LONGEST_BLOCK);
    if (!block.valid) return block;
    this.decoded++;
    block.hotAt = this.translator.threshold;
    return this.add(block);
  }

  private unshelve(address: number, context: number): Block | undefined {
    const shelved = this.shelf.get(address);
    const index =
      shelved?.findIndex((block) => block.context === context && isInMemory(this.core, block)) ?? -1;
    return shelved && index >= 0 ? this.add(shelved.splice(index, 1)[0]) : undefined;
  }

  private add(block: Block): Block {
    block.valid = true;
    block.sources = [];
    const end = block.addresses[block.length];
    const inFirstPage = Math.min((end - block.address) | 0, 0x1000 - (block.address & 0xfff));
    this.addSource(block, block.address, inFirstPage);
    if (((block.address + inFirstPage) | 0) !== end) this.addSource(block, end - 2, 2);
    block.sibling = this.blocks.get(block.address);
    this.blocks.set(block.address, block);
    return block;
  }

  private addSource(block: Block, address: number, length: number): void {
    const { key, physical, host } = this.core.memory.pageAt(address, (block.context & Context.User) !== 0);
    const page = this.pages.get(key) ?? { physical, host, blocks: new Set() };
    this.pages.set(key, page);
    page.blocks.add(block);
    if (host < 0) return;
    const start = host + (address & 0xfff);
    block.sources.push(start, start + length);
    this.core.host.watch.mark(start, length, Use.Code);
  }

  private dropPage(key: number): void {
    for (const block of this.pages.get(key)?.blocks ?? []) this.drop(block);
    this.pages.delete(key);
  }

  private drop(block: Block): void {
    if (!block.valid) return;
    block.valid = false;
    let previous = this.blocks.get(block.address);
    if (previous !== block) {
      while (previous && previous.sibling !== block) previous = previous.sibling;
      if (previous) previous.sibling = block.sibling;
    } else if (block.sibling) this.blocks.set(block.address, block.sibling);
    else this.blocks.delete(block.address);
    this.shelf.set(block.address, [block, ...(this.shelf.get(block.address) ?? [])].slice(0, MOST_SHELVED));
    this.translator.suspend(block);
    this.core.requestStop();
  }
}
