import { parse, WireError, type Model, type Serializer } from '@wirefit/core';
import { readLines, RecordError } from '@wirefit/stream';
import { badData } from '../failure.js';
import { BadInput, problemsOf, type Problem } from '../problem.js';
import type { Chunks } from './bytes.js';
import { MOST_BYTES, type Input } from './input.js';
import { decode } from './lines.js';

/** What `check` adds to reading. */
export interface ReadExtras {
  readonly serializer?: Serializer<never, never> | undefined;
  /** Takes the problems of each bad record, after which reading goes on. By default the first ends it. */
  readonly onProblems?: (problems: readonly Problem[]) => Promise<void>;
}

/** The one value of a document, or each record of NDJSON as it arrives. */
export async function* readValues<T>(model: Model<T, never>, input: Input, extras: ReadExtras = {}): AsyncGenerator<T> {
  const { serializer, onProblems = refuse } = extras;
  const options = { ...input.options, serializer };
  if (!input.ndjson) {
    const bytes = await readAll(input.chunks, input.label);
    yield located(input, bytes, () => parse(model, bytes, options));
    return;
  }
  const onError = (error: RecordError, text: string): Promise<void> =>
    onProblems(problemsOf(error, input.label, error.code === 'invalid_encoding' ? undefined : text, error.record));
  try {
    yield* readLines(model, input.chunks, { ...options, onError });
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    refuse(problemsOf(error, input.label, undefined, error instanceof RecordError ? error.record : undefined));
  }
}

function refuse(problems: readonly Problem[]): never {
  throw new BadInput(problems);
}

export async function readAll(chunks: Chunks, label: string): Promise<Buffer> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    all.push(chunk);
    if ((size += chunk.length) <= MOST_BYTES) continue;
    throw badData(label, 'it has more than 256 MiB, which is the most that this command holds in memory');
  }
  return Buffer.concat(all);
}

/** Runs a step that reads `bytes`, a whole document or one record, and turns its error into problems of the input. */
export function located<T>(
  { label, options }: Input,
  bytes: Uint8Array,
  step: () => T,
  place?: { readonly record: number; readonly line: number },
): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    const moved = place && new WireError(error.issues.map((issue) => ({ ...issue, line: place.line })));
    return refuse(problemsOf(moved ?? error, label, decode(bytes, options.encoding), place?.record));
  }
}
