import { type Clock, type Fifo, hex, NEVER, SECOND, type SpiLanes, type Time } from '@zynqsim/core-bus';
import { HEADER_BYTES, knownCommand, QUAD_PROGRAM, READ_STATUS } from './commands.js';
import type { QspiBank, QspiContext } from './context.js';
import { qspiDiagnostics } from './diagnostics.js';
import { BOTH, type FlashPins, NONE } from './flash-pins.js';
import { FIFO_WORDS, qspiRegisters } from './registers.js';

const { Config, Delay, En, Intr_status, LQSPI_CFG } = qspiRegisters;

/** Past every header, so a byte position need count no further. */
const FAR = 0x100;
const NO_DATA_PHASE = 0x1000_0000;
const NO_COMMAND = -1;

interface IoState {
  running: boolean;
  /** The length of every word in the TX FIFO. */
  wordBytes: number;
  /** The length of the words behind the one in the shift register, or 0 if it is the same. */
  laterBytes: number;
  /** The burst began at `origin`, and the words finished so far took `cycles` of a reference clock of `hz`. */
  origin: Time;
  hz: number;
  cycles: number;
  nextWordAt: Time;
  /** Replies move down through it, so a short one sits on top of what came before. */
  shiftRegister: number;
  /** The command on the wires: bytes sent, and the positions at which the lanes widen and the data begins. */
  position: number;
  opcode: number;
  lanes: SpiLanes;
  wideFrom: number;
  dataFrom: number;
  /** A read or program that automatic chip select has just ended. */
  interruptedOpcode: number;
  /** The burst has lost its select, and that has been reported. */
  cutShort: boolean;
}

function swapBytes(word: number): number {
  return ((word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24)) >>> 0;
}

/**
 * I/O mode: the FIFOs and the serialiser (UG585 12.2.2). Words are shifted in bulk when someone looks.
 * A word counts as queued until its reply has arrived, because drivers take "TX empty" to mean "all received".
 */
export class IoEngine {
  readonly tx: Fifo;
  readonly rx: Fifo;
  private readonly state: IoState;
  private readonly clock: Clock;
  private readonly bytes: Uint8Array = new Uint8Array(4 * FIFO_WORDS);
  private readonly view: DataView = new DataView(this.bytes.buffer);
  /** `bytes` from each position at which a phase can begin, made once so that shifting allocates nothing. */
  private readonly tails: Uint8Array[] = Array.from({ length: 16 }, (_, from) => this.bytes.subarray(from));

  constructor(
    private readonly context: QspiContext,
    private readonly bank: QspiBank,
    private readonly pins: FlashPins,
  ) {
    this.tx = context.fifo('tx', FIFO_WORDS);
    this.rx = context.fifo('rx', FIFO_WORDS);
    this.clock = context.ports.clock.clock;
    this.state = context.state<IoState>('io', {
      running: false,
      wordBytes: 4,
      laterBytes: 0,
      origin: 0,
      hz: 0,
      cycles: 0,
      nextWordAt: NEVER,
      shiftRegister: 0,
      position: 0,
      opcode: NO_COMMAND,
      lanes: 1,
      wideFrom: NO_DATA_PHASE,
      dataFrom: NO_DATA_PHASE,
      interruptedOpcode: NO_COMMAND,
      cutShort: false,
    });
  }

  get running(): boolean {
    return this.state.running;
  }

  /** Whether a chip is selected and has had part of a command. */
  get inCommand(): boolean {
    return this.state.position > 0 && this.pins.selected !== NONE;
  }

  /** Why queued words cannot go out, apart from a missing manual start. */
  get obstacle(): string | undefined {
    if (this.bank.isSet(LQSPI_CFG.LQ_MODE)) return 'the controller is in linear mode';
    if (!this.bank.isSet(En.SPI_EN)) return 'En.SPI_EN is clear';
    if (!this.bank.isSet(Config.MODE_SEL)) return 'Config.MODE_SEL is clear';
    return undefined;
  }

  /** Shifts every word that has had its time. Returns whether there was one. */
  catchUp(): boolean {
    const { now } = this.context.scheduler;
    const { nextWordAt, wordBytes, hz } = this.state;
    if (now < nextWordAt) return false;
    if (this.state.laterBytes !== 0) {
      this.shift(1);
      this.catchUp();
      return true;
    }
    const queued = this.tx.length;
    let words = 1;
    // Firmware that polls for each reply finds just one word done, and firmware that waits finds them all.
    // No word takes less than a serial clock for each byte, which settles it without working out the time.
    const mayBeMore = (now - nextWordAt + 1) * hz >= wordBytes * this.pins.divider * SECOND;
    if (queued > 1 && mayBeMore && this.timeAfter(2) <= now) {
      if (this.timeAfter(queued) <= now) words = queued;
      else for (words = 2; this.timeAfter(words + 1) <= now; ) words++;
    }
    this.shift(words);
    return true;
  }

