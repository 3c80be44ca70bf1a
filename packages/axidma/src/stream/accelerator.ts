import {
  type AnyRegisterMap,
  type BlockContext,
  type BlockDefinition,
  type ClockInputPort,
  defineBlock,
  defineRegisters,
  formatSize,
  InputError,
  type Model,
  type OutputPort,
  type PortSpecs,
  type PortsOf,
  param,
  port,
  type RegisterSpec,
  type Signal,
  type StreamInputPort,
  type StreamOutputPort,
  type TargetPort,
} from '@zynqsim/core-bus';
import { streamDiagnostics } from '../diagnostics.js';
import { USUAL_CLOCK_HZ } from './buffers.js';
import { Outlet } from './outlet.js';
import { Pacer } from './pacer.js';
import { PacketQueue } from './packet-queue.js';
import { serveInput } from './route.js';
import { rateOf, Transmitter } from './transmitter.js';

/** One more than the longest transfer of an AXI DMA. */
const LONGEST_PACKET = 2 ** 26;

/** A packet to send, as bytes or as little-endian words of any size, or nothing. */
export type StreamData = ArrayBufferView | undefined;

/** What an accelerator's functions work with. It is also the instance's `model`, for tests. */
export interface Accelerator<Register extends string = string, State extends object = object> {
  /** Whole registers, to read and to assign, whatever their access from the bus. */
  readonly registers: Record<Register, number>;
  /** Reset and saved with the machine. Keep nothing that changes anywhere else. */
  readonly state: State;
  readonly interrupt: Pick<Signal, 'set' | 'pulse' | 'high'>;
}

export interface AcceleratorSpec<Register extends string, State extends object> {
  readonly type: string;
  readonly summary?: string;
  /** The ports' names, as in the export: `S_AXIS`, `M_AXIS`, `S_AXI` and `interrupt` when left out. */
  readonly ports?: {
    readonly input?: string;
    readonly output?: string;
    readonly bus?: string;
    readonly interrupt?: string;
  };
  /** Each register's offset, or its full declaration. */
  readonly registers?: Readonly<Record<Register, number | RegisterSpec>>;
  readonly state?: State;
  /** The bits that pass in each cycle; 32 when left out. */
  readonly width?: number;
  /** The rate, in place of width and clock. */
  readonly bytesPerSecond?: number;
  /** The cycles from the end of the input to the result; 1 when left out. */
  readonly latency?: number;
  /** Calls `process` for every so many bytes as well as at TLAST, for input that is endless or long. */
  readonly blockBytes?: number;
  /** Turns a packet, which it may keep or change, into the packet to send. */
  process?(packet: Uint8Array, self: Accelerator<Register, State>): StreamData;
  /** For a source: the next packet. After returning nothing it is asked again on each register write. */
  produce?(self: Accelerator<Register, State>): StreamData;
  /** Called after the firmware has written a register. */
  written?(register: Register, value: number, self: Accelerator<Register, State>): void;
}

export interface AcceleratorDefinition<Register extends string = string, State extends object = object>
  extends BlockDefinition<unknown, PortSpecs, Accelerator<Register, State>> {}

type Spec = AcceleratorSpec<string, object>;
type Context = BlockContext<unknown, PortsOf<PortSpecs>>;

function portNames({ ports = {} }: Spec): Required<NonNullable<Spec['ports']>> {
  const { input = 'S_AXIS', output = 'M_AXIS', bus = 'S_AXI', interrupt = 'interrupt' } = ports;
  return { input, output, bus, interrupt };
}

function bytesOf(data: StreamData, { type }: Spec): Uint8Array {
  if (data === undefined) return new Uint8Array(0);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw new InputError(`the model ${type} must return a typed array, such as a Uint8Array, or nothing.`);
}

