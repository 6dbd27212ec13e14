import type { Converter } from '@wirefit/contract';
import type { Call } from '../call.js';
import { Failure, isStackOverflow, STACK_EXHAUSTED, thrownBy, type Problem } from '../failure.js';
import { release } from '../text/buffers.js';
import { narrow } from '../text/narrow.js';
import type { Source } from '../text/source.js';
import { TextReader, type ReadTrace } from './reader.js';
import { toReadError } from './report.js';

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
    throw toReadError(problemsOf(error, reader));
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
