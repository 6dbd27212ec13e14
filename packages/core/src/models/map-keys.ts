import { kindsOf, WireError, type Converter, type JsonKind, type Shape } from '@wirefit/contract';
import { asMismatch } from '../errors/failure.js';
import { readSource } from '../read/read-source.js';
import type { TextReader } from '../read/reader.js';
import { isNumberText } from '../text/digits.js';
import { Source } from '../text/source.js';
import type { TextWriter } from '../write/writer.js';
import { checkQuoted } from './quoted.js';

/** A key's converter, and the kinds of JSON value that a name can stand for. */
export interface Keys<K, Input> {
  readonly converter: Converter<K, Input>;
  readonly kinds: ReadonlySet<JsonKind>;
}

/**
 * Where a key can be a string, its name is one. The exception is a single type with several spellings, which has a
 * `format`: a .NET double is `2.5` or `"NaN"`.
 */
export function keysOf<K, Input>(converter: Converter<K, Input>): Keys<K, Input> {
  const kinds = kindsOf(converter.shape);
  return { converter, kinds: kinds.has('string') && !hasFormat(converter.shape) ? new Set(['string']) : kinds };
}

function hasFormat(shape: Shape): boolean {
  return shape.type === 'pending' ? hasFormat(shape.target) : shape.checks?.format !== undefined;
}

/** The JSON values that a name can stand for, in the order in which they are tried. */
function spellingsOf(name: string, kinds: ReadonlySet<JsonKind>): string[] {
  const spellings = kinds.has('string') ? [JSON.stringify(name)] : [];
  // .NET spells a boolean key "True".
  if (kinds.has('boolean') && /^(?:true|false)$/i.test(name)) spellings.push(name.toLowerCase());
  if (kinds.has('number') && isNumberText(name)) spellings.push(name);
  return spellings;
}

/** The key for the name that stands at `at`. */
export function readKey<K>(reader: TextReader, { converter, kinds }: Keys<K, never>, name: string, at: number): K {
  const sourceOf = (text: string): Source =>
    new Source(text, undefined, { parent: reader.source, at, lead: undefined });
  const [first, second] = spellingsOf(name, kinds);
  if (first === undefined) checkQuoted(reader, name, at);
  if (first !== undefined && second !== undefined) {
    const found = reader.readDocument(sourceOf(first), (inner) => {
      const attempt = inner.attempt(converter);
      if (attempt.ok) return { key: attempt.accept() };
      inner.skip();
      return undefined;
    });
    if (found !== undefined) return found.key;
  }
  return reader.readDocument(sourceOf(second ?? first ?? name), (inner) => converter.read(inner));
}

/** The name for a key. It fails unless reading that name gives the key again. */
export function keyName<Input>(writer: TextWriter, keys: Keys<unknown, Input>, key: Input): string {
  const json = writer.capture(keys.converter, key);
  const name = nameOf(json);
  const isTriedFirst = keys.kinds.has('string') ? json[0] === '"' : /^[-\dtf]/.test(json);
  if (isTriedFirst || rewritten(writer, keys, name) === json) return name;
  const hint = 'Every key must be a string on the wire, or else every key a number or a boolean.';
  return writer.fail('wrong_type', 'A key would not be read back from its name', { hint });
}

/** What is written for the key that a name is read as. */
function rewritten(writer: TextWriter, { converter, kinds }: Keys<unknown, never>, name: string): string | undefined {
  for (const text of spellingsOf(name, kinds)) {
    try {
      const key = readSource(converter, new Source(text, undefined), writer.call.fork(), false);
      return writer.capture(converter, key as never);
    } catch (error) {
      if (!(error instanceof WireError)) asMismatch(error);
    }
  }
  return undefined;
}

export function nameOf(json: string): string {
  return json[0] === '"' ? (JSON.parse(json) as string) : json;
}
