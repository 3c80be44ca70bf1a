import type { SpiClocking, SpiDevice, SpiLanes } from '@zynqsim/core-bus';
import { Bit } from '../description/roles.js';
import type { Core } from './core.js';
import { Phase, Sequencer } from './sequencer.js';

export type WireState = {
  /** The unit being shifted in or out, and how many of its bits are in, or still to go out. */
  shift: number;
  held: number;
  /** The lanes of the master's last transfer. */
  masterLanes: number;
  /** Whether the master has shown where it takes the data to start. */
  dummyChecked: boolean;
  /** The master's lanes when they were not the chip's, or 0; and the chip's then. */
  strayLanes: number;
  ownLanes: number;
};

/** Lines that nobody drives are pulled high. */
const FLOATING = 0b1111;

function count(lanes: number): string {
  return lanes === 1 ? 'one line' : `${lanes} lines`;
}

/**
 * The chip's pins. While master and chip agree on lanes and byte boundaries, bytes move in bulk. Otherwise
 * each clock is worked out on the four lines, so that a wrong dummy count shifts the data as it would.
 */
export class Wire implements SpiDevice {
  readonly state: WireState = {
    shift: 0,
    held: 0,
    masterLanes: 1,
    dummyChecked: false,
    strayLanes: 0,
    ownLanes: 1,
  };
  readonly sequencer: Sequencer;
  private readonly next = new Uint8Array(1);

  constructor(private readonly core: Core) {
    this.sequencer = new Sequencer(core);
  }

  select({ hz, mode }: SpiClocking): void {
    const { state } = this;
    state.shift = state.held = state.strayLanes = 0;
    state.dummyChecked = false;
    if (mode === 1 || mode === 2)
      this.core.warn('flash-spi-mode', `The chip was selected in SPI mode ${mode}.`);
    this.sequencer.begin(hz);
  }

  /** A controller that counts dummy clocks itself takes the next clock for data. */
  dataStarts(): void {
    this.checkDataStart(true);
  }

  transfer(data: Uint8Array, clocks: number, lanes: SpiLanes): void {
    const { state, sequencer } = this;
    const step = sequencer.state;
    const end = clocks * lanes;
    if (lanes !== state.masterLanes && lanes === sequencer.command?.dataLanes) this.checkDataStart(false);
    state.masterLanes = lanes;
    for (let at = 0; at < end; ) {
      const index = at >>> 3;
      const bytes = (at & 7) === 0 ? (end - at) >>> 3 : 0;
      const { phase } = step;
      const inStep = bytes > 0 && state.held === 0 && lanes === step.lanes;
      if (inStep && phase === Phase.Input) {
        sequencer.receiveData(data, index, bytes);
        at += 8 * bytes;
      } else if (inStep && phase < Phase.Input && step.width === 8) {
        sequencer.receive(data[index]);
        data[index] = 0;
        at += 8;
      } else if (inStep && phase === Phase.Output) {
        sequencer.send(data, index, bytes);
        at += 8 * bytes;
      } else if (bytes > 0 && lanes === step.lanes && phase === Phase.Output) {
        this.sendShifted(data, index, bytes);
        at += 8 * bytes;
      } else if (bytes > 0 && phase === Phase.Dummy && step.left * lanes >= 8) {
        sequencer.passDummy(8 / lanes);
        data[index] = 0xff;
        at += 8;
      } else if (bytes > 0 && phase >= Phase.Ignore) {
        data.fill(0xff, index, index + bytes);
        at += 8 * bytes;
      } else {
        this.clock(data, at, lanes);
        at += lanes;
        if (phase !== Phase.Output && step.phase === Phase.Output && (at & 7) !== 0 && at < end)
          this.reportDummy("the data starts in the middle of one of the master's bytes");
      }
    }
  }

  deselect(starved: boolean): void {
    const { state, sequencer, core } = this;
    const { command } = sequencer;
    const { phase } = sequencer.state;
    if (phase === Phase.Idle) return;
    const whole =
      phase === Phase.Output || (phase === Phase.Input && state.held === 0) || command?.action === 'wake';
    // One byte on more lanes is how firmware resets a chip that may be in QPI mode. It is no opcode to this one.
    const justInCase = phase === Phase.Opcode && state.held * state.masterLanes === 8;
    if (justInCase) {
      this.abandon();
      return;
    }
    if (state.strayLanes !== 0) this.reportLanes();
    else if (!whole && phase !== Phase.Ignore && !this.wasModeReset(phase)) this.reportCut(phase, starved);
    else if (starved && command?.action === 'program' && phase === Phase.Input && core.progress.count === 0) {
      this.reportCut(phase, starved);
      sequencer.end(false, starved);
      return;
    }
    sequencer.end(whole, starved);
  }

  /** Drops the command in progress, as a reset does. */
  abandon(): void {
    this.sequencer.state.phase = Phase.Idle;
  }

  /** Whole bytes for the master that straddle the chip's. */
  private sendShifted(data: Uint8Array, start: number, bytes: number): void {
    const { held } = this.state;
    let { shift } = this.state;
    this.sequencer.send(data, start, bytes);
    for (let index = start; index < start + bytes; index++) {
      const next = data[index];
      data[index] = (shift << (8 - held)) | (next >> held);
      shift = next;
    }
    this.state.shift = shift;
  }

