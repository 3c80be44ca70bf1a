import { NEVER, SECOND, type SpiClocking, type SpiLanes, SpiSelectLines, type Time } from '@zynqsim/core-bus';
import { type Command, commandTable, NO_BYTE, whyRefused } from './commands.js';
import { serialClockHz } from './config.js';
import type { Datapath } from './datapath.js';
import { axiSpiRegisters } from './registers.js';

const { IPISR, SPICR, SPISR, SPISSR } = axiSpiRegisters;

/** Longer than any header. A byte position stops counting here. */
const PAST_HEADER = 8;

interface MasterState {
  running: boolean;
  /** The selected lines, as a bit mask. */
  lines: number;
  /** The burst: when it began, the serial clock then, and the clocks of its finished words. */
  began: Time;
  hz: number;
  clocks: number;
  due: Time;
  /** The command: words since the select fell, and what the core made of the first. */
  position: number;
  lanes: SpiLanes;
  wideFrom: number;
  readsFrom: number;
  /** The select changed under a running transfer. */
  cutShort: boolean;
  /** An automatic select rose, and no register has been read since. */
  ranDry: boolean;
  /** The first word of the TX FIFO is no known command, and stays there until the FIFO is reset. */
  refused: boolean;
  /** A word was lost by stopping the core, with more behind it. That is an abort, unless they are sent after all. */
  lostWord: boolean;
}

const IDLE: MasterState = {
  running: false,
  lines: 0,
  began: 0,
  hz: 0,
  clocks: 0,
  due: NEVER,
  position: 0,
  lanes: 1,
  wideFrom: NO_BYTE,
  readsFrom: NO_BYTE,
  cutShort: false,
  ranDry: false,
  refused: false,
  lostWord: false,
};

/** Master mode. Words are shifted in bulk when their time has passed and someone looks. */
export class Master {
  private readonly state: MasterState;
  private readonly slaves: SpiSelectLines;
  private readonly bytes: Uint8Array;
  private readonly phase: Uint8Array[];
  private readonly commands: readonly (Command | undefined)[];
  private lastClocking: SpiClocking = { hz: 0, mode: 0 };

  /** `contended`: another master holds the bus. */
  constructor(
    private readonly path: Datapath,
    private readonly contended: () => boolean,
  ) {
    this.state = path.context.state('master', IDLE);
    this.commands = path.standard ? [] : commandTable(path.context.config);
    this.bytes = new Uint8Array(4 * (path.tx.capacity + 1));
    this.phase = Array.from({ length: PAST_HEADER }, (_, from) => this.bytes.subarray(from));
    this.slaves = new SpiSelectLines(path.context.ports.spi, this.bytes.length);
  }

  get running(): boolean {
    return this.state.running;
  }

  get refused(): boolean {
    return this.state.refused;
  }

  /** Whether a word is on its way, or a slave is still selected after one. */
  get inCommand(): boolean {
    const { running, lines, position } = this.state;
    return running || (lines !== 0 && position > 0);
  }

  /** When the next `words` will have been shifted. */
  finishTime(words: number): Time {
    const { state } = this;
    if (!state.running) return NEVER;
    return state.began + Math.ceil(((state.clocks + this.clocksOf(words)) * SECOND) / state.hz);
  }

  /** Returns whether any word was due. */
  advance(): boolean {
    const { now } = this.path.context.scheduler;
    if (this.state.due > now) return false;
    let words = this.path.pending;
    while (this.finishTime(words) > now) words = this.finishTime(words >>> 1) > now ? words >>> 1 : words - 1;
    this.shift(words);
    return true;
  }

  /** Follows a write to DTR. */
  queued(): void {
    const { state, path } = this;
    if (state.running) return;
    if (state.ranDry && !path.rx.empty && !path.bank.isSet(SPICR.Inhibit))
      path.report('axi-spi-fifo-ran-dry', 'The select rose between two writes to DTR.');
    state.ranDry = false;
    this.reconsider();
  }

  /** The firmware has taken a reply or acknowledged the end, so what it queues next is a new command. */
  observed(): void {
    this.state.ranDry = false;
  }

  /** Follows a reset of the TX FIFO. */
  flushed(): void {
    this.state.refused = false;
    this.state.lostWord = false;
  }

  /** Follows a change of SPICR, SPISSR or the clock. */
  reconsider(): void {
    const { state, path } = this;
    const wasRunning = state.running;
    state.running = this.ownsBus && !path.bank.isSet(SPICR.Inhibit) && path.pending > 0 && !state.refused;
    if (wasRunning && !state.running && path.shifter.loaded && !this.contended()) this.stopWord();
    const reselected = this.driveSelects(wasRunning && state.running, false);
    if (state.running && !wasRunning && state.position === 0 && !path.standard) this.decode();
    if (!state.running) {
      state.due = NEVER;
      state.cutShort = false;
    } else if (!wasRunning || reselected || state.hz !== this.clocking.hz) this.begin();
  }

  reset(): void {
    this.slaves.drive(0, this.clocking);
    Object.assign(this.state, IDLE);
  }

  private get clocking(): SpiClocking {
    const { context, mode } = this.path;
    const hz = serialClockHz(context);
    if (hz !== this.lastClocking.hz || mode !== this.lastClocking.mode) this.lastClocking = { hz, mode };
    return this.lastClocking;
  }

  private get ownsBus(): boolean {
    const { bank } = this.path;
    return bank.isSet(SPICR.SPE) && bank.isSet(SPICR.Master) && !this.contended();
  }

