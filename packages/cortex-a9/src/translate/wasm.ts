/** The WebAssembly opcodes in use. */
export enum Wasm {
  Unreachable = 0x00,
  Block = 0x02,
  Loop = 0x03,
  If = 0x04,
  Else = 0x05,
  End = 0x0b,
  Br = 0x0c,
  BrIf = 0x0d,
  BrTable = 0x0e,
  Return = 0x0f,
  Call = 0x10,
  CallIndirect = 0x11,
  Drop = 0x1a,
  Select = 0x1b,
  LocalGet = 0x20,
  LocalSet = 0x21,
  LocalTee = 0x22,
  Load = 0x28,
  F32Load = 0x2a,
  F64Load = 0x2b,
  Load8S = 0x2c,
  Load8U = 0x2d,
  Load16S = 0x2e,
  Load16U = 0x2f,
  Store = 0x36,
  F32Store = 0x38,
  F64Store = 0x39,
  Store8 = 0x3a,
  Store16 = 0x3b,
  Const = 0x41,
  I64Const = 0x42,
  F32Const = 0x43,
  F64Const = 0x44,
  Eqz = 0x45,
  Eq = 0x46,
  Ne = 0x47,
  LtS = 0x48,
  LtU = 0x49,
  GtS = 0x4a,
  GtU = 0x4b,
  LeS = 0x4c,
  LeU = 0x4d,
  GeS = 0x4e,
  GeU = 0x4f,
  F32Eq = 0x5b,
  F32Ne = 0x5c,
  F32Lt = 0x5d,
  F32Gt = 0x5e,
  F32Ge = 0x60,
  F64Eq = 0x61,
  F64Ne = 0x62,
  F64Lt = 0x63,
  F64Gt = 0x64,
  F64Ge = 0x66,
  Clz = 0x67,
  Add = 0x6a,
  Sub = 0x6b,
  Mul = 0x6c,
  And = 0x71,
  Or = 0x72,
  Xor = 0x73,
  Shl = 0x74,
  ShrS = 0x75,
  ShrU = 0x76,
  Rotr = 0x78,
  I64Mul = 0x7e,
  I64ShrU = 0x88,
  F32Abs = 0x8b,
  F32Neg = 0x8c,
  F32Sqrt = 0x91,
  F32Add = 0x92,
  F32Sub = 0x93,
  F32Mul = 0x94,
  F32Div = 0x95,
  F64Abs = 0x99,
  F64Neg = 0x9a,
  F64Ceil = 0x9b,
  F64Sqrt = 0x9f,
  F64Add = 0xa0,
  F64Sub = 0xa1,
  F64Mul = 0xa2,
  F64Div = 0xa3,
  Wrap = 0xa7,
  TruncF32S = 0xa8,
  TruncF32U = 0xa9,
  TruncF64S = 0xaa,
  TruncF64U = 0xab,
  ExtendS = 0xac,
  ExtendU = 0xad,
  F32ConvertS = 0xb2,
  F32ConvertU = 0xb3,
  Demote = 0xb6,
  F64ConvertS = 0xb7,
  F64ConvertU = 0xb8,
  Promote = 0xbb,
}

export enum Type {
  None = 0x40,
  F64 = 0x7c,
  F32 = 0x7d,
  I32 = 0x7f,
}

/** An open block, loop or if, as its depth from the outside. */
export type Label = number;

function pushUnsigned(bytes: number[], value: number): void {
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
}

/** The code of one function. */
export class Assembler {
  readonly bytes: number[] = [];
  private readonly locals: Type[] = [];
  private depth: number = 0;

  constructor(private readonly parameters: number) {}

  local(type: Type = Type.I32): number {
    return this.parameters + this.locals.push(type) - 1;
  }

  op(opcode: Wasm): this {
    this.bytes.push(opcode);
    return this;
  }

  /** An opcode with an index after it. */
  indexed(opcode: Wasm, index: number): this {
    this.bytes.push(opcode);
    pushUnsigned(this.bytes, index);
    return this;
  }

