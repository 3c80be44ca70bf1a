import {
  type Alarm,
  type BlockContext,
  defineBlock,
  defineDiagnostics,
  type Model,
  type PortsOf,
  port,
  SECOND,
  type Time,
} from '@zynqsim/core-bus';
import { formatBytes, parseBytes, type ScriptConfig, scriptConfig } from './script.js';

const diagnostics = defineDiagnostics({
  'spi-unexpected-reply': {
    class: 'firmware',
    summary: 'A scripted SPI master received something other than what its frame expects.',
    cure: 'Check what the slave queues, and that it does so before the frame begins.',
  },
});

const ports = {
  spi: port.spiMaster(),
  /** A frame does not begin while this is low. */
  ready: port.input(1, 1),
};

const MOST_REPLIES_KEPT = 256;
const MOST_BYTES_SHOWN = 16;

export interface ScriptedMaster {
  /** The replies to the last 256 finished frames, oldest first. */
  readonly replies: readonly Uint8Array[];
  readonly done: boolean;
}

interface ScriptState {
  frame: number;
  repetition: number;
  waitingForReady: boolean;
  /** The frame on the wire: replies up to `position`, and bytes still to send after it. */
  bytes: Uint8Array;
  position: number;
  began: Time;
  replies: Uint8Array[];
}

class ScriptRunner implements ScriptedMaster, Model {
  private readonly state: ScriptState;
  private readonly alarm: Alarm;
  private readonly byte: Uint8Array = new Uint8Array(1);

  constructor(private readonly context: BlockContext<ScriptConfig, PortsOf<typeof ports>>) {
    this.state = context.state<ScriptState>('script', {
      frame: 0,
      repetition: 0,
      waitingForReady: false,
      bytes: new Uint8Array(0),
      position: 0,
      began: 0,
      replies: [],
    });
    this.alarm = context.alarm('step', () => (context.ports.spi.selected ? this.step() : this.begin()));
    context.ports.ready.onChange((ready) => {
      if (ready !== 0 && this.state.waitingForReady) this.alarm.after(0);
    });
  }

  get replies(): readonly Uint8Array[] {
    return this.state.replies;
  }

  get done(): boolean {
    return this.state.frame >= this.context.config.frames.length;
  }

  reset(): void {
    this.pause();
  }

  private get clockTime(): number {
    return SECOND / this.context.config.hz;
  }

  /** The select stays high for a clock at least. */
  private pause(): void {
    if (!this.done)
      this.alarm.after(Math.max(this.context.config.frames[this.state.frame].wait, this.clockTime));
  }

  private begin(): void {
    const { state, context } = this;
    const { hz, mode, frames } = context.config;
    state.waitingForReady = !context.ports.ready.high;
    if (state.waitingForReady) return;
    state.bytes = parseBytes(frames[state.frame].send);
    state.position = 0;
    state.began = context.scheduler.now;
    context.event(
      'spi',
      'frame',
      { bytes: state.bytes.length },
      Math.ceil(8 * state.bytes.length * this.clockTime),
    );
    context.ports.spi.select({ hz, mode });
    this.alarm.after(8 * this.clockTime);
  }

  /** A byte at a time, because the slave's firmware may act between any two. */
  private step(): void {
    const { state, byte } = this;
    if (state.position < state.bytes.length) {
      byte[0] = state.bytes[state.position];
      this.context.ports.spi.transfer(byte, 8, 1);
      state.bytes[state.position++] = byte[0];
    }
    if (state.position < state.bytes.length)
      this.alarm.at(state.began + 8 * (state.position + 1) * this.clockTime);
    else this.end();
  }

  private end(): void {
    const { state, context } = this;
    const { expect, repeat } = context.config.frames[state.frame];
    context.ports.spi.deselect();
    if (state.replies.push(state.bytes) > MOST_REPLIES_KEPT) state.replies.shift();
    if (expect !== undefined) this.compare(parseBytes(expect));
    state.repetition = (state.repetition + 1) % repeat;
    if (state.repetition === 0) state.frame++;
    this.pause();
  }

  private compare(expected: Uint8Array): void {
    const { bytes, frame } = this.state;
    const skipped = bytes.length - expected.length;
    const wrong = expected.findIndex((byte, i) => byte !== bytes[skipped + i]);
    if (wrong < 0) return;
    const from = skipped + wrong;
    const shown = (of: Uint8Array, at: number): string => formatBytes(of.subarray(at, at + MOST_BYTES_SHOWN));
    const cause =
      skipped < 0
        ? `frames[${frame}] expects ${expected.length} bytes and sends only ${bytes.length}.`
        : `From byte ${from}, frames[${frame}] received ${shown(bytes, from)} and expects ${shown(expected, wrong)}.`;
    this.context.report(diagnostics['spi-unexpected-reply'], cause, { key: frame });
  }
}

export const scriptedMasterBlock = defineBlock({
  type: 'spi-master',
  summary: 'A master outside the Zynq that plays a list of frames, for firmware that runs an SPI slave.',
  config: scriptConfig,
  ports: () => ports,
  resetDomain: 'board',
  diagnostics: [diagnostics],
  create: (context): ScriptedMaster & Model => new ScriptRunner(context),
});
