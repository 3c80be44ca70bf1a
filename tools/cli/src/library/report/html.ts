import { printable } from '../text/printable.js';

/** Text that is already HTML. Only `html` and `trusted` make one, so anything else is escaped on its way in. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === undefined
    ? ''
    : printable(String(content)).replace(/[&<>"']/g, (special) => ENTITIES[special]);
}

export function html(literals: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(
    literals.reduce((source, literal, index) => source + render(values[index - 1]) + literal),
  );
}

/** For our own style sheet and script. */
export function trusted(source: string): Markup {
  return new Markup(source);
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const body = rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`);
  return html`<div class="scroll"><table><thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export function code(text: string): Markup {
  return html`<code>${text}</code>`;
}

/** Swatches for the tones of the style sheet. */
export function legend(entries: Readonly<Record<string, string>>): Markup {
  return html`<p class="legend">${Object.entries(entries).map(([tone, meaning]) => html`<span><i class="${tone}"></i>${meaning}</span>`)}</p>`;
}