  /** In standard mode an automatic select frames each word. */
  private get framesWords(): boolean {
    return this.path.standard && !this.path.bank.isSet(SPICR.Manual_SS);
  }

  private begin(): void {
    const { state, path } = this;
    path.load();
    if (state.lostWord)
      path.report(
        'axi-spi-word-cut',
        'The transfer went on without the word that was being shifted when it was stopped.',
      );
    state.lostWord = false;
    state.began = path.context.scheduler.now;
    state.hz = this.clocking.hz;
    state.clocks = 0;
    state.due = this.finishTime(1);
  }

  /** The word has left the FIFO, so it is gone. A core with no FIFO still has it, and starts it over. */
  private stopWord(): void {
    const { state, path } = this;
    if (!path.hasFifos || state.hz === 0) return;
    path.unload();
    state.lostWord = !path.tx.empty;
    if (state.lostWord) return;
    const act = path.bank.isSet(SPICR.Inhibit) ? 'SPICR.Inhibit was set' : 'The master was disabled';
    path.report(
      'axi-spi-word-cut',
      `${act} while the last word was still being shifted. SPISR.Tx_Empty was already 1, but that word and its reply are lost.`,
    );
  }

  private driveSelects(midTransfer: boolean, starved: boolean): boolean {
    const { state, path, slaves } = this;
    const { bank, context } = path;
    const driven = this.ownsBus && (state.running || bank.isSet(SPICR.Manual_SS));
    const lines = driven ? ~bank.value(SPISSR) & (2 ** context.config.C_NUM_SS_BITS - 1) : 0;
    if (lines === state.lines) return false;
    state.cutShort ||= midTransfer && state.lines !== 0;
    slaves.drive(lines, this.clocking, starved);
    state.lines = lines;
    state.position = 0;
    return true;
  }

  private decode(): void {
    const { state, path } = this;
    const opcode = (path.shifter.loaded ? path.shifter.word : path.tx.peek()) & 0xff;
    const command = this.commands[opcode];
    path.bank.set(SPISR.Command_Error, command === undefined);
    if (command !== undefined) {
      Object.assign(state, command);
      return;
    }
    state.refused = true;
    state.running = false;
    this.driveSelects(false, false);
    path.bank.set(IPISR.Command_Error, 1);
    path.report('axi-spi-command-error', () => whyRefused(path.context.config, opcode), { key: opcode });
  }

  /** How many of the next `words` come before position `boundary` of the command. */
  private before(boundary: number, words: number): number {
    return Math.max(0, Math.min(words, boundary - this.state.position));
  }

  private clocksOf(words: number): number {
    const narrow = this.before(this.state.wideFrom, words);
    return this.path.wordBits * (narrow + (words - narrow) / this.state.lanes);
  }

  private shift(words: number): void {
    const { state, path } = this;
    this.checkSelection();
    state.clocks += this.clocksOf(words);
    if (this.framesWords) for (let word = 0; word < words; word++) this.exchangeFramed();
    else this.exchange(words);
    if (path.pending > 0) {
      state.due = this.finishTime(1);
      return;
    }
    path.bank.set(IPISR.DTR_Empty, 1);
    state.running = false;
    state.due = NEVER;
    state.ranDry = this.driveSelects(false, !path.standard) && !path.standard;
  }

  private exchangeFramed(): void {
    const { slaves, path, clocking } = this;
    const { lines } = this.state;
    this.exchange(1);
    if (path.pending === 0 || lines === 0) return;
    if (slaves.isMemory(lines))
      path.report('axi-spi-select-pulses', 'A memory chip was deselected after each word.');
    slaves.drive(0, clocking);
    slaves.drive(lines, clocking);
  }

  private exchange(words: number): void {
    const { path, bytes, state } = this;
    const wordBytes = path.wordBits >>> 3;
    const length = words * wordBytes;
    for (let at = 0; at < length; path.load()) {
      const word = path.unload();
      for (let shift = path.wordBits - 8; shift >= 0; shift -= 8) bytes[at++] = word >>> shift;
    }
    if (!path.standard) this.transferPhases(words);
    else if (!path.bank.isSet(SPICR.LOOP)) this.slaves.transfer(state.lines, bytes, length);
    // In loopback the pins still carry the data.
    else if (state.lines !== 0) this.slaves.transfer(state.lines, bytes.slice(), length);
    for (let at = 0; at < length; ) {
      let word = 0;
      for (let i = 0; i < wordBytes; i++) word = (word << 8) | bytes[at++];
      path.receive(word >>> 0);
    }
    state.position = Math.min(state.position + words, PAST_HEADER);
  }

  private transferPhases(length: number): void {
    const { slaves, phase } = this;
    const { lines, lanes, wideFrom, readsFrom } = this.state;
    const narrow = this.before(wideFrom, length);
    const written = this.before(readsFrom, length);
    if (narrow > 0) slaves.transfer(lines, phase[0], narrow);
    if (written > narrow) slaves.transfer(lines, phase[narrow], written - narrow, lanes, false);
    if (length > written) slaves.transfer(lines, phase[written], length - written, lanes, true);
  }

  private checkSelection(): void {
    const { state, path } = this;
    if (state.cutShort)
      path.report(
        'axi-spi-early-deselect',
        'SPISSR changed before the last word was out. SPISR.Tx_Empty does not wait for that word.',
      );
    state.cutShort = false;
    if (state.position !== 0 || state.lines === 0 || path.bank.isSet(SPICR.LOOP)) return;
    const line = this.slaves.highest(state.lines);
    if (!line.connected)
      path.report('axi-spi-no-slave', () => `Words were sent to ${line.path}, which has no device.`);
  }
}
