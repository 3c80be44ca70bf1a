/** One row of the timeline, as the page holds it. Times are nanoseconds. */
export interface LaneData {
  readonly name: string;
  /** A tone of the style sheet. */
  readonly tone: string;
  /** Each event's start, less the start of the one before. */
  readonly gaps: readonly number[];
  readonly durations: readonly number[];
  /** Indexes into `texts`. */
  readonly labels: readonly number[];
  readonly texts: readonly string[];
}

export interface TimelineData {
  readonly start: number;
  readonly end: number;
  readonly lanes: readonly LaneData[];
}
