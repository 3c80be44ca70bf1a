// biome-ignore-all lint/suspicious/noControlCharactersInRegex: they are what this file finds

/** ECMA-48 5.4: a control sequence, such as a colour. */
const CONTROL_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]/g;
/** ECMA-48 5.6 and 5.3: a command string, such as a window's title, and any other escape. */
const OTHER_ESCAPE = /\x1b\][ -~]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]/g;
const CONTROL_CHARACTER = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

export function withoutEscapes(text: string): string {
  return text.replace(CONTROL_SEQUENCE, '').replace(OTHER_ESCAPE, '');
}

/** Text from a user's file or firmware, made safe to show. Colours go, and other control characters become `?`. */
export function printable(text: string): string {
  return text
    .replace(CONTROL_SEQUENCE, '')
    .replace(/\r?\n\r?/g, '\n')
    .replace(CONTROL_CHARACTER, '?');
}
