import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { readJson, readText } from '@wirefit/http';
import { describe, expect, it, vi } from 'vitest';
import { endlessBody, failure, Order, request, TEXT, VALUE } from './support.js';

const MIB = 2 ** 20;
const response = (body: BodyInit, headers: Record<string, string> = {}, status = 200) =>
  new Response(body, { status, headers: { 'content-type': 'application/json', ...headers } });
const codeOf = async (work: Promise<unknown>) => (await failure(work)).code;

it('reads a request and a response with every digit', async () => {
  expect(await readJson(Order, request(TEXT))).toEqual(VALUE);
  expect(await readJson(Order, response(TEXT))).toEqual(VALUE);
});

it('takes the options of parse, and fails as parse does', async () => {
  const serializer = w.createSerializer({ naming: w.pascalCase });
  expect(await readJson(Order, request('{Id:9007199254740993,Total:19.90}'), { serializer, dialect: 'json5' })).toEqual(
    VALUE,
  );
  for (const text of ['{"id":true,\n"total":[]}', '{"id":', '']) {
    const whole = w.safeParse(Order, text);
    expect((await failure(readJson(Order, request(text || null)))).issues).toEqual(!whole.ok && whole.error.issues);
  }
});

it('gives the text for an edit, once the model has accepted it', async () => {
  const text = await readText(
    Order,
    request(gzipSync('{ "total": 1.50, "x": 1e2, "id": 1 }'), { 'content-encoding': 'gzip' }),
  );
  expect(edit(Order, text, (order) => ({ ...order, id: 2n }))).toBe('{ "total": 1.50, "x": 1e2, "id": 2 }');
  expect(await codeOf(readText(Order, request('{}')))).toBe('missing_member');
});

describe('the media type', () => {
  it.for([
    'Application/JSON ; v=1',
    'application/merge-patch+json',
    'application/vnd.api+json;ext="a;charset=b"',
    'model/gltf+json',
    'application/json, application/json',
  ])('may be %s', async (type) => {
    expect(await readJson(Order, request(TEXT, { 'content-type': type }))).toEqual(VALUE);
  });

  it.for([
    '',
    'text/plain',
    'application/jsonl',
    'application/json-seq',
    'text/plain; application/json',
    'text/plain;a=b, application/json',
    'text/plain;a=b+json',
  ])('may not be "%s", unless any is accepted', async (type) => {
    const source = request(TEXT, { 'content-type': type });
    expect(await codeOf(readJson(Order, source, { accept: ['text/html'] }))).toBe('unsupported_media_type');
    expect(await readJson(Order, source, { accept: ['*/*'] })).toEqual(VALUE);
  });

  it('may be one that is accepted', async () => {
    expect(await readJson(Order, new Response(TEXT), { accept: ['Text/Plain'] })).toEqual(VALUE);
  });

  it("names an error page's status, and leaves the page to be read", async () => {
    const page = response('<h1>Bad Gateway</h1>', { 'content-type': 'text/html' }, 502);
    expect((await failure(readJson(Order, page))).hint).toContain('status 502');
    expect(await page.text()).toBe('<h1>Bad Gateway</h1>');
  });
});

describe('the charset', () => {
  const Name = w.string();
  const labelled = (bytes: Uint8Array<ArrayBuffer>, charset: string) =>
    request(bytes, { 'content-type': `application/json; Charset=${charset}` });
  const utf16 = () => Buffer.from('"Zoë"', 'utf16le');
  const utf32 = () => Buffer.from(Uint32Array.from('"Zoë"', (char) => char.charCodeAt(0)).buffer);

  it.for([
    ['UTF8', Buffer.from('"Zoë"')],
    ['"ISO-8859-1"', Buffer.from('"Zoë"', 'latin1')],
    ['us-ascii', Buffer.from('"Zoë"')],
    ['utf-16', utf16()],
    ['utf-16', utf16().swap16()],
    ['utf-32', utf32().swap32()],
    ['UTF-32LE', utf32()],
    ['windows-1252', Buffer.from('\ufeff"Zoë"')],
  ] as const)('may be %s', async ([charset, bytes]) => {
    expect(await readJson(Name, labelled(bytes, charset))).toBe('Zoë');
  });

  it("gives way to the call's encoding, and goes before the serializer's", async () => {
    const latin = Buffer.from('"Zoë"', 'latin1');
    const serializer = w.createSerializer({ encoding: 'windows-1252' });
    expect(await readJson(Name, labelled(latin, 'nonsense'), { encoding: 'latin1' })).toBe('Zoë');
    expect(await readJson(Name, labelled(Buffer.from('"Zoë"'), 'utf-8'), { serializer })).toBe('Zoë');
    expect(await readJson(Name, request(latin), { serializer })).toBe('Zoë');
  });

  it('is refused if it is unknown, or the bytes are not in it', async () => {
    expect(await codeOf(readJson(Name, labelled(utf16(), 'utf-7')))).toBe('unsupported_charset');
    expect(await failure(readJson(Name, request(Buffer.from('"Zoë"', 'latin1'))))).toMatchObject({
      code: 'invalid_encoding',
      column: 4,
    });
  });
});

