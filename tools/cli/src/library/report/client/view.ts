import { formatTime } from '@zynqsim/core-bus';
import type { TimelineData } from '../timeline-data.js';
import { SearchableLane } from './lanes.js';

const AXIS = 24;
const ROW = 22;
const NAMES = 170;
const NARROWEST = 200;

/** A time with the digits that tell it from one `step` away. */
function tickLabel(time: number, step: number): string {
  const [unit, scale] = (
    [
      ['s', 1e9],
      ['ms', 1e6],
      ['us', 1e3],
    ] as const
  ).find(([, size]) => time >= size) ?? ['ns', 1];
  return `${(time / scale).toFixed(Math.max(0, Math.ceil(Math.log10(scale / step))))} ${unit}`;
}

/** The timeline on its canvas: a window of time that can be moved and zoomed. */
export class TimelineView {
  from: number;
  span: number;
  private readonly lanes: SearchableLane[];
  private readonly whole: number;
  private marker: number | undefined = undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly data: TimelineData,
  ) {
    this.lanes = data.lanes.map((lane) => new SearchableLane(lane));
    this.whole = Math.max((data.end - data.start) * 1.01, NARROWEST);
    this.from = data.start;
    this.span = this.whole;
  }

  get timePerPixel(): number {
    return this.span / Math.max(1, this.canvas.clientWidth - NAMES);
  }

  get range(): string {
    const step = this.span / 100;
    return `${tickLabel(this.from, step)} to ${tickLabel(this.from + this.span, step)}`;
  }

  timeAt(x: number): number {
    return this.from + Math.max(0, x - NAMES) * this.timePerPixel;
  }

  moveTo(from: number): void {
    this.from = Math.max(this.data.start, Math.min(from, this.data.start + this.whole - this.span));
  }

  zoom(factor: number, about: number = this.from + this.span / 2): void {
    const span = Math.min(this.whole, Math.max(NARROWEST, this.span * factor));
    const from = about - ((about - this.from) * span) / this.span;
    this.span = span;
    this.moveTo(from);
  }

  /** Marks a moment and brings it close. */
  focus(time: number): void {
    this.marker = time;
    this.span = Math.min(this.span, Math.max(this.whole / 100, NARROWEST));
    this.moveTo(time - this.span / 2);
  }

  describeAt(x: number, y: number): string | undefined {
    const lane = this.lanes[Math.floor((y - AXIS) / ROW)];
    if (!lane) return undefined;
    if (x < NAMES) return lane.data.name;
    const [time, slack] = [this.timeAt(x), 3 * this.timePerPixel];
    const mark = [...lane.marks(time - slack, time + slack, 2 * slack)].findLast(
      ({ end }) => end >= time - slack,
    );
    if (!mark) return undefined;
    const lasting = mark.end > mark.start ? ` for ${formatTime(mark.end - mark.start)}` : '';
    const labels = Array.from({ length: Math.min(mark.count, 5) }, (_, index) =>
      lane.label(mark.first + index),
    );
    return [
      `${tickLabel(mark.start, this.timePerPixel)}${lasting}`,
      ...labels,
      ...(mark.count > 5 ? [`and ${mark.count - 5} more`] : []),
    ].join('\n');
  }

  draw(): void {
    const { canvas } = this;
    const [width, height] = [canvas.clientWidth, AXIS + ROW * this.lanes.length];
    canvas.style.height = `${height}px`;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const style = getComputedStyle(canvas);
    const colour = (name: string): string => style.getPropertyValue(`--${name}`);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.font = '11.5px system-ui, sans-serif';
    context.textBaseline = 'middle';
    this.drawAxis(context, colour, height);
    this.lanes.forEach((lane, row) => {
      this.drawLane(context, colour, lane, AXIS + row * ROW, width);
    });
    if (this.marker === undefined || this.marker < this.from) return;
    context.fillStyle = colour('bad');
    context.fillRect(this.xOf(this.marker), 0, 1.5, height);
  }

  private xOf(time: number): number {
    return NAMES + (time - this.from) / this.timePerPixel;
  }

  private drawAxis(
    context: CanvasRenderingContext2D,
    colour: (name: string) => string,
    height: number,
  ): void {
    const least = Math.max(1, 110 * this.timePerPixel);
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10);
    for (let time = Math.ceil(this.from / step) * step; time <= this.from + this.span; time += step) {
      context.fillStyle = colour('rule');
      context.fillRect(this.xOf(time), 4, 1, height);
      context.fillStyle = colour('faint');
      context.fillText(tickLabel(time, step), this.xOf(time) + 4, 11);
    }
  }

  private drawLane(
    context: CanvasRenderingContext2D,
    colour: (name: string) => string,
    lane: SearchableLane,
    top: number,
    width: number,
  ): void {
    const [tone, card] = [colour(lane.data.tone), colour('card')];
    context.fillStyle = colour('rule');
    context.fillRect(0, top, width, 0.5);
    context.fillStyle = colour('ink');
    context.fillText(lane.data.name, 0, top + ROW / 2, NAMES - 8);
    const bars = [...lane.marks(this.from, this.from + this.span, this.timePerPixel)]
      .map(({ start, end, last }) => {
        const left = Math.max(NAMES, this.xOf(start));
        return { left, length: Math.min(width, this.xOf(end)) - left, last };
      })
      .filter(({ length }) => length >= 0);
    context.fillStyle = tone;
    for (const { left, length } of bars) context.fillRect(left, top + 3, Math.max(length - 1, 2), ROW - 6);
    // Afterwards, so that the status polls during an erase do not paint over its name.
    context.fillStyle = card;
    for (const { left, length, last } of bars.filter((bar) => bar.length >= 44)) {
      context.fillText(
        lane.label(last).slice(0, Math.floor((length - 8) / 6.4)),
        left + 4,
        top + ROW / 2 + 0.5,
        length - 8,
      );
    }
  }
}
