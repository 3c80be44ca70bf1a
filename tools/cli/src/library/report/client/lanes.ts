import type { LaneData } from '../timeline-data.js';

/** The first index at which a rising `values` reaches `wanted`. */
function firstReaching(values: Float64Array, wanted: number): number {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (values[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Mark {
  readonly start: number;
  readonly end: number;
  /** The events that it stands for: `count` of them from `first`. */
  readonly first: number;
  readonly count: number;
  /** The one that lasts to its end. */
  readonly last: number;
}

/** A lane that can be drawn in time proportional to the pixels, however many events it holds. */
export class SearchableLane {
  private readonly starts: Float64Array;
  /** The latest end so far, which rises even where events overlap. */
  private readonly reaches: Float64Array;
  /** The event that each of `reaches` is the end of. */
  private readonly reachers: Uint32Array;

  constructor(readonly data: LaneData) {
    this.starts = new Float64Array(data.gaps.length);
    this.reaches = new Float64Array(data.gaps.length);
    this.reachers = new Uint32Array(data.gaps.length);
    for (let index = 0, start = 0, reach = 0; index < data.gaps.length; index++) {
      start += data.gaps[index];
      this.reachers[index] = start + data.durations[index] >= reach ? index : this.reachers[index - 1];
      reach = Math.max(reach, start + data.durations[index]);
      this.starts[index] = start;
      this.reaches[index] = reach;
    }
  }

  /** What lies between two times, with events that start within `grain` of each other as one mark. */
  *marks(from: number, to: number, grain: number): Generator<Mark> {
    const { starts, reaches } = this;
    for (let first = firstReaching(reaches, from); first < starts.length && starts[first] <= to; ) {
      const next = Math.max(first + 1, firstReaching(starts, Math.max(starts[first] + grain, from)));
      const last = Math.max(first, this.reachers[next - 1]);
      yield {
        start: starts[first],
        end: starts[last] + this.data.durations[last],
        first,
        count: next - first,
        last,
      };
      first = next;
    }
  }

  label(index: number): string {
    return this.data.texts[this.data.labels[index]];
  }
}
