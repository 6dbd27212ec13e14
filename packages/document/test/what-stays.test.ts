import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { open } from '@wirefit/document';
import { extensionData, keepUnknown, unknownMembersOf } from '@wirefit/extension-data';
import { raw, RawJson, rawMembers, sourced, sourceText, tolerant } from '@wirefit/raw';
import { describe, expect, test } from 'vitest';
import { edit, editCopy, lenient } from './edit.js';

const n = w.number();
const s = w.string();

describe('an edit leaves', () => {
  test('undeclared members, order, white space, spelling and the final newline', () => {
    const text =
      '\ufeff {"30": 1.0, "4":1e2,\r\n\t"a" : {"x":"\\u00e9\\/", "n": 2.50, "m": 1}, "id": 9007199254740993}\r\n';
    const model = w.object({ a: w.object({ m: n, n, x: s }) });
    expect(edit(model, text, (v) => (v.a.m = 7))).toBe(text.replace('"m": 1', '"m": 7'));
  });

  test('the same when the change is a copy, shallow or deep', () => {
    const model = w.object({ a: w.object({ m: n }), b: w.array(w.object({ k: n })) });
    const text = '{"b":[{"k":1.0,"u":1},{"k":1.0,"u":2}],"a":{"u":0,"m":1}}';
    const expected = text.replace('"m":1', '"m":2');
    expect(editCopy(model, text, (v) => ({ ...v, a: { m: 2 } }))).toBe(expected);
    expect(editCopy(model, text, (v) => Object.assign(structuredClone(v), { a: { m: 2 } }))).toBe(expected);
  });

  test('a name that was matched by alias or by case', () => {
    const model = w.object({ colour: w.aliased(['color'], s), size: n });
    const serializer = w.createSerializer({ ignoreCase: true });
    const result = edit(model, '{"color":"a","SIZE":1}', (v) => Object.assign(v, { colour: 'b', size: 2 }), {
      serializer,
    });
    expect(result).toBe('{"color":"b","SIZE":2}');
  });

  test('the spelling of a key of a map', () => {
    expect(edit(w.map(n, s), '{"1.0":"a","2e0":"b"}', (v) => v.set(2, 'c'))).toBe('{"1.0":"a","2e0":"c"}');
  });

  test("a date's digits and offset, unless the date is what changed", () => {
    const model = w.object({ at: w.isoDate(), n });
    const text = '{"at":"2031-03-04T05:06:07.1234567+05:30","n":1}';
    expect(edit(model, text, (v) => v.n++)).toBe(text.replace(':1}', ':2}'));
    expect(edit(model, text, (v) => v.at.setTime(0))).toBe('{"at":"1970-01-01T00:00:00.000Z","n":1}');
  });

  test('a default unwritten, until it is changed', () => {
    let calls = 0;
    const model = w.object({ n, id: w.withDefault(n, () => ++calls), tags: w.withDefault(w.array(s), []) });
    expect(edit(model, '{"n":1}', (v) => v.n++)).toBe('{"n":2}');
    expect(edit(model, '{"n":1}', (v) => v.tags.push('a'))).toBe('{"n":1,"tags":["a"]}');
  });

  test('a member that `omit` would leave out, and what is undeclared inside it', () => {
    const model = w.object({ o: w.withDefault(w.object({ a: n }), { a: 1 }), x: w.nullable(n), n });
    const options = { serializer: w.createSerializer({ omit: ['defaults', 'nulls'] }) };
    const text = '{"o":{"a":1,"u":2},"x":null,"n":1}';
    expect(edit(model, text, (v) => v.n++, options)).toBe('{"o":{"a":1,"u":2},"x":null,"n":2}');
    expect(edit(model, text, (v) => v.o.a++, options)).toBe('{"o":{"a":2,"u":2},"x":null,"n":1}');
    expect(edit(model, '{"o":{"a":2,"u":2},"n":1}', (v) => v.o.a--, options)).toBe('{"o":{"a":1,"u":2},"n":1}');
    expect(edit(model, '{"o":{"a":2},"n":1}', (v) => v.o.a--, options)).toBe('{"n":1}');
    expect(edit(model, '{"x":1,"n":1}', (v) => (v.x = null), options)).toBe('{"n":1}');
  });

  test('a value that arrived in a shape of its own', () => {
    const model = w.object({
      list: w.oneOrMany(w.object({ n })),
      q: w.quoted(n),
      r: w.quoted(n),
      php: w.orEmptyArray(w.record(n)),
    });
    const text = '{"list":{"n":1,"u":0},"q":"1","r":1,"php":[]}';
    expect(edit(model, text, (v) => [v.list[0]!.n++, v.q++, v.r++])).toBe(
      '{"list":{"n":2,"u":0},"q":"2","r":2,"php":[]}',
    );
    expect(edit(model, text, (v) => [v.list.push({ n: 5 }), (v.php.a = 1)])).toBe(
      '{"list":[{"n":1,"u":0},{"n":5}],"q":"1","r":1,"php":{"a":1}}',
    );
  });

  test('the form of a list that would be written as its only item', () => {
    const model = w.object({ list: w.optional(w.oneOrMany(w.object({ n }), { writeLone: true })) });
    const [a, b] = ['{"n":1,"u":1}', '{"n":2,"u":2}'];
    expect(edit(model, `{"list":[${a}]}`, (v) => (v.list![0]!.n = 3))).toBe('{"list":[{"n":3,"u":1}]}');
    expect(edit(model, `{"list":[${a}]}`, (v) => v.list!.push({ n: 3 }))).toBe(`{"list":[${a},{"n":3}]}`);
    expect(edit(model, `{"list":[${a},${b}]}`, (v) => v.list!.shift())).toBe(`{"list":[${b}]}`);
    expect(edit(model, '{}', (v) => (v.list = [{ n: 3 }]))).toBe('{"list":{"n":3}}');
  });

  test("a row's missing defaults, and what is undeclared in its cells", () => {
    const model = w.row(w.object({ o: w.object({ n }), a: w.withDefault(n, 1), b: w.withDefault(n, 2) }));
    expect(edit(model, '[{"n":1,"u":0}]', (v) => (v.o = { n: 2 }))).toBe('[{"n":2,"u":0}]');
    expect(edit(model, '[{"n":1,"u":0}]', (v) => (v.b = 3))).toBe('[{"n":1,"u":0},1,3]');
  });
});

