import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { raw, RawJson, renamedRaw } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

describe('raw', () => {
  const Stored = w.object({ doc: raw() });

  it.each([String.raw`{"k": [1.10, "\u00e9"]}`, '-0.0E+0', '1e999', 'null', '"😀é"', '{"a":1,\r\n"a":2}', '[ ]'])(
    'holds exactly %s and writes it back',
    (text) => {
      expect(w.parse(Stored, `{"doc": ${text} }`).doc.text).toBe(text);
      expect(w.parse(Stored, new TextEncoder().encode(`{"é":0,"doc":${text}}`)).doc.text).toBe(text);
      expect(rewrite(Stored, `{"doc": ${text} }`)).toBe(`{"doc":${text}}`);
    },
  );

  it('is not touched by indent, naming or escaping', () => {
    const settings = { indent: 1, naming: w.pascalCase, escape: { slash: true } };
    expect(rewrite(Stored, '{"Doc":{"a":["/"]}}', settings)).toBe('{\n "Doc": {"a":["/"]}\n}');
  });

  it.each(['1,"b":2', '', ' ', '1 2', '{"a":1', '1}', '01', 'NaN', "'a'", '[1,]', '"\n"', '1//', '\uFEFF1'])(
    'refuses to write %j',
    (text) => {
      expect(writeError(Stored, { doc: new RawJson(text) })).toMatchObject({ code: 'invalid_json', path: ['doc'] });
    },
  );

  it.each([['1'], [{ text: '1' }], [null]])('refuses to write %j, which is not a RawJson', (doc) => {
    expect(writeError(Stored, { doc })).toMatchObject({ code: 'wrong_type', path: ['doc'] });
  });

  it('checks the text that it reads', () => {
    const text = '{"doc":{"k":[1,\n@]}}';
    expect(readError(Stored, text)).toMatchObject({
      code: 'invalid_json',
      path: ['doc', 'k', 1],
      ...placeOf(text, '@'),
    });
  });

  it('counts its depth from where it is written', () => {
    const value = { doc: new RawJson('[[]]') };
    expect(w.stringify(Stored, value, { limits: { depth: 3 } })).toBe('{"doc":[[]]}');
    expect(writeError(Stored, value, { limits: { depth: 2 } }).code).toBe('depth_limit');
  });

  it('holds lenient text as it was, and writes it strict', () => {
    const value = w.parse(Stored, "{doc:{k:'a',/* why */n:[1.0,],}}", { dialect: 'lenient' });
    expect(value.doc.text).toBe("{k:'a',/* why */n:[1.0,],}");
    expect(w.stringify(Stored, value).replaceAll(' ', '')).toBe('{"doc":{"k":"a","n":[1.0]}}');
  });

  it('holds the decoded text inside an embedded string', () => {
    const text = String.raw`"{\"doc\":[1.0, \"\\u00e9\"]}"`;
    expect(w.parse(embedded(Stored), text).doc.text).toBe(String.raw`[1.0, "\u00e9"]`);
    expect(rewrite(embedded(Stored), text)).toBe(text);
  });
});

describe('renamedRaw', () => {
  it('renames at every depth, and leaves values and spacing', () => {
    expect(rewrite(renamedRaw(w.camelCase), '{"A":42.0,"B":{"C":1}}')).toBe('{"a":42.0,"b":{"c":1}}');
    const text = String.raw`[ {"K" : ["V", {}, "W"], "\u004c" : "\"X\":{"}, "Y" ]`;
    expect(rewrite(renamedRaw(w.camelCase), text)).toBe(String.raw`[ {"k" : ["V", {}, "W"], "l" : "\"X\":{"}, "Y" ]`);
  });

  it("uses the serializer's policy by default, and only on write", () => {
    const serializer = w.createSerializer({ naming: w.snakeCase });
    const value = serializer.parse(renamedRaw(), '{"unitPrice":1}');
    expect(value.text).toBe('{"unitPrice":1}');
    expect(serializer.stringify(renamedRaw(), value)).toBe('{"unit_price":1}');
  });

  it('refuses two names that become one', () => {
    const error = writeError(w.array(renamedRaw(w.camelCase)), [new RawJson('{"List":[0,{"Id":1,"id":2}]}')]);
    expect(error).toMatchObject({ code: 'duplicate_member', path: [0, 'list', 1, 'id'] });
  });

  it('refuses malformed text', () => {
    expect(writeError(renamedRaw(), new RawJson('{"a')).code).toBe('invalid_json');
  });
});