/** Gathers input, and sends each result as soon as its latency has passed: the input has paid for the time. */
function attachProcessor(context: Context, spec: Spec, self: Accelerator): () => void {
  const names = portNames(spec);
  const input = context.ports[names.input] as StreamInputPort;
  const output = context.ports[names.output] as StreamOutputPort;
  const { clock } = context.ports.clock as ClockInputPort;
  const { width = 32, latency = 1, blockBytes = LONGEST_PACKET } = spec;
  const gathered = new PacketQueue();
  context.keep('gathered', gathered);
  const outlet = new Outlet(context, 'output', output, { onRoom: () => input.ready() });
  const rate = rateOf(context, clock, width, spec.bytesPerSecond);
  const pacer = new Pacer(context, 'receive', rate.clock, rate.cyclesPerByte, () => input.ready());
  const work = new Pacer(context, 'work', clock, 0, () => {
    const last = gathered.packets > 0;
    if (!last && spec.blockBytes === undefined) {
      const cause = `${formatSize(LONGEST_PACKET)} came with no TLAST, and are processed as they are.`;
      context.report(streamDiagnostics['stream-limit'], cause, {
        cure: 'Give the accelerator `blockBytes`.',
      });
    }
    const result = bytesOf(spec.process?.(gathered.take(), self), spec);
    if (result.length > 0) outlet.send(result, last);
    input.ready();
  });
  const accept = (data: Uint8Array, last: boolean): number => {
    const count = Math.min(data.length, blockBytes - gathered.length);
    if (work.waiting || !outlet.empty || count === 0 || !pacer.admit(count)) return 0;
    pacer.spend(count);
    gathered.append(data.subarray(0, count), last && count === data.length);
    if (gathered.packets > 0 || gathered.length === blockBytes) work.wakeAfter(latency);
    return count;
  };
  const wakeSource = serveInput(context, input, accept, { onward: output });
  return () => {
    gathered.clear();
    outlet.clear();
    wakeSource();
  };
}

function attachProducer(context: Context, spec: Spec, self: Accelerator): Transmitter {
  const { clock } = context.ports.clock as ClockInputPort;
  const transmitter: Transmitter = new Transmitter(
    context,
    context.ports[portNames(spec).output] as StreamOutputPort,
    rateOf(context, clock, spec.width ?? 32, spec.bytesPerSecond),
    () => transmitter.append(bytesOf(spec.produce?.(self), spec), true),
  );
  return transmitter;
}

function createAccelerator(context: Context, spec: Spec, map: AnyRegisterMap): Accelerator & Model {
  const names = portNames(spec);
  const bank = context.registers(map);
  const self: Accelerator = {
    registers: {},
    state: context.state('state', spec.state ?? {}),
    interrupt: context.ports[names.interrupt] as OutputPort,
  };
  const transmitter = spec.produce && attachProducer(context, spec, self);
  const resetProcessor = spec.process && attachProcessor(context, spec, self);
  for (const info of map.info.registers) {
    Object.defineProperty(self.registers, info.name, {
      enumerable: true,
      get: () => bank.value({ info }),
      set: (value: number) => bank.store({ info }, value),
    });
    bank.onWrite({ info }, (value) => {
      spec.written?.(info.name, value, self);
      transmitter?.resume();
    });
  }
  (context.ports[names.bus] as TargetPort).serve(bank);
  return {
    ...self,
    reset(): void {
      resetProcessor?.();
      transmitter?.reset();
    },
  };
}

function validate(spec: Spec): void {
  const refuse = (reason: string): never => {
    throw new InputError(`defineAccelerator (${spec.type}): ${reason}`);
  };
  if (!spec.process === !spec.produce) refuse('give it either "process" or "produce".');
  for (const key of ['width', 'bytesPerSecond', 'blockBytes', 'latency'] as const) {
    const value = spec[key];
    const least = key === 'latency' ? 0 : 1;
    if (value !== undefined && !(Number.isInteger(value) && value >= least))
      refuse(`"${key}" must be a whole number from ${least}, not ${value}.`);
  }
}

/** Makes a block from a function of packets, to stand in for custom IP on a stream. */
export function defineAccelerator<const Register extends string = never, State extends object = object>(
  typedSpec: AcceleratorSpec<Register, State>,
): AcceleratorDefinition<Register, State> {
  const spec = typedSpec as unknown as Spec;
  validate(spec);
  const names = portNames(spec);
  const declared = Object.entries(spec.registers ?? {}).map(([name, register]): [string, RegisterSpec] => [
    name,
    typeof register === 'number' ? { offset: register } : register,
  ]);
  const map = defineRegisters(spec.type, Object.fromEntries(declared));
  return defineBlock<unknown, PortSpecs, Accelerator<Register, State>>({
    type: spec.type,
    summary: spec.summary ?? 'A stream accelerator.',
    config: param.group({}),
    registers: [map],
    diagnostics: [streamDiagnostics],
    ports: () => ({
      [names.input]: port.streamInput(),
      [names.output]: port.streamOutput(),
      [names.bus]: port.target(0x1_0000),
      [names.interrupt]: port.output(),
      clock: port.clockInput(USUAL_CLOCK_HZ),
    }),
    create: (context) => createAccelerator(context, spec, map) as Accelerator<Register, State> & Model,
  });
}