describe('duplicates', () => {
  const model = w.object({ secret: w.optional(w.aliased(['old'], s)), n });
  const text = '{"secret":"a","n":1,"old":"b","secret":"c"}';

  test('stay while their member is untouched', () => {
    expect(edit(model, text, (v) => v.n++)).toBe(text.replace('1', '2'));
  });

  test('go when it is changed or removed', () => {
    expect(edit(model, text, (v) => (v.secret = '*'))).toBe('{"n":1,"secret":"*"}');
    expect(edit(model, text, (v) => delete v.secret)).toBe('{"n":1}');
    expect(edit(model, '{"secret":"a","old":"b","n":1}', (v) => (v.secret = '*'))).toBe('{"secret":"*","n":1}');
  });
});

describe('unions', () => {
  const variants = [w.object({ k: w.literal('a'), n }), w.object({ k: w.literal('b'), n })] as const;

  test.each([tagged('k', variants), byShape(variants)])(
    'keep a variant that is edited, and write a new one afresh ($kind)',
    (model) => {
      const text = '{"n":1.0,"u":0,"k":"a"}';
      expect(edit(model, text, (v) => v.n++)).toBe('{"n":2,"u":0,"k":"a"}');
      expect(edit(model, text, (v) => (v.k = 'b'))).toBe('{"k":"b","n":1}');
    },
  );

  test('do so by wrapper key too', () => {
    const model = wrapped({ A: w.object({ n }), B: n });
    expect(editCopy(model, '{"A":{"n":1,"u":0}}', () => ({ tag: 'B', value: 2 }) as const)).toBe('{"B":2}');
  });

  test("leave the parent's members alone when they are flattened", () => {
    const model = w.object({ v: w.flatten(tagged('k', [variants[0], w.object({ k: w.literal('c'), s })])) });
    expect(edit(model, '{"u":0,"k":"a","n":1}', (v) => (v.v = { k: 'c', s: '' }))).toBe('{"u":0,"k":"c","s":""}');
  });

  test('keep unknown variants and bad values as they move', () => {
    const model = w.array(tolerant(tagged('k', variants, { unknown: 'keep' })));
    expect(edit(model, '[{ "k":"z" }, {"k":"a"}, {"k":"b","n":1}]', (v) => v.reverse())).toBe(
      '[{"k":"b","n":1}, {"k":"a"}, { "k":"z" }]',
    );
  });
});

