import { type ParamValue, param } from '@zynqsim/core-bus';

export const BOARD_FORMAT_VERSION = 1;

export type JsonObject = { readonly [key: string]: unknown };

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function freeForm(about: string): ReturnType<typeof param.custom<JsonObject>> {
  return param.custom('an object', isJsonObject, { about, default: {}, schema: { type: 'object' } });
}

const address = param.integer({ about: 'A number, or hex text such as "0x40400000".' });
const size = param.integer({ min: 1, max: 2 ** 32, about: 'In bytes.' });

function isWire(value: unknown): value is Wire {
  const isPort = (end: unknown): boolean => typeof end === 'string';
  return (
    isPort(value) ||
    (typeof value === 'number' && value >= 0) ||
    (Array.isArray(value) && value.every(isPort))
  );
}

/** `instance.port`, several of them, or a number: a frequency for a clock, a constant for an input. */
export type Wire = string | number | readonly string[];

const wire = param.custom('"instance.port", a list of them, or a number', isWire, {
  schema: { type: ['string', 'number', 'array'], items: { type: 'string' }, minimum: 0 },
});

const instance = param.group({
  type: param.optional(param.text({ about: 'A stock block type, or "placeholder".' })),
  model: param.optional(
    param.text({ about: 'Your own block: "./file.js" (its default export), "./file.js#name" or a package.' }),
  ),
  parameters: freeForm("Checked by the block's own codec."),
  map: param.dictionary(param.group({ base: address, size: param.optional(size) }), {
    default: {},
    about: 'Where the CPU sees each bus target of this block.',
  }),
  connect: param.dictionary(wire, {
    default: {},
    about: "Wires from this block's ports. Write a wire at either end.",
  }),
  reach: param.dictionary(
    param.list(
      param.group({
        base: address,
        size,
        to: param.optional(
          param.text({ about: "A bus target as instance.port. Left out, the range shows the CPU's view." }),
        ),
        coherent: param.flag({ default: false, about: 'Through the ACP.' }),
      }),
    ),
    {
      default: {},
      about: 'What each bus master of this block can reach. Left out, it sees what the CPU sees.',
    },
  ),
  gates: param.optional(
    param.dictionary(param.list(param.group({ base: address, size })), {
      about: 'For each bus gate of this block, the addresses that it can cut off from the CPU.',
    }),
  ),
  origin: freeForm('What the export said about this block. Only xparameters reads it.'),
});

/** A board once its layers are merged. */
export const boardCodec = param.group({
  $schema: param.optional(param.text()),
  version: param.oneOf([BOARD_FORMAT_VERSION], { about: 'The version of the board format.' }),
  name: param.text({ default: 'board' }),
  about: param.optional(param.text()),
  extends: param.optional(
    param.text({ about: 'A preset, a board file or a Vivado export that this board is layered on.' }),
  ),
  console: param.optional(
    param.text({ about: 'The serial port on standard input and output, such as "uart1.serial".' }),
  ),
  qspi: param.oneOf(['single', 'parallel', 'stacked'], {
    default: 'single',
    about: 'How the boot flash is wired.',
  }),
  origin: freeForm('What the export said about the design. Only xparameters reads it.'),
  instances: param.dictionary(instance, { default: {} }),
});

type DecodedInstance = ParamValue<typeof instance>;

/** A program may write one of these itself, so a key that came after the first release stays optional. */
export type InstanceDescription = Omit<DecodedInstance, 'gates'> & Partial<Pick<DecodedInstance, 'gates'>>;

export type BoardDescription = Omit<ParamValue<typeof boardCodec>, 'instances'> & {
  readonly instances: Readonly<Record<string, InstanceDescription>>;
};

type Address = number | string;

/** An instance as a file or a program writes it. `null` removes what a lower layer said. */
export interface InstanceJson {
  readonly type?: string;
  readonly model?: string;
  readonly parameters?: JsonObject;
  readonly map?: Readonly<Record<string, { readonly base?: Address; readonly size?: Address } | null>>;
  readonly connect?: Readonly<Record<string, Wire | null>>;
  readonly reach?: Readonly<
    Record<
      string,
      | readonly {
          readonly base: Address;
          readonly size: Address;
          readonly to?: string;
          readonly coherent?: boolean;
        }[]
      | null
    >
  >;
  readonly gates?: Readonly<
    Record<string, readonly { readonly base: Address; readonly size: Address }[] | null>
  > | null;
  readonly origin?: JsonObject;
}

/** One layer of a board, as a file or a program writes it. */
export interface BoardJson {
  readonly $schema?: string;
  readonly version: typeof BOARD_FORMAT_VERSION;
  readonly name?: string;
  readonly about?: string;
  readonly extends?: string;
  readonly console?: string | null;
  readonly qspi?: BoardDescription['qspi'];
  readonly origin?: JsonObject;
  readonly instances?: Readonly<Record<string, InstanceJson | null>>;
}
