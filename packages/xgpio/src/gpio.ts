import {
  type BlockContext,
  defineBlock,
  defineDiagnostics,
  type InputPort,
  inputDiagnostics,
  type Model,
  type OutputPort,
  type ParamValue,
  type PortSpec,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  reportUnmodelledInput,
} from '@zynqsim/core-bus';
import { axiGpioRegisters } from './registers.js';

const { DATA, TRI, GIER, ISR, IER } = axiGpioRegisters;

const axiGpioDiagnostics = defineDiagnostics({
  'gpio-feature-absent': {
    class: 'firmware',
    summary:
      'The firmware used the second channel or the interrupt of an AXI GPIO that was built without it. The write has no effect.',
    cure: 'Turn it on in Vivado, or check the base address and the channel number.',
  },
  'gpio-interrupt-half-enabled': {
    class: 'firmware',
    severity: 'note',
    summary:
      'A run failed after an input of an AXI GPIO had changed, with only one of its two interrupt enables set.',
    cure: 'Call both XGpio_InterruptEnable and XGpio_InterruptGlobalEnable, and enable again at the end of a handler that disables.',
  },
});

const width = param.integer({ min: 1, max: 32, default: 32 });
const off = param.flag({ default: false });
const initialData = param.integer({ default: 0, about: 'DATA after reset' });
const initialDirection = param.integer({ default: 0xffff_ffff, about: 'TRI after reset' });

const axiGpioConfig = param.group({
  C_GPIO_WIDTH: width,
  C_ALL_INPUTS: off,
  C_ALL_OUTPUTS: off,
  C_DOUT_DEFAULT: initialData,
  C_TRI_DEFAULT: initialDirection,
  C_IS_DUAL: off,
  C_GPIO2_WIDTH: width,
  C_ALL_INPUTS_2: off,
  C_ALL_OUTPUTS_2: off,
  C_DOUT_DEFAULT_2: initialData,
  C_TRI_DEFAULT_2: initialDirection,
  C_INTERRUPT_PRESENT: off,
});

type Config = ParamValue<typeof axiGpioConfig>;

const busPorts = {
  S_AXI: port.target(0x1_0000),
  clock: port.clockInput(100_000_000),
  ip2intc_irpt: port.output(),
};

type Ports = typeof busPorts &
  Record<`gpio${'' | 2}_io_i`, PortSpec<InputPort>> &
  Record<`gpio${'' | 2}_io_${'o' | 't'}`, PortSpec<OutputPort>>;

type Context = BlockContext<Config, PortsOf<Ports>>;

/** One channel's pins (PG144). */
class Channel {
  readonly input: InputPort;
  /** How often its outputs have changed. It is only ever compared, so it is not saved. */
  changes: number = 0;
  private readonly output: OutputPort;
  private readonly tristate: OutputPort;
  private readonly suffix: '' | '_2';

  constructor(
    private readonly context: Context,
    private readonly bank: RegisterBank<'axi_gpio'>,
    private readonly index: number,
  ) {
    const prefix = index === 0 ? 'gpio' : 'gpio2';
    this.suffix = index === 0 ? '' : '_2';
    this.input = context.ports[`${prefix}_io_i`];
    this.output = context.ports[`${prefix}_io_o`];
    this.tristate = context.ports[`${prefix}_io_t`];
  }

  get pins(): number {
    const inputs = this.tristate.value;
    return (this.input.value & inputs) | (this.output.value & ~inputs);
  }

  get outsideBits(): number {
    return this.input.connected || this.input.unmodelledSource ? 0 : this.tristate.value;
  }

  noteRead(): void {
    if (this.tristate.value !== 0) reportUnmodelledInput(this.context.report, this.input);
  }

  reset(): void {
    const { bank, index, suffix, context } = this;
    bank.store(DATA, context.config[`C_DOUT_DEFAULT${suffix}`], index);
    bank.store(TRI, context.config[`C_TRI_DEFAULT${suffix}`], index);
    this.drive();
  }

