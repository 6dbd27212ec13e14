import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { fromIoTs, stringifyEither } from '@wirefit/io-ts';
import * as O from 'fp-ts/lib/Option.js';
import * as t from 'io-ts';
import * as tt from 'io-ts-types';
import { describe, expect, it } from 'vitest';

function places(model: w.Model<any>, text: string, options = {}) {
  const result = w.safeParse(model, text, options);
  return result.ok
    ? []
    : result.error.issues.map(({ code, path, offset }) => [code, w.formatPath(path), text.slice(offset, offset! + 3)]);
}

const snake = w.createSerializer({ naming: w.snakeCase });
const Shape = t.union([
  t.type({ shapeKind: t.literal('dot') }),
  t.intersection([t.type({ shapeKind: t.literal('box') }), t.partial({ sideLength: t.number })]),
]);

describe("a serializer's settings", () => {
  it('rename declared properties at every depth, and no key that is data', () => {
    const Codec = t.intersection([
      t.type({
        allShapes: t.array(Shape),
        byName: t.record(t.keyof({ someKey: null }), t.strict({ madeAt: tt.DateFromNumber })),
      }),
      t.union([t.type({ oneWay: t.string }), t.type({ otherWay: t.string })]),
    ]);
    const text =
      '{"all_shapes":[{"shape_kind":"box","side_length":2,"notMine":1}],"by_name":{"someKey":{"made_at":0}},"other_way":""}';
    const value = snake.parse(fromIoTs(Codec), text);
    expect(value).toEqual({
      allShapes: [{ shapeKind: 'box', sideLength: 2, notMine: 1 }],
      byName: { someKey: { madeAt: new Date(0) } },
      otherWay: '',
    });
    expect(snake.stringify(fromIoTs(Codec), value)).toBe(text);
  });

  it('never let an undeclared member pass for a declared one', () => {
    const model = fromIoTs(t.partial({ isAdmin: t.boolean }));
    expect(places(model, '{"isAdmin":"yes"}', { serializer: snake })).toEqual([['duplicate_member', 'isAdmin', '"ye']]);
  });

  it('apply a factory to a codec wherever it is used', () => {
    const Inner = t.type({ n: t.number });
    const serializer = w.createSerializer({ converters: [embedEverywhere(fromIoTs(Inner))] });
    expect(serializer.stringify(fromIoTs(t.array(Inner)), [{ n: 1 }])).toBe('["{\\"n\\":1}"]');
    expect(serializer.parse(fromIoTs(t.array(t.union([Inner, t.null]))), '["{\\"n\\":1}"]')).toEqual([{ n: 1 }]);
  });

  it('can refuse undeclared members', () => {
    const serializer = w.createSerializer({ unknownMembers: 'error' });
    expect(places(fromIoTs(t.type({})), '{"a":1}', { serializer })).toEqual([['unknown_member', 'a', '"a"']]);
  });
});

describe('errors', () => {
  it('have JSON paths and positions, without branch indexes', () => {
    const text = '[{"shape_kind":"box","side_length":"two"},{"shape_kind":"egg"},{  }]';
    expect(places(fromIoTs(t.array(Shape)), text, { serializer: snake })).toEqual([
      ['wrong_type', '[0].side_length', '"tw'],
      ['unknown_variant', '[1].shape_kind', '"eg'],
      ['missing_member', '[2].shape_kind', '{  '],
    ]);
  });

  it('have them inside a custom codec too, also where it hides a union', () => {
    const Codec = tt.nonEmptyArray(tt.optionFromNullable(t.union([t.array(Shape), t.record(t.string, t.Int)])));
    expect(places(fromIoTs(Codec), '[[{"shapeKind":"box","sideLength":"two"}], {"0":1.5}]')).toEqual([
      ['wrong_value', '[0][0].sideLength', '"tw'],
      ['wrong_value', '[1]["0"]', '1.5'],
    ]);
  });

  it('run on through a pipe and an embedded string', () => {
    const Piped = t.string.pipe(tt.JsonFromString).pipe(t.type({ list: t.array(t.number) }) as any);
    const text = JSON.stringify(JSON.stringify({ body: '{"list":[1,null]}' }));
    expect(places(embedded(fromIoTs(t.type({ body: Piped }))), text)).toEqual([
      ['wrong_value', 'body.list[1]', '\\"{'],
    ]);
  });

  it('carry the message of withMessage, and otherwise quote no input', () => {
    const Codec = t.type({ a: tt.withMessage(t.number, () => 'Give a number'), b: tt.UUID, c: tt.DateFromISOString });
    const result = w.safeParse(fromIoTs(Codec), '{"a":"s3cret","b":"s3cret","c":"s3cret"}');
    expect(result.ok || result.error.issues.map(({ message }) => message)).toMatchInlineSnapshot(`
      [
        "Give a number",
        "Expected UUID",
        "Expected DateFromISOString, found a string that it refuses",
      ]
    `);
  });

  it('come from writing too', () => {
    const Codec = t.type({ shapes: t.array(Shape), n: t.Int, at: tt.DateFromISOString });
    const result: any = stringifyEither(fromIoTs(Codec), {
      shapes: [{ shapeKind: 'box', sideLength: 'x' }],
      n: 0.5,
      at: 0,
    } as any);
    expect(result.left.issues.map(({ path }: w.Issue) => w.formatPath(path))).toEqual([
      'shapes[0].sideLength',
      'n',
      'at',
    ]);
  });
});

