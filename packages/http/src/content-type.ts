import { messageError } from './errors.js';
import type { Message } from './message.js';

const JSON_TYPE = /^(application\/json|[\w.+-]+\/[\w.+-]+\+json)$/;
const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g;

/** Fails unless the message says that it holds JSON, or one of the `accepted` types. */
export function checkMediaType({ header, status }: Message, accepted: readonly string[]): void {
  // The first type counts, as it does for a browser that decides whether another site may send the request.
  const type = (header('content-type') ?? '').split(/[;,]/, 1)[0]!.trim().toLowerCase();
  if (JSON_TYPE.test(type) || accepted.some((other) => other === '*/*' || other.toLowerCase() === type)) return;
  const about = status === undefined ? '' : `The response has the status ${status}. `;
  throw messageError(
    'unsupported_media_type',
    `Expected the media type application/json, found ${type === '' ? 'none' : 'another'}`,
    `${about}If the sender gives JSON another type, list that in the \`accept\` option.`,
  );
}

/** The encoding that the message names, or nothing where the bytes tell better. */
export function charsetOf({ header }: Message): string | undefined {
  const parameters = [...(header('content-type') ?? '').matchAll(PARAMETER)];
  const [, , quoted, bare] = parameters.find(([, name]) => name!.toLowerCase() === 'charset') ?? [];
  const label = (quoted ?? bare ?? '').toLowerCase();
  // These leave the order of the bytes open.
  if (label === '' || label === 'utf-16' || label === 'utf-32') return undefined;
  // A `TextDecoder` takes ASCII for windows-1252, and would garble the UTF-8 that such a body holds if it is not ASCII.
  if (label === 'us-ascii' || label === 'ascii') return 'utf-8';
  if (label === 'utf-32le' || label === 'utf-32be') return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const hint = 'If you know what the sender means, name that in the `encoding` option.';
    throw messageError('unsupported_charset', 'Expected a charset such as utf-8, found an unknown one', hint);
  }
}
