import type { AccessSize, BusTarget } from '@zynqsim/core-bus';

/** Memory that serves bulk and direct access. */
export type Memory = Required<
  Pick<BusTarget, 'read' | 'write' | 'peek' | 'readBytes' | 'writeBytes' | 'direct'>
>;

export interface Route {
  readonly memory: Memory;
  readonly offset: number;
}

/** Every window in the memory map starts and ends on a multiple of this. */
export const BANK_SIZE: number = 0x1_0000;

/** A range whose 64 KiB banks each lead to some memory, or to none. */
export abstract class RoutedMemory implements Memory {
  /** With no side effect. */
  protected abstract route(offset: number): Route | undefined;

  /** An access found no route. Unless this throws or names a stand-in, a read gives 0 and a write is lost. */
  protected abstract miss(offset: number, write: boolean): Route | undefined;

  read(offset: number, size: AccessSize): number {
    if (this.straddles(offset, size)) return this.read(offset, 1) + 256 * this.readRest(offset + 1, size - 1);
    const route = this.route(offset) ?? this.miss(offset, false);
    return route ? route.memory.read(route.offset, size) : 0;
  }

  peek(offset: number, size: AccessSize): number {
    const route = this.route(offset);
    return route && !this.straddles(offset, size) ? route.memory.peek(route.offset, size) : 0;
  }

  write(offset: number, value: number, size: AccessSize): void {
    if (this.straddles(offset, size)) {
      for (let lane = 0; lane < size; lane++) this.write(offset + lane, (value >>> (8 * lane)) & 0xff, 1);
      return;
    }
    const route = this.route(offset) ?? this.miss(offset, true);
    route?.memory.write(route.offset, value, size);
  }

  readBytes(offset: number, into: Uint8Array): void {
    this.eachBank(offset, into, false, (route, piece) =>
      route ? route.memory.readBytes(route.offset, piece) : piece.fill(0),
    );
  }

  writeBytes(offset: number, bytes: Uint8Array): void {
    this.eachBank(offset, bytes, true, (route, piece) => route?.memory.writeBytes(route.offset, piece));
  }

  direct(offset: number): number {
    const route = this.route(offset);
    return route ? route.memory.direct(route.offset) : -1;
  }

  private straddles(offset: number, size: number): boolean {
    return (offset % BANK_SIZE) + size > BANK_SIZE;
  }

  private readRest(offset: number, length: number): number {
    return length === 0 ? 0 : this.read(offset, 1) + 256 * this.readRest(offset + 1, length - 1);
  }

  private eachBank(
    offset: number,
    bytes: Uint8Array,
    write: boolean,
    move: (route: Route | undefined, piece: Uint8Array) => void,
  ): void {
    for (let done = 0; done < bytes.length; ) {
      const at = offset + done;
      const length = Math.min(bytes.length - done, BANK_SIZE - (at % BANK_SIZE));
      move(
        this.route(at) ?? this.miss(at, write),
        length === bytes.length ? bytes : bytes.subarray(done, done + length),
      );
      done += length;
    }
  }
}
