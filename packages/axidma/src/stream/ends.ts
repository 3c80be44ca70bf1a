import { defineBlock, formatSize, InputError, type Model, type Param, param, port } from '@zynqsim/core-bus';
import { streamDiagnostics } from '../diagnostics.js';
import { streamWidth, USUAL_CLOCK_HZ } from './buffers.js';
import { Pacer } from './pacer.js';
import { PacketQueue } from './packet-queue.js';
import { serveInput } from './route.js';
import { rateOf, Transmitter } from './transmitter.js';

const FILE_STEP = 65_536;
/** What remembering a packet boundary costs the host, counted against a sink's limit. */
const BYTES_PER_BOUNDARY = 32;

/** Packet number `index`, or undefined at the end. Snapshots are exact if it depends on `index` alone. */
export type PacketProducer = (index: number) => Uint8Array | undefined;
/** `bytes` are on loan. `last` is TLAST. */
export type StreamConsumer = (bytes: Uint8Array, last: boolean) => void;

function callback<T>(about: string): Param<T | undefined> {
  const isFunction = (input: unknown): input is T => typeof input === 'function';
  return param.optional(param.custom('a function', isFunction, { about }));
}

const rateParameters = {
  width: streamWidth('In bits. One beat passes in each cycle.'),
  bytesPerSecond: param.optional(
    param.integer({ min: 1, max: 4e9, about: 'The rate, in place of width and clock.' }),
  ),
};

export interface StreamSourceModel {
  /** Queues bytes behind those already pending. */
  send(bytes: Uint8Array, last?: boolean): void;
  /** Bytes that are queued and not yet taken. */
  readonly pending: number;
}

export const axisSourceBlock = defineBlock({
  type: 'axis_source',
  summary:
    'A stream source fed by a file, a function or a test. It waits under back-pressure and drops nothing.',
  config: param.group({
    file: param.optional(param.text({ about: 'Raw bytes to send.' })),
    packetBytes: param.optional(
      param.integer({ min: 1, about: 'Cuts the file into packets; otherwise it is one.' }),
    ),
    repeat: param.flag({ default: false, about: 'Send the file over and over.' }),
    tlast: param.flag({
      default: true,
      about: 'Whether the file or the function marks the ends of packets.',
    }),
    produce: callback<PacketProducer>('Gives the packets, in a test bench.'),
    ...rateParameters,
  }),
  ports: () => ({ M_AXIS: port.streamOutput(), clock: port.clockInput(USUAL_CLOCK_HZ) }),
  create(context): StreamSourceModel & Model {
    const { file, repeat, tlast, produce, width, bytesPerSecond } = context.config;
    if (file !== undefined && produce) throw new InputError('give a source "file" or "produce", not both.');
    const contents = file === undefined ? new Uint8Array(0) : context.options.files.read(file);
    const { packetBytes = contents.length } = context.config;
    const state = context.state('source', { position: 0 });
    const readFile = (): void => {
      if (repeat && state.position === contents.length) state.position = 0;
      const start = state.position;
      if (start >= contents.length) return;
      const packetEnd = Math.min(contents.length, start - (start % packetBytes) + packetBytes);
      state.position = Math.min(packetEnd, start + FILE_STEP);
      transmitter.append(contents.subarray(start, state.position), tlast && state.position === packetEnd);
    };
    const callProducer = (): void => {
      const packet = produce?.(state.position);
      if (!packet?.length) return;
      state.position++;
      transmitter.append(packet, tlast);
    };
    const rate = rateOf(context, context.ports.clock.clock, width, bytesPerSecond);
    const transmitter: Transmitter = new Transmitter(
      context,
      context.ports.M_AXIS,
      rate,
      produce ? callProducer : readFile,
    );
    return {
      send(bytes: Uint8Array, last: boolean = true): void {
        transmitter.resume();
        transmitter.append(bytes, last);
      },
      get pending(): number {
        return transmitter.pending;
      },
      reset: () => transmitter.reset(),
    };
  },
});

export interface StreamSinkModel {
  /** Counts since the last reset. */
  readonly bytes: number;
  readonly packets: number;
  /** While true it takes nothing, as with TREADY low. */
  paused: boolean;
  /** Removes and returns the whole packets kept. A sink with a file or a function keeps none. */
  takePackets(): Uint8Array[];
  /** Removes and returns all that is kept, whole packets or not. */
  takeBytes(): Uint8Array;
}

export const axisSinkBlock = defineBlock({
  type: 'axis_sink',
  summary: 'A stream sink that writes to a file, calls a function or keeps packets for a test.',
  config: param.group({
    file: param.optional(param.text({ about: 'Where to write the raw bytes.' })),
    consume: callback<StreamConsumer>('Takes the bytes, in a test bench.'),
    limit: param.integer({
      max: Number.MAX_SAFE_INTEGER,
      default: 2 ** 28,
      about: 'The most bytes to keep or to write to the file. Further ones are counted and dropped.',
    }),
    ...rateParameters,
  }),
  diagnostics: [streamDiagnostics],
  ports: () => ({ S_AXIS: port.streamInput(), clock: port.clockInput(USUAL_CLOCK_HZ) }),
  create(context): StreamSinkModel & Model {
    const { file, consume, limit, width, bytesPerSecond } = context.config;
    const { S_AXIS: input, clock } = context.ports;
    const output = file === undefined ? undefined : context.options.files.create(file);
    const state = context.state('sink', { bytes: 0, packets: 0, paused: false });
    const filed = context.state('file', { bytes: 0 }, 'power-off');
    const kept = new PacketQueue();
    context.keep('kept', kept);
    const rate = rateOf(context, clock.clock, width, bytesPerSecond);
    const pacer = new Pacer(context, 'pace', rate.clock, rate.cyclesPerByte, () => input.ready());

    const store = (data: Uint8Array, last: boolean): void => {
      const used = output ? filed.bytes : kept.length + kept.packets * BYTES_PER_BOUNDARY;
      const fitting = data.subarray(0, Math.max(0, limit - used));
      if (output) {
        output.write(fitting);
        filed.bytes += fitting.length;
      } else kept.append(fitting, last && fitting.length === data.length);
      if (fitting.length === data.length) return;
      context.report(
        streamDiagnostics['stream-limit'],
        () => `The sink holds its limit of ${formatSize(limit)}, and drops what comes after.`,
      );
    };
    const wakeSource = serveInput(context, input, (data, last) => {
      if (state.paused || data.length === 0 || !pacer.admit(data.length)) return 0;
      pacer.spend(data.length);
      state.bytes += data.length;
      state.packets += Number(last);
      consume?.(data, last);
      if (output || !consume) store(data, last);
      return data.length;
    });
    return {
      get bytes(): number {
        return state.bytes;
      },
      get packets(): number {
        return state.packets;
      },
      get paused(): boolean {
        return state.paused;
      },
      set paused(paused: boolean) {
        state.paused = paused;
        if (!paused) input.ready();
      },
      takePackets: () => Array.from({ length: kept.packets }, () => kept.take()),
      takeBytes(): Uint8Array {
        const { bytes } = kept.save();
        kept.clear();
        return bytes;
      },
      reset(): void {
        kept.clear();
        wakeSource();
      },
    };
  },
});
