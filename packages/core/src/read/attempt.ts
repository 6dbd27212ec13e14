import type { Attempt, Converter, Effect } from '@wirefit/contract';
import { asMismatch, MAX_ISSUES, raise, type Problem } from '../errors/failure.js';
import type { Source } from '../text/source.js';
import type { TextReader } from './reader.js';
import { releaseFrames, toReadError } from './report.js';

type Outcome<T> =
  | { readonly problems: readonly Problem[] }
  | { readonly problems: undefined; readonly value: T; readonly end: number; readonly effects: readonly Effect[] };

/** What is known about one position of a document, by whatever key the asker uses. */
export function remembered(source: Source, position: number): Map<unknown, unknown> {
  const trials = (source.trials ??= new Map<number, Map<unknown, unknown>>());
  let known = trials.get(position);
  if (known === undefined) trials.set(position, (known = new Map()));
  return known;
}

export function attempt<T>(reader: TextReader, converter: Converter<T, never>): Attempt<T> {
  const start = reader.position;
  // Only a trial inside another one can be asked for again.
  const memory = reader.trials > 0 ? remembered(reader.source, start) : undefined;
  const known = memory?.get(converter) as Outcome<T> | undefined;
  const outcome = known !== undefined && stillHolds(reader, known) ? known : run(reader, converter);
  memory?.set(converter, outcome);
  if (outcome.problems === undefined) {
    return {
      ok: true,
      accept() {
        reader.pos = outcome.end;
        reader.call.redo(outcome.effects);
        reader.trace?.accepted(start, converter, outcome.value);
        return outcome.value;
      },
    };
  }
  const { problems } = outcome;
  return {
    ok: false,
    count: Math.min(problems.length, MAX_ISSUES),
    mismatches: () => problems.map(({ code, at, source }) => ({ code, at: source === reader.source ? at : undefined })),
    raise(lead, code) {
      const first = problems[0]!;
      // The innermost union has said it already, and repeating that at each level would bury the cause.
      if (lead === undefined || first.code === code) raise(problems, false);
      raise([{ ...first, code: code ?? first.code, message: lead + first.message }, ...problems.slice(1)], false);
    },
    toError: () => releaseFrames(toReadError(problems), false),
  };
}

function run<T>(reader: TextReader, converter: Converter<T, never>): Outcome<T> {
  const mark = reader.mark();
  const effectCount = reader.call.effectCount;
  const { createAt, created } = reader;
  reader.trials++;
  try {
    const value = converter.read(reader);
    return { problems: undefined, value, end: reader.pos, effects: reader.call.undoTo(effectCount) };
  } catch (error) {
    return asMismatch(error);
  } finally {
    reader.trials--;
    reader.createAt = createAt;
    reader.created = created;
    // What a trial decoded is remembered, so it still counts.
    const { decoded } = reader;
    reader.rewind(mark);
    reader.decoded = decoded;
  }
}

function stillHolds(reader: TextReader, outcome: Outcome<unknown>): boolean {
  if (outcome.problems !== undefined || outcome.effects.length === 0) return true;
  const count = reader.call.effectCount;
  const holds = reader.call.redo(outcome.effects);
  reader.call.undoTo(count);
  return holds;
}
