import {
  RawJson,
  type Attempt,
  type Converter,
  type Effect,
  type Embedding,
  type ErrorCode,
  type FailureDetails,
  type Mark,
  type Reader,
  type Token,
} from '@wirefit/contract';
import type { Call } from '../call/call.js';
import { asMismatch, Failure, isFatal, MAX_ISSUES, misuse, raise, thrownBy, type Problem } from '../errors/failure.js';
import { overLimit } from '../errors/limits.js';
import { detach, release, type ByteBuffer } from '../text/buffers.js';
import { lossIn } from '../text/digits.js';
import { narrow } from '../text/narrow.js';
import { copyFromIn, Scanner } from '../text/scanner.js';
import type { Source } from '../text/source.js';
import { attempt } from './attempt.js';
import { readEntries, readPositions } from './containers.js';
import { openEmbedded } from './embedded.js';
import { KIND_WORDS, kindHint } from './hints.js';
import { peekNames, seekMember } from './look-ahead.js';
import { readOne } from './one-value.js';
import type { ReadTrace } from './trace.js';

/** A container that a converter opened through the public methods. The engine's own converters need none. */
interface OpenContainer {
  readonly closer: number;
  readonly parent: OpenContainer | undefined;
  /** The position after the opening bracket. */
  readonly inside: number;
  /** Where each name was first seen, if duplicates are an error. */
  names?: Map<string, number>;
}

interface ReaderMark extends Mark {
  readonly depth: number;
  readonly container: OpenContainer | undefined;
  readonly effects: number;
  readonly decoded: number;
}

/** The contract's `Reader` over the scanner. Members beyond the contract are for the engine's own converters. */
export class TextReader extends Scanner implements Reader {
  readonly call: Call;
  trace: ReadTrace | undefined = undefined;
  /** Whether a repeated name is an error. */
  unique = false;
  /** Where the value starts that `fail` blames, and what to call the converter that is reading it. */
  current = 0;
  converterName = '';
  container: OpenContainer | undefined = undefined;
  nameStart = 0;
  /** In an edit, the sum of `nameHash` over the members that generated code last skipped in a row. */
  skippedNames = 0;
  /** The position of the value that `created` is waiting for, or -1. */
  createAt = -1;
  created: ((value: object) => void) | undefined = undefined;
  /** How many trials, and how many guesses at a union's variant, are under way. */
  trials = 0;
  guesses = 0;
  /** The amount of embedded text decoded so far. */
  decoded = 0;
  private rootDepth = 0;

  constructor(source: Source, buffer: ByteBuffer, call: Call) {
    super(source, buffer, call.options.limits);
    this.call = call;
  }

  get position(): number {
    return this.afterSpace(this.pos);
  }

  get atRoot(): boolean {
    return this.depth === this.rootDepth;
  }

  get isEditing(): boolean {
    return this.trace !== undefined;
  }

  readString(): string {
    return this.next() === 34 ? this.string() : this.wrongKind('a string');
  }

  readNumber(): number {
    const start = this.expectNumber('a number', true);
    const value = this.number();
    if (this.doubtful) this.checkExact(value, start);
    return value;
  }

  readNumberText(): string {
    const start = this.expectNumber('a number');
    this.needSource(start);
    return this.cut(start, (this.pos = this.numberEnd(start)));
  }

  readBoolean(): boolean {
    const byte = this.next();
    if (byte !== 116 && byte !== 102) this.wrongKind('a boolean');
    this.pos = this.wordEnd(this.pos);
    return byte === 116;
  }

  readNull(): null {
    if (this.next() !== 110) this.wrongKind('null');
    this.pos = this.wordEnd(this.pos);
    return null;
  }

  readRaw(): RawJson {
    const start = this.position;
    this.needSource(start);
    this.skip();
    const strict = this.cut(start, this.pos);
    return new RawJson(this.source.grammar === undefined ? strict : this.textFrom(start), strict);
  }

  skip(): void {
    const byte = this.unique ? this.next() : 0;
    if (byte === 123) for (this.beginObject(); this.nextName() !== undefined;) this.skip();
    else if (byte === 91) for (this.beginArray(); this.nextItem();) this.skip();
    else this.skipValue(false);
  }

  beginObject(): void {
    this.enter(123, 'an object');
    this.container = { closer: 125, parent: this.container, inside: this.pos };
  }

  nextName(): string | undefined {
    const container = this.step(125);
    if (container === undefined) return undefined;
    const start = (this.nameStart = this.pos);
    const name = this.string();
    if (this.unique) {
      const names = (container.names ??= new Map<string, number>());
      if ((names.get(name) ?? start) !== start) raise([this.duplicate(start)], false);
      names.set(name, start);
    }
    this.colon();
    return name;
  }

  beginArray(): void {
    this.enter(91, 'an array');
    this.container = { closer: 93, parent: this.container, inside: this.pos };
  }

  nextItem(): boolean {
    return this.step(93) !== undefined;
  }

