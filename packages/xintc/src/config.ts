import type { InputPort, PortSpec } from '@zynqsim/core-bus';
import { type BlockContext, InputError, type ParamValue, type PortsOf, param, port } from '@zynqsim/core-bus';

const ALL = 0xffff_ffff;

export const intcConfig = param.group({
  C_NUM_INTR_INPUTS: param.integer({ min: 1, max: 32, default: 1, about: 'Hardware inputs' }),
  C_NUM_SW_INTR: param.integer({
    max: 31,
    default: 0,
    about: 'Software interrupts, numbered after the inputs',
  }),
  C_KIND_OF_INTR: param.integer({ default: ALL, about: 'A bit for each input: 1 is edge, 0 is level' }),
  C_KIND_OF_EDGE: param.integer({ default: ALL, about: 'For edge inputs: 1 is rising' }),
  C_KIND_OF_LVL: param.integer({ default: ALL, about: 'For level inputs: 1 is high' }),
  C_HAS_IPR: param.flag({ default: true }),
  C_HAS_SIE: param.flag({ default: true }),
  C_HAS_CIE: param.flag({ default: true }),
  C_HAS_IVR: param.flag({ default: true }),
  C_HAS_ILR: param.flag({ default: false }),
  C_HAS_FAST: param.flag({ default: false }),
  C_IVAR_RESET_VALUE: param.integer({ default: 0x10 }),
  C_IRQ_IS_LEVEL: param.flag({ default: true, about: 'Otherwise the output pulses' }),
  C_IRQ_ACTIVE: param.flag({ default: true, about: 'The level of the output when asserted' }),
  C_EN_CASCADE_MODE: param.flag({ default: false, about: 'Input 31 comes from another controller' }),
  C_CASCADE_MASTER: param.flag({ default: false, about: 'First of a cascade. It changes nothing here' }),
});

export type IntcConfig = ParamValue<typeof intcConfig>;

/** A bit for each input that is active when high or rising. */
export function polarityOf({ C_KIND_OF_INTR, C_KIND_OF_EDGE, C_KIND_OF_LVL }: IntcConfig): number {
  return (C_KIND_OF_INTR & C_KIND_OF_EDGE) | (~C_KIND_OF_INTR & C_KIND_OF_LVL);
}

const fixedPorts = {
  s_axi: port.target(0x1_0000),
  clock: port.clockInput(100_000_000),
  irq: port.output(),
  irq_in: port.input(),
  processor_ack: port.input(2),
  processor_ack_out: port.output(2),
  interrupt_address: port.output(32),
  interrupt_address_in: port.input(32),
};

type IntcPorts = typeof fixedPorts & { readonly intr: PortSpec<readonly InputPort[]> };

export function intcPorts(config: IntcConfig): IntcPorts {
  const { C_NUM_INTR_INPUTS: length, C_NUM_SW_INTR: software } = config;
  if (length + software > 32)
    throw new InputError(
      `C_NUM_INTR_INPUTS and C_NUM_SW_INTR come to ${length + software}; the limit is 32.`,
    );
  // An unwired input rests at its inactive level.
  const resting = ~polarityOf(config);
  return {
    ...fixedPorts,
    intr: (setup) =>
      Array.from({ length }, (_, index) =>
        port.input(1, (resting >>> index) & 1)({ ...setup, name: `${setup.name}[${index}]` }),
      ),
  };
}

export type IntcContext = BlockContext<IntcConfig, PortsOf<IntcPorts>>;
