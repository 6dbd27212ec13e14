import {
  describeValue,
  isPlainObject,
  modelError,
  quote,
  type Converter,
  type Model,
  type Scalar,
} from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import type { TextReader } from '../read/reader.js';
import { lossIn } from '../text/digits.js';
import { NameTable } from '../text/names.js';

/** Exactly one value, such as a union's tag. `aliases` are other values that are read as it. */
export function literal<const V extends Scalar>(
  value: V,
  options: { readonly aliases?: readonly Scalar[] } = {},
): Model<V> {
  const aliases = (options.aliases ?? []).map((alias) => [alias, value] as const);
  return { kind: 'literal', bind: ({ settings }) => oneOf([value], aliases, settings.ignoreCase, false) };
}

/** How an enumeration treats values other than those it lists. By default they are errors. */
export interface EnumerationOptions<V> {
  /** Keeps any other string or number of the listed kinds as it is, for a list that the sender may add to. */
  readonly open?: boolean;
  /** Old spellings, each with the value that it is read as. */
  readonly aliases?: Readonly<Record<string, V>>;
}

/** The type of an open enumeration: any value of the kind, with the listed ones still offered by the editor. */
export type Open<V> = V | (V extends string ? string & {} : V extends number ? number & {} : never);

/** One of a list of values. */
export function enumeration<const V extends Scalar>(
  values: readonly V[],
  options?: EnumerationOptions<NoInfer<V>> & { readonly open?: false },
): Model<V>;
export function enumeration<const V extends Scalar>(
  values: readonly V[],
  options: EnumerationOptions<NoInfer<V>>,
): Model<Open<V>>;
/** One of the values of a TypeScript enum, or of an object that stands in for one. */
export function enumeration<const E extends Readonly<Record<string, string | number>>>(
  values: E,
  options?: EnumerationOptions<NoInfer<E[keyof E]>> & { readonly open?: false },
): Model<E[keyof E]>;
export function enumeration<const E extends Readonly<Record<string, string | number>>>(
  values: E,
  options: EnumerationOptions<NoInfer<E[keyof E]>>,
): Model<Open<E[keyof E]>>;
export function enumeration(
  listed: readonly Scalar[] | Readonly<Record<string, Scalar>>,
  options: EnumerationOptions<Scalar> = {},
): Model<Scalar> {
  const values = isPlainObject(listed) ? valuesOfEnum(listed) : listed;
  const aliases = Object.entries(options.aliases ?? {});
  return {
    kind: 'enumeration',
    bind: ({ settings }) => oneOf(values, aliases, settings.ignoreCase, options.open ?? false),
  };
}

/** For each member that is a number, the compiler adds an entry that leads back to its name. Those are no values. */
function valuesOfEnum(members: Record<string, unknown>): Scalar[] {
  const leadsBack = ([key, name]: [string, unknown]): boolean =>
    typeof name === 'string' && typeof members[name] === 'number' && String(members[name]) === key;
  const entries = Object.entries(members).filter((entry) => !leadsBack(entry));
  return [...new Set(entries.map(([, value]) => value as Scalar))];
}

function oneOf<V extends Scalar>(
  values: readonly V[],
  aliases: readonly (readonly [Scalar, V])[],
  ignoreCase: boolean,
  open: boolean,
): Converter<V> {
  checkValues(values);
  const members = new Set<unknown>(values);
  const exact = new Map<unknown, V>([...aliases, ...values.map((value) => [value, value] as const)]);
  const folded = new Map<unknown, V>();
  for (const [spelling, value] of exact)
    if (ignoreCase && typeof spelling === 'string') folded.set(spelling.toLowerCase(), value);
  const openKinds = open
    ? (['string', 'number'] as const).filter((kind) => values.some((value) => typeof value === kind))
    : [];
  const allows = (value: unknown): boolean => members.has(value) || openKinds.some((kind) => typeof value === kind);
  const strings = values.filter((value) => typeof value === 'string');
  const table = new NameTable(strings.map((value) => [value]));
  const wanted = `Expected ${listValues(values)}`;
  const hint =
    values.length > 1 ? 'To keep values that are not listed, pass `{ open: true }` to enumeration().' : undefined;
  const problem = (value: unknown): [string, string] =>
    values.some((known) => describeValue(known) === describeValue(Number.isNaN(value) ? 0 : value))
      ? ['wrong_value', `${wanted}, found another ${typeof value}`]
      : ['wrong_type', `${wanted}, found ${describeValue(value)}`];
  const shape = { type: 'enum', values, aliases: aliases.map(([alias]) => alias), ignoreCase } as const;
  return builtIn<V, V>(
    {
      shape: open ? { type: 'union', variants: [shape, ...openKinds.map((type) => ({ type }))] } : shape,
      read(reader) {
        const byte = reader.next();
        const at = reader.pos;
        const listed = byte === 34 ? strings[table.read(reader, 0)] : undefined;
        if (listed !== undefined) return listed;
        reader.pos = at;
        const value = readScalar(reader, openKinds.includes('number'));
        if (exact.has(value)) return reader.converted(at, exact.get(value)!);
        const alike = typeof value === 'string' ? folded.get(value.toLowerCase()) : undefined;
        if (alike !== undefined) return reader.converted(at, alike);
        return allows(value) ? (value as V) : reader.fail(...problem(value), { at, hint });
      },
      write(writer, value) {
        writer.slot();
        if (!allows(value)) writer.fail(...problem(value), { hint });
        if (typeof value === 'string') writer.writeString(value);
        else if (typeof value === 'number') writer.writeNumber(value);
        else if (value === null) writer.writeNull();
        else writer.writeBoolean(value);
      },
      match: (value) => Number(allows(value)),
    },
    { kind: 'enum', values, plain: (value) => (allows(value) ? value : undefined) },
  );
}

/** A container comes back as an empty one of its kind, which is all that the error needs. */
function readScalar(reader: TextReader, anyNumber: boolean): unknown {
  const kind = reader.peek();
  if (kind === 'string') return reader.string();
  if (kind === 'boolean') return reader.readBoolean();
  if (kind === 'null') return reader.readNull();
  if (kind !== 'number') return kind === 'array' ? [] : {};
  if (anyNumber) return reader.readNumber();
  const start = reader.pos;
  const value = reader.number();
  // A number that only rounds to a listed one is some other number.
  return reader.doubtful && lossIn(value, reader.text.slice(start, reader.pos)) ? NaN : value;
}

function checkValues(values: readonly unknown[]): void {
  const isScalar = (value: unknown): boolean =>
    value === null || Number.isFinite(value) || /^(string|boolean)$/.test(typeof value);
  if (Array.isArray(values) && values.length > 0 && values.every(isScalar)) return;
  throw modelError(
    'A literal or an enumeration has no value that JSON can hold',
    'List strings, finite numbers, booleans or null.',
  );
}

function listValues(values: readonly Scalar[]): string {
  const shown = values.slice(0, 8).map((value) => (typeof value === 'string' ? quote(value) : String(value)));
  if (values.length > shown.length) return `one of ${values.length} values such as ${shown.join(', ')}`;
  return shown.length === 1 ? shown[0]! : `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}`;
}
