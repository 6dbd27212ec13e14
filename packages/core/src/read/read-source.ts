import type { Converter, Reader } from '@wirefit/contract';
import type { Call } from '../call/call.js';
import { Failure, isStackOverflow, STACK_EXHAUSTED, thrownBy, type Problem } from '../errors/failure.js';
import { release } from '../text/buffers.js';
import { narrow } from '../text/narrow.js';
import type { Source } from '../text/source.js';
import { TextReader } from './reader.js';
import { releaseFrames, toReadError } from './report.js';
import type { ReadTrace } from './trace.js';

/** Keeping an input this small costs no more than keeping a formatted stack would. */
const SMALL_INPUT = 1024;

/** Reads a whole document, or throws `WireError`. */
export function readSource<T>(
  converter: Pick<Converter<T>, 'read'>,
  source: Source,
  call: Call,
  unique: boolean,
  trace?: ReadTrace,
): T {
  const buffer = narrow(source.text, true);
  const reader = new TextReader(source, buffer, call);
  reader.unique = unique;
  reader.trace = trace;
  try {
    const value = converter.read(reader);
    reader.finish();
    return value;
  } catch (error) {
    const located = toReadError(problemsOf(error, reader));
    throw source.original.length < SMALL_INPUT ? located : releaseFrames(located, true);
  } finally {
    release(buffer);
  }
}

function problemsOf(error: unknown, reader: TextReader): readonly Problem[] {
  if (!(error instanceof Failure)) {
    return [reader.problem(reader.pos, isStackOverflow(error) ? STACK_EXHAUSTED : thrownBy('A converter', error))];
  }
  try {
    if (!error.fatal) reader.confirmSyntax(0);
    return error.problems;
  } catch (worse) {
    return (worse as Failure).problems;
  }
}

/** Reads a text as if it stood `depth` containers down, where it is no root and less depth is left. */
export function atDepth<T>(depth: number, read: (reader: Reader) => T): Pick<Converter<T>, 'read'> {
  return {
    read(reader) {
      (reader as TextReader).depth = depth;
      return read(reader);
    },
  };
}
