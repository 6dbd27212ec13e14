import { isPlainObject, RawJson, setProperty, type Converter, type Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { checkChoice } from '../errors/bad-options.js';
import { raise } from '../errors/failure.js';
import type { TextReader } from '../read/reader.js';
import { lossIn, toBigInt } from '../text/digits.js';
import { Decimal } from '../values/decimal.js';
import { writeItems } from './array.js';

/** What `json()` gives: the values of `JSON.parse`, and the two that stand in where a double would lose something. */
export type JsonValue =
  string | number | boolean | null | bigint | Decimal | JsonValue[] | { [name: string]: JsonValue };

/** What `json()` writes. A member that is `undefined` is left out. */
export type JsonInput =
  | string
  | number
  | boolean
  | null
  | bigint
  | Decimal
  | RawJson
  | readonly JsonInput[]
  | { readonly [name: string]: JsonInput | undefined };

/**
 * Any JSON value, as `JSON.parse` gives it, except that an integer which a double would alter is a bigint, and a
 * number beyond a double's range is a `Decimal`. With `numbers: 'exact'` every number is written back as it was
 * spelled: an integer past the safe range is a bigint, and one such as `2.50` is a `Decimal`.
 */
export function json(options: { readonly numbers?: 'exact' } = {}): Model<JsonValue, JsonInput> {
  return {
    kind: 'json',
    bind({ settings }) {
      checkChoice('numbers', options.numbers, ['exact']);
      const exact = options.numbers === 'exact';
      const dropCycles = settings.cycles === 'omit';
      const converter: Converter<JsonValue, JsonInput> = builtIn<JsonValue, JsonInput>(
        {
          shape: { type: 'any' },
          read: (reader) => readJson(reader, exact),
          write(writer, value) {
            if (typeof value === 'string') writer.writeString(value);
            else if (typeof value === 'number') writer.writeNumber(value);
            else if (typeof value === 'boolean') writer.writeBoolean(value);
            else if (value === null) writer.writeNull();
            else if (Array.isArray(value)) writeItems(writer, converter, value, dropCycles);
            else if (isPlainObject(value)) {
              writer.enter(123, converter, value);
              writer.trace?.shape(converter.shape);
              for (const name of Object.keys(value)) {
                const item = (value as Record<string, JsonInput | undefined>)[name];
                if (item !== undefined) writer.entry(name, converter, item, dropCycles);
              }
              writer.leave(125);
            } else if (typeof value === 'bigint' || value instanceof Decimal) writer.writeNumberText(value.toString());
            else if (value instanceof RawJson) writer.writeRaw(value);
            else writer.refuse('a JSON value', value, 'Give it a model of its own, or convert it first.');
          },
        },
        { kind: 'json' },
      );
      return converter;
    },
  };
}

function readJson(reader: TextReader, exact: boolean): JsonValue {
  const byte = reader.next();
  const start = reader.pos;
  if (byte === 34) return reader.string();
  if (byte === 123) {
    const object = reader.readsInto<Record<string, JsonValue>>(start, {});
    reader.open();
    for (let more = reader.more(125, true); more; more = reader.more(125, false)) {
      const nameStart = reader.pos;
      const name = reader.string();
      if (reader.unique && Object.hasOwn(object, name)) raise([reader.duplicate(nameStart)], false);
      reader.colon();
      setProperty(object, name, readJson(reader, exact));
    }
    return object;
  }
  if (byte === 91) {
    const items = reader.readsInto<JsonValue[]>(start, []);
    reader.open();
    while (reader.more(93, items.length === 0)) items.push(readJson(reader, exact));
    return items;
  }
  if (byte !== 45 && (byte - 48) >>> 0 > 9 && (byte > 90 || reader.peek() !== 'number')) {
    reader.pos = reader.wordEnd(start);
    return byte === 110 ? null : byte === 116;
  }
  const value = reader.number();
  if (exact) return exactNumber(reader, value, start);
  if (!reader.doubtful) return value;
  reader.needDigits(start);
  const text = reader.cut(start, reader.pos);
  const loss = lossIn(value, text);
  if (loss === undefined) return value;
  const isInteger = loss === 'integer' || reader.plainNumber;
  return reader.converted(start, isInteger ? toBigInt(text, Infinity)! : new Decimal(text));
}

function exactNumber(reader: TextReader, value: number, start: number): number | bigint | Decimal {
  reader.needSource(start);
  const text = reader.cut(start, reader.pos);
  if (!Number.isSafeInteger(value) && /^-?\d+$/.test(text)) return BigInt(text);
  return text === String(value) || text === '-0' ? value : reader.converted(start, new Decimal(text));
}
