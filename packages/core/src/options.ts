import {
  quote,
  WireError,
  type ConverterFactory,
  type Dialect,
  type Grammar,
  type ModelSettings,
  type Token,
} from '@wirefit/contract';
import type { Provider } from './resolve/providers.js';

/** Bounds on one call. Each has its own error code, such as `depth_limit`. */
export interface Limits {
  /** Nested containers and embedded layers. The default is 512. */
  readonly depth: number;
  /** Bytes of input, or UTF-16 units if it is a string. The default is 256 MiB. */
  readonly input: number;
  /** Bytes of UTF-8 output. The default is 256 MiB. */
  readonly output: number;
  /** The sum of all decoded embedded text. The default is 256 MiB. */
  readonly embedded: number;
  /** Characters in one number. The default is 10,000. */
  readonly number: number;
}

/** Characters to escape on output, beyond those that `JSON.stringify` does. Raw text is left as it is. */
export interface Escaping {
  /** Writes `/` as `\/`. */
  readonly slash?: boolean;
  /** Writes each UTF-16 unit that this matches as `\uXXXX`. */
  readonly unicode?: RegExp;
}

/** When a model gets generated code: once it is hot, never, or from its first use. Results do not depend on it. */
export type Codegen = 'auto' | 'never' | 'always';

/** What one call can set. A serializer's settings give the defaults. */
export interface CallOptions<Providers extends Provider = Provider> {
  readonly dialect?: Dialect | undefined;
  /** For byte input: `'utf-32le'`, `'utf-32be'` or a `TextDecoder` label. By default, Unicode forms are detected. */
  readonly encoding?: string | undefined;
  /** A number of spaces, or a string of spaces and tabs. */
  readonly indent?: number | string | undefined;
  /** The line end of indented output. */
  readonly newline?: '\n' | '\r\n' | undefined;
  readonly escape?: Escaping | undefined;
  readonly limits?: Partial<Limits> | undefined;
  readonly services?: readonly Providers[] | undefined;
}

/** Everything that a serializer can be given. */
export interface Settings<Providers extends Provider = Provider, Needs extends Token = Token>
  extends CallOptions<Providers>, Partial<Omit<ModelSettings, 'converters'>> {
  /** Asked in order, before a model's own `bind`. Those of a derived serializer come before its parent's. */
  readonly converters?: readonly ConverterFactory<Needs>[];
  readonly codegen?: Codegen;
}

/** Call options with their defaults filled in. */
export interface TextOptions {
  /** Nothing for strict JSON. */
  readonly grammar: Grammar | undefined;
  readonly encoding: string | undefined;
  readonly indent: string;
  readonly newline: string;
  readonly escape: Escaping | undefined;
  readonly limits: Limits;
}

const MEBIBYTES_256 = 268_435_456;

export const DEFAULT_TEXT_OPTIONS: TextOptions = {
  grammar: undefined,
  encoding: undefined,
  indent: '',
  newline: '\n',
  escape: undefined,
  limits: { depth: 512, input: MEBIBYTES_256, output: MEBIBYTES_256, embedded: MEBIBYTES_256, number: 10_000 },
};

/** The switches of the lenient dialect, to spread into a grammar of your own. */
export const lenient: Grammar = {
  comments: true,
  trailingCommas: true,
  controlCharacters: true,
  singleQuotes: true,
  bareNames: true,
};

export function optionError(name: string, wanted: string): WireError {
  return new WireError([
    { code: 'invalid_option', message: `The option ${quote(name)} is not valid`, hint: `Use ${wanted}.`, path: [] },
  ]);
}

/** Refuses a misspelled choice, which would otherwise pass silently for the default. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw optionError(name, choices.map((choice) => JSON.stringify(choice)).join(' or '));
}

/** Refuses a misspelled or misplaced key, for the same reason. */
export function checkKeys(name: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw optionError(name, `an object with any of ${known.join(', ')}`);
  for (const key in options) if (!known.includes(key)) throw optionError(key, `one of ${known.join(', ')} here`);
}

export const CALL_KEYS: readonly string[] = [
  'dialect',
  'encoding',
  'indent',
  'newline',
  'escape',
  'limits',
  'services',
];

export function grammarOf(dialect: Dialect): Grammar | undefined {
  if (typeof dialect === 'object') {
    checkKeys('dialect', dialect, [...Object.keys(lenient), 'scalars']);
    if (typeof (dialect.scalars ?? grammarOf) !== 'function') throw optionError('dialect.scalars', 'a function');
    return dialect;
  }
  checkChoice('dialect', dialect, ['strict', 'lenient']);
  return dialect === 'lenient' ? lenient : undefined;
}

export function mergeTextOptions(base: TextOptions, options: CallOptions): TextOptions {
  if (options.escape !== undefined) {
    checkKeys('escape', options.escape, ['slash', 'unicode']);
    if (!((options.escape.unicode ?? /$/) instanceof RegExp))
      throw optionError('escape.unicode', 'a regular expression');
  }
  checkChoice('newline', options.newline, ['\n', '\r\n']);
  return {
    grammar: options.dialect === undefined ? base.grammar : grammarOf(options.dialect),
    encoding: options.encoding === undefined ? base.encoding : encodingOf(options.encoding),
    indent: options.indent === undefined ? base.indent : indentOf(options.indent),
    newline: options.newline ?? base.newline,
    escape: options.escape ?? base.escape,
    limits: options.limits === undefined ? base.limits : mergeLimits(base.limits, options.limits),
  };
}

function encodingOf(label: string): string {
  try {
    return /^utf-32[lb]e$/i.test(label) ? label.toLowerCase() : new TextDecoder(label).encoding;
  } catch {
    throw optionError('encoding', 'a name such as "utf-8", "utf-16le", "utf-32be" or "windows-1252"');
  }
}

function indentOf(indent: number | string): string {
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent <= 100) return ' '.repeat(indent);
  throw optionError('indent', 'a whole number from 0 to 100, or a string of spaces and tabs');
}

function mergeLimits(base: Limits, limits: Partial<Limits>): Limits {
  checkKeys('limits', limits, Object.keys(base));
  const merged = { ...base };
  for (const key of Object.keys(base) as (keyof Limits)[]) {
    merged[key] = limits[key] ?? base[key];
    if (!(typeof merged[key] === 'number' && merged[key] >= 0))
      throw optionError(`limits.${key}`, 'a number from 0 up');
  }
  return merged;
}