  private clock(data: Uint8Array, at: number, lanes: SpiLanes): void {
    const { state, sequencer } = this;
    const { phase, lanes: own, width } = sequencer.state;
    const mask = (1 << lanes) - 1;
    const ownMask = (1 << own) - 1;
    const position = 8 - lanes - (at & 7);
    const sent = (data[at >>> 3] >> position) & mask;
    let lines = FLOATING;
    if (phase <= Phase.Input) {
      if (lanes !== own && sent !== mask && phase !== Phase.Mode) this.noteStray(lanes, own);
      lines = 0;
      state.shift = ((state.shift << own) | (((FLOATING & ~mask) | sent) & ownMask)) & 0xff;
      state.held += own;
      if (state.held === width) {
        state.held = 0;
        sequencer.receive(state.shift & ((1 << width) - 1));
      }
    } else if (phase === Phase.Dummy) sequencer.passDummy(1);
    else if (phase === Phase.Output) {
      if (lanes !== own && !this.wasModeReset(phase)) this.noteStray(lanes, own);
      if (state.held === 0) {
        sequencer.send(this.next, 0, 1);
        state.shift = this.next[0];
        state.held = 8;
      }
      state.held -= own;
      const driven = (state.shift >> state.held) & ownMask;
      // On one lane the chip answers on IO1, and the master listens there.
      lines = own === 1 ? (FLOATING & ~2) | (driven << 1) : (FLOATING & ~ownMask) | driven;
    }
    const sampled = lanes === 1 ? (lines >> 1) & 1 : lines & mask;
    data[at >>> 3] = (data[at >>> 3] & ~(mask << position)) | (sampled << position);
  }

  private noteStray(lanes: number, own: number): void {
    if (this.state.strayLanes !== 0) return;
    this.state.strayLanes = lanes;
    this.state.ownLanes = own;
  }

  /** All ones is how firmware ends a continuous read or QPI, whatever state it finds the chip in. */
  private wasModeReset(phase: number): boolean {
    const { progress } = this.core;
    const { left } = this.sequencer.state;
    const { shift, held } = this.state;
    if (phase === Phase.Opcode) return (shift & ((1 << held) - 1)) === (1 << held) - 1;
    const heard = progress.addressBytes - (phase === Phase.Address ? left : 0);
    return this.sequencer.state.continued && progress.sentAddress === 256 ** heard - 1;
  }

  /** The master has said that data starts here, or shown it by changing to the data's lanes. */
  private checkDataStart(announced: boolean): void {
    const { state, core } = this;
    const { phase, left, dummyClocks, lanes } = this.sequencer.state;
    if (state.dummyChecked || (phase !== Phase.Mode && phase !== Phase.Dummy && phase !== Phase.Output))
      return;
    const given =
      phase === Phase.Output
        ? dummyClocks + (core.progress.count * 8 - state.held) / lanes
        : dummyClocks - left;
    // Some controllers run all the dummy clocks on the data's lanes.
    if (given === 0 && !announced) return;
    state.dummyChecked = true;
    if (given === dummyClocks) return;
    if (phase === Phase.Output) state.strayLanes = 0;
    this.reportDummy(`the master gave ${given}`);
  }

  private reportDummy(evidence: string): void {
    const { command, state } = this.sequencer;
    if (!command || this.state.strayLanes !== 0 || this.wasModeReset(state.phase)) return;
    const cause = `${command.label} takes ${state.dummyClocks} clocks between address and data, but ${evidence}.`;
    this.core.warn('flash-dummy-count', cause, command);
  }

  private reportLanes(): void {
    const { core, state } = this;
    const { command } = this.sequencer;
    const lanes = `master used ${count(state.strayLanes)} where the chip used ${count(state.ownLanes)}`;
    const inProtocol = core.bits[Bit.QPI] ? 'QPI' : core.bits[Bit.DPI] ? 'dual' : undefined;
    if (inProtocol) core.warn('flash-wrong-lanes', `The ${lanes}, because it is in its ${inProtocol} mode.`);
    else if (!command) core.warn('flash-wrong-lanes', `In an opcode, the ${lanes}.`);
    else {
      const how = this.sequencer.state.continued ? ', which the chip was continuing without an opcode' : '';
      core.warn('flash-wrong-lanes', `In ${command.label}${how}, the ${lanes}.`, command);
    }
  }

  private reportCut(phase: number, starved: boolean): void {
    const { core } = this;
    const { command, state } = this.sequencer;
    const { addressBytes } = core.progress;
    let where = 'in the middle of a byte';
    if (phase === Phase.Address)
      where = `after ${addressBytes - state.left} of ${addressBytes} address bytes`;
    else if (phase === Phase.Mode || phase === Phase.Dummy) where = 'during the dummy clocks';
    else if (this.state.held === 0) where = 'before any data';
    const cause = `Select rose ${where}, so ${command?.label ?? 'the opcode'} was dropped.`;
    core.warn(starved ? 'flash-select-starved' : 'flash-wrong-length', cause, command);
  }
}
