import { Failure, misuse } from '../errors/failure.js';
import type { TextReader } from './reader.js';

/** Runs outside code that is to read exactly one value. */
export function readOne<T>(reader: TextReader, name: string, read: (reader: TextReader) => T): T {
  reader.next();
  const { container, current, converterName, depth, pos: start } = reader;
  reader.container = undefined;
  reader.current = start;
  reader.converterName = name;
  try {
    const value = read(reader);
    if (reader.pos <= start || reader.depth !== depth) {
      // With no value there at all, the fault is the input's.
      const unread = reader.pos <= start;
      reader.pos = start;
      reader.depth = depth;
      reader.skipValue(false);
      reader.stop(misuse(name, unread ? 'read no value' : 'read only part of a value'), start);
    }
    reader.trace?.value(start, value);
    return value;
  } catch (error) {
    if (error instanceof Failure && error.fatal) checkSyntaxError(reader, error, name, start, depth);
    return reader.blame(error, name, start);
  } finally {
    reader.container = container;
    reader.current = current;
    reader.converterName = converterName;
  }
}

const confirmed = /* @__PURE__ */ new WeakSet<object>();

/** A syntax error in a value that is well-formed means that the converter lost its place. */
function checkSyntaxError(reader: TextReader, failure: Failure, name: string, start: number, depth: number): void {
  const problem = failure.problems[0]!;
  if (problem.code !== 'invalid_json' || confirmed.has(problem)) return;
  reader.pos = start;
  reader.depth = depth;
  try {
    reader.skipValue(false);
  } catch {
    // One check will do for all the converters around this one.
    confirmed.add(problem);
    return;
  }
  reader.stop(misuse(name, problem.at >= reader.pos ? 'read more than one value' : 'left a value unread'), start);
}
