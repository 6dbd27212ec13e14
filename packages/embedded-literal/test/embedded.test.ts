import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Form = w.object({ id: w.named('@id', w.string()), v: w.string() });
const Request = w.object({ form: embedded(Form) });
const TEXT = String.raw`{"form":"{\"@id\":\"7\",\"v\":\"\"}"}`;

describe('a member that holds JSON in a string', () => {
  it('is read typed, and written as a string again after a change', () => {
    const request = w.parse(Request, TEXT);
    expect(request).toEqual({ form: { id: '7', v: '' } });
    request.form.v = 'a "b"\n';
    expect(w.stringify(Request, request)).toBe(String.raw`{"form":"{\"@id\":\"7\",\"v\":\"a \\\"b\\\"\\n\"}"}`);
  });

  it('keeps a 64-bit id through two layers', () => {
    const model = embedded(w.object({ inner: embedded(w.array(w.int64())) }));
    const text = String.raw`"{\"inner\":\"[9007199254740993]\"}"`;
    expect(w.parse(model, text)).toEqual({ inner: [9007199254740993n] });
    expect(rewrite(model, text)).toBe(text);
  });

  it('reads JSON whose punctuation is spelled with escapes', () => {
    expect(w.parse(embedded(w.array(w.string())), String.raw`"\u005b\u0022\ud83d\ude00\/\u0022\u005D"`)).toEqual([
      '😀/',
    ]);
  });

  it('leaves a member that is declared a string alone, whatever it looks like', () => {
    expect(w.parse(w.object({ form: w.string() }), TEXT)).toEqual({ form: '{"@id":"7","v":""}' });
  });
});

describe('real line breaks and padding inside the string', () => {
  const text = '{"form":"\n  {\\"@id\\": \\"7\\",\n\t\\"v\\": \\"\\"}\n  "}';

  it('are an error that names the lenient dialect', () => {
    const error = readError(Request, text);
    expect(error).toMatchObject({ code: 'invalid_json', path: ['form'], line: 1, column: 10 });
    expect(error.hint).toBe("The lenient dialect accepts this: pass `dialect: 'lenient'`.");
  });

  it('are read leniently, and written back well-formed', () => {
    expect(rewrite(Request, text, { dialect: 'lenient' })).toBe(TEXT);
  });

  it('do not throw off the place of a later error', () => {
    const bad = text.replace('\\"\\"', '404');
    expect(readError(Request, bad, { dialect: 'lenient' })).toMatchObject({
      path: ['form', 'v'],
      ...placeOf(bad, '404'),
    });
  });
});

describe('a value that arrives as a string, as an object or as null', () => {
  const bare = '{"form":{"@id":"7","v":""}}';

  it('is the same from string and object, and is written as a string', () => {
    expect(w.parse(Request, bare)).toEqual(w.parse(Request, TEXT));
    expect(rewrite(Request, bare)).toBe(TEXT);
  });

  it('must be a string under requireString', () => {
    const Strict = w.object({ form: embedded(Form, { requireString: true }) });
    expect(rewrite(Strict, TEXT)).toBe(TEXT);
    expect(readError(Strict, bare)).toMatchObject({ code: 'wrong_type', path: ['form'], column: 9 });
  });

  it('has null outside the string with nullable(embedded(m))', () => {
    const model = w.nullable(embedded(Form));
    expect(rewrite(model, 'null')).toBe('null');
    expect(readError(model, '"null"')).toMatchObject({ code: 'wrong_type', column: 2 });
  });

  it('has null inside the string with embedded(nullable(m))', () => {
    const model = embedded(w.nullable(Form));
    expect(w.parse(model, '"null"')).toBeNull();
    expect(rewrite(model, '"null"')).toBe('"null"');
    expect(rewrite(model, 'null')).toBe('"null"');
  });
});

describe('an error inside the string', () => {
  const Event = w.object({ body: embedded(w.object({ Message: embedded(w.object({ qty: w.integer() })) })) });
  const inTwoStrings = (json: string) => JSON.stringify({ body: JSON.stringify({ Message: json }) }, null, 2);

  it('has the whole path, and the place of the value in the outer text', () => {
    const text = String.raw`{"body":"{\"Message\":\"{\\\"qty\\\":\\\"x\\\"}\"}"}`;
    const error = readError(Event, text);
    expect(error).toMatchObject({ path: ['body', 'Message', 'qty'], ...placeOf(text, String.raw`\\\"x`) });
    expect(error.message).toBe(
      'Expected an integer, found a string at body.Message.qty (line 1, column 38). ' +
        'If numbers arrive in quotes, wrap the model in quoted().',
    );
  });

  it('is placed past escaped line breaks, escapes and astral characters', () => {
    const text = inTwoStrings('{\n"note": "😀\\u00e9\\\\",\n"qty": true}');
    expect(readError(Event, text)).toMatchObject(placeOf(text, 'true'));
  });

  it.each(['{"qty":1 @}', '{"qty":1} @', '{"other":[@],"qty":1}'])('points at the broken syntax in %s', (json) => {
    const text = inTwoStrings(json);
    expect(readError(Event, text)).toMatchObject({ code: 'invalid_json', ...placeOf(text, '@') });
  });

  it('does not hide the errors after it', () => {
    const { issues } = readError(w.array(embedded(w.array(w.integer()))), '["[1,null,true]","[","[2]",{}]');
    expect(issues.map(({ code, path }) => [code, w.formatPath(path)])).toEqual([
      ['wrong_type', '[0][1]'],
      ['wrong_type', '[0][2]'],
      ['invalid_json', '[1][0]'],
      ['wrong_type', '[3]'],
    ]);
  });

  it('has the whole path on write', () => {
    expect(writeError(Event, { body: { Message: { qty: 0.5 } } }).path).toEqual(['body', 'Message', 'qty']);
  });
});

describe('an empty string', () => {
  const Arguments = w.object({ tags: w.array(w.string()) });
  const Call = w.object({ arguments: embedded(Arguments, { empty: { tags: [] } }) });

  it('is a located error that names the option', () => {
    const error = readError(w.object({ arguments: embedded(Arguments) }), '{"arguments":""}');
    expect(error).toMatchObject({ code: 'invalid_json', path: ['arguments'], line: 1, column: 15 });
    expect(error.hint).toContain('`empty`');
  });

  it.each(['""', String.raw`" \t\r\n"`])('gives the stated fallback for %s', (empty) => {
    expect(rewrite(Call, `{"arguments":${empty}}`)).toBe(String.raw`{"arguments":"{\"tags\":[]}"}`);
  });

  it('gives a fresh fallback each time', () => {
    w.parse(Call, '{"arguments":""}').arguments.tags.push('changed');
    expect(w.parse(Call, '{"arguments":""}')).toEqual({ arguments: { tags: [] } });
  });

  it('takes a falsy fallback, or a function', () => {
    expect(w.parse(embedded(w.nullable(Arguments), { empty: null }), '""')).toBeNull();
    expect(w.parse(embedded(w.integer(), { empty: 0 }), '""')).toBe(0);
    expect(w.parse(embedded(Arguments, { empty: () => ({ tags: ['made'] }) }), '""')).toEqual({ tags: ['made'] });
  });

  it('is not what a cut-off string counts as', () => {
    expect(readError(Call, '{"arguments":"{"}')).toMatchObject({ code: 'invalid_json', path: ['arguments'] });
  });
});
