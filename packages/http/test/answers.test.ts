import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { jsonResponse, problem, readJson } from '@wirefit/http';
import { readLines } from '@wirefit/stream';
import { describe, expect, it } from 'vitest';
import { failure, Order, request, TEXT, VALUE } from './support.js';

describe('jsonResponse', () => {
  it('writes every digit, as JSON', async () => {
    const response = jsonResponse(Order, VALUE);
    jsonResponse(w.string(), 'a later body, which must not overwrite the first');
    expect([response.status, [...response.headers]]).toEqual([200, [['content-type', 'application/json']]]);
    expect(await response.text()).toBe(TEXT);
  });

  it('takes a status, headers and the options of stringify', async () => {
    const headers = { 'Content-Type': 'application/hal+json', location: '/orders/1' };
    const serializer = w.createSerializer({ naming: w.pascalCase });
    const response = jsonResponse(Order, VALUE, { status: 201, statusText: 'Made', headers, serializer, indent: 1 });
    expect([response.status, response.statusText, ...response.headers.values()]).toEqual([
      201,
      'Made',
      ...Object.values(headers),
    ]);
    expect(await response.text()).toBe('{\n "Id": 9007199254740993,\n "Total": 19.90\n}');
  });

  it('refuses a value that does not fit, and a misspelled option', () => {
    expect(() => jsonResponse(Order, { ...VALUE, id: null as never })).toThrow('found null at id');
    expect(() => jsonResponse(Order, VALUE, { statusCode: 201 } as never)).toThrow('"statusCode" is not valid');
  });
});

describe('problem', () => {
  const answer = async (...args: Parameters<typeof readJson>) => problem(await failure(readJson(...args)));
  const thrownBy = (...args: Parameters<typeof problem>) => {
    try {
      return problem(...args);
    } catch (error) {
      return error;
    }
  };

  it('gives each issue its pointer, code and position, and neither values nor hints', async () => {
    const Model = w.object({ 'a/b~': w.array(w.number()), body: embedded(Order) });
    const response = await answer(Model, request('{"a/b~":[1,"secret"],\n"body":"{\\"id\\":1}"}'));
    expect([response.status, [...response.headers]]).toEqual([400, [['content-type', 'application/problem+json']]]);
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      errors: [
        {
          pointer: '/a~1b~0/1',
          code: 'wrong_type',
          detail: 'Expected a number, found a string',
          line: 1,
          column: 12,
          offset: 11,
        },
        {
          pointer: '/body/total',
          code: 'missing_member',
          detail: 'A required member is missing',
          line: 2,
          column: 9,
          offset: 30,
        },
      ],
    });
  });

  it.for([
    [413, 'input_limit', ' '.repeat(2 ** 20 + 1), {}],
    [415, 'unsupported_media_type', TEXT, { 'content-type': 'text/secret' }],
    [415, 'unsupported_charset', TEXT, { 'content-type': 'application/json; charset=secret' }],
    [415, 'unsupported_compression', TEXT, { 'content-encoding': 'secret' }],
    [400, 'invalid_encoding', 'secret', { 'content-encoding': 'gzip' }],
    [400, 'invalid_json', 'secret', {}],
    [400, 'depth_limit', '['.repeat(600), {}],
  ] as const)('answers %i to %s', async ([status, code, body, headers]) => {
    const response = await answer(w.json(), request(body, headers));
    const text = await response.text();
    expect([response.status, JSON.parse(text)]).toMatchObject([status, { status, errors: [{ code }] }]);
    expect(text).not.toMatch(/secret|`/);
    expect(response.headers.get('accept-encoding')).toBe(code === 'unsupported_compression' ? 'gzip, deflate' : null);
  });

  it('answers 413 to too much embedded text', async () => {
    expect((await answer(embedded(Order), request(JSON.stringify(TEXT)), { limits: { embedded: 5 } })).status).toBe(
      413,
    );
  });

  it('does not repeat a long name for every issue', async () => {
    const body = JSON.stringify({ ['n'.repeat(100_000)]: Array(100).fill(null) });
    const text = await (await answer(w.record(w.array(w.number())), request(body))).text();
    expect(text.length).toBeLessThan(20_000);
    expect(JSON.parse(text).errors[99]).toMatchObject({ code: 'wrong_type', offset: body.length - 6 });
  });

  const Throwing = w.transform(w.string(), { read: (text) => new URL(text), write: String });
  const unprovided = w.token('zone').of<string>();
  const Unprovided = { kind: 'zoned', bind: (resolver: any) => resolver.service(unprovided) } as w.Model<string>;
  const locked = () => {
    const source = request(TEXT);
    source.body!.getReader();
    return source;
  };

  it.for<[string, () => Promise<unknown>]>([
    ["another server's response", () => readJson(Order, Response.json({}))],
    ['a stored text', async () => w.parse(Order, '{}')],
    ['a value that cannot be written', async () => jsonResponse(Order, {} as never)],
    ['a body that other code is reading', () => readJson(Order, locked())],
    ['a missing service', () => readJson(Unprovided, request('"a"'))],
    ['a transform that throws, after a mismatch', () => readJson(w.array(Throwing), request('[1,"a"]'))],
    ['any other error', () => Promise.reject(new RangeError('no such order'))],
  ])('throws the error of %s again', async ([, work]) => {
    const error = await work().catch((reason: unknown) => reason);
    expect(error).toBeInstanceOf(Error);
    expect(thrownBy(error)).toBe(error);
  });

  it('answers for a request that was read in another way, if told so', async () => {
    const lines = readLines(Order, request('\n{"id":1}').body!);
    const response = problem(await failure(lines.next()), { fromRequest: true });
    expect(await response.json()).toMatchObject({ status: 400, errors: [{ pointer: '/total', line: 2 }] });
    const unwritable = await failure((async () => w.stringify(Order, {} as never))());
    expect(thrownBy(unwritable, { fromRequest: true })).toBe(unwritable);
  });
});
