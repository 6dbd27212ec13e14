import { WireError } from '@wirefit/contract';
import { messageError } from './errors.js';
import { chunksOf, type Message } from './message.js';

type Compression = 'gzip' | 'deflate';

/** Some runtimes inflate all of a chunk at once, and a byte can become a thousand. */
const COMPRESSED_CHUNK = 4096;

/** The bytes of a body, decompressed. Nothing, if they are more than `limit` before or after that. */
export async function readBytes(message: Message, limit: number): Promise<Uint8Array | undefined> {
  const compression = compressionOf(message);
  const isTooLong = Number(message.header('content-length')) > limit;
  const bytes = isTooLong ? undefined : await gather(message.chunks(), limit);
  if (bytes === undefined) message.discard();
  return bytes === undefined || compression === undefined ? bytes : decompress(bytes, compression, limit);
}

function compressionOf(message: Message): Compression | undefined {
  const coding = (message.header('content-encoding') ?? '').trim().toLowerCase();
  if (message.isDecompressed || coding === '' || coding === 'identity') return undefined;
  if (coding === 'gzip' || coding === 'x-gzip') return 'gzip';
  if (coding === 'deflate') return 'deflate';
  const hint = 'Have the sender use one of those, or none.';
  throw messageError('unsupported_compression', 'Expected the content coding gzip or deflate, found another', hint);
}

/** Copies into one buffer that grows, since a sender could make a list of chunks hundreds of times their size. */
async function gather(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  let bytes = new Uint8Array(0);
  let size = 0;
  for await (const chunk of chunks) {
    const needed = size + chunk.length;
    if (needed > limit) return undefined;
    if (needed > bytes.length) {
      const larger = new Uint8Array(Math.min(Math.max(needed, 2 * size), limit));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk, size);
    size = needed;
  }
  return bytes.subarray(0, size);
}

async function decompress(
  bytes: Uint8Array<ArrayBuffer>,
  compression: Compression,
  limit: number,
): Promise<Uint8Array | undefined> {
  // HTTP's deflate is zlib's format, but some senders leave out its header.
  const format = compression === 'deflate' && !hasZlibHeader(bytes) ? 'deflate-raw' : compression;
  const inflated = inPieces(bytes).pipeThrough(new DecompressionStream(format));
  try {
    return await gather(chunksOf(inflated), limit);
  } catch (cause) {
    const message = `The body is not valid ${compression} data`;
    const hint = 'It is damaged, or it was decompressed on the way and kept its Content-Encoding.';
    throw new WireError([{ code: 'invalid_encoding', message, hint, path: [], cause }]);
  } finally {
    await inflated.cancel().catch(() => {});
  }
}

/** RFC 1950: the method is 8, and the first two bytes are a multiple of 31. */
function hasZlibHeader([first = 0, second = 0]: Uint8Array): boolean {
  return (first & 0x0f) === 8 && (first * 256 + second) % 31 === 0;
}

function inPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new ReadableStream({
    pull(stream) {
      if (at >= bytes.length) return stream.close();
      stream.enqueue(bytes.subarray(at, at + COMPRESSED_CHUNK));
      at += COMPRESSED_CHUNK;
    },
  });
}
