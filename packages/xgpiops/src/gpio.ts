import {
  type BlockContext,
  defineBlock,
  type InputPort,
  inputDiagnostics,
  type Model,
  type OutputPort,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  reportUnmodelledInput,
} from '@zynqsim/core-bus';
import { BANKS, EMIO_PINS, MIO_PINS, psGpioRegisters } from './registers.js';

const { MASK_DATA, DATA, DATA_RO, DIRM, OEN, INT_MASK, INT_EN, INT_DIS, INT_STAT } = psGpioRegisters;
const { INT_TYPE, INT_POLARITY, INT_ANY } = psGpioRegisters;

const gpioPorts = {
  registers: port.target(0x1000),
  irq: port.output(),
  mio_i: port.array(MIO_PINS, port.input()),
  mio_o: port.array(MIO_PINS, port.output()),
  mio_oe: port.array(MIO_PINS, port.output()),
  emio_i: port.array(EMIO_PINS, port.input()),
  emio_o: port.array(EMIO_PINS, port.output()),
  emio_oe: port.array(EMIO_PINS, port.output()),
};

type Context = BlockContext<unknown, PortsOf<typeof gpioPorts>>;

function drive(pins: readonly OutputPort[], levels: number, previous: number): void {
  for (let changed = levels ^ previous; changed !== 0; changed &= changed - 1) {
    const bit = 31 - Math.clz32(changed & -changed);
    pins[bit].set((levels >>> bit) & 1);
  }
}

/** One bank of pins (TRM 14.2). */
class PinBank {
  readonly mask: number;
  /** How often its outputs have changed. It is only ever compared, so it is not saved. */
  changes: number = 0;
  private readonly inputs: readonly InputPort[];
  private readonly outputs: readonly OutputPort[];
  private readonly enables: readonly OutputPort[];
  private readonly emio: boolean;
  /** A bit for each pin. `wired` pins read their input even while they drive. */
  private readonly state: { inputs: number; outputs: number; enables: number; levels: number; wired: number };
  /** The bits whose inputs a placeholder drives. */
  private fromPlaceholders: readonly number[] | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly registers: RegisterBank<'gpio'>,
    private readonly index: number,
    changed: () => void,
  ) {
    const { first, width } = BANKS[index];
    const { ports } = context;
    this.emio = first >= MIO_PINS;
    this.mask = (2 ** width - 1) | 0;
    this.inputs = [...ports.mio_i, ...ports.emio_i].slice(first, first + width);
    this.outputs = [...ports.mio_o, ...ports.emio_o].slice(first, first + width);
    this.enables = [...ports.mio_oe, ...ports.emio_oe].slice(first, first + width);
    this.state = context.state(`bank${index}`, { inputs: 0, outputs: 0, enables: 0, levels: 0, wired: 0 });
    for (const [bit, input] of this.inputs.entries()) {
      input.onChange((level) => {
        this.state.inputs = (this.state.inputs & ~(1 << bit)) | (level << bit);
        this.sample();
        changed();
      });
    }
  }

  get levels(): number {
    return this.state.levels;
  }

  get outsideBits(): number {
    const isOutside = ({ connected, unmodelledSource }: InputPort): boolean =>
      !connected && !unmodelledSource;
    return (
      this.inputs.reduce((bits, input, bit) => bits | (Number(isOutside(input)) << bit), 0) &
      ~this.state.enables
    );
  }

  get interrupting(): boolean {
    return (this.registers.value(INT_STAT, this.index) & ~this.registers.value(INT_MASK, this.index)) !== 0;
  }

  reset(): void {
    const { state } = this;
    for (const [bit, input] of this.inputs.entries()) {
      state.inputs |= input.value << bit;
      if (this.emio && input.connected) state.wired |= 1 << bit;
    }
    state.levels = state.inputs;
    this.registers.store(INT_TYPE, this.mask, this.index);
  }

  noteRead(): void {
    this.fromPlaceholders ??= [...this.inputs.keys()].filter((bit) => this.inputs[bit].unmodelledSource);
    for (const bit of this.fromPlaceholders)
      if (!(this.state.enables & (1 << bit))) reportUnmodelledInput(this.context.report, this.inputs[bit]);
  }

  /** Towards the PL the value ignores OEN, which is a wire of its own there. */
  drive(): void {
    const { registers, index, state } = this;
    const { outputs, enables } = state;
    state.enables = registers.value(DIRM, index) & registers.value(OEN, index);
    state.outputs = registers.value(DATA, index) & (this.emio ? registers.value(DIRM, index) : state.enables);
    if (outputs !== state.outputs || enables !== state.enables) this.changes++;
    drive(this.outputs, state.outputs, outputs);
    drive(this.enables, state.enables, enables);
    this.sample();
  }

  /** Reads the pins and records the events that they make. */
  sample(): void {
    const { registers, index, state } = this;
    const own = state.enables & ~state.wired;
    const levels = (state.outputs & own) | (state.inputs & ~own);
    const active = ~(levels ^ registers.value(INT_POLARITY, index));
    const edges = (levels ^ state.levels) & (active | registers.value(INT_ANY, index));
    const byEdge = registers.value(INT_TYPE, index);
    const events = ((edges & byEdge) | (active & ~byEdge)) & this.mask;
    state.levels = levels;
    registers.store(INT_STAT, registers.value(INT_STAT, index) | events, index);
  }
}