describe('a 64-bit id', () => {
  it('is refused by t.number', () => {
    expect(places(fromIoTs(t.number), '9007199254740993')).toEqual([['inexact_number', '', '900']]);
  });

  it.each(['7', '9007199254740993', '1234567890123456800', '18446744073709551615'])(
    '%s is exact as t.bigint',
    (text) => {
      expect(w.parse(fromIoTs(t.bigint), text)).toBe(BigInt(text));
      expect(w.stringify(fromIoTs(t.bigint), BigInt(text))).toBe(text);
    },
  );

  it('is exact where it is not declared', () => {
    const model = fromIoTs(t.type({}));
    const text = '{"id":9007199254740993,"__proto__":{"a":1}}';
    expect(w.stringify(model, w.parse(model, text))).toBe(text);
  });
});

it('leaves out a member that encodes as undefined', () => {
  const Maybe = new t.Type<O.Option<string>, string | undefined>(
    'Maybe',
    tt.option(t.string).is,
    (input) => t.success(O.fromNullable(input as string)),
    O.toUndefined,
  );
  const model = fromIoTs(t.type({ a: Maybe, b: Maybe }));
  expect(w.stringify(model, w.parse(model, '{"b":"x"}'))).toBe('{"b":"x"}');
});

it('reads nested unions in linear time', () => {
  const Nest: t.Mixed = t.recursion('Nest', () =>
    t.union([t.type({ next: Nest, a: t.string }), t.type({ next: Nest, b: t.string }), t.null]),
  );
  expect(w.safeParse(fromIoTs(Nest), `${'{"next":'.repeat(60)}null${',"b":""}'.repeat(60)}`).ok).toBe(true);
});

it.each([
  ['t.type', t.type],
  ['t.strict', t.strict],
])('edits a document under %s', (_, make) => {
  const Line = t.union([make({ qty: t.number, at: t.union([tt.DateFromNumber, t.undefined]) }), t.null]);
  const doc = open(fromIoTs(t.array(Line)), '[{"id":9007199254740993,"qty":1,"fee":2.50}, {"id":2,"qty":1,"fee":1.0}]');
  doc.value.reverse()[0]!.qty = 3;
  expect(doc.text()).toBe('[{"id":2,"qty":3,"fee":1.0}, {"id":9007199254740993,"qty":1,"fee":2.50}]');
});

it('edits a tuple and keeps the items that it strips', () => {
  const doc = open(fromIoTs(t.tuple([t.strict({ n: t.number }), t.string])), '[{"n":1,"x":1.0}, "a", 2.50]');
  doc.value[0].n = 2;
  doc.value[1] = 'b';
  expect(doc.text()).toBe('[{"n":2,"x":1.0}, "b", 2.50]');
});

it.each([undefined, {}, w.string()])('refuses what is no codec: %#', (other) => {
  expect(() => fromIoTs(other as never)).toThrow(expect.objectContaining({ code: 'invalid_model' }));
});
