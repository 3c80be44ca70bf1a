import { formatFrequency, type SpiClocking, type SpiLanes, type SpiMasterPort } from '@zynqsim/core-bus';
import type { QspiBank, QspiContext } from './context.js';
import { qspiDiagnostics } from './diagnostics.js';
import { deal, gather } from './dual-parallel.js';
import { qspiRegisters } from './registers.js';

const { Config, LPBK_DLY_ADJ, LQSPI_CFG } = qspiRegisters;

/** Sets of chips. */
export const NONE = 0;
export const LOWER = 1;
const UPPER = 2;
export const BOTH = 3;

/** In hertz, by the data sheet (DS187, "Quad-SPI Interface Switching Characteristics"). */
const FASTEST_WITHOUT_FEEDBACK = 40e6;

/** The most bytes in one call of the methods below. */
export const MOST_BYTES: number = 0x4000;

/** The wires to the one or two chips, shared by I/O mode and linear mode. */
export class FlashPins {
  private readonly lower: SpiMasterPort;
  private readonly upper: SpiMasterPort;
  private readonly lowerBytes: Uint8Array = new Uint8Array(MOST_BYTES);
  private readonly upperBytes: Uint8Array = new Uint8Array(MOST_BYTES);
  private clocking: SpiClocking = { hz: 0, mode: 0 };

  constructor(
    private readonly context: QspiContext,
    private readonly bank: QspiBank,
  ) {
    [this.lower, this.upper] = context.ports.spi;
  }

  get selected(): number {
    return (this.lower.selected ? LOWER : NONE) | (this.upper.selected ? UPPER : NONE);
  }

  /** Reference clocks in one serial clock. */
  get divider(): number {
    return 2 << this.bank.get(Config.BAUD_RATE_DIV);
  }

  /** The chips that LQSPI_CFG points at, given which half of a stacked pair is meant. */
  chips(upperHalf: boolean): number {
    if (!this.bank.isSet(LQSPI_CFG.TWO_MEM)) return LOWER;
    if (this.bank.isSet(LQSPI_CFG.SEP_BUS)) return BOTH;
    return upperHalf ? UPPER : LOWER;
  }

  select(chips: number): void {
    const hz = this.context.ports.clock.clock.hz / this.divider;
    const mode = (this.bank.get(Config.CLK_POL) << 1) | this.bank.get(Config.CLK_PH);
    if (hz !== this.clocking.hz || mode !== this.clocking.mode) this.clocking = { hz, mode };
    if (chips & LOWER) this.lower.select(this.clocking);
    if (chips & UPPER) this.upper.select(this.clocking);
  }

  release(starved: boolean = false): void {
    this.lower.deselect(starved);
    this.upper.deselect(starved);
  }

  /** Call before the first byte of a command. */
  checkWiring(): void {
    const { hz } = this.clocking;
    if (hz > FASTEST_WITHOUT_FEEDBACK * 1.001 && !this.bank.isSet(LPBK_DLY_ADJ.USE_LPBK))
      this.context.report(
        qspiDiagnostics['qspi-no-feedback-clock'],
        () =>
          `A command was sent at ${formatFrequency(hz)} with LPBK_DLY_ADJ.USE_LPBK clear, which allows 40 MHz.`,
      );
    if (this.lower.selected && !this.lower.connected) this.reportMissing(this.lower);
    if (this.upper.selected && !this.upper.connected) this.reportMissing(this.upper);
  }

  /** The same bytes to every selected chip. Of two replies the lower one counts, with the upper ORed in if `merges`. */
  broadcast(bytes: Uint8Array, length: number, lanes: SpiLanes, merges: boolean = false): void {
    const { lower, upper, upperBytes } = this;
    const clocks = (8 * length) / lanes;
    if (!upper.selected) lower.transfer(bytes, clocks, lanes);
    else if (!lower.selected) upper.transfer(bytes, clocks, lanes);
    else {
      for (let i = 0; i < length; i++) upperBytes[i] = bytes[i];
      lower.transfer(bytes, clocks, lanes);
      upper.transfer(upperBytes, clocks, lanes);
      if (merges) for (let i = 0; i < length; i++) bytes[i] |= upperBytes[i];
    }
  }

  /** Lets the chips check the dummy count. */
  dataStarts(): void {
    this.lower.dataStarts();
    this.upper.dataStarts();
  }

  /** The data of a read or a program, of which two parallel chips each take half the bits. */
  data(bytes: Uint8Array, length: number, lanes: SpiLanes, reading: boolean): void {
    if (this.selected !== BOTH) {
      (this.upper.selected ? this.upper : this.lower).transfer(bytes, (8 * length) / lanes, lanes, reading);
      return;
    }
    const { lowerBytes, upperBytes } = this;
    deal(bytes, length, lowerBytes, upperBytes);
    this.lower.transfer(lowerBytes, (4 * length) / lanes, lanes, reading);
    this.upper.transfer(upperBytes, (4 * length) / lanes, lanes, reading);
    gather(bytes, length, lowerBytes, upperBytes);
  }

  private reportMissing({ name, path }: SpiMasterPort): void {
    this.context.report(
      qspiDiagnostics['qspi-no-chip'],
      () => `A command went to ${path}, which has no chip.`,
      {
        key: name,
      },
    );
  }
}
