import type { InputPort } from '@zynqsim/core-bus';
import { lowBits } from './bits.js';
import { type IntcContext, polarityOf } from './config.js';
import { CASCADE_INPUT } from './registers.js';

/** Which interrupts a design has and of what kind, each as a bit mask. */
export class Inputs {
  readonly hardware: number;
  readonly software: number;
  readonly edge: number;
  private readonly polarity: number;

  constructor(private readonly context: IntcContext) {
    const { C_NUM_INTR_INPUTS, C_NUM_SW_INTR, C_KIND_OF_INTR, C_EN_CASCADE_MODE } = context.config;
    const cascade = C_EN_CASCADE_MODE ? 1 << CASCADE_INPUT : 0;
    this.hardware = lowBits(C_NUM_INTR_INPUTS) | cascade;
    this.software = lowBits(C_NUM_INTR_INPUTS + C_NUM_SW_INTR) & ~this.hardware;
    // The next controller holds its output for as long as it has anything pending.
    this.edge = C_KIND_OF_INTR & this.hardware & ~cascade;
    this.polarity = polarityOf(context.config) | cascade;
  }

  get all(): number {
    return this.hardware | this.software;
  }

  /** Older designs cascade through intr[31], and newer ones through irq_in. */
  lines(number: number): InputPort[] {
    const { ports, config } = this.context;
    const own = ports.intr.slice(number, number + 1);
    return number === CASCADE_INPUT && config.C_EN_CASCADE_MODE ? [ports.irq_in, ...own] : own;
  }

  isAsserted(number: number, lines: readonly InputPort[] = this.lines(number)): boolean {
    return lines.some((line) => line.high) === ((this.polarity & (1 << number)) !== 0);
  }

  /** What drives an interrupt, for messages and traces. */
  source(number: number): string {
    const lines = this.lines(number);
    return (lines.find(({ connected }) => connected)?.peers[0] ?? lines[0])?.path ?? 'software';
  }
}
