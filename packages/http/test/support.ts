import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as w from '@wirefit/core';

export const Order = w.object({ id: w.int64(), total: w.decimal() });
export const TEXT = '{"id":9007199254740993,"total":19.90}';
export const VALUE = { id: 9007199254740993n, total: new w.Decimal('19.90') };

export function request(body: BodyInit | null, headers: Record<string, string> = {}, url = 'http://127.0.0.1/') {
  const init = { method: 'POST', body, headers: { 'content-type': 'application/json', ...headers }, duplex: 'half' };
  return new Request(url, init);
}

export async function failure(work: Promise<unknown>) {
  const error = await work.then(
    () => undefined,
    (reason: unknown) => reason,
  );
  if (error instanceof w.WireError) return error;
  throw error ?? new Error('It did not fail.');
}

/** Listens on loopback, and gives the address and a way to stop. */
export async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, close: () => server.close().closeAllConnections() };
}

/** A body of spaces that never ends, which counts its chunks and knows whether it has been cancelled. */
export function endlessBody() {
  const state = { given: 0, cancelled: false };
  const pull = (stream: ReadableStreamDefaultController) => {
    state.given++;
    stream.enqueue(new Uint8Array(2 ** 16).fill(0x20));
  };
  const body = new ReadableStream({ pull, cancel: () => void (state.cancelled = true) }, { highWaterMark: 0 });
  return { state, body };
}