  readItems<T>(read: (index: number) => T, count: { readonly min?: number; readonly max?: number } = {}): T[] {
    const { min = 0, max = Infinity } = count;
    return readPositions(this, (index) => readOne(this, this.converterName, () => read(index)), min, max);
  }

  readMembers<T>(read: (name: string) => T): Map<string, T> {
    const members = new Map<string, T>();
    this.enter(123, 'an object');
    readEntries(this, (name) =>
      members.set(
        name,
        readOne(this, this.converterName, () => read(name)),
      ),
    );
    return members;
  }

  private step(closer: number): OpenContainer | undefined {
    const { container } = this;
    if (container?.closer !== closer) {
      this.stop(
        misuse(this.converterName, `read on in ${closer === 93 ? 'an array' : 'an object'} that it is not in`),
        this.current,
      );
    }
    if (this.more(closer, this.pos === container.inside)) {
      // With nothing read since, the next step would take this item for the first one again.
      if (this.pos === container.inside) this.container = { ...container, inside: -1 };
      return this.container;
    }
    this.container = container.parent;
    return undefined;
  }

  readEmbedded<T>(read: (reader: Reader) => T, embedding?: Embedding): T {
    if (this.next() !== 34) this.wrongKind('a string that holds JSON');
    const start = this.pos;
    if (this.depth >= this.maxDepth) this.stop(overLimit(this.limits, 'depth'), start);
    const child = openEmbedded(this, embedding);
    return this.readDocument(child, read, this.trace?.embedded(child, embedding?.codec));
  }

  /** Reads the whole of another document with this same reader, and comes back to the current position. */
  readDocument<T>(child: Source, read: (reader: Reader) => T, childTrace?: ReadTrace): T {
    const { source, bytes, view, pos, depth, rootDepth, copyFrom, trace, container, current, createAt } = this;
    const buffer = child.narrowed ?? narrow(child.text);
    child.narrowed = undefined;
    this.source = child;
    this.text = child.text;
    this.bytes = buffer.bytes;
    this.view = buffer.view;
    // A string without escapes is a slice of its parent, and so would its own slices be.
    this.copyFrom = Math.min(copyFrom, copyFromIn(child.text));
    this.rootDepth = ++this.depth;
    this.trace = childTrace;
    this.container = undefined;
    this.pos = this.current = this.afterSpace(0);
    this.createAt = createAt === child.anchor?.at ? this.pos : -1;
    try {
      const value = readOne(this, this.converterName, read);
      this.finish();
      return value;
    } catch (error) {
      // Broken JSON in a string leaves the text around it sound, so it is only a mismatch there.
      if (error instanceof Failure && error.problems[0]!.code === 'invalid_json') raise(error.problems, false);
      if (error instanceof Failure && !error.fatal) this.confirmSyntax(depth + 1);
      throw error;
    } finally {
      release(buffer);
      this.source = source;
      this.text = source.text;
      this.bytes = bytes;
      this.view = view;
      this.pos = pos;
      this.depth = depth;
      this.rootDepth = rootDepth;
      this.copyFrom = copyFrom;
      this.trace = trace;
      this.container = container;
      this.current = current;
      this.createAt = -1;
    }
  }

  /** After a mismatch: text that is not JSON at all, such as `1 apple`, is better reported as that. */
  confirmSyntax(depth: number): void {
    this.pos = 0;
    this.depth = depth;
    try {
      this.skipValue(false);
      this.finish();
    } catch (error) {
      if (error instanceof Failure && error.problems[0]!.code === 'invalid_json') raise(error.problems, false);
      throw error;
    }
  }

  readAt<T>(position: number, read: (reader: Reader) => T): T {
    const { pos, depth, createAt, created } = this;
    // A detour counts as a level, so that a chain of them ends at the depth limit.
    this.depth = position === 0 ? this.rootDepth : depth + 1;
    if (this.depth > this.maxDepth) this.stop(overLimit(this.limits, 'depth'), pos);
    this.pos = position;
    try {
      return readOne(this, this.converterName, read);
    } finally {
      Object.assign(this, { pos, depth, createAt, created });
    }
  }

  textFrom(position: number): string {
    this.needSource(position);
    const text = this.source.slice(position, this.pos);
    return text.length < this.copyFrom ? text : detach(text);
  }

  mark(): Mark {
    const mark: ReaderMark = {
      position: this.pos,
      depth: this.depth,
      container: this.container,
      effects: this.call.effectCount,
      decoded: this.decoded,
    };
    return mark;
  }

  rewind(mark: Mark): void {
    const { position, depth, container, effects, decoded } = mark as ReaderMark;
    this.decoded = decoded;
    this.pos = position;
    this.depth = depth;
    this.container = container;
    if (this.call.effectCount > effects) this.call.undoTo(effects);
  }

  peekNames(): string[] {
    return peekNames(this);
  }

  seekMember(names: readonly string[], ignoreCase: boolean): boolean {
    return seekMember(this, names, ignoreCase);
  }

  attempt<T>(converter: Converter<T, never>): Attempt<T> {
    return attempt(this, converter);
  }

