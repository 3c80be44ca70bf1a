import { type AccessSize, BusError, type BusTarget, hex, SECOND, type SpiLanes } from '@zynqsim/core-bus';
import { HEADER_BYTES, knownCommand } from './commands.js';
import type { QspiBank, QspiContext } from './context.js';
import { qspiDiagnostics } from './diagnostics.js';
import { gather } from './dual-parallel.js';
import { BOTH, type FlashPins, LOWER, MOST_BYTES } from './flash-pins.js';
import { LINEAR_WINDOW_SIZE, qspiRegisters } from './registers.js';

const { En, LQSPI_CFG, LQSPI_STS } = qspiRegisters;

const CHIP_SPAN = 0x100_0000;
/** The line and the size of the Cortex-A9's level 1 caches. */
const LINE = 32;
const LINES = 1024;
const NOWHERE = -1;

interface WindowState {
  /** The offset at which the read command that is still open would continue. */
  next: number;
  /** The chips that have been put in continuous-read mode, and so get no opcode. */
  continuous: number;
  /** By slot, the line that was fetched last. Empty until the first fetch. */
  lines: number[];
}

function littleEndian(bytes: Uint8Array, from: number, size: number): number {
  let value = 0;
  for (let lane = 0; lane < size; lane++) value |= bytes[from + lane] << (8 * lane);
  return value >>> 0;
}

/**
 * Linear mode: bus reads become flash read commands (UG585 12.2.4).
 *
 * Single reads fetch a line. A line that came over the wires as the chip holds it is then read from the
 * chip's array at no cost, as it would be from the CPU's cache, so code runs from here at a useful speed.
 * A line that came garbled, by a wrong dummy count or from a busy chip, is fetched every time.
 */
export class LinearWindow implements BusTarget {
  private readonly state: WindowState;
  private readonly header: Uint8Array = new Uint8Array(16);
  private readonly line: Uint8Array = new Uint8Array(LINE);
  private readonly expected: Uint8Array = new Uint8Array(LINE);
  private readonly word: Uint8Array = new Uint8Array(4);
  /** The halves that `peekInto` needs for a word and for a line. */
  private readonly wordHalves: Uint8Array[] = [new Uint8Array(2), new Uint8Array(2)];
  private readonly lineHalves: Uint8Array[] = [new Uint8Array(LINE / 2), new Uint8Array(LINE / 2)];

  constructor(
    private readonly context: QspiContext,
    private readonly bank: QspiBank,
    private readonly pins: FlashPins,
  ) {
    this.state = context.state<WindowState>('linear', { next: NOWHERE, continuous: 0, lines: [] });
  }

  read(offset: number, size: AccessSize): number {
    const within = offset & (LINE - 1);
    const line = offset >>> 5;
    if ((offset & 3) + size > 4) return this.unaligned(offset, size, false);
    if (this.state.lines.length !== 0 && this.state.lines[line & (LINES - 1)] === line)
      return this.peek(offset, size);
    this.fetchLine(line);
    return littleEndian(this.line, within, size);
  }

  peek(offset: number, size: AccessSize): number {
    if ((offset & 3) + size > 4) return this.unaligned(offset, size, true);
    this.peekInto(offset & ~3, this.word, this.wordHalves);
    return littleEndian(this.word, offset & 3, size);
  }

  readBytes(offset: number, into: Uint8Array): void {
    this.requireOn(offset);
    let done = 0;
    // Parallel chips are read in pairs of bytes.
    if (offset % 2 === 1 && into.length > 0) into[done++] = this.read(offset, 1);
    const end = into.length - ((into.length - done) % 2);
    while (done < end) {
      const at = offset + done;
      const length = Math.min(end - done, MOST_BYTES, CHIP_SPAN - (at % CHIP_SPAN));
      this.fetch(at, into.subarray(done, done + length));
      done += length;
    }
    if (done < into.length) into[done] = this.read(offset + done, 1);
  }

  write(offset: number): void {
    this.bank.set(LQSPI_STS.WR_RECVD, 1);
    this.context.report(
      qspiDiagnostics['qspi-linear-write'],
      () => `A write at offset ${hex(offset)} of the linear window had no effect.`,
    );
  }

  /** Ends the open command and forgets the lines, when a control register is written. */
  close(): void {
    const { state } = this;
    if (state.next === NOWHERE) return;
    this.pins.release();
    state.next = NOWHERE;
    state.lines = [];
  }

