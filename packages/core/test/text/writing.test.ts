import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { custom, errorOf, issuesOf, untyped } from '../outcomes.js';

const n = w.number();

describe('indent and newline', () => {
  const Report = w.object({
    none: w.optional(n),
    rows: w.array(w.tuple([n, w.record(n)])),
    empty: w.array(n),
    at: w.flatten(w.object({ x: w.object({}) })),
  });
  const report: w.InferInput<typeof Report> = {
    rows: [
      [1, { a: 2 }],
      [3, {}],
    ],
    empty: [],
    at: { x: {} },
  };
  const plain = { rows: report.rows, empty: [], x: {} };

  it.each([0, 1, 4, '', '\t', ' \t'])('lay out as JSON.stringify does with %j', (indent) => {
    expect(w.stringify(Report, report, { indent })).toBe(JSON.stringify(plain, null, indent));
  });

  it('end lines with CRLF on request, but not inside strings or compact text', () => {
    expect(w.stringify(w.json(), ['a\nb'], { indent: 1, newline: '\r\n' })).toBe('[\r\n "a\\nb"\r\n]');
    expect(w.stringify(w.json(), [1], { newline: '\r\n' })).toBe('[1]');
  });

  it("can be a serializer's default, which a call overrides", () => {
    const pretty = w.createSerializer({ indent: 1 });
    expect([pretty.stringify(w.json(), [1]), pretty.stringify(w.json(), [1], { indent: 0 })]).toEqual([
      '[\n 1\n]',
      '[1]',
    ]);
  });
});

describe('escape', () => {
  it('is that of JSON.stringify by default, for every UTF-16 unit', () => {
    const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
    for (const text of [units.join(''), units.join('a')])
      expect(w.stringify(w.string(), text) === JSON.stringify(text)).toBe(true);
  });

  it('covers declared names, keys, literals and values', () => {
    const Page = w.object({ 'a/é': w.record(w.string()), tag: w.literal('</é>') });
    expect(
      w.stringify(Page, { 'a/é': { '/é': '\\/😀' }, tag: '</é>' }, { escape: { slash: true, unicode: /[^ -~]|</ } }),
    ).toBe(String.raw`{"a\/\u00e9":{"\/\u00e9":"\\\/\ud83d\ude00"},"tag":"\u003c\/\u00e9>"}`);
  });

  it.each([/"/, /"/g, /"/y, /"*/u])('escapes every match of %s, on every call', (unicode) => {
    expect(w.stringify(w.array(w.string()), ['a"b"', 'a"b"'], { escape: { unicode } })).toBe(
      String.raw`["a\u0022b\u0022","a\u0022b\u0022"]`,
    );
  });
});

describe('toBytes', () => {
  it('gives UTF-8 without a BOM, in a buffer that no later call touches', () => {
    const bytes = w.toBytes(w.string(), 'é\ud800');
    w.toBytes(w.string(), 'something else');
    expect(bytes).toEqual(new TextEncoder().encode('"é\\ud800"'));
    expect(bytes.buffer.byteLength).toBe(bytes.length);
  });
});

describe('a cycle', () => {
  interface Node {
    next?: Node | undefined;
  }
  const Node: w.Model<Node> = w.object({ next: w.optional(w.lazy(() => Node)) });

  it('is an error at the back-reference', () => {
    const first: Node = {};
    first.next = { next: first };
    expect(issuesOf(() => w.stringify(Node, first))).toEqual(['cycle next.next']);
  });

  it('is found through arrays, records, maps and json()', () => {
    const Loop: w.Model<any> = w.array(
      w.record(
        w.map(
          w.string(),
          w.lazy(() => Loop),
        ),
      ),
    );
    const loop: unknown[] = [];
    loop.push({ a: new Map([['b', loop]]) });
    expect(issuesOf(() => w.stringify(Loop, loop))).toEqual(['cycle [0].a.b']);
    const list: any[] = [];
    list.push({ list });
    expect(issuesOf(() => w.stringify(w.json(), list))).toEqual(['cycle [0].list']);
  });

  it('is not a value that is merely shared, or one that the model stops short of', () => {
    const shared = {};
    expect(w.stringify(w.array(Node), [shared, shared])).toBe('[{},{}]');
    const self: any = {};
    self.next = self;
    expect(w.stringify(w.object({ next: w.object({}) }), self)).toBe('{"next":{}}');
  });
});

describe('raw text', () => {
  const Raw = w.array(custom<string>({ write: (writer, text) => writer.writeRaw(text) }));

  it('is written as it is, repeated names too', () => {
    expect(w.stringify(Raw, ['{"a": 1.0, "a":"\\/é"}', ' 1 '])).toBe('[{"a": 1.0, "a":"\\/é"}, 1 ]');
  });

  it.each(['', ' ', '1,2', '1]', '[1', '{a:1}', '1 // c', '\ufeff1', '"\n"'])(
    'must be one strict value, unlike %j',
    (text) => {
      expect(issuesOf(() => w.stringify(Raw, ['0', text]))).toEqual(['invalid_json [1]']);
    },
  );

  it('has a lone surrogate escaped, since UTF-8 cannot hold one', () => {
    expect(w.stringify(Raw, ['"\ud800😀"'])).toBe('["\\ud800😀"]');
  });
});

describe('a value that does not fit', () => {
  it('has every mismatch listed by its path, with no position', () => {
    const Order = w.object({
      id: w.int64(),
      'line items': w.array(w.object({ price: n })),
      tags: w.record(w.string()),
    });
    const order = untyped({ id: 1, 'line items': [{ price: 1 }, { price: NaN }, null], tags: { 'é"[': 1 } });
    expect(issuesOf(() => w.stringify(Order, order, { indent: 2 }))).toEqual([
      'wrong_type id',
      'wrong_type ["line items"][1].price',
      'wrong_type ["line items"][2]',
      'wrong_type tags["é\\"["]',
    ]);
    expect(errorOf(() => w.toBytes(Order, order))).toMatchObject({ line: undefined, column: undefined });
  });
});

it.for(['', '"', '\n', '\x7f', 'é', '😀', '\ud800'])(
  'writes a long string with %j in it as JSON.stringify does',
  (odd) => {
    for (const at of [0, 383, 1000]) {
      const value = 'a'.repeat(at) + odd + 'b'.repeat(1000 - at);
      expect(w.stringify(w.string(), value)).toBe(JSON.stringify(value));
    }
  },
);
