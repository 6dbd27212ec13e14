import { shareIdentity, WireError, type ErrorCode } from '@wirefit/contract';

/**
 * An error that came of reading a request. The same issues could come of another server's response or of a stored
 * text, and only where the input came from tells whose fault they are.
 */
export class RequestError extends WireError {
  static {
    shareIdentity(this, 'RequestError');
  }
}

/** An error about a message as a whole, and not about a place in its body. */
export function messageError(code: ErrorCode, message: string, hint: string): WireError {
  return new WireError([{ code, message, hint, path: [] }]);
}
