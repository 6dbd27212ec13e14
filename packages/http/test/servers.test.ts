import { once } from 'node:events';
import { Agent, createServer, get, request as nodeRequest, type IncomingMessage } from 'node:http';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { problem, readJson } from '@wirefit/http';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { SERVERS } from './recipes.js';
import { failure, listen, Order, request, TEXT, VALUE } from './support.js';

const JSON_TYPE = { 'content-type': 'application/json' };

const HALF = Buffer.alloc(2 ** 21, ' ');
const LENGTHS = [
  ['states its length', { 'content-length': 2 * HALF.length }],
  ['comes in chunks', { 'transfer-encoding': 'chunked' }],
] as const;

/** Starts a large request on a connection that is kept alive, and waits for the answer. */
async function sendHalf(url: string, headers: object) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const large = nodeRequest(url, { method: 'POST', agent, headers: { ...JSON_TYPE, ...headers } });
  // A server is free to close the connection once it has answered.
  large.on('error', () => {}).write(HALF);
  const [refusal] = await once(large, 'response');
  return { agent, large, refusal: refusal as IncomingMessage };
}

describe.for(Object.entries(SERVERS))('the recipe for %s', ([, create]) => {
  let server: Awaited<ReturnType<typeof listen>>;
  beforeAll(async () => void (server = await listen(await create())));
  afterAll(() => server.close());
  const post = (path: string, body: BodyInit | null, headers = {}) => fetch(request(body, headers, server.url + path));

  it('carries a 64-bit id and a decimal both ways', async () => {
    const response = await post('/orders', w.stringify(Order, VALUE));
    expect([response.status, await response.clone().text()]).toEqual([201, TEXT]);
    expect(await readJson(Order, response)).toEqual(VALUE);
  });

  it('takes a +json type, another charset and gzip', async () => {
    const headers = { 'content-type': 'application/vnd.shop+json; charset=utf-16le', 'content-encoding': 'gzip' };
    expect(await (await post('/orders', gzipSync(Buffer.from(TEXT, 'utf16le')), headers)).text()).toBe(TEXT);
  });

  it.for([
    [400, 'wrong_type', '{"id":1,"total":true}', {}],
    [400, 'invalid_json', '{"id":', {}],
    [400, 'invalid_json', null, {}],
    [413, 'input_limit', gzipSync(TEXT.padEnd(2 ** 21)), { 'content-encoding': 'gzip' }],
    [415, 'unsupported_media_type', TEXT, { 'content-type': 'text/plain' }],
  ] as const)('answers %i to %s', async ([status, code, body, headers]) => {
    const response = await post('/orders', body, headers);
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    expect(await response.json()).toMatchObject({ status, errors: [{ code }] });
  });

  it.for(LENGTHS)('answers 413 to a large body that %s, before it ends', async ([, headers]) => {
    const { refusal } = await sendHalf(`${server.url}/orders`, headers);
    expect([refusal.statusCode, JSON.parse(await text(refusal)).title]).toEqual([413, 'Content Too Large']);
  });

  it('leaves other routes to the framework', async () => {
    expect(await (await post('/native', '{"total":19.90}')).text()).toBe('{"total":19.9}');
  });

  it('does not blame the client for a body that the framework has taken', async () => {
    const response = await post('/orders/late', TEXT);
    expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('already taken the body')]);
  });
});

describe('a compressed response', () => {
  async function serve(body: string) {
    const headers = { ...JSON_TYPE, 'content-encoding': 'gzip' };
    const { url, close } = await listen(
      createServer((_, response) => response.writeHead(200, headers).end(gzipSync(body))),
    );
    onTestFinished(close);
    return url;
  }
  const viaNode = async (url: string): Promise<IncomingMessage> => (await once(get(url), 'response'))[0];

  describe.for([
    ['fetch', (url: string) => fetch(url)],
    ['node:http', viaNode],
  ] as const)('from %s', ([, open]) => {
    it('is decompressed once, and may pass 1 MiB', async () => {
      expect(await readJson(Order, await open(await serve(TEXT.padEnd(2 ** 21))))).toEqual(VALUE);
    });

    it("is bounded by the limit, and is no client's fault", async () => {
      const error = await failure(
        readJson(Order, await open(await serve(TEXT.padEnd(5000))), { limits: { input: 100 } }),
      );
      expect(error.code).toBe('input_limit');
      expect(() => problem(error)).toThrow(error);
    });
  });
});

describe('a plain Node server', () => {
  async function received(send: (outgoing: ReturnType<typeof nodeRequest>) => void) {
    const server = createServer();
    const { url, close } = await listen(server);
    onTestFinished(close);
    const outgoing = nodeRequest(url, { method: 'POST', headers: JSON_TYPE }).on('error', () => {});
    send(outgoing);
    const [incoming] = await once(server, 'request');
    return { incoming: incoming as IncomingMessage, outgoing };
  }

  it('learns of a client that leaves, and takes no part of a body for the whole', async () => {
    const { incoming, outgoing } = await received((it) => it.write('12'));
    const reading = readJson(w.number(), incoming);
    outgoing.destroy();
    await expect(reading).rejects.toMatchObject({ code: 'ECONNRESET' });
  });

  it.for(LENGTHS)('can use the connection again after a large body that %s', async ([, headers]) => {
    const server = createServer((incoming, response) => {
      void readJson(w.number(), incoming)
        .then(String, ({ code }) => code)
        .then((answer) => response.end(answer));
    });
    const { url, close } = await listen(server);
    onTestFinished(close);
    const { agent, large, refusal } = await sendHalf(url, headers);
    const { socket } = large;
    expect(await text(refusal)).toBe('input_limit');
    large.end(HALF);
    const next = nodeRequest(url, { method: 'POST', agent, headers: JSON_TYPE }).end('7');
    expect([await text((await once(next, 'response'))[0]), next.socket === socket]).toEqual(['7', true]);
  });

  it('may not have decoded the body', async () => {
    const { incoming } = await received((it) => it.end(TEXT));
    expect((await failure(readJson(Order, incoming.setEncoding('utf8')))).hint).toContain('setEncoding');
  });

  it('may speak HTTP/2', async () => {
    const server = createHttp2Server();
    const { url } = await listen(server as never);
    const client = connect(url);
    onTestFinished(() => (client.destroy(), void server.close()));
    client.request({ ':method': 'POST', ...JSON_TYPE }).end(TEXT);
    const [incoming] = await once(server, 'request');
    expect(await readJson(Order, incoming)).toEqual(VALUE);
  });
});
