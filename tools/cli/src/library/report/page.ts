import { type Content, html, trusted } from './html.js';
import { STYLE } from './style.js';

export interface Section {
  readonly title: string;
  readonly body: Content;
}

export interface Script {
  readonly source: string;
  /** In Base64. */
  readonly sha256: string;
}

export interface Page {
  readonly title: string;
  readonly ok: boolean;
  readonly verdict: string;
  /** In place of the green or red that `ok` gives. */
  readonly tone?: 'other' | 'warn';
  readonly summary: string;
  readonly sections: readonly (Section | undefined)[];
  readonly script?: Script;
}

function anchor({ title }: Section): string {
  return title.toLowerCase().replace(/\W+/g, '-');
}

/** One file that needs nothing else. Its policy lets only our own script run, and lets nothing be fetched. */
export function renderPage({ title, ok, tone, verdict, summary, script, ...page }: Page): string {
  const sections = page.sections.filter((section) => section !== undefined);
  const scripts = script ? `'sha256-${script.sha256}'` : "'none'";
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src ${scripts}">
<title>${verdict}: ${title}</title><style>${trusted(STYLE)}</style></head><body>
<header class="${tone ?? (ok ? 'good' : 'bad')}"><h1><span class="badge">${verdict}</span>${title}</h1><p>${summary}</p>
<nav>${sections.map((section) => html`<a href="#${anchor(section)}">${section.title}</a>`)}</nav></header>
${sections.map((section) => html`<section id="${anchor(section)}"><h2>${section.title}</h2>${section.body}</section>\n`)}
${script && html`<script>${trusted(script.source)}</script>`}</body></html>
`.source;
}
