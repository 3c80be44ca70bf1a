import {
  type BlockContext,
  defineBlock,
  type Model,
  type Param,
  type PortsOf,
  param,
  port,
} from '@zynqsim/core-bus';
import { Outlet } from './outlet.js';
import { Pacer } from './pacer.js';
import { serveInput } from './route.js';

export const USUAL_CLOCK_HZ: number = 100e6;

export function streamWidth(about: string): Param<number> {
  return param.integer({ min: 8, max: 4096, default: 32, about });
}

const HAS_TLAST = param.flag({ default: true, about: 'Without it, packet boundaries are lost here.' });
const WIDTH = streamWidth('In bits.');

const bufferPorts = {
  S_AXIS: port.streamInput(),
  M_AXIS: port.streamOutput(),
  clock: port.clockInput(USUAL_CLOCK_HZ),
};

export interface StreamBufferModel {
  /** The bytes that it holds now. */
  readonly level: number;
}

interface BufferShape {
  readonly beatBits: number;
  readonly beats: number;
  /** Of the narrower side. */
  readonly bitsPerCycle: number;
  readonly keepsLast: boolean;
  readonly wholePackets?: boolean;
}

function createBuffer(
  context: BlockContext<unknown, PortsOf<typeof bufferPorts>>,
  shape: BufferShape,
): StreamBufferModel & Model {
  const { S_AXIS: input, M_AXIS: output, clock } = context.ports;
  const beatBytes = Math.ceil(shape.beatBits / 8);
  const capacity = beatBytes * shape.beats;
  const state = context.state('buffer', { cuttingThrough: false });
  const pacer = new Pacer(context, 'pace', clock.clock, 8 / shape.bitsPerCycle, () => input.ready());
  // PG085: packet mode holds a packet back until its end has arrived or the FIFO is full.
  const gate = (): boolean => {
    state.cuttingThrough ||= outlet.queue.packets === 0 && outlet.queue.occupied >= capacity;
    return state.cuttingThrough || outlet.queue.packets > 0;
  };
  const outlet: Outlet = new Outlet(context, 'output', output, {
    beatBytes,
    gate: shape.wholePackets ? gate : undefined,
    onRoom: () => input.ready(),
    onDemand: () => input.ready(),
    onPacketEnd: () => {
      state.cuttingThrough = false;
    },
  });
  const accept = (data: Uint8Array, last: boolean): number => {
    const room = capacity - outlet.queue.occupied;
    if (room <= 0 || data.length === 0 || !pacer.admit(data.length)) return 0;
    const taken = outlet.send(data, last && shape.keepsLast, room);
    pacer.spend(taken);
    return taken;
  };
  const wakeSource = serveInput(context, input, accept, { onward: output });
  return {
    get level(): number {
      return outlet.queue.length;
    },
    reset(): void {
      outlet.clear();
      wakeSource();
    },
  };
}

export const axisDataFifoBlock = defineBlock({
  type: 'axis_data_fifo',
  summary: 'AXI4-Stream Data FIFO (PG085).',
  config: param.group({
    C_AXIS_TDATA_WIDTH: WIDTH,
    C_FIFO_DEPTH: param.integer({ min: 1, max: 2 ** 20, default: 1024, about: 'In beats.' }),
    C_FIFO_MODE: param.oneOf([1, 2], { default: 1, about: '2 is packet mode.' }),
    HAS_TLAST,
  }),
  ports: () => bufferPorts,
  create(context) {
    const { C_AXIS_TDATA_WIDTH: width, C_FIFO_DEPTH, C_FIFO_MODE, HAS_TLAST: keepsLast } = context.config;
    return createBuffer(context, {
      beatBits: width,
      beats: C_FIFO_DEPTH,
      bitsPerCycle: width,
      keepsLast,
      wholePackets: C_FIFO_MODE === 2,
    });
  },
});

export const axisRegisterSliceBlock = defineBlock({
  type: 'axis_register_slice',
  summary: 'AXI4-Stream Register Slice (PG085).',
  config: param.group({ C_AXIS_TDATA_WIDTH: WIDTH, HAS_TLAST }),
  ports: () => bufferPorts,
  create(context) {
    const { C_AXIS_TDATA_WIDTH: width, HAS_TLAST: keepsLast } = context.config;
    return createBuffer(context, { beatBits: width, beats: 2, bitsPerCycle: width, keepsLast });
  },
});

export const axisWidthConverterBlock = defineBlock({
  type: 'axis_dwidth_converter',
  summary: 'AXI4-Stream Data Width Converter (PG085).',
  config: param.group({ C_S_AXIS_TDATA_WIDTH: WIDTH, C_M_AXIS_TDATA_WIDTH: WIDTH, HAS_TLAST }),
  ports: () => bufferPorts,
  create(context) {
    const { C_S_AXIS_TDATA_WIDTH: from, C_M_AXIS_TDATA_WIDTH: to, HAS_TLAST: keepsLast } = context.config;
    return createBuffer(context, {
      beatBits: Math.max(from, to),
      beats: 2,
      bitsPerCycle: Math.min(from, to),
      keepsLast,
    });
  },
});

/** `clock` is that of the input side. The block behind it holds the output side to its own clock. */
export const axisClockConverterBlock = defineBlock({
  type: 'axis_clock_converter',
  summary: 'AXI4-Stream Clock Converter (PG085).',
  config: param.group({ C_AXIS_TDATA_WIDTH: WIDTH, HAS_TLAST }),
  ports: () => bufferPorts,
  create(context) {
    const { C_AXIS_TDATA_WIDTH: width, HAS_TLAST: keepsLast } = context.config;
    return createBuffer(context, { beatBits: width, beats: 32, bitsPerCycle: width, keepsLast });
  },
});
