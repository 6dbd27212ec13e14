import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomCases } from '../support/random-models.js';
import { jsonText, mutated, parseNatively } from './texts.js';

const Json = w.json();
const unique = w.createSerializer({ duplicates: 'error' });

/** The text that is written, or nothing if that ends in a `WireError`. */
function written(model: w.Model<any>, value: unknown, options?: w.CallOptions<never>): string | undefined {
  try {
    return w.stringify(model, value, options);
  } catch (error) {
    if (error instanceof w.WireError) return undefined;
    throw error;
  }
}

/** A copy of `value` with `intruder` in the place that `route` leads to. */
function replaced(value: any, [step, ...route]: number[], intruder: unknown): unknown {
  const isMap = value instanceof Map;
  const entries: [any, unknown][] = isMap ? [...value] : typeof value === 'object' ? Object.entries(value ?? {}) : [];
  if (step === undefined || entries.length === 0) return intruder;
  const entry = entries[step % entries.length]!;
  entry[1] = replaced(entry[1], route, intruder);
  return isMap
    ? new Map(entries)
    : Array.isArray(value)
      ? entries.map(([, item]) => item)
      : Object.fromEntries(entries);
}

describe('the writer', () => {
  it('agrees with JSON.stringify, but for the sign of zero', () => {
    const values = fc
      .oneof(jsonText, fc.json({ stringUnit: 'binary' }))
      .map((text) => JSON.parse(JSON.stringify(JSON.parse(text))));
    fc.assert(
      fc.property(values, fc.constantFrom(0, 2, '\t'), (value, indent) => {
        expect(w.stringify(Json, value, { indent })).toBe(JSON.stringify(value, null, indent));
      }),
      { numRuns: 1000 },
    );
  });

  it('keeps a string whole wherever its buffer has to grow', () => {
    const long = fc.tuple(fc.constantFrom('a', 'é', '漢', '😀', '"', '\0', '\ud800'), fc.noBias(fc.nat(3000)));
    const Strings = w.array(w.string());
    fc.assert(
      fc.property(fc.array(fc.array(long, { maxLength: 3 })), (all) => {
        const strings = all.map((runs) => runs.map(([char, count]) => char.repeat(count)).join(''));
        return w.stringify(Strings, strings) === JSON.stringify(strings);
      }),
    );
  });

  it('gives a value that does not fit an error, or else text that the model reads', () => {
    const intruder = fc.anything({
      maxDepth: 1,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withSparseArray: true,
      withBoxedValues: true,
    });
    const intrusions = fc.array(fc.tuple(fc.array(fc.nat(9), { maxLength: 4 }), intruder), {
      minLength: 5,
      maxLength: 5,
    });
    fc.assert(
      fc.property(randomCases(), intrusions, ([{ model }, value], changes) => {
        for (const [route, odd] of changes) {
          const text = written(model, replaced(value, route, odd));
          if (text === undefined) continue;
          JSON.parse(text);
          w.parse(model, text);
        }
      }),
      { numRuns: 300 },
    );
  });

  it('takes raw text exactly when it is JSON', () => {
    const Raw: w.Model<string> = {
      bind: () => ({ shape: { type: 'any' }, read: () => '', write: (writer, text) => writer.writeRaw(text) }),
    };
    fc.assert(
      fc.property(mutated(jsonText), (text) => {
        const output = written(Raw, text);
        expect(output === undefined ? undefined : { value: JSON.parse(output) }).toEqual(parseNatively(text));
      }),
      { numRuns: 1000 },
    );
  });

  it('gives well-formed JSON or an error, whatever a converter calls', () => {
    type Writer = Parameters<w.Converter<unknown>['write']>[0];
    const Script: w.Model<string[]> = {
      bind(resolver) {
        const inner = resolver.resolve(Json);
        const step = (writer: Writer, call: string): void => {
          if (call === '[') writer.beginArray();
          else if (call === ']') writer.endArray();
          else if (call === '{') writer.beginObject();
          else if (call === '}') writer.endObject();
          else if (call === '0') writer.writeNumber(0);
          else if (call === '*') inner.write(writer, { a: [] });
          else if (call === '"') writer.writeEmbedded((inside) => inside.writeString('{'));
          else writer.writeName(call);
        };
        return {
          shape: { type: 'any' },
          read: () => [],
          write: (writer, calls) => calls.forEach((call) => step(writer, call)),
        };
      },
    };
    const Around = w.object({ a: w.array(Script) });
    const valid = fc.constantFrom('[0*"]', '{a0b[]}', '[{a*}{}[0]]', '{a{b"}b0}').map((calls) => calls.split(''));
    const edits = fc.array(fc.tuple(fc.nat(10), fc.nat(2), fc.subarray('[]{}0*"ab'.split(''), { maxLength: 1 })), {
      maxLength: 3,
    });
    fc.assert(
      fc.property(valid, edits, fc.constantFrom(0, 2), (original, changes, indent) => {
        const calls = changes.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), original);
        const text = written(Around, { a: [calls, calls] }, { indent });
        if (text === undefined) return changes.length > 0;
        expect(JSON.parse(text).a).toHaveLength(2);
        unique.parse(Json, text);
      }),
      { numRuns: 2000 },
    );
  });
});