  onCreate(created: (value: object) => void): void {
    this.createAt = this.position;
    this.created = created;
  }

  announce<T extends object>(container: T): T {
    return this.announceAt(this.current, container);
  }

  announceAt<T extends object>(start: number, container: T): T {
    if (this.createAt === start) this.created!(container);
    return container;
  }

  /** Reports the container that the value at `start` is read into, to an edit and to whoever asked with `onCreate`. */
  readsInto<T extends object>(start: number, container: T): T {
    this.trace?.made(start, container);
    return this.announceAt(start, container);
  }

  /** Reports a scalar that is read as something else than its plain JSON value, such as a `Date`. */
  converted<T>(start: number, value: T): T {
    this.trace?.value(start, value);
    return value;
  }

  noteAlias(name: string): void {
    this.trace?.alias(this.nameStart, name, false);
  }

  noteCopy(copy: object, original: object): void {
    this.trace?.copy(copy, original);
  }

  service<T>(token: Token<string, T>): T {
    return this.call.service(token);
  }

  state<S>(create: () => S): S {
    return this.call.state(create);
  }

  documentState<S>(create: () => S): S {
    return this.call.state(create, this.source);
  }

  effect(effect: Effect): void {
    this.call.effect(effect);
  }

  fail(code: ErrorCode, message: string, details?: FailureDetails): never {
    const at = details?.at ?? this.current;
    const problems = [{ ...details, code, message }, ...(details?.also ?? []).slice(0, MAX_ISSUES - 1)];
    raise(
      problems.map((problem) => this.problem(at, problem)),
      isFatal(code),
    );
  }

  /** Fails if the text only stands in for a value that someone else has parsed. */
  needSource(at: number): void {
    if (!this.source.rebuilt) return;
    this.fail('source_unavailable', 'The source text of this value is needed, and was lost when it was parsed', {
      at,
      hint: 'Pass the JSON text instead of a parsed value.',
    });
  }

  /** The same for the number at `at`, if it is an integer that the other parser may have rounded. */
  needDigits(at: number): void {
    if (this.source.rebuilt && /^-?\d+$/.test(this.text.slice(at, this.pos))) {
      if (!Number.isSafeInteger(Number(this.text.slice(at, this.pos)))) this.needSource(at);
    }
  }

  problem(at: number, problem: Omit<Problem, 'at'>): Problem {
    return { ...problem, at, source: this.source };
  }

  duplicate(nameStart: number): Problem {
    const hint = "Remove one, or set `duplicates: 'last'` to take the last.";
    return this.problem(nameStart, { code: 'duplicate_member', message: 'A member appears twice', hint });
  }

  /** Rethrows what a user's code threw while the value at `start` was being read, as a located failure. */
  blame(error: unknown, name: string, start: number): never {
    if (error instanceof Failure) raise(error.problems, error.fatal);
    const problem = thrownBy(name, error);
    raise([this.problem(start, problem)], isFatal(problem.code));
  }

  /** Moves past the value at `start`, in which `error` arose, and gives its problems. Anything fatal is rethrown. */
  recover(error: unknown, start: number, depth: number): readonly Problem[] {
    const { problems } = asMismatch(error);
    this.pos = start;
    this.depth = depth;
    this.skipValue(true);
    return problems;
  }

  /** Steps into an object or an array, and gives the position where it starts. */
  enter(opener: number, wanted: string): number {
    if (this.next() !== opener) this.wrongKind(wanted);
    this.open();
    return this.pos - 1;
  }

  /** Gives the position of the number that has to come next. JSON5's `NaN` and infinities only do for `anyDouble`. */
  expectNumber(wanted: string, anyDouble = false): number {
    const byte = this.next();
    const at = this.pos;
    if (((byte === 45 ? this.bytes[at + 1]! : byte) - 48) >>> 0 <= 9) return at;
    if (this.peek() !== 'number') this.wrongKind(wanted);
    this.numberEnd(at);
    if (anyDouble) return at;
    const hint = 'It has no digits, so only a double can hold it.';
    return this.fail('wrong_value', `Expected ${wanted}, found one that is not finite`, { at, hint });
  }

  wrongKind(wanted: string): never {
    const kind = this.peek();
    this.fail('wrong_type', `Expected ${wanted}, found ${KIND_WORDS[kind]}`, {
      at: this.pos,
      hint: kindHint(kind, wanted),
    });
  }

  private checkExact(value: number, start: number): void {
    this.needDigits(start);
    const loss = lossIn(value, this.text.slice(start, this.pos));
    if (loss === undefined) return;
    const [message, exact] =
      loss === 'range'
        ? ['The number is beyond the range of a double', 'decimal()']
        : ['A double would alter this integer', `${Math.abs(value) > 2 ** 64 ? 'bigint()' : 'int64()'} or decimal()`];
    this.fail('inexact_number', message, {
      at: start,
      hint: `Use ${exact} to keep it, or number({ round: true }) to round it.`,
    });
  }
}
