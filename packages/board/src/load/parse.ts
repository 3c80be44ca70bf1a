import { decodeText, formatSize, InputError, locateErrors } from '@zynqsim/core-bus';
import { type ParsedJson, parseJson } from '@zynqsim/core-bus/json';

const LARGEST_BOARD_FILE = 16 * 2 ** 20;
const PATH_KEY = /^(extends|model|file)$|File$/;

export function parseBoardFile(bytes: Uint8Array, file: string): ParsedJson {
  return locateErrors({ file }, () => {
    if (bytes.length > LARGEST_BOARD_FILE)
      throw new InputError(
        `the file is ${formatSize(bytes.length)}; the limit is ${formatSize(LARGEST_BOARD_FILE)}.`,
      );
    return parseJson(decodeText(bytes), { kindOf: (key) => (PATH_KEY.test(key) ? 'path' : 'name') });
  });
}
