import { type Content, html, type Markup } from './html.js';

export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly tone: string;
  /** Shown under the pointer. */
  readonly about: string;
  /** Shown beside it, if there is room. */
  readonly label?: string;
}

export interface Strip {
  readonly name: string;
  /** Later ones are drawn on top. */
  readonly stretches: readonly Stretch[];
}

export interface Scale {
  readonly from: number;
  readonly to: number;
  format(value: number): string;
}

const WIDTH = 1160;
const NAMES = 120;
const ROW = 30;
const TICKS = 4;
/** However small a share of the whole, a bricking cut or a boot image must be seen. */
const THINNEST = 4;
const CHARACTER = 6.6;

function drawStrip({ name, stretches }: Strip, top: number, xOf: (value: number) => number): Content {
  let labelled = 0;
  const boxes = stretches.map(({ from, to, tone, about }) => {
    const width = Math.max(xOf(to) - xOf(from), THINNEST);
    return html`<rect class="solid ${tone}" x="${Math.min(xOf(from), WIDTH - width).toFixed(1)}" y="${top}" width="${width.toFixed(1)}" height="${ROW - 8}"><title>${about}</title></rect>`;
  });
  const labels = stretches.map(({ to, label }) => {
    const x = xOf(to) + THINNEST + 4;
    if (label === undefined || x < labelled || x + label.length * CHARACTER > WIDTH) return undefined;
    labelled = x + label.length * CHARACTER;
    return html`<text x="${x.toFixed(1)}" y="${top + 15}">${label}</text>`;
  });
  return html`<text y="${top + 15}">${name}</text><rect class="track" x="${NAMES}" y="${top}" width="${WIDTH - NAMES}" height="${ROW - 8}"/>${boxes}${labels}`;
}

/** Rows of coloured stretches under one scale. */
export function drawStrips(title: string, scale: Scale, strips: readonly Strip[]): Markup {
  const span = scale.to - scale.from || 1;
  const xOf = (value: number): number =>
    NAMES + ((Math.min(value, scale.to) - scale.from) / span) * (WIDTH - NAMES);
  const ticks = Array.from({ length: TICKS + 1 }, (_, tick) => {
    const value = scale.from + (span * tick) / TICKS;
    const anchor = tick === 0 ? 'start' : tick === TICKS ? 'end' : 'middle';
    return html`<text class="faint" x="${xOf(value)}" y="12" text-anchor="${anchor}">${scale.format(value)}</text>`;
  });
  const rows = strips.map((strip, row) => drawStrip(strip, 18 + row * ROW, xOf));
  return html`<svg role="img" aria-label="${title}" viewBox="0 0 ${WIDTH + 1} ${20 + strips.length * ROW}">${ticks}${rows}</svg>`;
}
