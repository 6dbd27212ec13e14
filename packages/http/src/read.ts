import { WireError, type Model, type Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import { optionError, prepare, Source } from '@wirefit/core/engine';
import { readBytes } from './body.js';
import { charsetOf, checkMediaType } from './content-type.js';
import { messageError, RequestError } from './errors.js';
import { openMessage, type BodySource } from './message.js';

/** What `readJson` and `readText` take: the options of `parse`, and more media types to take for JSON. */
export interface ReadJsonOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends Options<P, Has, Wants> {
  /** Beyond `application/json` and the types that end in `+json`, such as `['text/plain']`. */
  readonly accept?: readonly string[] | undefined;
}

const REQUEST_LIMIT = 2 ** 20;
const MEDIA_TYPE = /^(\*\/\*|[\w.+-]+\/[\w.+-]+)$/;

/**
 * Reads the body of a request or a response as a model's value. It checks the media type, honours the charset and the
 * compression, and stops at `limits.input`, which for a request is 1 MiB unless this call sets it.
 */
export async function readJson<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: BodySource,
  options: ReadJsonOptions<P, Has, Wants> = {},
): Promise<T> {
  return (await readBody<T>(model, source, options)).value;
}

/**
 * As `readJson`, but gives the text that the model has accepted, to `edit` or to pass on. So whatever is wrong with
 * the body is found here, and an edit that fails later is never taken for the sender's fault.
 */
export async function readText<
  T,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, never, Needs> & Supplied<Needs | Wants, Has | P>,
  source: BodySource,
  options: ReadJsonOptions<P, Has, Wants> = {},
): Promise<string> {
  return (await readBody<T>(model, source, options)).text;
}

async function readBody<T>(
  model: Model<T, never, unknown>,
  source: BodySource,
  options: ReadJsonOptions,
): Promise<{ readonly value: T; readonly text: string }> {
  // The set-up comes first, so that a fault in it shows whatever is sent.
  const job = prepare(model, options, ['accept']);
  const { accept = [], encoding, limits } = options;
  if (!Array.isArray(accept) || !accept.every((type) => MEDIA_TYPE.test(type))) {
    throw optionError('accept', "an array of media types, such as ['text/plain'] or ['*/*']");
  }
  const message = openMessage(source);
  const isRequest = message.status === undefined;
  // A serializer's limit may be meant for files, so it can only lower that of a request.
  const limit = limits?.input ?? Math.min(job.options.limits.input, isRequest ? REQUEST_LIMIT : Infinity);
  try {
    checkMediaType(message, accept);
    const decoding = prepare(model, { ...options, encoding: encoding ?? charsetOf(message) }, ['accept']);
    const bytes = await readBytes(message, limit);
    if (bytes === undefined) {
      const hint = 'If that is expected, raise `limits.input` in the options of this call.';
      throw messageError('input_limit', `The body is larger than the limit of ${limit} bytes`, hint);
    }
    const { text } = decoding.decode(bytes);
    return { value: job.read(new Source(text, job.options.grammar)), text };
  } catch (error) {
    throw isRequest && error instanceof WireError ? new RequestError(error.issues) : error;
  }
}
