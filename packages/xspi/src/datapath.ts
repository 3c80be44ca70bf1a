import type { Fifo, RegisterBank, ReportOptions } from '@zynqsim/core-bus';
import type { AxiSpiContext } from './config.js';
import { axiSpiDiagnostics } from './diagnostics.js';
import { axiSpiRegisters } from './registers.js';

const { IPISR, SPICR } = axiSpiRegisters;

function reverseBits(word: number, bits: number): number {
  let reversed = 0;
  for (let bit = 0; bit < bits; bit++) reversed = (reversed << 1) | ((word >>> bit) & 1);
  return reversed >>> 0;
}

/** The FIFOs and the shift register between them, with the events that they raise. Master and slave both use it. */
export class Datapath {
  readonly bank: RegisterBank<'axi_quad_spi'>;
  readonly tx: Fifo;
  readonly rx: Fifo;
  /** The word that has left the TX FIFO and is on its way out, most significant bit first. */
  readonly shifter: { loaded: boolean; word: number };
  readonly standard: boolean;
  readonly wordBits: number;
  /** -1 with no FIFO. */
  readonly halfDepth: number;

  constructor(readonly context: AxiSpiContext) {
    const { C_FIFO_DEPTH, C_SPI_MODE, C_NUM_TRANSFER_BITS } = context.config;
    this.standard = C_SPI_MODE === 0;
    this.wordBits = this.standard ? C_NUM_TRANSFER_BITS : 8;
    this.halfDepth = C_FIFO_DEPTH === 0 ? -1 : C_FIFO_DEPTH / 2;
    this.bank = context.registers(axiSpiRegisters);
    this.tx = context.fifo('tx', Math.max(1, C_FIFO_DEPTH));
    this.rx = context.fifo('rx', Math.max(1, C_FIFO_DEPTH));
    this.shifter = context.state('shifter', { loaded: false, word: 0 });
  }

  /** Words still to be shifted. */
  get pending(): number {
    return this.tx.length + Number(this.shifter.loaded);
  }

  get hasFifos(): boolean {
    return this.halfDepth > 0;
  }

  /** SPISR.Tx_Empty. A FIFO is empty as its last word starts; a plain register holds its word to the end. */
  get showsEmpty(): boolean {
    return this.hasFifos ? this.tx.empty : this.pending === 0;
  }

  /** CPOL in bit 1, CPHA in bit 0. */
  get mode(): number {
    return this.bank.get(SPICR.CPOL) * 2 + this.bank.get(SPICR.CPHA);
  }

  /** Moves the next word, if there is one, into the empty shift register. */
  load(): void {
    const { tx, shifter } = this;
    if (shifter.loaded || tx.empty) return;
    shifter.word = this.inWireOrder(tx.pop());
    shifter.loaded = true;
    if (tx.length === this.halfDepth) this.bank.set(IPISR.TX_FIFO_Half_Empty, 1);
  }

  /** Empties the shift register, and returns what it held. */
  unload(): number {
    this.shifter.loaded = false;
    return this.shifter.word;
  }

  receive(word: number): void {
    const { rx, bank } = this;
    if (!rx.push(this.inWireOrder(word))) {
      bank.set(IPISR.DRR_Overrun, 1);
      this.report('axi-spi-rx-overrun', 'A word arrived while the RX FIFO was full.');
    } else if (rx.full) bank.set(IPISR.DRR_Full, 1);
  }

  clearTx(): void {
    this.tx.clear();
    this.shifter.loaded = false;
  }

  report(
    code: keyof typeof axiSpiDiagnostics,
    cause: string | (() => string),
    options?: ReportOptions,
  ): void {
    this.context.report(axiSpiDiagnostics[code], cause, options);
  }

  private inWireOrder(word: number): number {
    return this.standard && this.bank.isSet(SPICR.LSB_First) ? reverseBits(word, this.wordBits) : word;
  }
}
