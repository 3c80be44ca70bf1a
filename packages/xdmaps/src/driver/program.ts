import { encodeFields, type FieldValues } from '@zynqsim/core-bus';
import { MOV_TARGETS, Op } from '../opcodes.js';
import { pl330Registers } from '../registers.js';

const { CCR } = pl330Registers;
const MOST_TURNS = 256;

export type ChannelControl = FieldValues<typeof CCR>;

/** Assembles a channel program. Every method appends instructions and returns the program. */
export class Pl330Program {
  private readonly code: number[] = [];
  private depth: number = 0;

  get bytes(): Uint8Array {
    return Uint8Array.from(this.code);
  }

  source(address: number): this {
    return this.move('SAR', address);
  }

  destination(address: number): this {
    return this.move('DAR', address);
  }

  /** Sets the CCR; fields left out are 0. */
  control(fields: ChannelControl): this {
    return this.move('CCR', encodeFields(CCR, fields));
  }

  /** Adds from -65536 to 65535 to an address. */
  add(register: 'source' | 'destination', offset: number): this {
    if (offset < -0x1_0000 || offset > 0xffff)
      throw new RangeError(`${offset} does not fit in DMAADDH or DMAADNH.`);
    return this.raw((offset < 0 ? Op.ADNH : Op.ADDH) | (register === 'source' ? 0 : 2), offset, offset >> 8);
  }

  load(): this {
    return this.raw(Op.LD);
  }

  store(): this {
    return this.raw(Op.ST);
  }

  storeZeros(): this {
    return this.raw(Op.STZ);
  }

  /** Repeats what `body` appends, 1 to 256 times. Loops nest two deep. */
  loop(turns: number, body: () => void): this {
    if (!Number.isInteger(turns) || turns < 1 || turns > MOST_TURNS || this.depth === 2)
      throw new RangeError(`A loop turns 1 to ${MOST_TURNS} times, and loops nest two deep.`);
    const counter = this.depth++;
    const start = this.raw(Op.LP | (counter << 1), turns - 1).code.length;
    body();
    this.depth--;
    const distance = this.code.length - start;
    if (distance > 0xff) throw new RangeError('The body of a loop is at most 255 bytes long.');
    return this.raw(Op.LPEND | (counter << 2), distance);
  }

  /** Waits for the stores to finish, then signals an event, which is an interrupt if INTEN says so. */
  sendEvent(event: number): this {
    return this.raw(Op.WMB, Op.SEV, event << 3);
  }

  waitForEvent(event: number): this {
    return this.raw(Op.WFE, event << 3);
  }

  /** Copies between any addresses, in the widest bursts that their alignment allows. Not within a loop. */
  copy(source: number, destination: number, length: number): this {
    this.source(source).destination(destination);
    const widest = Math.min(3, 31 - Math.clz32((source | destination | 8) & -(source | destination | 8)));
    let left = length;
    for (const [size, beats] of [
      [widest, 16],
      [widest, 1],
      [0, 1],
    ]) {
      const bursts = Math.floor(left / (beats << size));
      if (bursts === 0) continue;
      left -= bursts * (beats << size);
      this.control({
        src_inc: 1,
        dst_inc: 1,
        src_burst_size: size,
        dst_burst_size: size,
        src_burst_len: beats - 1,
        dst_burst_len: beats - 1,
      });
      this.repeat(bursts, () => this.load().store());
    }
    return this;
  }

  end(): this {
    return this.raw(Op.END);
  }

  raw(...bytes: number[]): this {
    this.code.push(...bytes);
    return this;
  }

  private repeat(turns: number, body: () => void): void {
    for (let outer = Math.floor(turns / MOST_TURNS); outer > 0; outer -= MOST_TURNS)
      this.loop(Math.min(outer, MOST_TURNS), () => this.loop(MOST_TURNS, body));
    if (turns % MOST_TURNS > 0) this.loop(turns % MOST_TURNS, body);
  }

  private move(register: (typeof MOV_TARGETS)[number], value: number): this {
    return this.raw(Op.MOV, MOV_TARGETS.indexOf(register), value, value >> 8, value >> 16, value >> 24);
  }
}
