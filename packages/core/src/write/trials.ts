import { WireError, type Converter } from '@wirefit/contract';
import { lenient } from '../call/options.js';
import { asMismatch, Failure, raise } from '../errors/failure.js';
import { atDepth, readSource } from '../read/read-source.js';
import { Source } from '../text/source.js';
import { sameValue } from '../values/same-value.js';
import type { TextWriter } from './writer.js';

/** Runs `write` at the end of the output, then puts the writer back as it was. */
function onTrial<R>(writer: TextWriter, trial: 'fits' | 'capture', write: (start: number) => R): R {
  const { length, depth, container, pending, indent, trace, current, fast, first, trial: outer } = writer;
  const ancestors = writer.ancestors.length;
  const effects = writer.call.effectCount;
  Object.assign(writer, { trial, container: undefined, pending: true, indent: '', trace: undefined, fast: false });
  try {
    return write(length);
  } catch (error) {
    // The output that the problem points into is about to go.
    if (error instanceof Failure) raise([{ ...error.problems[0]!, at: pending ? length : current }], error.fatal);
    throw error;
  } finally {
    Object.assign(writer, { length, depth, container, pending, indent, trace, current, fast, first, trial: outer });
    writer.ancestors.length = ancestors;
    writer.call.undoTo(effects);
  }
}

export function fits<Input>(writer: TextWriter, converter: Converter<unknown, Input>, value: Input): boolean {
  const known = writer.verdicts?.get(value)?.get(converter);
  if (known !== undefined) return known;
  let verdict = true;
  try {
    onTrial(writer, 'fits', () => converter.write(writer, value));
  } catch (error) {
    // The value itself is a back-reference, which is for the real write to deal with.
    if (error instanceof Failure && error.problems[0]!.code === 'cycle') return true;
    asMismatch(error);
    verdict = false;
  }
  if (typeof value === 'object' && value !== null) {
    const verdicts = (writer.verdicts ??= new Map<unknown, Map<unknown, boolean>>());
    verdicts.set(value, (verdicts.get(value) ?? new Map<unknown, boolean>()).set(converter, verdict));
  }
  return verdict;
}

export function capture<Input>(writer: TextWriter, converter: Converter<unknown, Input>, value: Input): string {
  return onTrial(writer, 'capture', (start) => {
    converter.write(writer, value);
    return writer.decode(start);
  });
}

/** Whether two values are alike. Their text is compared too, since an instance may differ only in private state. */
export function writesAlike<Input>(
  writer: TextWriter,
  converter: Converter<unknown, Input>,
  a: Input,
  b: Input,
): boolean {
  if (!sameValue(a, b)) return false;
  try {
    return typeof a !== 'object' || a === b || capture(writer, converter, a) === capture(writer, converter, b);
  } catch (error) {
    asMismatch(error);
    return false;
  }
}

export function stillReadsAs<Input>(
  writer: TextWriter,
  converter: Converter<unknown, Input>,
  text: string,
  value: Input,
): string | undefined {
  // Inside a trial values stand for themselves, or nested kept text would double the work at each level.
  if (writer.trace !== undefined || writer.trial !== undefined) return undefined;
  const { grammar } = writer.call.options;
  const strict = new Source(text, { ...grammar, ...lenient }).text;
  const item = atDepth(writer.atRoot ? 0 : 1, (reader) => converter.read(reader));
  const call = writer.call.fork();
  try {
    const before = readSource(item, new Source(strict, grammar), call, false) as Input;
    // Text that relies on per-call state, such as ids, would mean something else in this output.
    if (call.states !== undefined || !sameValue(before, value)) return undefined;
    writer.lossy = false;
    // And what the model masks or holds back must not get out by way of the source.
    return capture(writer, converter, before) === capture(writer, converter, value) && !writer.lossy
      ? strict
      : undefined;
  } catch (error) {
    if (!(error instanceof WireError)) asMismatch(error);
    return undefined;
  }
}
