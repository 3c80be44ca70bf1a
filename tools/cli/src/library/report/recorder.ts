import type { Machine } from '@zynqsim/board';
import {
  type BlockEvent,
  formatFrequency,
  hex,
  type SignalEvent,
  type SpiEvent,
  type System,
  type Time,
} from '@zynqsim/core-bus';
import { fromUtf8 } from '../text/bytes.js';
import { printable } from '../text/printable.js';
import { describeValues } from '../trace/text.js';
import { Lane } from './lane.js';
import type { TimelineData } from './timeline-data.js';

/** Past this the busiest lane is thinned, so memory and the page stay bounded however long the run. */
const MOST_EVENTS = 1_500_000;
const MOST_LINES = 5000;
const LONGEST_LINE = 1000;
const LANE_ORDER: readonly string[] = ['bad', 'boot', 'console', 'interrupt', 'spi', 'flash', 'dma', 'other'];

export interface ConsoleLine {
  readonly time: Time;
  readonly text: string;
}

/** Listens to a machine and keeps what the report's timeline and console show. */
export class Recorder {
  droppedLines: number = 0;
  private readonly system: System;
  private readonly start: Time;
  private readonly lanes = new Map<string, Lane>();
  private readonly lines: ConsoleLine[] = [];
  private line: number[] = [];
  private lineStart: Time = 0;
  private untilCheck: number = MOST_EVENTS;

  constructor({ system, console }: Machine) {
    const { probes } = system;
    this.system = system;
    this.start = system.now;
    console.output.listen((byte) => this.print(byte));
    probes.signal.listen((event) => this.signal(event));
    probes.spi.listen((event) => this.spi(event));
    probes.block.listen((event) => this.event(event));
    probes.reset.listen(({ kind, cause }) =>
      this.lane('resets', 'boot').add(system.now, system.now, `${kind} reset: ${cause}`),
    );
    system.diagnostics.reported.listen(({ time, code, cause }) =>
      this.lane('diagnostics', 'bad').add(time, time, `[${code}] ${cause}`),
    );
  }

  /** Ends the recording. `events` counts those that were merged away too. */
  finish(): { timeline: TimelineData; lines: readonly ConsoleLine[]; events: number; shown: number } {
    const end = this.system.now;
    if (this.line.length > 0) this.endLine();
    const lanes = [...this.lanes.values()].filter(({ length }) => length > 0);
    for (const lane of lanes) lane.finish(end);
    lanes.sort(
      (a, b) => LANE_ORDER.indexOf(a.tone) - LANE_ORDER.indexOf(b.tone) || a.name.localeCompare(b.name, 'en'),
    );
    const events = lanes.reduce((sum, { total }) => sum + total, 0);
    return {
      timeline: { start: this.start, end, lanes: lanes.map((lane) => lane.toData()) },
      lines: this.lines,
      events,
      shown: this.kept(),
    };
  }

  private kept(): number {
    return [...this.lanes.values()].reduce((sum, { length }) => sum + length, 0);
  }

  private lane(name: string, tone: string): Lane {
    if (--this.untilCheck <= 0) {
      if (this.kept() >= MOST_EVENTS)
        [...this.lanes.values()].reduce((a, b) => (b.length > a.length ? b : a)).thin();
      this.untilCheck = Math.max(MOST_EVENTS - this.kept(), 10_000);
    }
    let lane = this.lanes.get(name);
    if (!lane) {
      lane = new Lane(name, tone);
      this.lanes.set(name, lane);
    }
    return lane;
  }

  private print(byte: number): void {
    if (byte === 0x0d) return;
    if (this.line.length === 0) this.lineStart = this.system.now;
    this.line.push(byte);
    if (byte === 0x0a || this.line.length >= LONGEST_LINE) this.endLine();
  }

  private endLine(): void {
    const text = printable(fromUtf8(Uint8Array.from(this.line)).replace('\n', ''));
    this.line = [];
    this.lane('console', 'console').add(this.lineStart, this.system.now, text);
    // The start and the end of a long log tell the most.
    if (this.lines.push({ time: this.lineStart, text }) > MOST_LINES)
      this.droppedLines += this.lines.splice(MOST_LINES / 5, MOST_LINES / 5).length;
  }

  private signal({ block, port, value, width }: SignalEvent): void {
    // Resets have their own lane, and the rest of what the SLCR drives is the chip's plumbing.
    if (block === 'slcr' || /reset/i.test(port)) return;
    const { now } = this.system;
    const lane = this.lane(
      `${block}.${port}`,
      /irq|fiq|intr|irpt|interrupt/i.test(port) ? 'interrupt' : 'other',
    );
    if (value === 0) lane.finish(now);
    else lane.begin(now, width === 1 ? 'high' : hex(value, Math.ceil(width / 4)));
  }

  private spi(event: SpiEvent): void {
    if (event.phase === 'transfer') return;
    const lane = this.lane(`${event.block}.${event.port}`, 'spi');
    if (event.phase === 'select')
      lane.begin(this.system.now, `selected, ${formatFrequency(event.clocking.hz)}`);
    else lane.finish(this.system.now);
  }

  private event({ block, category, name, detail, duration = 0 }: BlockEvent): void {
    const { now } = this.system;
    // Seen from afar, an erase and the programs after it would run together in one lane.
    const lane = category === 'flash' && duration > 0 ? `${block}: ${name}` : block;
    this.lane(lane, category).add(now, now + duration, `${name} ${describeValues(detail)}`.trimEnd());
  }
}