  /** When `words` more words will be through. */
  timeAfter(words: number): Time {
    return words === 1 ? this.state.nextWordAt : this.computeTimeAfter(words);
  }

  private computeTimeAfter(words: number): Time {
    const { running, origin, cycles, hz } = this.state;
    if (!running) return NEVER;
    return origin + Math.ceil(((cycles + this.cyclesFor(words)) * SECOND) / hz);
  }

  queue(word: number, length: number): void {
    const { state, tx, bank } = this;
    if (tx.empty) state.wordBytes = length;
    // A word that is being shifted has left the FIFO, which may then take another length (UG585 12.2.3).
    else if (state.running && tx.length === 1) state.laterBytes = length === state.wordBytes ? 0 : length;
    else if (length !== (state.laterBytes || state.wordBytes)) this.reportMixedLengths(length);
    if (state.interruptedOpcode !== NO_COMMAND) this.checkInterrupted(length);
    if (!tx.push(length === 4 && bank.isSet(Config.endian) ? swapBytes(word) : word))
      this.reportDropped(word);
    if (!state.running && !bank.isSet(Config.Man_start_en)) this.start();
  }

  reply(): number {
    return this.bank.isSet(Config.endian) ? swapBytes(this.rx.peek()) : this.rx.peek();
  }

  takeReply(): number {
    const word = this.reply();
    if (this.rx.empty)
      this.context.report(qspiDiagnostics['qspi-rx-underflow'], 'RXD was read with the RX FIFO empty.');
    this.rx.pop();
    return word;
  }

  /** Follows a write to a control register. */
  reconfigure(manualStart: boolean): void {
    const { state } = this;
    if (state.running && this.obstacle !== undefined) this.stop();
    if (!this.bank.isSet(LQSPI_CFG.LQ_MODE)) this.driveSelect(false);
    if (!state.running && (manualStart || !this.bank.isSet(Config.Man_start_en))) this.start();
  }

  /** Follows a change of speed or of clock mode. The word in flight starts over. */
  retime(): void {
    const { state, pins } = this;
    // A chip is told the clocking when it is selected, and firmware may select first and set the divider after.
    const chips = pins.selected;
    if (state.position === 0 && chips !== NONE) {
      pins.release();
      pins.select(chips);
    }
    if (state.running) this.beginBurst(0);
  }

  private start(): void {
    if (this.tx.empty || this.obstacle !== undefined) return;
    this.state.running = true;
    this.driveSelect(false);
    this.beginBurst(this.bank.get(Delay.d_int));
    if (this.bank.get(Config.FIFO_WIDTH) !== 3)
      this.context.report(
        qspiDiagnostics['qspi-fifo-width'],
        'A transfer began with Config.FIFO_WIDTH not at 3.',
      );
  }

  private stop(): void {
    this.state.cutShort = false;
    this.state.running = false;
    this.state.nextWordAt = NEVER;
  }

  private beginBurst(delay: number): void {
    const { state } = this;
    if (state.position === 0) this.decode(this.tx.peek() & 0xff);
    state.origin = this.context.scheduler.now;
    state.hz = this.clock.hz;
    state.cycles = delay;
    state.nextWordAt = this.computeTimeAfter(1);
  }

  private driveSelect(starved: boolean): void {
    const { bank, pins, state } = this;
    const asserted = !bank.isSet(Config.PCS) && (state.running || bank.isSet(Config.Manual_CS));
    const chips = asserted ? pins.chips(bank.isSet(LQSPI_CFG.U_PAGE)) : NONE;
    if (chips === pins.selected) return;
    if (state.running && pins.selected !== NONE) this.reportEarlyDeselect();
    if (starved && state.dataFrom !== NO_DATA_PHASE) state.interruptedOpcode = state.opcode;
    pins.release(starved);
    if (chips !== NONE) pins.select(chips);
    state.position = 0;
    if (state.running) this.beginBurst(0);
  }

  private decode(opcode: number): void {
    const { state, bank } = this;
    const command = bank.isSet(Config.leg_flsh) ? knownCommand(opcode) : undefined;
    state.opcode = opcode;
    if (command === undefined) {
      state.lanes = 1;
      state.wideFrom = state.dataFrom = NO_DATA_PHASE;
      return;
    }
    state.lanes = command.dataLanes;
    state.dataFrom =
      HEADER_BYTES + (command.dummyBytes ?? bank.get(LQSPI_CFG.MODE_EN) + bank.get(LQSPI_CFG.DUMMY_BYTE));
    state.wideFrom = command.addressLanes === 1 ? state.dataFrom : 1;
  }

