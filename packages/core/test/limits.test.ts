import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { custom, errorOf, issuesOf } from './outcomes.js';

const n = w.number();
const nested = (depth: number, core = '') => '['.repeat(depth) + core + ']'.repeat(depth);
const nestedValue = (depth: number) => Array.from({ length: depth - 1 }).reduce((inner) => [inner], []);
const codeOf = (run: () => unknown) => errorOf(run).code;

const Lists: w.Model<any> = w.array(w.lazy(() => Lists));
const Transformed: w.Model<any> = w.transform(w.nullable(w.array(w.lazy(() => Transformed))), {
  read: (list) => list,
  write: (list) => list,
});
const RECURSIVE: [string, w.Model<any>][] = [
  ['json()', w.json()],
  ['a recursive model', Lists],
  ['a recursive transform', Transformed],
];

/** JSON in a string, by way of the contract alone. */
const inString = (model: w.Model<any>): w.Model<any> => ({
  bind(resolver) {
    const inner = resolver.resolve(model);
    return {
      shape: { type: 'string' },
      read: (reader) => reader.readEmbedded((inside) => inner.read(inside)),
      write: (writer, value) => writer.writeEmbedded((inside) => inner.write(inside, value)),
    };
  },
});

describe('the depth limit', () => {
  it.each(RECURSIVE)('is 512 both ways for %s', (_, model) => {
    expect(w.stringify(model, w.parse(model, nested(512)))).toBe(nested(512));
    expect(errorOf(() => w.parse(model, nested(513)))).toMatchObject({ code: 'depth_limit', column: 513 });
    expect(codeOf(() => w.stringify(model, nestedValue(513)))).toBe('depth_limit');
  });

  it('counts skipped values, raw text and embedded layers', () => {
    const limits = { depth: 3 };
    expect(w.parse(w.object({}), `{"a":${nested(2)}}`, { limits })).toEqual({});
    expect(issuesOf(() => w.parse(w.object({}), `{"a":${nested(3)}}`, { limits }))).toEqual(['depth_limit a[0][0]']);
    const Raw = w.array(custom<string>({ write: (writer, text) => writer.writeRaw(text) }));
    expect(w.stringify(Raw, [nested(2)], { limits })).toBe(nested(3));
    expect(codeOf(() => w.stringify(Raw, [nested(3)], { limits }))).toBe('depth_limit');
    const Layered = w.array(inString(Lists));
    expect(w.stringify(Layered, w.parse(Layered, '["[]"]', { limits }), { limits })).toBe('["[]"]');
    expect(codeOf(() => w.parse(Layered, '["[[]]"]', { limits }))).toBe('depth_limit');
    expect(codeOf(() => w.stringify(Layered, [[[]]], { limits }))).toBe('depth_limit');
  });

  it('is not used up by siblings, even ones that fail', () => {
    expect(
      new Set(
        errorOf(() => w.parse(Lists, `[${'[[1]],'.repeat(50)}[]]`, { limits: { depth: 3 } })).issues.map(
          ({ code }) => code,
        ),
      ),
    ).toEqual(new Set(['wrong_type']));
  });

  it.each(RECURSIVE)('can be lifted for %s, and the end of the stack is still no RangeError', (_, model) => {
    const limits = { depth: Infinity };
    expect(w.stringify(model, w.parse(model, nested(600), { limits }), { limits })).toBe(nested(600));
    expect(codeOf(() => w.parse(model, nested(100_000), { limits }))).toBe('depth_limit');
    expect(codeOf(() => w.stringify(model, nestedValue(100_000), { limits }))).toBe('depth_limit');
    expect(w.parse(model, '[[]]')).toEqual([[]]);
  });

  it('when lifted lets a skipped value be of any depth', () => {
    expect(w.parse(w.object({}), `{"a":${nested(100_000)}}`, { limits: { depth: Infinity } })).toEqual({});
  });

  it('is not what reports a cycle, even one that a transform hides by copying', () => {
    const Copied: w.Model<any> = w.transform(w.array(w.lazy(() => Copied)), {
      read: (list) => list,
      write: (list) => [...list],
    });
    const loop: unknown[] = [];
    loop.push(loop);
    expect(codeOf(() => w.stringify(Copied, loop))).toBe('cycle');
  });
});

