/** Plain data: what JSON holds, plus infinite numbers, byte arrays and undefined. */
export type SavedValue =
  | null
  | undefined
  | boolean
  | number
  | string
  | Uint8Array
  | readonly SavedValue[]
  | { readonly [name: string]: SavedValue };

/** A piece of a block's state. `save` returns a copy, and `restore` keeps no hold on what it is given. */
export interface Saveable<State = SavedValue> {
  save(): State;
  restore(state: State): void;
}

/** The strongest event that a piece of state outlives. */
export type Retention = 'nothing' | 'reset' | 'power-off';

/** A deep copy of plain data. Many times quicker than structuredClone on the small objects that models keep. */
export function copyData<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value) as T;
  if (Array.isArray(value)) return value.map(copyData) as T;
  if (ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set) {
    throw new TypeError(`State cannot hold a ${value.constructor.name}: use arrays, objects and Uint8Array.`);
  }
  const copy = { ...value };
  for (const key in copy) copy[key] = copyData(copy[key]);
  return copy;
}