  /** A channel that was built with one direction has no use for TRI. */
  drive(): void {
    const { bank, index, suffix } = this;
    const { config } = this.context;
    bank.store(TRI, bank.value(TRI, index) & (2 ** this.input.width - 1), index);
    if (config[`C_ALL_INPUTS${suffix}`]) {
      this.tristate.set(-1);
      return;
    }
    const [levels, directions] = [this.output.value, this.tristate.value];
    this.output.set(bank.value(DATA, index));
    this.tristate.set(config[`C_ALL_OUTPUTS${suffix}`] ? 0 : bank.value(TRI, index));
    if (levels !== this.output.value || directions !== this.tristate.value) this.changes++;
  }
}

function reviewInterrupt(context: Context, bank: RegisterBank<'axi_gpio'>): void {
  const [changed, enabled] = [bank.value(ISR), bank.value(IER)];
  const note = (missing: string): void =>
    context.report(
      axiGpioDiagnostics['gpio-interrupt-half-enabled'],
      `An input has changed, but ${missing}.`,
    );
  if (!bank.isSet(GIER.enable)) {
    if (changed & enabled) note('the global interrupt enable is off (GIER)');
  } else if (changed !== 0 && enabled === 0) note("no channel's interrupt is enabled (IER)");
}

function createGpio(context: Context): Model {
  const { config, ports } = context;
  const bank = context.registers(axiGpioRegisters);
  const channels = (config.C_IS_DUAL ? [0, 1] : [0]).map((index) => new Channel(context, bank, index));
  const built = (option: 'C_IS_DUAL' | 'C_INTERRUPT_PRESENT', what: string): boolean => {
    if (config[option]) return true;
    context.report(axiGpioDiagnostics['gpio-feature-absent'], `${what} was written, but ${option} is 0.`, {
      key: option,
    });
    return false;
  };
  const updateInterrupt = (): void =>
    ports.ip2intc_irpt.set(bank.isSet(GIER.enable) && (bank.value(ISR) & bank.value(IER)) !== 0);

  bank.compute(DATA, (index) => channels[index]?.pins ?? 0);
  bank.onRead(DATA, (_, index) => channels[index]?.noteRead());
  bank.pins(DATA, (index) => channels[index]?.outsideBits ?? 0);
  bank.mayRepeat([DATA, TRI], () => channels.map(({ changes }) => changes).join());
  for (const register of [DATA, TRI]) {
    bank
      .guard(register, (_, index) => index === 0 || built('C_IS_DUAL', 'Channel 2'))
      .onWrite(register, (_value, _previous, index) => channels[index].drive());
  }
  for (const register of [GIER, ISR, IER]) {
    // Drivers write zeros here to make sure that interrupts are off.
    bank
      .guard(register, (value) => value === 0 || built('C_INTERRUPT_PRESENT', register.info.name))
      .onWrite(register, updateInterrupt);
  }
  for (const [index, { input }] of channels.entries()) {
    input.onChange(() => {
      if (config.C_INTERRUPT_PRESENT) bank.store(ISR, bank.value(ISR) | (1 << index));
      updateInterrupt();
    });
  }
  ports.S_AXI.serve(bank);
  return {
    reset: () => {
      for (const channel of channels) channel.reset();
    },
    review: (failed) => {
      if (failed) reviewInterrupt(context, bank);
    },
  };
}

export const axiGpioBlock = defineBlock({
  type: 'axi_gpio',
  summary: 'AXI GPIO: one or two channels of up to 32 pins, with an interrupt on any input change',
  config: axiGpioConfig,
  ports: ({ C_GPIO_WIDTH, C_GPIO2_WIDTH }): Ports => ({
    ...busPorts,
    gpio_io_i: port.input(C_GPIO_WIDTH),
    gpio_io_o: port.output(C_GPIO_WIDTH),
    gpio_io_t: port.output(C_GPIO_WIDTH),
    gpio2_io_i: port.input(C_GPIO2_WIDTH),
    gpio2_io_o: port.output(C_GPIO2_WIDTH),
    gpio2_io_t: port.output(C_GPIO2_WIDTH),
  }),
  registers: [axiGpioRegisters],
  diagnostics: [axiGpioDiagnostics, inputDiagnostics],
  create: createGpio,
});
