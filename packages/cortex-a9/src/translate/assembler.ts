import { Type, Wasm } from './opcodes.js';

/** An open block, loop or if, as its depth from the outside. */
export type Label = number;

/** A growing run of bytes. */
export class Writer {
  private buffer: Uint8Array<ArrayBuffer> = new Uint8Array(64);
  private length: number = 0;

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  unsigned(value: number): this {
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.byte(rest | 0x80);
    return this.byte(rest);
  }

  signed(value: number): this {
    let rest = value | 0;
    for (; rest < -64 || rest > 63; rest >>= 7) this.byte(rest | 0x80);
    return this.byte(rest & 0x7f);
  }

  all(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** With their count before them. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).all(bytes);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(4 * this.buffer.length, this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** The code of one function. */
export class Assembler extends Writer {
  readonly locals: Type[] = [];
  private depth: number = 0;

  constructor(readonly parameters: 1 | 3) {
    super();
  }

  local(type: Type = Type.I32): number {
    return this.parameters + this.locals.push(type) - 1;
  }

  op(opcode: Wasm): this {
    return this.byte(opcode);
  }

  get(local: number): this {
    return this.byte(Wasm.LocalGet).unsigned(local);
  }

  set(local: number): this {
    return this.byte(Wasm.LocalSet).unsigned(local);
  }

  tee(local: number): this {
    return this.byte(Wasm.LocalTee).unsigned(local);
  }

  call(index: number): this {
    return this.byte(Wasm.Call).unsigned(index);
  }

  /** Calls a function of one parameter from the table. */
  callIndirect(): this {
    return this.byte(Wasm.CallIndirect).byte(0).byte(0);
  }

  constant(value: number, opcode: Wasm = Wasm.Const): this {
    return this.byte(opcode).signed(value);
  }

  float(type: Type, value: number): this {
    const array = type === Type.F64 ? Float64Array.of(value) : Float32Array.of(value);
    return this.byte(type === Type.F64 ? Wasm.F64Const : Wasm.F32Const).all(new Uint8Array(array.buffer));
  }

  /** An operation whose second operand is a constant. */
  with(opcode: Wasm, value: number): this {
    return this.constant(value).byte(opcode);
  }

  access(opcode: Wasm, offset: number): this {
    return this.byte(opcode).byte(0).unsigned(offset);
  }

  loadFrom(address: number, opcode: Wasm = Wasm.Load): this {
    return this.constant(0).access(opcode, address);
  }

  open(opcode: Wasm.Block | Wasm.Loop | Wasm.If, result: Type = Type.None): Label {
    this.byte(opcode).byte(result);
    return this.depth++;
  }

  close(): this {
    this.depth--;
    return this.byte(Wasm.End);
  }

  branch(label: Label, opcode: Wasm.Br | Wasm.BrIf = Wasm.Br): this {
    return this.byte(opcode).unsigned(this.depth - 1 - label);
  }

  branchTable(labels: readonly Label[], otherwise: Label): this {
    this.byte(Wasm.BrTable).unsigned(labels.length);
    for (const label of labels) this.unsigned(this.depth - 1 - label);
    return this.unsigned(this.depth - 1 - otherwise);
  }
}
