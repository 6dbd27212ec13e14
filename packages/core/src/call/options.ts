import {
  isBuiltIn,
  type ConverterFactory,
  type Dialect,
  type Grammar,
  type ModelSettings,
  type Token,
} from '@wirefit/contract';
import { checkChoice, checkKeys, optionError } from '../errors/bad-options.js';
import type { Limits } from '../errors/limits.js';
import type { Provider } from '../services/providers.js';

/** Characters to escape on output, beyond those that `JSON.stringify` does. */
export interface Escaping {
  /** Writes `/` as `\/`. Kept text is left alone, since to WCF the two spellings mean different things. */
  readonly slash?: boolean;
  /** Writes each UTF-16 unit that this matches as `\uXXXX`, in kept text too. */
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
  unicodeSpaces: true,
};

export const JSON5: Grammar = {
  comments: true,
  trailingCommas: true,
  singleQuotes: true,
  unicodeSpaces: true,
  json5: true,
};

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
    checkKeys('dialect', dialect, [...Object.keys(lenient), 'json5', 'scalars']);
    if (typeof (dialect.scalars ?? grammarOf) !== 'function') throw optionError('dialect.scalars', 'a function');
    return dialect;
  }
  checkChoice('dialect', dialect, ['strict', 'lenient', 'json5']);
  return { strict: undefined, lenient, json5: JSON5 }[dialect];
}

export function mergeTextOptions(base: TextOptions, options: CallOptions): TextOptions {
  if (options.escape !== undefined) {
    checkKeys('escape', options.escape, ['slash', 'unicode']);
    if (!isBuiltIn(options.escape.unicode ?? /$/, RegExp)) throw optionError('escape.unicode', 'a regular expression');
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
