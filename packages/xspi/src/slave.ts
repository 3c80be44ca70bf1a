import type { SpiClocking, SpiDevice, SpiLanes } from '@zynqsim/core-bus';
import type { Datapath } from './datapath.js';
import { axiSpiRegisters } from './registers.js';

const { IPISR, SPICR, SPISR } = axiSpiRegisters;

/** The spisel input and what another master clocks through it. */
export class Slave implements SpiDevice {
  /** Driven from outside, so no reset of the core changes it. */
  private readonly spisel: { asserted: boolean; mode: number };
  private readonly incoming: { bits: number; word: number };

  /** `change` brings the core up to the present, runs its argument, and then settles the outputs. */
  constructor(
    private readonly path: Datapath,
    private readonly change: (action: () => void) => void,
  ) {
    this.spisel = path.context.state('spisel', { asserted: false, mode: 0 }, 'reset');
    this.incoming = path.context.state('incoming', { bits: 0, word: 0 });
  }

  get selected(): boolean {
    return this.spisel.asserted;
  }

  select({ mode }: SpiClocking): void {
    const { bank } = this.path;
    this.change(() => {
      Object.assign(this.spisel, { asserted: true, mode });
      if (bank.isSet(SPICR.Master)) this.modeFault();
      else if (bank.isSet(SPICR.SPE)) bank.set(IPISR.Slave_Select_Mode, 1);
      else {
        bank.set(IPISR.Slave_MODF, 1);
        this.path.report('axi-spi-slave-not-ready', 'The core was selected while SPICR.SPE was clear.');
      }
    });
  }

  transfer(data: Uint8Array, clocks: number, lanes: SpiLanes): void {
    const { path, spisel } = this;
    const bits = clocks * lanes;
    if (!path.standard || path.bank.isSet(SPICR.Master) || !path.bank.isSet(SPICR.SPE)) {
      data.fill(0xff, 0, Math.ceil(bits / 8));
      return;
    }
    if (spisel.mode !== path.mode)
      path.report(
        'axi-spi-mode-mismatch',
        `The core is in SPI mode ${path.mode} and its master in ${spisel.mode}.`,
      );
    this.change(() => {
      for (let at = 0; at < bits; at++) {
        const place = 7 - (at % 8);
        const input = (data[at >>> 3] >>> place) & 1;
        data[at >>> 3] ^= (input ^ this.shiftBit(input)) << place;
      }
    });
  }

  /** A word that was not finished is sent again from its start. */
  deselect(): void {
    this.change(() => {
      this.spisel.asserted = false;
      this.restartWord();
    });
  }

  restartWord(): void {
    this.incoming.bits = 0;
  }

  modeFault(): void {
    this.path.bank.set(SPISR.MODF, 1);
    this.path.bank.set(IPISR.MODF, 1);
    this.path.report('axi-spi-mode-fault', 'spisel was low while SPICR.Master was set.');
  }

  private shiftBit(input: number): number {
    const { path, incoming } = this;
    const { shifter } = path;
    if (incoming.bits === 0) this.beginWord();
    incoming.word = (incoming.word << 1) | input;
    const remaining = path.wordBits - ++incoming.bits;
    const output = shifter.loaded ? (shifter.word >>> remaining) & 1 : 0;
    if (remaining === 0) this.endWord();
    return output;
  }

  private beginWord(): void {
    const { path } = this;
    this.incoming.word = 0;
    path.load();
    if (path.shifter.loaded) return;
    path.bank.set(IPISR.DTR_Underrun, 1);
    path.report('axi-spi-tx-underrun', 'The master clocked a word while the TX FIFO was empty.');
  }

  private endWord(): void {
    const { path, incoming } = this;
    if (path.rx.empty && path.rx.capacity > 1) path.bank.set(IPISR.DRR_Not_Empty, 1);
    path.receive(incoming.word >>> 0);
    if (path.shifter.loaded && path.tx.empty) path.bank.set(IPISR.DTR_Empty, 1);
    path.unload();
    incoming.bits = 0;
  }
}
