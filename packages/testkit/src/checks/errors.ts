import type { Issue, WireError } from '@wirefit/contract';
import { ConformanceError } from '../conformance-error.js';
import { CANARY } from './mutations.js';
import type { Trial } from './sample.js';

/** Puts a value on a line of its own, away from the positions that a careless converter would blame. */
const LEAD = '[\n  ';

export function isWellFormed(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Malformed text is refused. Whatever is refused gets errors that point into it, and that do not quote it. */
export function checkErrors({ subject }: Trial, text: string): void {
  const fail = (problem: string, error?: WireError): never => {
    throw new ConformanceError('errors', problem, text, error);
  };
  // Malformed text would take the array around it down too.
  const nested = isWellFormed(text);
  const result = nested ? subject.nested.tryRead(`${LEAD}${text}\n]`) : subject.alone.tryRead(text);
  if (result.ok) return nested ? undefined : fail('It accepts malformed JSON.');

  const start = nested ? LEAD.length : 0;
  const isInside = ({ line, column, offset = -1, path }: Issue): boolean =>
    line !== undefined &&
    column !== undefined &&
    offset >= start &&
    offset <= start + text.length &&
    (!nested || path[0] === 0);
  const { error } = result;
  if (!error.issues.every(isInside)) fail('An error does not point into the value that is at fault.', error);
  if (error.issues.some(({ message, hint }) => (message + hint).includes(CANARY))) {
    fail('An error quotes the input, which may be a secret.', error);
  }
}
