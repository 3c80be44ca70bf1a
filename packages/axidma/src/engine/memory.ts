import {
  type DiagnosticDefinition,
  hex,
  isBusError,
  type MasterPort,
  type SymbolTable,
} from '@zynqsim/core-bus';
import { engineDiagnostics } from '../diagnostics.js';
import type { DmaErrorName } from './registers.js';

/** Thrown within an engine, which reports it, sets the error bit and halts. */
export class DmaFault extends Error {
  constructor(
    readonly bit: DmaErrorName,
    readonly diagnostic: DiagnosticDefinition,
    cause: string,
  ) {
    super(cause);
  }
}

function describeReach({ space }: MasterPort): string {
  const ranges: [number, number][] = [];
  for (const { base, size } of space.regions) {
    const previous = ranges.at(-1);
    if (previous?.[1] === base) previous[1] += size;
    else ranges.push([base, base + size]);
  }
  if (ranges.length === 0) return 'Its address map is empty';
  const shown = ranges.slice(0, 4).map(([base, end]) => `${hex(base)}-${hex(end - 1)}`);
  return `It reaches ${shown.join(', ')}${ranges.length > 4 ? ` and ${ranges.length - 4} more ranges` : ' only'}`;
}

/** A bus master of an engine. Error responses become faults. */
export class Memory {
  constructor(
    private readonly port: MasterPort,
    private readonly symbols: SymbolTable,
    private readonly role: 'DMA' | 'SG',
    /** The width of a beat. */
    readonly beatBytes: number,
  ) {}

  /** How much of `length` to move now: it stops short of a hole, so that the error comes where it would. */
  extent(address: number, length: number): number {
    return this.port.space.mappedLength(address, length) || length;
  }

  /** The result is on loan. */
  read(address: number, length: number): Uint8Array {
    try {
      return this.port.borrow(address, length);
    } catch (error) {
      throw this.fault(error, 'read', address);
    }
  }

  write(address: number, bytes: Uint8Array): void {
    try {
      this.port.writeBytes(address, bytes);
    } catch (error) {
      throw this.fault(error, 'write', address);
    }
  }

  writeWord(address: number, value: number): void {
    try {
      this.port.write(address, value);
    } catch (error) {
      throw this.fault(error, 'write', address);
    }
  }

  /** Reads bytes `done` onward of a buffer. Through a keyhole, every beat uses the buffer's first address. */
  readBuffer(buffer: number, done: number, length: number, keyhole: boolean): Uint8Array {
    if (!keyhole) return this.read(buffer + done, length);
    const bytes = new Uint8Array(length);
    this.eachBeat(done, length, (lane, at, count) => bytes.set(this.read(buffer + lane, count), at));
    return bytes;
  }

  writeBuffer(buffer: number, done: number, bytes: Uint8Array, keyhole: boolean): void {
    if (!keyhole) this.write(buffer + done, bytes);
    else
      this.eachBeat(done, bytes.length, (lane, at, count) =>
        this.write(buffer + lane, bytes.subarray(at, at + count)),
      );
  }

  private eachBeat(
    done: number,
    length: number,
    move: (lane: number, at: number, count: number) => void,
  ): void {
    for (let at = 0; at < length; ) {
      const lane = (done + at) % this.beatBytes;
      const count = Math.min(this.beatBytes - lane, length - at);
      move(lane, at, count);
      at += count;
    }
  }

  private fault(error: unknown, access: string, address: number): unknown {
    if (!isBusError(error)) return error;
    const { port, role } = this;
    const what = `${port.name} cannot ${access} ${role === 'SG' ? 'the descriptor' : 'the buffer'} at ${this.symbols.describe(address)}`;
    return error.response === 'decode'
      ? new DmaFault(
          `${role}DecErr`,
          engineDiagnostics['dma-unreachable-address'],
          `${what}. ${describeReach(port)}.`,
        )
      : new DmaFault(`${role}SlvErr`, engineDiagnostics['dma-slave-error'], `${what}: ${error.message}.`);
  }
}
