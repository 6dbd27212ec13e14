import { isPlainObject, setProperty, wrongType, type Attempt, type Reader } from '@wirefit/contract';
import * as w from '@wirefit/core';
import {
  encodesAsAbsent,
  structureOf,
  validate,
  whenAbsent,
  type Codec,
  type Erased,
  type Translate,
} from './codecs.js';
import { objectModel } from './objects.js';

/** `t.tuple` strips further items, and lets those at the end be missing if their codecs take `undefined`. */
export function tupleModel(codecs: readonly Codec[], translate: Translate): Erased {
  let required = codecs.length;
  while (required > 0 && whenAbsent(codecs[required - 1]!)) required--;
  const models = codecs.map(translate);
  const tuples = Array.from({ length: codecs.length - required + 1 }, (_, i) => w.tuple(models.slice(0, required + i)));
  return {
    kind: 'io-ts tuple',
    bind(resolver) {
      const items = models.map((model) => resolver.resolve(model));
      const byLength = tuples.map((tuple) => resolver.resolve(tuple as Erased));
      const ofLength = (length: number): w.Converter<unknown> =>
        byLength[Math.max(length, required) - required] ?? byLength.at(-1)!;
      return {
        shape: { type: 'tuple', items: items.map(({ shape }) => shape), required },
        read(reader) {
          const count = countItems(reader);
          if (count > items.length) return readLeading(reader, items);
          const values = ofLength(count).read(reader) as unknown[];
          for (let i = count; i < codecs.length; i++) {
            const filler = whenAbsent(codecs[i]!)!.right;
            if (filler !== undefined) values[i] = filler;
          }
          return values;
        },
        write(writer, values) {
          if (!Array.isArray(values)) return wrongType(writer, 'an array', values);
          let { length } = values;
          while (
            length > required &&
            length <= codecs.length &&
            encodesAsAbsent(codecs[length - 1]!, values[length - 1])
          )
            length--;
          ofLength(length).write(writer, length === values.length ? values : values.slice(0, length));
        },
        match: (values) => Number(Array.isArray(values)),
      };
    },
  };
}

function countItems(reader: Reader): number {
  const mark = reader.mark();
  let count = 0;
  for (reader.beginArray(); reader.nextItem(); count++) reader.skip();
  reader.rewind(mark);
  return count;
}

function readLeading(reader: Reader, items: readonly w.Converter<unknown>[]): unknown[] {
  const values: unknown[] = [];
  for (reader.beginArray(); reader.nextItem();) {
    if (values.length < items.length) values.push(items[values.length]!.read(reader));
    else reader.skip();
  }
  return values;
}

/** `t.record` requires every key of a domain that it can list, and strips the keys that are outside its domain. */
export function recordModel(domain: Codec, codomain: Codec, translate: Translate): w.AnyModel | undefined {
  const keys = keysOf(domain);
  if (keys !== undefined) {
    const declared = new Map(keys.map((key) => [key, { codec: codomain, partial: false }]));
    return objectModel({ declared, keepsOthers: false, verbatim: true }, translate);
  }
  // With the deprecated `t.any` for values, a record takes arrays too.
  if ((codomain as { _tag?: string })._tag === 'AnyType') return undefined;
  return filteredRecord(domain, codomain, translate(codomain));
}

/** io-ts goes by `_tag` alone here, whatever has been done to the codec. */
function keysOf(domain: Codec): string[] | undefined {
  const { _tag, value, keys, types } = domain as { _tag?: string; value?: unknown; keys?: object; types?: Codec[] };
  if (_tag === 'LiteralType') return typeof value === 'string' ? [value] : undefined;
  if (_tag === 'KeyofType') return Object.keys(keys!);
  const lists = _tag === 'UnionType' ? types!.map(keysOf) : undefined;
  return lists?.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function filteredRecord(domain: Codec, codomain: Codec, values: Erased): Erased {
  const plain = w.record(values) as Erased;
  const anyKey = structureOf(domain)._tag === 'StringType';
  const mayBeAbsent = whenAbsent(codomain) !== undefined;
  if (anyKey && !mayBeAbsent) return plain;
  return {
    kind: 'io-ts record',
    bind(resolver) {
      const whole = resolver.resolve(plain);
      const item = resolver.resolve(values);
      return {
        shape: whole.shape,
        read: (reader) => (anyKey ? whole.read(reader) : readWithin(reader, domain, item)),
        write(writer, object) {
          if (!isPlainObject(object)) return wrongType(writer, 'an object', object);
          writer.beginObject();
          for (const [key, value] of Object.entries(object)) {
            if (!domain.is(key) || (mayBeAbsent && encodesAsAbsent(codomain, value))) continue;
            writer.writeName(String(domain.encode(key)));
            item.write(writer, value);
          }
          writer.endObject();
        },
        match: whole.match,
      };
    },
  };
}

function readWithin(reader: Reader, domain: Codec, item: w.Converter<unknown>): object {
  // A failure waits for the end, since a later member of the same name would replace it.
  const entries = new Map<string, { readonly key: unknown; readonly attempt: Attempt<unknown>; value?: unknown }>();
  reader.beginObject();
  for (let name; (name = reader.nextName()) !== undefined;) {
    const key = validate(domain, name);
    if (key._tag === 'Left') reader.skip();
    else {
      const attempt = reader.attempt(item);
      entries.set(name, { key: key.right, attempt, value: attempt.ok ? attempt.accept() : reader.skip() });
    }
  }
  const object = {};
  for (const { key, attempt, value } of entries.values()) {
    if (!attempt.ok) attempt.raise();
    setProperty(object, String(key), value);
  }
  return object;
}
