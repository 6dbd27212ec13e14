import { isPlainObject, setProperty, type Converter, type Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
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
  | readonly JsonInput[]
  | { readonly [name: string]: JsonInput | undefined };

/**
 * Any JSON value, as `JSON.parse` gives it, except that an integer which a double would alter is a bigint, and a
 * number beyond a double's range is a `Decimal`.
 */
export function json(): Model<JsonValue, JsonInput> {
  return {
    kind: 'json',
    bind({ settings }) {
      const dropCycles = settings.cycles === 'omit';
      const converter: Converter<JsonValue, JsonInput> = builtIn<JsonValue, JsonInput>(
        {
          shape: { type: 'any' },
          read: (reader) => readJson(reader),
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
            else writer.refuse('a JSON value', value, 'Give it a model of its own, or convert it first.');
          },
        },
        { kind: 'json' },
      );
      return converter;
    },
  };
}

function readJson(reader: TextReader): JsonValue {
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
      setProperty(object, name, readJson(reader));
    }
    return object;
  }
  if (byte === 91) {
    const items = reader.readsInto<JsonValue[]>(start, []);
    reader.open();
    while (reader.more(93, items.length === 0)) items.push(readJson(reader));
    return items;
  }
  if (byte !== 45 && (byte - 48) >>> 0 > 9) {
    reader.pos = reader.wordEnd(start);
    return byte === 110 ? null : byte === 116;
  }
  const value = reader.number();
  if (!reader.doubtful) return value;
  reader.needDigits(start);
  const text = reader.cut(start, reader.pos);
  const loss = lossIn(value, text);
  if (loss === undefined) return value;
  return loss === 'integer' || reader.plainNumber ? toBigInt(text, Infinity)! : new Decimal(text);
}
