import { WireError, type Converter } from '@wirefit/contract';
import type { Call } from '../call/call.js';
import { Failure, thrownBy } from '../errors/failure.js';
import type { WriteTrace } from './trace.js';
import { TextWriter } from './writer.js';

/** Writes a whole document and hands the finished writer to `take`, or throws `WireError`. */
export function writeDocument<Input, R>(
  converter: Converter<unknown, Input>,
  value: Input,
  call: Call,
  take: (writer: TextWriter) => R,
  trace?: WriteTrace,
): R {
  const { indent, escape } = call.options;
  return run(converter, value, call, take, trace, indent === '' && escape === undefined && trace === undefined);
}

function run<Input, R>(
  converter: Converter<unknown, Input>,
  value: Input,
  call: Call,
  take: (writer: TextWriter) => R,
  trace: WriteTrace | undefined,
  fast: boolean,
): R {
  const writer = new TextWriter(call);
  writer.trace = trace;
  writer.isForEdit = trace !== undefined;
  writer.fast = fast;
  try {
    writer.put(converter, value);
    writer.checkSize(writer.length);
    if (writer.issues.length === 0) return take(writer);
  } catch (error) {
    if (!writer.usedFast)
      writer.report(error instanceof Failure ? error.problems[0]! : { ...thrownBy('A converter', error), at: 0 });
  } finally {
    writer.close();
  }
  // Generated code stops at the first trouble and says nothing about it, so the interpreter has the last word.
  if (writer.usedFast) return run(converter, value, call.fork(), take, trace, false);
  throw new WireError(writer.issues);
}
