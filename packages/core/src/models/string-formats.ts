import type { Model } from '@wirefit/contract';
import { checked } from './checks.js';
import { string } from './scalars.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const EMAIL_NAME = /^[\w.!#$%&'*+/=?^`{|}~-]+$/;
const DOMAIN_LABEL = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/i;

function formatted(kind: string, format: string, wanted: string, test: (text: string) => boolean): Model<string> {
  const hint = 'Correct the value, or use string() to take any text.';
  return checked(kind, string(), test, `Expected ${wanted}`, () => ({ format }), hint);
}

/** A UUID of any version, with its hyphens. It stays the string that it was, in its letter case. */
export function uuid(): Model<string> {
  return formatted('uuid', 'uuid', 'a UUID', (text) => UUID.test(text));
}

/** An email address, by the rule that HTML has for `<input type="email">`. */
export function email(): Model<string> {
  return formatted('email', 'html-email', 'an email address', (text) => {
    const at = text.indexOf('@');
    const labels = text.slice(at + 1).split('.');
    return at > 0 && EMAIL_NAME.test(text.slice(0, at)) && labels.every((label) => DOMAIN_LABEL.test(label));
  });
}

/** An absolute URL of any scheme, `javascript:` too. It stays a string, since `URL` would respell it. */
export function url(): Model<string> {
  // The parser would pass over white space and control characters, or escape them.
  return formatted('url', 'whatwg-url', 'an absolute URL', (text) => !/[\s\p{Cc}]/u.test(text) && isUrl(text));
}

function isUrl(text: string): boolean {
  try {
    return new URL(text).protocol !== '';
  } catch {
    return false;
  }
}