describe('kept text', () => {
  test('does not make undeclared members look removed, nor bring an old value back', () => {
    const model = w.object({ c: sourced(w.object({ n })), all: sourceText() });
    expect(edit(model, '{"c":{"n":1, "u":2.0}}', (v) => v.c.value.n++)).toBe('{"c":{"n":2, "u":2.0}}');
  });

  test('is replaced as the user spelled it', () => {
    expect(edit(w.object({ r: raw() }), '{"r":[1, 2]}', (v) => (v.r = new RawJson('[ 1,2 ]')))).toBe('{"r":[ 1,2 ]}');
  });

  test('in catch-alls can be edited', () => {
    const text = '{"a":1.0, "n":1, "b":2}';
    expect(edit(w.object({ n, x: extensionData() }), text, (v) => v.x.delete('b'))).toBe('{"a":1.0, "n":1}');
    expect(edit(w.object({ n, x: rawMembers() }), text, (v) => (v.x = '"a":1.0,"b":3'))).toBe(
      '{"a":1.0, "n":1, "b":3}',
    );
    const keeping = w.scoped(w.object({ n }), { unknownMembers: keepUnknown });
    expect(edit(keeping, text, (v) => unknownMembersOf(v)!.set('c', new RawJson('[]')))).toBe(
      '{"a":1.0, "n":1, "b":2, "c":[]}',
    );
    expect(editCopy(keeping, text, structuredClone)).toBe(text);
    expect(editCopy(keeping, text, () => ({ n: 2 }))).toBe('{"a":1.0, "n":2, "b":2}');
  });
});

describe("other people's code", () => {
  class Counter {
    #n = 0;
    get n() {
      return this.#n;
    }
    set n(value) {
      this.#n = value;
    }
  }

  test('may keep its state private', () => {
    const model = w.array(w.instance(Counter, w.object({ n })));
    const result = edit(model, '[{"n":1,"u":1},{"n":1,"u":2}]', (v) => v.reverse()[0]!.n++);
    expect(result).toBe('[{"n":2,"u":2},{"n":1,"u":1}]');
  });

  test('may read and write containers by hand', () => {
    const Item = w.object({ n });
    const list: w.Model<{ n: number }[]> = {
      bind(resolver) {
        const item = resolver.resolve(Item);
        return {
          shape: { type: 'array', items: item.shape },
          read(reader) {
            const items: { n: number }[] = [];
            for (reader.beginArray(); reader.nextItem();) items.unshift(item.read(reader));
            return items;
          },
          write(writer, items) {
            writer.beginArray();
            for (const each of items) item.write(writer, each);
            writer.endArray();
          },
        };
      },
    };
    expect(edit(list, '[{"n":1,"u":1},{"n":1,"u":2}]', (v) => v[0]!.n++)).toBe('[{"n":1,"u":1},{"n":2,"u":2}]');
  });

  test('may write a list of one as its only item', () => {
    const Item = w.object({ n });
    const lone: w.Model<{ n: number }[]> = {
      bind(resolver) {
        const [one, many] = [resolver.resolve(Item), resolver.resolve(w.array(Item))];
        return {
          shape: { type: 'any' },
          read: (reader) => (reader.peek() === 'array' ? many.read(reader) : [one.read(reader)]),
          write: (writer, items) => (items.length === 1 ? one.write(writer, items[0]!) : many.write(writer, items)),
        };
      },
    };
    expect(edit(lone, '[{"n":1,"u":1}]', (v) => v[0]!.n++)).toBe('{"n":2,"u":1}');
    expect(edit(lone, '[{"n":1,"u":1}]', (v) => v.push({ n: 2 }))).toBe('[{"n":1,"u":1},{"n":2}]');
  });

  test('may tell constants by identity', () => {
    const colours = { red: { hex: 'f00' }, blue: { hex: '00f' } };
    const colour = w.transform(w.enumeration(['red', 'blue']), {
      read: (name) => colours[name],
      write: (c) => (c === colours.red ? 'red' : 'blue'),
    });
    expect(edit(w.array(colour), '["red", "r\\u0065d"]', (v) => (v[0] = colours.blue))).toBe('["blue", "r\\u0065d"]');
  });
});

test('the root can be replaced, and each call starts from the source', () => {
  const doc = open(n, ' 1.0 // one\n', lenient);
  doc.value = 2;
  expect([doc.text(), doc.text(3), doc.text(1)]).toEqual([' 2 // one\n', ' 3 // one\n', ' 1.0 // one\n']);
});
