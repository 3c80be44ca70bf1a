import { InputError } from '../input-error.js';

function detectEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Every format we read starts with ASCII, so a zero byte gives away UTF-16 without a mark.
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Every line ends in LF. */
export function decodeText(bytes: Uint8Array, file?: string): string {
  const [first, second, third, fourth] = bytes;
  const utf32 =
    (third === 0 && fourth === 0 && first === 0xff && second === 0xfe) ||
    (first === 0 && second === 0 && third === 0xfe && fourth === 0xff);
  if (utf32) throw new InputError('the file is UTF-32; save it as UTF-8.', { file });
  return new TextDecoder(detectEncoding(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
}
