import { WireError, type Converter, type Issue, type Model, type Reader } from '@wirefit/contract';
import type { Call } from '../call/call.js';
import type { TextOptions } from '../call/options.js';
import { checkKeys } from '../errors/bad-options.js';
import { thrownBy, toIssue } from '../errors/failure.js';
import { overLimit, type Limits } from '../errors/limits.js';
import { atDepth, readSource } from '../read/read-source.js';
import type { ReadTrace } from '../read/trace.js';
import { decodeInput, type Decoded } from '../text/decode.js';
import { Source } from '../text/source.js';
import { quoteString } from '../write/escape.js';
import type { WriteTrace } from '../write/trace.js';
import { writeDocument } from '../write/write-document.js';
import type { TextWriter } from '../write/writer.js';
import { Anatomy } from './anatomy.js';
import { engineOf, OPTION_KEYS, type Options } from './engine.js';
import { ItemSequence } from './item-sequence.js';

import { fastRead, fastWrite } from '#codegen';

/** What a traced read gives: the value, and the state that converters left behind. */
export interface TracedRead<T> {
  readonly value: T;
  /** By the function that made each. Nothing, if no converter kept any. */
  readonly states: ReadonlyMap<unknown, unknown> | undefined;
}

/** What a traced write gives. The trace has heard of positions in bytes, of which the text has `size`. */
export interface TracedWrite {
  readonly text: string;
  readonly size: number;
  /** Whether a converter kept state, such as a table of ids. */
  readonly stateful: boolean;
}

/**
 * Checks the options and binds the model, so that a faulty set-up fails before any input is touched. `ownKeys` are the
 * options that the caller deals with itself.
 */
export function prepare<T, Input>(
  model: Model<T, Input, unknown>,
  options: Options | undefined,
  ownKeys: readonly string[] = [],
): Job<T, Input> {
  if (options !== undefined) checkKeys('options', options, OPTION_KEYS, ownKeys);
  const shared = options && sharedOf(options);
  const engine = engineOf(shared);
  const call = engine.call(shared);
  engine.speedUps.read = fastRead;
  engine.speedUps.write = fastWrite;
  return new Job(engine.converter(model, shared), call, engine.unique);
}

/** The options that every call takes. Nothing if none is set, which is the quickest to deal with. */
function sharedOf(options: Options): Options | undefined {
  let shared: Record<string, unknown> | undefined;
  for (const key of OPTION_KEYS) {
    const value = options[key as keyof Options];
    if (value !== undefined) (shared ??= {})[key] = value;
  }
  return shared;
}

/** A bound model with the options and services of one call. Each read or write starts with no converter state. */
export class Job<T, Input = T> {
  readonly converter: Converter<T, Input>;
  readonly options: TextOptions;
  /** Whether a repeated name is an error. */
  readonly unique: boolean;
  private readonly call: Call;

  /** @internal */
  constructor(converter: Converter<T, Input>, call: Call, unique: boolean) {
    this.converter = converter;
    this.options = call.options;
    this.unique = unique;
    this.call = call;
  }

  /** The same job for a part of the model. */
  with<U, UInput>(converter: Converter<U, UInput>): Job<U, UInput> {
    return new Job(converter, this.call, this.unique);
  }

  get anatomy(): Anatomy {
    return Anatomy.of(this.converter);
  }

  decode(input: string | Uint8Array): Decoded {
    return decodeInput(input, this.options);
  }

  read(source: Source): T {
    return readSource(this.converter, source, this.call.fork(), this.unique);
  }

  /** Reads text that was written from a parsed value, so that its spelling and its long integers are not the sender's. */
  readRebuilt(text: string): T {
    const source = new Source(text, this.options.grammar);
    source.rebuilt = true;
    return this.read(source);
  }

  /** Reads with a function in place of the model, as if the text stood `depth` containers down. */
  scan<R>(source: Source, read: (reader: Reader) => R, depth = 0, unique = false): R {
    return readSource(atDepth(depth, read), source, this.call.fork(), unique);
  }

  readTraced(source: Source, trace: ReadTrace): TracedRead<T> {
    const call = this.call.fork();
    const value = readSource(this.converter, source, call, this.unique, trace);
    return { value, states: call.states };
  }

  /** Writes a value as UTF-8. The bytes are only good until `take` returns. */
  write<R>(value: Input, take: (bytes: Uint8Array) => R): R {
    return writeDocument(this.converter, value, this.call.fork(), (writer) => take(writer.written()));
  }

  /** Writes compact text, with embedded documents left unquoted. */
  writeTraced(value: Input, trace: WriteTrace): TracedWrite {
    const call = this.call.fork(this.options.indent === '' ? this.options : { ...this.options, indent: '' });
    const take = (writer: TextWriter): TracedWrite => ({
      text: writer.decode(0),
      size: writer.length,
      stateful: call.states !== undefined,
    });
    return writeDocument(this.converter, value, call, take, trace);
  }

  /** For the items of one array that stands `depth` containers down, when they are read or written one at a time. */
  items(depth: number): ItemSequence<T, Input> {
    return new ItemSequence(this.converter, this.call, this.unique, depth + 1);
  }

  /** A string as JSON spells it, with the escapes that were asked for. */
  quote(text: string): string {
    return quoteString(text, this.options.escape);
  }

  /** The issue for passing a limit, at the root. */
  overLimit(name: keyof Limits): Issue {
    return toIssue(overLimit(this.options.limits, name), { path: [] });
  }

  /** Runs code that calls the user's, and turns whatever it throws into a `WireError` that names `culprit`. */
  guard<R>(culprit: string, run: () => R): R {
    try {
      return run();
    } catch (error) {
      throw error instanceof WireError ? error : new WireError([toIssue(thrownBy(culprit, error), { path: [] })]);
    }
  }
}
