import { SECOND, type SpiClocking, type SpiEvent, type Time } from '@zynqsim/core-bus';
import type { VcdFile, VcdWire } from './vcd-file.js';

type Transfer = Extract<SpiEvent, { phase: 'transfer' }>;

/** Drawn when the controller gave no frequency, or the trace began in mid-selection. */
const ASSUMED: SpiClocking = { hz: 25e6, mode: 0 };
/** Three nanosecond steps to a clock: data, one edge, the other. */
const FASTEST_DRAWN = SECOND / 4;

function bitAt(bytes: Uint8Array, index: number): number {
  return (bytes[index >>> 3] >>> (7 - (index & 7))) & 1;
}

/** Draws the pins behind one select line from the transfers that pass over it. */
export class SpiPins {
  /** Everything before this time is drawn. */
  cursor: Time = 0;
  private clocking: SpiClocking = ASSUMED;
  private readonly select: VcdWire;
  private readonly clock: VcdWire;
  private readonly lanes: VcdWire[];

  constructor(
    private readonly file: VcdFile,
    private readonly block: string,
    private readonly port: string,
    alreadySelected: boolean,
  ) {
    this.select = file.declare(block, `${port}_cs_n`, alreadySelected ? 0 : 1);
    this.clock = file.declare(block, `${port}_clk`, 0);
    this.lanes = ['mosi', 'miso'].map((name) => file.declare(block, `${port}_${name}`, 0));
  }

  get selected(): boolean {
    return this.select.value === 0;
  }

  /** `drawn` is called now and then during a long transfer, so that it can go to disk. */
  show(event: SpiEvent, now: Time, drawn: () => void): void {
    const { file } = this;
    this.cursor = Math.max(this.cursor, file.settledUntil);
    if (event.phase === 'transfer') {
      this.draw(event, now, drawn);
      return;
    }
    const time = Math.max(this.cursor + 1, now);
    if (event.phase === 'select') {
      this.clocking = event.clocking.hz > 0 ? event.clocking : { ...event.clocking, hz: ASSUMED.hz };
      file.change(this.clock, time - 1, this.clocking.mode >> 1);
    }
    file.change(this.select, time, event.phase === 'select' ? 0 : 1);
    this.cursor = time + 1;
  }

  private draw({ sent, received, clocks, lanes, reading }: Transfer, now: Time, drawn: () => void): void {
    const { file, clock } = this;
    const period = SECOND / Math.min(this.clocking.hz, FASTEST_DRAWN);
    const start = Math.max(this.cursor, now - clocks * period);
    const idle = this.clocking.mode >> 1;
    const samplesLate = this.clocking.mode & 1;
    while (this.lanes.length < lanes)
      this.lanes.push(file.declare(this.block, `${this.port}_io${this.lanes.length}`, 1));
    const shared = reading ? received : sent;
    for (let cycle = 0; cycle < clocks; cycle++) {
      const begin = Math.round(start + cycle * period);
      // Data changes on one edge and is sampled on the next, which for CPHA 0 is the first of the cycle.
      file.change(clock, begin, idle ^ samplesLate);
      if (lanes === 1) {
        file.change(this.lanes[0], begin, bitAt(sent, cycle));
        file.change(this.lanes[1], begin, bitAt(received, cycle));
      } else {
        for (let lane = 0; lane < lanes; lane++)
          file.change(this.lanes[lane], begin, bitAt(shared, (cycle + 1) * lanes - 1 - lane));
      }
      file.change(clock, Math.round(start + (cycle + 0.5) * period), idle ^ samplesLate ^ 1);
      this.cursor = Math.round(start + (cycle + 1) * period);
      if (cycle % 4096 === 4095) drawn();
    }
    file.change(clock, this.cursor, idle);
  }
}