function createGpio(context: Context): Model {
  const registers = context.registers(psGpioRegisters);
  const updateInterrupt = (): void => context.ports.irq.set(banks.some((bank) => bank.interrupting));
  const banks: PinBank[] = BANKS.map((_, index) => new PinBank(context, registers, index, updateInterrupt));
  const setMask = (index: number, mask: number): void => {
    registers.store(INT_MASK, mask & banks[index].mask, index);
    updateInterrupt();
  };

  for (const register of [DATA, DIRM, OEN, INT_TYPE, INT_POLARITY, INT_ANY]) {
    registers.onWrite(register, (value, _, index) => {
      registers.store(register, value & banks[index].mask, index);
      banks[index].drive();
      updateInterrupt();
    });
  }
  registers
    .compute(MASK_DATA, (half) => (registers.value(DATA, half >> 1) >>> ((half & 1) * 16)) & 0xffff)
    .onWrite(MASK_DATA, (value, _, half) => {
      const index = half >> 1;
      const shift = (half & 1) * 16;
      const chosen = (MASK_DATA.mask.of(~value) << shift) & banks[index].mask;
      registers.store(DATA, (registers.value(DATA, index) & ~chosen) | ((value << shift) & chosen), index);
      banks[index].drive();
      updateInterrupt();
    })
    .compute(DATA_RO, (index) => banks[index].levels)
    .onRead(DATA_RO, (_, index) => banks[index].noteRead())
    .pins(DATA_RO, (index) => banks[index].outsideBits)
    .pins(DATA)
    .pins(MASK_DATA)
    .mayRepeat([DATA, MASK_DATA, DIRM, OEN], () => banks.map(({ changes }) => changes).join())
    .onWrite(INT_EN, (bits, _, index) => setMask(index, registers.value(INT_MASK, index) & ~bits))
    .onWrite(INT_DIS, (bits, _, index) => setMask(index, registers.value(INT_MASK, index) | bits))
    .onWrite(INT_STAT, (_bits, _previous, index) => {
      // The line drops, and a level that is still there raises it again.
      updateInterrupt();
      banks[index].sample();
      updateInterrupt();
    });
  context.ports.registers.serve(registers);
  return {
    reset: () => {
      for (const bank of banks) bank.reset();
    },
  };
}

export const psGpioBlock = defineBlock({
  type: 'ps7_gpio',
  summary: 'PS GPIO: 54 MIO and 64 EMIO pins, each with an edge or level interrupt',
  config: param.group({}),
  ports: () => gpioPorts,
  registers: [psGpioRegisters],
  diagnostics: [inputDiagnostics],
  create: createGpio,
});