  get(local: number): this {
    return this.indexed(Wasm.LocalGet, local);
  }

  set(local: number): this {
    return this.indexed(Wasm.LocalSet, local);
  }

  tee(local: number): this {
    return this.indexed(Wasm.LocalTee, local);
  }

  constant(value: number, opcode: Wasm = Wasm.Const): this {
    this.bytes.push(opcode);
    let rest = value | 0;
    for (; rest < -64 || rest > 63; rest >>= 7) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest & 0x7f);
    return this;
  }

  float(type: Type, value: number): this {
    const array = type === Type.F64 ? Float64Array.of(value) : Float32Array.of(value);
    this.bytes.push(type === Type.F64 ? Wasm.F64Const : Wasm.F32Const, ...new Uint8Array(array.buffer));
    return this;
  }

  /** An operation whose second operand is a constant. */
  with(opcode: Wasm, value: number): this {
    return this.constant(value).op(opcode);
  }

  access(opcode: Wasm, offset: number): this {
    this.bytes.push(opcode, 0);
    pushUnsigned(this.bytes, offset);
    return this;
  }

  loadFrom(address: number, opcode: Wasm = Wasm.Load): this {
    return this.constant(0).access(opcode, address);
  }

  open(opcode: Wasm.Block | Wasm.Loop | Wasm.If, result: Type = Type.None): Label {
    this.bytes.push(opcode, result);
    return this.depth++;
  }

  close(): this {
    this.depth--;
    return this.op(Wasm.End);
  }

  branch(label: Label, opcode: Wasm.Br | Wasm.BrIf = Wasm.Br): this {
    return this.indexed(opcode, this.depth - 1 - label);
  }

  branchTable(labels: readonly Label[], otherwise: Label): this {
    this.indexed(Wasm.BrTable, labels.length);
    for (const label of [...labels, otherwise]) pushUnsigned(this.bytes, this.depth - 1 - label);
    return this;
  }

  body(): number[] {
    return vector(this.locals.map((type) => [1, type])).concat(this.bytes, Wasm.End);
  }
}

function sized(content: readonly number[], size: number = content.length): number[] {
  const bytes: number[] = [];
  pushUnsigned(bytes, size);
  return bytes.concat(content);
}

function vector(items: readonly (readonly number[])[]): number[] {
  return sized(([] as number[]).concat(...items), items.length);
}

const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly (readonly number[])[]): number[] =>
  [id].concat(sized(vector(items)));

/** Every function takes words and returns one. */
export enum Signature {
  /** Translated code: takes the entry's number. */
  Region = 0,
  /** Takes three. */
  Service = 1,
}

export interface ModuleParts {
  /** Imported from `host`, besides `memory`, as functions 0 and up. */
  readonly services: readonly string[];
  readonly importsTable?: boolean;
  /** By exported name. */
  readonly functions: Readonly<Record<string, readonly [Signature, Assembler]>>;
}

export function encodeModule({ services, importsTable, functions }: ModuleParts): Uint8Array<ArrayBuffer> {
  const signature = (parameters: number): number[] => [
    0x60,
    ...sized(new Array(parameters).fill(Type.I32)),
    1,
    Type.I32,
  ];
  const imported = (field: string, ...description: number[]): number[] => [
    ...name('host'),
    ...name(field),
    ...description,
  ];
  const own = Object.entries(functions);
  return Uint8Array.from(
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [signature(1), signature(3)]),
      section(2, [
        imported('memory', 2, 0, 0),
        ...(importsTable ? [imported('table', 1, 0x70, 0, 0)] : []),
        ...services.map((service) => imported(service, 0, Signature.Service)),
      ]),
      section(
        3,
        own.map(([, [type]]) => [type]),
      ),
      section(
        7,
        own.map(([field], index) => [...name(field), 0, services.length + index]),
      ),
      section(
        10,
        own.map(([, [, code]]) => sized(code.body())),
      ),
    ),
  );
}
