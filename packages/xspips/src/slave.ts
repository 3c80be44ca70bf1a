import type { SpiClocking, SpiDevice, SpiLanes } from '@zynqsim/core-bus';
import type { Datapath } from './context.js';
import { spiPsDiagnostics } from './diagnostics.js';
import { spiPsRegisters } from './registers.js';

const { Config, En, Intr_status } = spiPsRegisters;

/** The controller as another master sees it: a slave (UG585 17.2.3), or a master that suffers a mode fault. */
export class Slave implements SpiDevice {
  /** The other master's doing, so it outlasts a reset of this controller. */
  private readonly wire: { selected: boolean; mode: number };
  private readonly word: { bits: number; shiftRegister: number };

  constructor(
    private readonly path: Datapath,
    private readonly catchUp: () => void,
    private readonly changed: () => void,
  ) {
    this.wire = path.context.state('slaveWire', { selected: false, mode: 0 }, 'reset');
    this.word = path.context.state('slaveWord', { bits: 0, shiftRegister: 0 });
  }

  select({ mode }: SpiClocking): void {
    this.catchUp();
    this.wire.selected = true;
    this.wire.mode = mode;
    this.changed();
  }

  transfer(data: Uint8Array, clocks: number, lanes: SpiLanes): void {
    const { path } = this;
    const bits = clocks * lanes;
    if (!path.enabled || path.isMaster) {
      data.fill(0xff, 0, (bits + 7) >>> 3);
      if (!path.isMaster) this.report('spi-slave-not-ready', 'Bytes arrived while En.SPI_EN was clear.');
      return;
    }
    if (this.wire.mode !== path.mode)
      this.report(
        'spi-mode-mismatch',
        `The master is in SPI mode ${this.wire.mode} and the slave in ${path.mode}.`,
      );
    for (let bit = 0; bit < bits; bit++) {
      const mask = 0x80 >>> (bit & 7);
      const out = this.clock((data[bit >>> 3] & mask) === 0 ? 0 : 1);
      data[bit >>> 3] = (data[bit >>> 3] & ~mask) | (out * mask);
    }
    this.changed();
  }

  deselect(): void {
    this.wire.selected = false;
    if (this.word.bits === 0) return;
    this.fault(`The master let go after ${this.word.bits} bits of a byte.`);
    this.word.bits = 0;
    this.changed();
  }

  /** Call whenever the role or the enable may have changed. */
  checkContention(): void {
    if (this.wire.selected && this.path.isMaster) this.fault('Another master pulled the select input low.');
  }

  private clock(input: number): number {
    const { word, path } = this;
    if (word.bits === 0) {
      if (path.tx.empty) {
        path.bank.set(Intr_status.TX_FIFO_underflow, 1);
        this.report('spi-tx-underrun', 'The master clocked a byte while the TX FIFO was empty.');
      }
      word.shiftRegister = path.tx.pop();
    }
    const output = word.shiftRegister >>> 7;
    word.shiftRegister = ((word.shiftRegister << 1) | input) & 0xff;
    word.bits = (word.bits + 1) & 7;
    if (word.bits === 0) path.receive(word.shiftRegister);
    return output;
  }

  private fault(cause: string): void {
    const { bank, enabled } = this.path;
    if (!enabled || !bank.isSet(Config.Modefail_gen_en)) return;
    bank.set(Intr_status.MODE_FAIL, 1);
    bank.set(En.SPI_EN, 0);
    this.report('spi-mode-fault', cause);
  }

  private report(code: keyof typeof spiPsDiagnostics, cause: string): void {
    this.path.context.report(spiPsDiagnostics[code], cause);
  }
}