describe('the input limit', () => {
  it('counts the units of a string and the bytes of an array', () => {
    const limits = { input: 3 };
    expect(w.parse(w.string(), '"é"', { limits })).toBe('é');
    expect(codeOf(() => w.parse(w.string(), '"ab"', { limits }))).toBe('input_limit');
    expect(codeOf(() => w.parse(w.string(), Buffer.from('"é"'), { limits }))).toBe('input_limit');
  });

  it('is 256 MiB', () => {
    expect(errorOf(() => w.parse(n, new Uint8Array(2 ** 28 + 1))).message).toMatchInlineSnapshot(
      `"The input is larger than the limit of 268435456 (line 1, column 1). Raise \`limits.input\` if that is expected."`,
    );
  });
});

describe('the output limit', () => {
  it('counts bytes, exactly', () => {
    expect(w.stringify(w.json(), ['é\n'], { limits: { output: 8 } })).toBe('["é\\n"]');
    expect(codeOf(() => w.toBytes(w.json(), ['é\n'], { limits: { output: 7 } }))).toBe('output_limit');
  });

  it('stops output that doubles at each level', () => {
    const limits = { output: 100_000 };
    const sixty = Array.from({ length: 60 });
    expect(
      codeOf(() =>
        w.stringify(
          Lists,
          sixty.reduce((inner) => [inner, inner], []),
          { limits },
        ),
      ),
    ).toBe('output_limit');
    expect(codeOf(() => w.stringify(sixty.reduce<w.Model<any>>(inString, w.string()), 'a', { limits }))).toBe(
      'output_limit',
    );
  });
});

describe('the embedded limit', () => {
  it('counts all decoded text together', () => {
    const Layers = w.array(inString(n));
    expect(w.parse(Layers, '["12","34"]', { limits: { embedded: 4 } })).toEqual([12, 34]);
    expect(issuesOf(() => w.parse(Layers, '["12","345"]', { limits: { embedded: 4 } }))).toEqual([
      'embedded_limit [1]',
    ]);
  });
});

describe('the number limit', () => {
  const one = (length: number) => `1.${'0'.repeat(length - 2)}`;

  it.each<[string, w.Model<any>]>([
    ['number', n],
    ['integer', w.integer()],
    ['int64', w.int64()],
    ['decimal', w.decimal()],
    ['json', w.json()],
    ['a skipped value', custom({})],
  ])('is 10,000 characters for %s, and can be moved', (_, model) => {
    expect(w.safeParse(model, one(10_000)).ok).toBe(true);
    expect(codeOf(() => w.parse(model, one(10_001)))).toBe('number_limit');
    expect(w.safeParse(model, one(20_000), { limits: { number: 20_000 } }).ok).toBe(true);
    expect(codeOf(() => w.parse(model, '1234', { limits: { number: 3 } }))).toBe('number_limit');
  });

  it('holds on write, or the output could not be read', () => {
    expect(codeOf(() => w.stringify(w.decimal(), new w.Decimal(one(10_001))))).toBe('number_limit');
    expect(codeOf(() => w.stringify(w.json(), 10n ** 10_000n))).toBe('number_limit');
  });
});

describe('limits', () => {
  it("of a call are laid over the serializer's one by one", () => {
    const small = w.createSerializer({ limits: { depth: 1, number: 1 } });
    expect(small.parse(w.json(), '[[1]]', { limits: { depth: 2 } })).toEqual([[1]]);
    expect(codeOf(() => small.parse(w.json(), '[[10]]', { limits: { depth: 2 } }))).toBe('number_limit');
  });
});