describe('compression', () => {
  const numbers = Array.from({ length: 20_000 }, (_, index) => (index * 7919) % 10_007);

  describe.for([
    ['gzip', gzipSync],
    ['X-GZIP', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
  ] as const)('as %s', ([coding, compress]) => {
    const headers = { 'content-encoding': coding };

    it('is undone', async () => {
      expect(await readJson(w.array(w.number()), request(compress(JSON.stringify(numbers)), headers))).toEqual(numbers);
    });

    it('is bounded by the limit', async () => {
      const padded = (size: number) => request(compress(TEXT.padEnd(size)), headers);
      expect(await readJson(Order, padded(MIB))).toEqual(VALUE);
      expect(await codeOf(readJson(Order, padded(MIB + 1)))).toBe('input_limit');
    });

    it('is refused if it is cut off, or is none', async () => {
      for (const body of [compress(TEXT).subarray(0, -2), TEXT]) {
        expect(await codeOf(readJson(Order, request(body, headers)))).toBe('invalid_encoding');
      }
    });
  });

  it('stops at the limit, long before damage at the end', async () => {
    const bomb = gzipSync(Buffer.alloc(32 * MIB, ' ')).subarray(0, -8);
    expect(await codeOf(readJson(Order, request(bomb, { 'content-encoding': 'gzip' })))).toBe('input_limit');
  });

  it.for(['br', 'gzip, gzip'])('as %s is refused', async (coding) => {
    expect(await codeOf(readJson(Order, request(TEXT, { 'content-encoding': coding })))).toBe(
      'unsupported_compression',
    );
  });
});

describe('the limit', () => {
  it('is 1 MiB for a request, and that of parse for a response', async () => {
    expect(await readJson(Order, request(TEXT.padEnd(MIB)))).toEqual(VALUE);
    expect(await codeOf(readJson(Order, request(TEXT.padEnd(MIB + 1))))).toBe('input_limit');
    expect(await readJson(Order, response(TEXT.padEnd(MIB + 1)))).toEqual(VALUE);
  });

  it('is set by the call, and only lowered by a serializer', async () => {
    const large = () => request(TEXT.padEnd(MIB + 1));
    const limitedTo = (input: number) => ({ serializer: w.createSerializer({ limits: { input } }) });
    expect(await readJson(Order, large(), { ...limitedTo(10), limits: { input: Infinity } })).toEqual(VALUE);
    expect(await codeOf(readJson(Order, large(), limitedTo(2 * MIB)))).toBe('input_limit');
    expect(await codeOf(readJson(Order, request(TEXT), limitedTo(10)))).toBe('input_limit');
  });

  it('stops the reading of a body that never ends, whatever length it states', async () => {
    const { state, body } = endlessBody();
    expect(await codeOf(readJson(Order, request(body, { 'content-length': '2' })))).toBe('input_limit');
    expect(state).toEqual({ given: 17, cancelled: false });
  });

  it('refuses a stated length unread, and cancels a response', async () => {
    const { state, body } = endlessBody();
    const source = response(body, { 'content-length': '101' });
    expect(await codeOf(readJson(Order, source, { limits: { input: 100 } }))).toBe('input_limit');
    expect(state).toEqual({ given: 0, cancelled: true });
  });

  it('refuses a stated length without asking a request for its body, which its server can then drain', async () => {
    const source = request(TEXT, { 'content-length': String(MIB + 1) });
    const body = vi.spyOn(source, 'body', 'get');
    expect([await codeOf(readJson(Order, source)), body.mock.calls]).toEqual(['input_limit', []]);
  });

  it('does not wait for the twin of a cloned response', async () => {
    const twin = response(endlessBody().body).clone();
    expect(await codeOf(readJson(Order, twin, { limits: { input: 100 } }))).toBe('input_limit');
  });
});

describe('a faulty set-up', () => {
  it('is reported before the request is judged', async () => {
    const wrong = () => request(TEXT, { 'content-type': 'text/plain' });
    const [used, locked] = [wrong(), request(TEXT)];
    await used.text();
    locked.body!.getReader();
    expect(await codeOf(readJson(Order, used))).toBe('body_used');
    expect(await codeOf(readJson(Order, locked))).toBe('body_used');
    for (const options of [{ limit: 5 }, { accept: 'text/plain' }, { accept: ['text/*'] }]) {
      expect(await codeOf(readJson(Order, wrong(), options as never))).toBe('invalid_option');
    }
  });

  it.for([undefined, TEXT, { headers: {} }, Promise.resolve()])('includes a source such as %s', async (source) => {
    expect((await failure(readJson(Order, source as never))).hint).toContain('`c.req.raw`');
  });
});

it("passes on the body's own error", async () => {
  const reset = new Error('connection reset');
  const body = new ReadableStream({ pull: (stream) => stream.error(reset) });
  await expect(readJson(Order, request(body, { 'content-encoding': 'gzip' }))).rejects.toBe(reset);
});
