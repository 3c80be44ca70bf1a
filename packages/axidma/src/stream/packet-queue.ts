export type PacketQueueState = { bytes: Uint8Array; ends: { at: number; padding: number }[] };

/** Bytes in order, with the places where packets end. */
export class PacketQueue {
  length: number = 0;
  private storage: Uint8Array = new Uint8Array(0);
  private head: number = 0;
  /** Bytes removed so far. The positions in `ends` count from the same origin. */
  private removed: number = 0;
  private ends: { at: number; padding: number }[] = [];
  private firstEnd: number = 0;
  private padding: number = 0;

  constructor(private readonly beatBytes: number = 1) {}

  get packets(): number {
    return this.ends.length - this.firstEnd;
  }

  /** The space taken, given that a packet's last beat is not shared with the next packet. */
  get occupied(): number {
    return this.length + this.padding;
  }

  append(data: Uint8Array, last: boolean): void {
    if (data.length === 0) return;
    this.reserve(data.length);
    this.storage.set(data, this.head + this.length);
    this.length += data.length;
    if (!last) return;
    const at = this.removed + this.length;
    const spare = (at - (this.ends.at(-1)?.at ?? this.removed)) % this.beatBytes;
    const padding = spare === 0 ? 0 : this.beatBytes - spare;
    this.ends.push({ at, padding });
    this.padding += padding;
  }

  /** The oldest bytes, up to the end of their packet. Valid until the next `append`. */
  front(): Uint8Array {
    const length = this.packets > 0 ? this.ends[this.firstEnd].at - this.removed : this.length;
    return this.storage.subarray(this.head, this.head + length);
  }

  /** Drops `count` bytes of the front. */
  remove(count: number): void {
    this.removed += count;
    this.length -= count;
    this.head = this.length === 0 ? 0 : this.head + count;
    if (this.packets === 0 || this.ends[this.firstEnd].at !== this.removed) return;
    this.padding -= this.ends[this.firstEnd++].padding;
    if (this.firstEnd < this.packets) return;
    this.ends.splice(0, this.firstEnd);
    this.firstEnd = 0;
  }

  /** Removes the front and returns a copy of it. */
  take(): Uint8Array {
    const bytes = this.front().slice();
    this.remove(bytes.length);
    return bytes;
  }

  clear(): void {
    this.length = this.head = this.removed = this.firstEnd = this.padding = 0;
    this.ends = [];
  }

  save(): PacketQueueState {
    return {
      bytes: this.storage.slice(this.head, this.head + this.length),
      ends: this.ends.slice(this.firstEnd).map(({ at, padding }) => ({ at: at - this.removed, padding })),
    };
  }

  restore({ bytes, ends }: PacketQueueState): void {
    this.clear();
    this.append(bytes, false);
    this.ends = ends.map((end) => ({ ...end }));
    this.padding = ends.reduce((sum, { padding }) => sum + padding, 0);
  }

  private reserve(count: number): void {
    const { storage, head, length } = this;
    if (head + length + count <= storage.length) return;
    // Sliding only into storage that stays half empty keeps the copying linear overall.
    if (2 * (length + count) <= storage.length) {
      storage.copyWithin(0, head, head + length);
    } else {
      this.storage = new Uint8Array(2 * (length + count));
      this.storage.set(storage.subarray(head, head + length));
    }
    this.head = 0;
  }
}
