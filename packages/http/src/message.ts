import { describeValue, type WireError } from '@wirefit/contract';
import { messageError } from './errors.js';

/** A Web `Request` or `Response`, or an `IncomingMessage` of Node's, such as the `req` of Express. */
export type BodySource =
  | Request
  | Response
  | (AsyncIterable<unknown> & { readonly headers: Readonly<Record<string, string | string[] | undefined>> });

/** A request or a response, whatever its kind. */
export interface Message {
  /** Nothing for a request. */
  readonly status: number | undefined;
  /** Whether `fetch` has undone the compression that the headers still name. */
  readonly isDecompressed: boolean;
  readonly header: (name: string) => string | undefined;
  /** Leaving the loop early keeps the connection as it is. */
  chunks(): AsyncIterable<Uint8Array>;
  /** Gives up on the rest of the body, in a way that lets a server still answer. */
  discard(): void;
}

/** What is used of Node's `IncomingMessage` and `Http2ServerRequest`. */
interface NodeMessage {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly method?: string | null;
  readonly statusCode?: number | null;
  readonly readableDidRead: boolean;
  readonly readableEnded: boolean;
  readonly readableEncoding: string | null;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array>;
  resume(): unknown;
  destroy(): unknown;
}

/** Fails if the source is none, or its body is no longer there to be read. */
export function openMessage(source: BodySource): Message {
  const given = source as Partial<Pick<Body, 'bodyUsed'> & NodeMessage> | null | undefined;
  if (typeof given?.bodyUsed === 'boolean') return webMessage(source as Request | Response);
  if (typeof given?.iterator === 'function' && given.headers !== undefined) return nodeMessage(given as NodeMessage);
  throw messageError(
    'wrong_type',
    `Expected a Request, a Response or a Node request as the source, found ${describeValue(source)}`,
    'Pass `c.req.raw` in Hono, `request.raw` in Fastify, and `await fetch()` in a client.',
  );
}

function webMessage(source: Request | Response): Message {
  const status = 'method' in source ? undefined : source.status;
  const hint = 'Call nothing like `json()` on it first, in a middleware or a validator, or give that a `clone()`.';
  if (source.bodyUsed) throw bodyUsed(hint);
  return {
    status,
    isDecompressed: status !== undefined,
    header: (name) => source.headers.get(name) ?? undefined,
    chunks() {
      // Not sooner: asking Hono's server for `body` starts a stream, after which it cannot drain a refused request.
      if (source.body?.locked) throw bodyUsed(hint);
      return chunksOf(source.body);
    },
    discard() {
      // To cancel a request can close the connection. The wait for a cloned body lasts until its twin is done too.
      if (status !== undefined) source.body?.cancel().catch(() => {});
    },
  };
}

/** Through a reader, since not every browser can iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array> | null): AsyncGenerator<Uint8Array> {
  if (stream === null) return;
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.releaseLock();
  }
}

function nodeMessage(source: NodeMessage): Message {
  const status = typeof source.method === 'string' ? undefined : (source.statusCode ?? undefined);
  if (source.readableDidRead || source.readableEnded) {
    throw bodyUsed(
      'In Express, mount this route before `express.json()`. In Fastify, give it a content type parser that reads nothing.',
    );
  }
  if (source.readableEncoding) throw bodyUsed('Do not call `setEncoding()` on it, since the bytes are needed.');
  return {
    status,
    isDecompressed: false,
    header: (name) => source.headers[name]?.toString(),
    chunks: () => source.iterator({ destroyOnReturn: false }),
    discard() {
      // A request flows away unseen, as does any body that a handler leaves unread, so the connection can be used again.
      if (status === undefined) source.resume();
      else source.destroy();
    },
  };
}

function bodyUsed(hint: string): WireError {
  return messageError('body_used', 'Other code has already taken the body', hint);
}