  /** After a new LQSPI_CFG, the next read sends its opcode. */
  forgetContinuousMode(): void {
    this.state.continuous = 0;
  }

  private unaligned(offset: number, size: number, quietly: boolean): number {
    let value = 0;
    for (let lane = 0; lane < size; lane++) {
      const at = (offset + lane) % LINEAR_WINDOW_SIZE;
      value |= (quietly ? this.peek(at, 1) : this.read(at, 1)) << (8 * lane);
    }
    return value >>> 0;
  }

  private fetchLine(number: number): void {
    const { line, expected, state } = this;
    const offset = number * LINE;
    this.requireOn(offset);
    this.fetch(offset, line);
    if (!this.peekInto(offset, expected, this.lineHalves)) return;
    for (let i = 0; i < LINE; i++) if (line[i] !== expected[i]) return;
    if (state.lines.length === 0) state.lines = new Array<number>(LINES).fill(NOWHERE);
    state.lines[number & (LINES - 1)] = number;
  }

  private peekInto(offset: number, into: Uint8Array, [lower, upper]: Uint8Array[]): boolean {
    const { spi } = this.context.ports;
    const chips = this.pins.chips(offset >= CHIP_SPAN);
    if (chips !== BOTH) return spi[chips === LOWER ? 0 : 1].peek(offset % CHIP_SPAN, into);
    const knownLower = spi[0].peek(offset / 2, lower);
    const knownUpper = spi[1].peek(offset / 2, upper);
    gather(into, into.length, lower, upper);
    return knownLower && knownUpper;
  }

  private fetch(offset: number, into: Uint8Array): void {
    const { state, pins, context } = this;
    const command = knownCommand(this.bank.get(LQSPI_CFG.INST_CODE));
    const lanes = command?.dataLanes ?? 1;
    const continues = offset === state.next && offset % CHIP_SPAN !== 0;
    let clocks = continues ? 0 : this.open(offset, command?.addressLanes ?? 1);
    pins.data(into.fill(0xff), into.length, lanes, lanes > 1);
    clocks += (into.length * (pins.selected === BOTH ? 4 : 8)) / lanes;
    state.next = offset + into.length;
    context.scheduler.stall(Math.ceil((clocks * pins.divider * SECOND) / context.ports.clock.clock.hz));
  }

  /** Sends everything that comes before the data, and returns the clocks that took. */
  private open(offset: number, lanes: SpiLanes): number {
    const { bank, pins, header, state } = this;
    const chips = pins.chips(offset >= CHIP_SPAN);
    pins.release();
    pins.select(chips);
    pins.checkWiring();
    const sendsMode = lanes !== 1 && bank.isSet(LQSPI_CFG.MODE_EN);
    const sendsOpcode = (state.continuous & chips) === 0;
    if (sendsOpcode) pins.broadcast(header.fill(bank.get(LQSPI_CFG.INST_CODE), 0, 1), 1, 1);
    if (sendsMode && bank.isSet(LQSPI_CFG.MODE_ON)) state.continuous |= chips;
    const address = chips === BOTH ? offset / 2 : offset;
    header.fill(0xff);
    header[0] = address >>> 16;
    header[1] = address >>> 8;
    header[2] = address;
    if (sendsMode) header[3] = bank.get(LQSPI_CFG.MODE_BITS);
    const length = HEADER_BYTES - 1 + Number(sendsMode) + bank.get(LQSPI_CFG.DUMMY_BYTE);
    pins.broadcast(header, length, lanes);
    pins.dataStarts();
    return (sendsOpcode ? 8 : 0) + (8 * length) / lanes;
  }

  private requireOn(offset: number): void {
    const reason = this.obstacle();
    if (reason === undefined) return;
    this.context.report(
      qspiDiagnostics['qspi-linear-off'],
      () => `Offset ${hex(offset)} of the linear window was read while ${reason}.`,
    );
    throw new BusError('slave', `the Quad-SPI linear window is off: ${reason}`);
  }

  private obstacle(): string | undefined {
    if (!this.bank.isSet(LQSPI_CFG.LQ_MODE)) return 'LQSPI_CFG.LQ_MODE is clear';
    if (!this.bank.isSet(En.SPI_EN)) return 'En.SPI_EN is clear';
    return this.context.ports.clock.clock.hz === 0 ? 'the reference clock is stopped' : undefined;
  }
}
