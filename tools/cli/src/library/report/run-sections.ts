import { type Diagnostic, describeLocation, formatTime, type Time } from '@zynqsim/core-bus';
import type { InputWarning } from '../boot/input-warnings.js';
import { type Content, code, html, type Markup } from './html.js';
import type { Section } from './page.js';
import type { ConsoleLine } from './recorder.js';

function timeLink(time: Time): Markup {
  return html`<a href="#timeline" data-time="${time}">${formatTime(time)}</a>`;
}

/** `packed` is the TimelineData as JSON, gzipped, in Base64. */
export function timelineSection(packed: string, events: number, shown: number): Section {
  const merged = shown < events ? `, merged into ${shown.toLocaleString('en')} where they crowd` : '';
  return {
    title: 'Timeline',
    body: html`<p><button id="zoom-in" aria-label="Zoom in">+</button> <button id="zoom-out" aria-label="Zoom out">&minus;</button> <button id="zoom-all">Whole run</button>
<span class="faint">&nbsp; <span id="timeline-range"></span> &middot; ${events.toLocaleString('en')} events${merged} &middot; scroll to zoom, drag to move</span></p>
<div id="timeline-view"><canvas tabindex="0" aria-label="Timeline. The arrow keys move it, and + and - zoom."></canvas><div id="timeline-tip" hidden></div></div>
<script id="timeline-data" type="application/gzip">${packed}</script>`,
  };
}

export function diagnosticsSection(
  diagnostics: readonly Diagnostic[],
  showTime: (time: Time) => Content = timeLink,
): Section {
  const findings = diagnostics.map(
    ({ code: name, class: kind, severity, time, block, location, cause, cure, count }) => {
      const [tone, label] =
        kind === 'not-modelled'
          ? ['warn', 'not modelled']
          : [severity === 'note' ? 'other' : 'bad', severity];
      return html`<div class="finding ${tone}"><span class="badge">${label}</span>${code(name)} &middot; ${block} at ${showTime(time)}
${location && html`in ${code(describeLocation(location))}`} ${count > 1 && `(${count} times)`}<p>${cause}</p><p class="faint">Cure: ${cure}</p></div>`;
    },
  );
  return {
    title: 'Diagnostics',
    body: findings.length > 0 ? findings : html`<p class="faint">There were none.</p>`,
  };
}

export function warningsSection(warnings: readonly InputWarning[]): Section {
  const findings = warnings.map(({ code: name, class: kind, instance, cause, cure }) => {
    const tone = kind === 'not-modelled' ? 'warn' : kind === 'note' ? 'other' : 'bad';
    return html`<div class="finding ${tone}"><span class="badge">${kind.replace('-', ' ')}</span>${code(name)} ${instance}<p>${cause}</p>${cure && html`<p class="faint">Cure: ${cure}</p>`}</div>`;
  });
  return {
    title: 'Warnings',
    body: findings.length > 0 ? findings : html`<p class="faint">There were none.</p>`,
  };
}

export function consoleSection(lines: readonly ConsoleLine[], dropped: number): Section {
  const note =
    dropped > 0 &&
    html`<p class="faint">${dropped.toLocaleString('en')} lines from the middle are left out here; the timeline has them.</p>`;
  const log = html`${note}<pre>${lines.map(({ time, text }) => html`${timeLink(time)}${text}\n`)}</pre>`;
  return {
    title: 'Console',
    body: lines.length > 0 ? log : html`<p class="faint">The firmware printed nothing.</p>`,
  };
}
