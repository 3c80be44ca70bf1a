import type { Time } from '@zynqsim/core-bus';
import type { LaneData } from './timeline-data.js';

/** The events of one row of the timeline, in order of their start. */
export class Lane {
  /** How many it was given, merged ones included. */
  total: number = 0;
  private starts: Time[] = [];
  private ends: Time[] = [];
  private labels: string[] = [];
  private open: boolean = false;

  constructor(
    readonly name: string,
    readonly tone: string,
  ) {}

  get length(): number {
    return this.starts.length;
  }

  add(start: Time, end: Time, label: string): void {
    this.starts.push(start);
    this.ends.push(end);
    this.labels.push(label);
    this.total++;
  }

  /** Starts an event that lasts until `finish`. */
  begin(time: Time, label: string): void {
    this.finish(time);
    this.add(time, time, label);
    this.open = true;
  }

  finish(time: Time): void {
    if (this.open) this.ends[this.length - 1] = time;
    this.open = false;
  }

  /** Merges the closer half of all neighbours, so that bursts blur and lone events stay. */
  thin(): void {
    const { starts, ends, labels } = this;
    const gaps = Float64Array.from(starts, (start, index) =>
      index === 0 ? Number.POSITIVE_INFINITY : start - ends[index - 1],
    );
    const closest = gaps.slice().sort()[gaps.length >>> 1];
    [this.starts, this.ends, this.labels] = [[], [], []];
    let mergesLeft = gaps.length >>> 1;
    gaps.forEach((gap, index) => {
      const last = this.length - 1;
      if (gap <= closest && last >= 0 && mergesLeft-- > 0) {
        this.ends[last] = Math.max(this.ends[last], ends[index]);
        this.labels[last] = 'several events';
      } else {
        this.starts.push(starts[index]);
        this.ends.push(ends[index]);
        this.labels.push(labels[index]);
      }
    });
  }

  toData(): LaneData {
    const { name, tone, starts, ends } = this;
    const indexes = new Map<string, number>();
    const labels = this.labels.map(
      (label) => indexes.get(label) ?? indexes.set(label, indexes.size).size - 1,
    );
    const gaps = starts.map((start, index) => start - (starts[index - 1] ?? 0));
    return {
      name,
      tone,
      gaps,
      durations: ends.map((end, index) => end - starts[index]),
      labels,
      texts: [...indexes.keys()],
    };
  }
}