  private cyclesFor(words: number): number {
    const { position, wordBytes, laterBytes, wideFrom, dataFrom, lanes } = this.state;
    const length = wordBytes + (words - 1) * (laterBytes || wordBytes);
    const narrow = Math.min(length, Math.max(0, wideFrom - position));
    const header = Math.min(length, Math.max(0, dataFrom - position));
    const dataBits = (length - header) * (this.pins.selected === BOTH ? 4 : 8);
    const clocks = 8 * narrow + (8 * (header - narrow) + dataBits) / lanes;
    return clocks * this.pins.divider + words * this.bank.get(Delay.d_after);
  }

  private shift(words: number): void {
    const { state, view, tx, rx } = this;
    const { wordBytes } = state;
    const length = words * wordBytes;
    state.cycles += this.cyclesFor(words);
    for (let at = 0; at < length; at += wordBytes) view.setInt32(at, tx.pop(), true);
    this.exchange(length);
    let reply = state.shiftRegister;
    const bits = 8 * wordBytes;
    for (let at = 0; at < length; at += wordBytes) {
      const word = view.getInt32(at, true);
      reply = bits === 32 ? word : (reply >>> bits) | (word << (32 - bits));
      if (!rx.push(reply)) this.overrun();
    }
    state.shiftRegister = reply;
    state.wordBytes = state.laterBytes || wordBytes;
    state.laterBytes = 0;
    if (tx.empty) {
      this.stop();
      this.driveSelect(true);
    } else state.nextWordAt = this.computeTimeAfter(1);
  }

  private exchange(length: number): void {
    const { state, pins, tails } = this;
    const { position, lanes } = state;
    if (pins.selected === NONE && !state.cutShort) this.reportNotSelected();
    else if (position === 0) pins.checkWiring();
    const narrow = Math.min(length, Math.max(0, state.wideFrom - position));
    const header = Math.min(length, Math.max(0, state.dataFrom - position));
    if (narrow > 0) pins.broadcast(tails[0], narrow, 1, state.opcode === READ_STATUS && this.mergesStatus());
    if (header > narrow) pins.broadcast(tails[narrow], header - narrow, lanes);
    if (length > header)
      pins.data(tails[header], length - header, lanes, state.opcode !== QUAD_PROGRAM && lanes > 1);
    state.position = Math.min(position + length, FAR);
  }

  /** The statuses of two parallel chips are ORed (UG585 12.5.1), except as in answer record 60978. */
  private mergesStatus(): boolean {
    const { bank, pins, state } = this;
    if (pins.selected !== BOTH) return false;
    if (state.wordBytes !== 2 || pins.divider !== 2 || bank.isSet(Config.Manual_CS)) return true;
    this.context.report(
      qspiDiagnostics['qspi-parallel-status'],
      'The status of two parallel chips was read through TXD2 with automatic chip select and the clock divided by 2. Only the lower chip answers, so the upper one may still be busy.',
    );
    return false;
  }

  private overrun(): void {
    this.bank.set(Intr_status.RX_OVERFLOW, 1);
    this.context.report(
      qspiDiagnostics['qspi-rx-overrun'],
      'A reply arrived with 63 unread words in the RX FIFO.',
    );
  }

  /** More whole words, with replies still unread, mean that the firmware thinks its command goes on. */
  private checkInterrupted(length: number): void {
    const opcode = this.state.interruptedOpcode;
    this.state.interruptedOpcode = NO_COMMAND;
    if (length !== 4 || this.rx.empty) return;
    this.context.report(
      qspiDiagnostics['qspi-fifo-ran-dry'],
      () => `Command ${hex(opcode, 2)} ended when the TX FIFO ran dry, and more words followed.`,
    );
  }

  private reportMixedLengths(length: number): void {
    const wordBytes = this.state.laterBytes || this.state.wordBytes;
    this.context.report(
      qspiDiagnostics['qspi-mixed-txd'],
      () =>
        `TXD${length % 4} was written behind words from TXD${wordBytes % 4}, and goes out as ${wordBytes} bytes.`,
    );
  }

  private reportDropped(word: number): void {
    this.context.report(
      qspiDiagnostics['qspi-tx-overflow'],
      () => `${hex(word)} was written with 63 words in the TX FIFO.`,
    );
  }

  private reportEarlyDeselect(): void {
    this.state.cutShort = true;
    this.context.report(
      qspiDiagnostics['qspi-early-deselect'],
      () => `Command ${hex(this.state.opcode, 2)} lost its chip select before all its words were out.`,
    );
  }

  private reportNotSelected(): void {
    this.context.report(qspiDiagnostics['qspi-not-selected'], 'Words were shifted with no chip selected.');
  }
}
