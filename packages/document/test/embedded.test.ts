import { gunzipSync, gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { base64, embedded, embedEverywhere, type Layer } from '@wirefit/embedded-literal';
import { expect, test } from 'vitest';
import { edit, lenient } from './edit.js';

const Inner = w.object({ s: w.string(), n: w.optional(w.number()) });
const One = w.object({ body: embedded(Inner) });
const Two = w.object({ body: embedded(One) });

test('an edit two strings deep changes those characters and no others', () => {
  const text = String.raw`{"body":"{\n \u0022body\u0022 : \"{\\\"u\\\": \\\"\\\\u00e9\/é😀\\\", \\\"s\\\": \\\"old\\\", \\\"n\\\": 2.50}\"\n}"}`;
  expect(edit(Two, text, (v) => (v.body.body.s = 'a"b'))).toBe(text.replace('old', String.raw`a\\\\\\\"b`));
});

test('a new member follows the layout inside the string', () => {
  expect(edit(One, String.raw`{"body":"{\r\n  \"s\": \"\"\r\n}"}`, (v) => (v.body.n = 1))).toBe(
    String.raw`{"body":"{\r\n  \"s\": \"\",\r\n  \"n\": 1\r\n}"}`,
  );
});

test('a value that arrived as an object stays one', () => {
  expect(edit(One, '{"body":{"s":"a","u":1.0}}', (v) => (v.body.s = 'b'))).toBe('{"body":{"s":"b","u":1.0}}');
});

test('a value that was null or empty becomes a string', () => {
  const model = w.object({ a: w.nullable(embedded(Inner)), b: embedded(Inner, { empty: { s: '' } }), n: w.number() });
  const text = '{"a":null,"b":"","n":1}';
  expect(edit(model, text, (v) => v.n++)).toBe('{"a":null,"b":"","n":2}');
  expect(edit(model, text, (v) => [(v.a = { s: 'a' }), (v.b.s = 'b')])).toBe(
    String.raw`{"a":"{\"s\":\"a\"}","b":"{\"s\":\"b\"}","n":1}`,
  );
  expect(edit(model, String.raw`{"a":"{\"s\":\"\"}","b":"","n":1}`, (v) => (v.a = null))).toBe(text);
});

test('an object takes its undeclared members into and out of a string', () => {
  const model = w.object({ plain: Inner, body: embedded(Inner) });
  const result = edit(
    model,
    String.raw`{"plain":{"s":"p","u":1.0},"body":"{\"s\":\"b\",\"u\":2.0}"}`,
    (v) => ([v.plain, v.body] = [v.body, v.plain]),
  );
  expect(result).toBe(String.raw`{"plain":{"s":"b","u":2.0},"body":"{\"s\":\"p\",\"u\":1.0}"}`);
});

test('text that leaves a lenient string for a strict document is made strict', () => {
  const model = w.object({ plain: w.optional(Inner), body: embedded(Inner, lenient) });
  expect(edit(model, `{"body":"{s:'a',u:1,}"}`, (v) => (v.plain = v.body))).toBe(
    `{"body":"{s:'a',u:1,}","plain":{"s":"a","u":1}}`,
  );
});

test('a string in single quotes, with real line breaks, stays so', () => {
  expect(edit(One, `{body:'{\n"s": "a"}'}`, (v) => (v.body.s = "it's"), lenient)).toBe(
    `{body:'{\n"s": \\"it\\'s\\"}'}`,
  );
});

test('a model that is embedded everywhere is edited at each level', () => {
  interface Form {
    s: string;
    next?: Form;
  }
  const Form: w.Model<Form> = w.object({ s: w.string(), next: w.optional(w.lazy(() => Form)) });
  const serializer = w.createSerializer({ converters: [embedEverywhere(Form)] });
  const result = edit(Form, String.raw`{"s":"a","next":"{\"s\":\"b\",\"u\":1}"}`, (v) => (v.next!.s = v.s = 'c'), {
    serializer,
  });
  expect(result).toBe(String.raw`{"s":"c","next":"{\"s\":\"c\",\"u\":1}"}`);
});

test('layers are encoded again only when their content has changed', () => {
  const gzip: Layer = { name: 'gzip', decode: (bytes) => gunzipSync(bytes), encode: (bytes) => gzipSync(bytes) };
  const model = w.object({ data: embedded(Inner, { layers: [base64, gzip] }), n: w.number() });
  const data = gzipSync('{ "s": "a", "u": 1.0 }', { level: 0 }).toString('base64');
  const text = `{"data":"${data}","n":1}`;
  expect(edit(model, text, (v) => v.n++)).toBe(`{"data":"${data}","n":2}`);
  expect(edit(model, text, (v) => (v.data = { ...v.data }))).toBe(text);
  const edited = JSON.parse(edit(model, text, (v) => (v.data.s = 'b')));
  expect(gunzipSync(Buffer.from(edited.data, 'base64')).toString()).toBe('{ "s": "b", "u": 1.0 }');
});
