import * as t from 'io-ts';
import { isInputError } from '../input-error.js';
import { suggest } from '../text/suggest.js';
import { parseDuration, type Time } from '../time/time.js';

export type JsonSchema = { readonly [keyword: string]: unknown };

/** An io-ts codec that also knows its JSON Schema, so that editors and the loader agree. */
export type Param<T> = t.Type<T, T, unknown> & { readonly schema: JsonSchema };

export interface ParamOptions<T> {
  readonly about?: string;
  /** Without a default the value is required. */
  readonly default?: T;
}

type Shape = Readonly<Record<string, t.Mixed>>;
type Validate<T> = (input: unknown, context: t.Context) => t.Validation<T>;

const NUMBER_TEXT = /^(0[xX][0-9a-fA-F]+(_[0-9a-fA-F]+)*|\d+)$/;

function show(input: unknown): string {
  const text = JSON.stringify(input) ?? String(input);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function isRecord(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

function expected<T>(what: string, input: unknown, context: t.Context, hint: string = ''): t.Validation<T> {
  const problem =
    input === undefined ? `this is required: ${what}.` : `expected ${what}, but found ${show(input)}.`;
  return t.failure(input, context, problem + hint);
}

function make<T>(
  name: string,
  schema: JsonSchema,
  options: ParamOptions<T>,
  validate: Validate<T>,
): Param<T> {
  const hasDefault = options.default !== undefined;
  const complete: Validate<T> = (input, context) =>
    input === undefined && hasDefault ? t.success(options.default as T) : validate(input, context);
  const is = (input: unknown): input is T => validate(input, [])._tag === 'Right';
  const annotations = {
    ...(options.about && { description: options.about }),
    ...(hasDefault && { default: options.default }),
  };
  return Object.assign(new t.Type<T, T, unknown>(name, is, complete, t.identity), {
    schema: { ...schema, ...annotations },
  });
}

/** The JSON Schema of a codec. A plain io-ts codec has none, and allows anything. */
export function schemaOf(codec: t.Decoder<unknown, unknown>): JsonSchema {
  return (codec as Partial<Param<unknown>>).schema ?? {};
}

function validateEach<T>(
  entries: readonly (readonly [key: string, codec: t.Mixed, input: unknown])[],
  context: t.Context,
  assemble: (values: [string, unknown][]) => unknown,
): t.Validation<T> {
  const values: [string, unknown][] = [];
  for (const [key, codec, input] of entries) {
    const result = codec.validate(input, t.appendContext(context, key, codec, input));
    if (result._tag === 'Left') return result;
    if (result.right !== undefined) values.push([key, result.right]);
  }
  return t.success(assemble(values) as T);
}

/** A whole number, written as a number or as decimal or hex text. */
function integer(
  options: ParamOptions<number> & { readonly min?: number; readonly max?: number } = {},
): Param<number> {
  const { min = 0, max = 0xffff_ffff } = options;
  const schema = { type: ['integer', 'string'], minimum: min, maximum: max, pattern: NUMBER_TEXT.source };
  return make('integer', schema, options, (input, context) => {
    const value =
      typeof input === 'string' && NUMBER_TEXT.test(input.trim()) ? Number(input.replaceAll('_', '')) : input;
    if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max)
      return t.success(value);
    const hint =
      typeof input === 'string' && /^[0-9a-f]+$/i.test(input) && value === input
        ? ` Did you mean "0x${input}"?`
        : '';
    return expected(`a whole number from ${min} to ${max}`, input, context, hint);
  });
}

/** true or false; 1 and 0 too, as Vivado writes them. */
function flag(options: ParamOptions<boolean> = {}): Param<boolean> {
  return make('flag', { enum: [true, false, 1, 0] }, options, (input, context) =>
    typeof input === 'boolean' || input === 0 || input === 1
      ? t.success(Boolean(input))
      : expected('true or false', input, context),
  );
}

function text(options: ParamOptions<string> = {}): Param<string> {
  return make('text', { type: 'string' }, options, (input, context) =>
    typeof input === 'string' ? t.success(input) : expected('text', input, context),
  );
}

function oneOf<const Choice extends string | number>(
  choices: readonly Choice[],
  options: ParamOptions<NoInfer<Choice>> = {},
): Param<Choice> {
  return make<Choice>('choice', { enum: choices }, options, (input, context) => {
    const choice = choices.find((candidate) => candidate === input || String(candidate) === input);
    if (choice !== undefined) return t.success(choice);
    const hint = typeof input === 'string' ? suggest(input, choices.map(String)) : '';
    return expected(
      `one of ${choices.map(show).join(', ')}`,
      input,
      context,
      hint.startsWith(' Did') ? hint : '',
    );
  });
}

/** `"10ms"` and the like, or nanoseconds. */
function duration(options: ParamOptions<Time> = {}): Param<Time> {
  return make('duration', { type: ['number', 'string'] }, options, (input, context) => {
    if (typeof input !== 'string' && typeof input !== 'number')
      return expected('a duration such as "10ms"', input, context);
    try {
      return t.success(parseDuration(input));
    } catch (error) {
      if (isInputError(error)) return t.failure(input, context, error.reason);
      throw error;
    }
  });
}

function list<T>(
  element: t.Type<T, T, unknown>,
  options: ParamOptions<readonly T[]> = {},
): Param<readonly T[]> {
  return make('list', { type: 'array', items: schemaOf(element) }, options, (input, context) => {
    if (!Array.isArray(input)) return expected('a list', input, context);
    const entries = input.map((item, index) => [String(index), element, item] as const);
    return validateEach(entries, context, (values) => values.map(([, value]) => value));
  });
}

/** An object with any keys. */
function dictionary<T>(
  element: t.Type<T, T, unknown>,
  options: ParamOptions<Readonly<Record<string, T>>> = {},
): Param<Readonly<Record<string, T>>> {
  return make(
    'dictionary',
    { type: 'object', additionalProperties: schemaOf(element) },
    options,
    (input, context) => {
      if (!isRecord(input)) return expected('an object', input, context);
      const entries = Object.entries(input).map(([key, item]) => [key, element, item] as const);
      return validateEach(entries, context, Object.fromEntries);
    },
  );
}

/** An object with these keys and no others. Left out altogether, it is made from their defaults. */
function group<S extends Shape>(
  shape: S,
  options: { readonly about?: string } = {},
): Param<{ readonly [Key in keyof S]: t.TypeOf<S[Key]> }> {
  const keys = Object.keys(shape);
  const properties = Object.fromEntries(keys.map((key) => [key, schemaOf(shape[key])]));
  return make(
    'group',
    { type: 'object', properties, additionalProperties: false },
    options,
    (given, context) => {
      const input = given === undefined ? {} : given;
      if (!isRecord(input)) return expected('an object', input, context);
      const unknown = Object.keys(input).find((key) => !Object.hasOwn(shape, key));
      if (unknown !== undefined) {
        return t.failure(
          input,
          t.appendContext(context, unknown, t.unknown),
          `unknown key ${show(unknown)}.${suggest(unknown, keys)}`,
        );
      }
      return validateEach(
        keys.map((key) => [key, shape[key], input[key]] as const),
        context,
        Object.fromEntries,
      );
    },
  );
}

function optional<T>(inner: t.Type<T, T, unknown>): Param<T | undefined> {
  return make<T | undefined>(inner.name, schemaOf(inner), {}, (input, context) =>
    input === undefined ? t.success(undefined) : inner.validate(input, context),
  );
}

/** The first alternative that accepts the value. If none does, the complaint of the one that got furthest. */
function either<A, B>(
  first: t.Type<A, A, unknown>,
  second: t.Type<B, B, unknown>,
  options: ParamOptions<A | B> = {},
): Param<A | B> {
  return make<A | B>('either', { anyOf: [schemaOf(first), schemaOf(second)] }, options, (input, context) => {
    const a = first.validate(input, context);
    if (a._tag === 'Right') return a;
    const b = second.validate(input, context);
    return b._tag === 'Right' || b.left[0].context.length > a.left[0].context.length ? b : a;
  });
}

/** Anything that `is` accepts: a function from a test bench, or free-form JSON. */
function custom<T>(
  what: string,
  is: (input: unknown) => input is T,
  options: ParamOptions<T> & { readonly schema?: JsonSchema } = {},
): Param<T> {
  return make(what, options.schema ?? {}, options, (input, context) =>
    is(input) ? t.success(input) : expected(what, input, context),
  );
}

/** Builders for a block's config codec. */
export const param = {
  integer,
  flag,
  text,
  oneOf,
  duration,
  list,
  dictionary,
  group,
  optional,
  either,
  custom,
};

export type ParamValue<P extends t.Mixed> = t.TypeOf<P>;
