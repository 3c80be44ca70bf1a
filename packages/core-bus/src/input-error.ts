export interface InputLocation {
  readonly file?: string;
  /** Where in the file: a JSON path, a line, a byte offset. */
  readonly place?: string;
}

/** The user gave us something we cannot use. Commands print the message and exit with status 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly reason: string;
  readonly file: string | undefined;
  readonly place: string | undefined;

  constructor(reason: string, { file, place }: InputLocation = {}) {
    super([file, place, reason].filter((part) => part).join(': '));
    this.reason = reason;
    this.file = file;
    this.place = place;
  }
}

/** By name rather than class, because a user's block may bring its own copy of this package. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

/** Runs `action`, and fills in the file and place that an InputError from it leaves open. */
export function locateErrors<T>(location: InputLocation, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!isInputError(error) || error.file !== undefined) throw error;
    throw new InputError(error.reason, { file: location.file, place: error.place ?? location.place });
  }
}
