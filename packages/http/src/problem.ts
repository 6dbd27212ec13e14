import { WireError, type ErrorCode, type Issue } from '@wirefit/contract';
import { blamesProgram, formatPointer } from '@wirefit/core/engine';
import { RequestError } from './errors.js';

const BAD_REQUEST = { title: 'Bad Request', status: 400 };
const TOO_LARGE = { title: 'Content Too Large', status: 413 };
const UNSUPPORTED = { title: 'Unsupported Media Type', status: 415 };

const STATUSES: ReadonlyMap<ErrorCode, typeof BAD_REQUEST> = new Map([
  ['input_limit', TOO_LARGE],
  ['embedded_limit', TOO_LARGE],
  ['unsupported_media_type', UNSUPPORTED],
  ['unsupported_charset', UNSUPPORTED],
  ['unsupported_compression', UNSUPPORTED],
]);

/** A request chooses its names, and one long name in a hundred issues would make an answer a hundred times its size. */
const LONGEST = 500;

/** Which errors `problem` answers for. */
export interface ProblemOptions {
  /**
   * Blames the request for any error in reading. Set it where you have read the request in another way, such as with
   * `parse` or `readLines`, and nothing else can have caused the error.
   */
  readonly fromRequest?: boolean | undefined;
}

/**
 * The answer to a request that `readJson` or `readText` refused, as RFC 9457 has it: 400, 413 or 415, with no input
 * value and no hint. Any other error is thrown again, unless `fromRequest` vouches for it.
 */
export function problem(error: unknown, options?: ProblemOptions): Response {
  if (!(error instanceof WireError)) throw error;
  // Writing gives no position.
  const isAboutRequest = error instanceof RequestError || (options?.fromRequest === true && error.offset !== undefined);
  if (!isAboutRequest || error.issues.some(isProgramsFault)) throw error;

  const { title, status } = STATUSES.get(error.code) ?? BAD_REQUEST;
  const headers = new Headers({ 'content-type': 'application/problem+json' });
  // RFC 9110 tells a wrong coding from a wrong type by this header.
  if (error.code === 'unsupported_compression') headers.set('accept-encoding', 'gzip, deflate');
  const body = { type: 'about:blank', title, status, errors: error.issues.map(forClient) };
  return new Response(JSON.stringify(body), { status, headers });
}

/** A converter refuses a value with `fail`. What it throws may be a bug, which a 400 would hide from its author. */
function isProgramsFault({ code }: Issue): boolean {
  return blamesProgram(code) || code === 'body_used' || code === 'converter_threw';
}

function forClient({ code, message, path, line, column, offset }: Issue): object {
  const pointer = formatPointer(path);
  const detail = message.length > LONGEST ? `${message.slice(0, LONGEST)}…` : message;
  // A pointer that was cut short would name another place.
  const isPointed = offset !== undefined && pointer.length <= LONGEST;
  return { pointer: isPointed ? pointer : undefined, code, detail, line, column, offset };
}
