import { parse, WireError, type Model, type Serializer } from '@wirefit/core';
import { readLines, RecordError } from '@wirefit/stream';
import { badData } from '../failure.js';
import { freeCopiesOf } from '../memory/heap.js';
import { BadInput, problemsOf, type Problem } from '../problem.js';
import { joinInPlace, type Chunks } from './bytes.js';
import { readConcatenated } from './concatenated.js';
import { isList, MOST_BYTES, type Input } from './input.js';
import { decode } from './lines.js';
import { needHeapFor, weighed, type Work } from './weight.js';

/** What `check` adds to reading. */
export interface ReadExtras {
  readonly serializer?: Serializer<never, never> | undefined;
  /** Takes the problems of each bad record, after which reading goes on. By default the first ends it. */
  readonly onProblems?: (problems: readonly Problem[]) => Promise<void>;
  /** The command's own models watch the heap as they build. One of the user's does not. */
  readonly isUsersModel?: boolean;
}

/** The one value of a document, or each record of a list as it arrives. */
export async function* readValues<T>(model: Model<T, never>, input: Input, extras: ReadExtras = {}): AsyncGenerator<T> {
  const { serializer, onProblems = refuse, isUsersModel = false } = extras;
  const options = { ...input.options, serializer };
  if (!isList(input)) {
    const bytes = await readDocument(input, isUsersModel);
    yield located(input, bytes, () => parse(model, bytes, options));
    return;
  }
  const onError = (error: RecordError, text: string): Promise<void> => {
    // A code frame shows a line, and only in NDJSON is that what a record's text is.
    const line = input.ndjson && error.code !== 'invalid_encoding' ? text : undefined;
    return onProblems(problemsOf(error, input.label, line, error.record));
  };
  const work = workOn(input, isUsersModel);
  try {
    yield* input.ndjson
      ? readLines(model, weighed(input.chunks, work), { ...options, onError })
      : readConcatenated(model, input.chunks, work, { ...options, onError });
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    refuse(problemsOf(error, input.label, undefined, error instanceof RecordError ? error.record : undefined));
  }
}

/** All the bytes of an input, if there is room to read them as one document. */
export async function readDocument(input: Input, isUsersModel = false): Promise<Uint8Array> {
  const bytes = await readAll(input.chunks, input.label);
  freeCopiesOf(bytes);
  located(input, bytes, () => needHeapFor(bytes, workOn(input, isUsersModel)));
  return bytes;
}

function workOn({ options }: Input, isUsersModel: boolean): Work {
  return { value: isUsersModel, rewrite: options.dialect !== 'strict' };
}

function refuse(problems: readonly Problem[]): never {
  throw new BadInput(problems);
}

export async function readAll(chunks: Chunks, label: string): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    all.push(chunk);
    if ((size += chunk.length) <= MOST_BYTES) continue;
    throw badData(label, 'it has more than 256 MiB, which is the most that this command holds in memory');
  }
  return joinInPlace(all);
}

/** Where a record is in its file. Both numbers count from 1. */
export interface RecordPlace {
  readonly record: number;
  readonly line: number;
  readonly endsWithBreak: boolean;
}

const LINE_HINT =
  'The line ends before its value does. Put each record on one line, or pass --no-ndjson to read the input as one document.';

/** Runs a step that reads `bytes`, a whole document or one record, and turns its error into problems of the input. */
export function located<T>(
  { label, options }: Input,
  bytes: Uint8Array,
  step: () => T,
  findPlace?: () => RecordPlace,
): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    const text = decode(bytes, options.encoding);
    if (findPlace === undefined) return refuse(problemsOf(error, label, text));
    const { record, line, endsWithBreak } = findPlace();
    const issues = error.issues.map((issue) => {
      const goesOn = endsWithBreak && issue.code === 'invalid_json' && issue.offset === text?.length;
      return { ...issue, line, hint: goesOn ? LINE_HINT : issue.hint };
    });
    return refuse(problemsOf(new WireError(issues), label, text, record));
  }
}
