import {
  type AnyBlockDefinition,
  defineBlock,
  type InputPort,
  type Model,
  param,
  port,
} from '@zynqsim/core-bus';

/** Keeps an output in step with its inputs, also after a reset has lowered it. */
function combinational(inputs: readonly InputPort[], update: () => void): Model {
  for (const input of inputs) input.onChange(update);
  return { reset: update };
}

export const logicGate = defineBlock({
  type: 'logic-gate',
  summary: 'One AND, OR, XOR or NOT gate, such as the logic that merges interrupts in a block design.',
  config: param.group({
    operation: param.oneOf(['and', 'or', 'xor', 'not']),
    inputs: param.integer({ min: 1, max: 4096, default: 1, about: 'A NOT gate with several is a NOR gate.' }),
    idle: param.integer({ max: 1, default: 0, about: 'What an input reads until something drives it.' }),
  }),
  ports: ({ inputs, idle }) => ({ in: port.array(inputs, port.input(1, idle)), out: port.output() }),
  create({ config: { operation, inputs }, ports }): Model {
    return combinational(ports.in, () => {
      const ones = ports.in.filter(({ high }) => high).length;
      ports.out.set({ and: ones === inputs, or: ones > 0, xor: ones % 2 === 1, not: ones === 0 }[operation]);
    });
  },
});

export const bitSlice = defineBlock({
  type: 'bit-slice',
  summary: 'Splits a signal of up to 32 bits into single bits.',
  config: param.group({ width: param.integer({ min: 1, max: 32, default: 32 }) }),
  ports: ({ width }) => ({ in: port.input(width), out: port.array(width, port.output()) }),
  create({ ports }): Model {
    return combinational([ports.in], () => {
      for (const [bit, output] of ports.out.entries()) output.set((ports.in.value >>> bit) & 1);
    });
  },
});

export const bitConcat = defineBlock({
  type: 'bit-concat',
  summary: 'Joins up to 32 single bits into one signal, in[0] lowest.',
  config: param.group({ width: param.integer({ min: 1, max: 32, default: 32 }) }),
  ports: ({ width }) => ({ in: port.array(width, port.input()), out: port.output(width) }),
  create({ ports }): Model {
    return combinational(ports.in, () =>
      ports.out.set(ports.in.reduce((sum, { value }, bit) => sum | (value << bit), 0)),
    );
  },
});

/** The blocks that stand for a block design's concats, slices and gates where a plain wire cannot. */
export const blocks: readonly AnyBlockDefinition[] = [logicGate, bitSlice, bitConcat];
