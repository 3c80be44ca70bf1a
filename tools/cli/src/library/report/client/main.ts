// The script of the report page: it unpacks the timeline and lets the reader move about in it.
import type { TimelineData } from '../timeline-data.js';
import { TimelineView } from './view.js';

function element(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function unpack(base64: string): Promise<TimelineData> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

function showTips(canvas: HTMLCanvasElement, view: TimelineView): void {
  const tip = element('timeline-tip');
  canvas.addEventListener('pointermove', ({ offsetX, offsetY, buttons }) => {
    const text = buttons ? undefined : view.describeAt(offsetX, offsetY);
    tip.hidden = text === undefined;
    tip.textContent = text ?? '';
    tip.style.left = '0';
    tip.style.left = `${Math.max(0, Math.min(offsetX + 12, canvas.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${offsetY + 16}px`;
  });
  canvas.addEventListener('pointerleave', () => {
    tip.hidden = true;
  });
}

async function start(): Promise<void> {
  const canvas = element('timeline-view').querySelector('canvas') as HTMLCanvasElement;
  const view = new TimelineView(canvas, await unpack(element('timeline-data').textContent ?? ''));
  const change = (action: () => void = () => {}): void => {
    action();
    view.draw();
    element('timeline-range').textContent = view.range;
  };
  const keys: Readonly<Record<string, () => void>> = {
    '+': () => view.zoom(0.5),
    '-': () => view.zoom(2),
    ArrowLeft: () => view.moveTo(view.from - view.span / 5),
    ArrowRight: () => view.moveTo(view.from + view.span / 5),
  };
  element('zoom-in').addEventListener('click', () => change(keys['+']));
  element('zoom-out').addEventListener('click', () => change(keys['-']));
  element('zoom-all').addEventListener('click', () => change(() => view.zoom(Number.POSITIVE_INFINITY)));
  canvas.addEventListener('keydown', ({ key }) => change(keys[key]));
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    change(() => view.zoom(Math.exp(event.deltaY / 300), view.timeAt(event.offsetX)));
  });
  canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId));
  canvas.addEventListener('pointermove', ({ buttons, movementX }) => {
    if (buttons) change(() => view.moveTo(view.from - movementX * view.timePerPixel));
  });
  document.addEventListener('click', ({ target }) => {
    const time = (target as HTMLElement).dataset?.time;
    if (time !== undefined) change(() => view.focus(Number(time)));
  });
  addEventListener('resize', () => change());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => change());
  showTips(canvas, view);
  change();
}

void start();
