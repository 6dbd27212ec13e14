import {
  describeValue,
  RawJson,
  type Converter,
  type Editing,
  type Effect,
  type Embedding,
  type ErrorCode,
  type FailureDetails,
  type Issue,
  type Path,
  type Token,
  type Writer,
} from '@wirefit/contract';
import type { Call } from '../call/call.js';
import { JSON5 } from '../call/options.js';
import { Failure, isFatal, MAX_ISSUES, raise, thrownBy, toIssue, type Problem } from '../errors/failure.js';
import { overLimit } from '../errors/limits.js';
import { isNumberText } from '../text/digits.js';
import { Outline } from '../text/outline.js';
import { Scanner } from '../text/scanner.js';
import { Source } from '../text/source.js';
import { syntaxProblem } from '../text/syntax-check.js';
import type { GuardedWrite } from './cycles.js';
import { escapeStrings } from './escape.js';
import { Structure, type OutputContainer } from './structure.js';
import type { Refusal } from './trace.js';
import { capture, fits, stillReadsAs } from './trials.js';

/** How deep generated code writes, unless the limit is lower. */
export const FAST_DEPTH = 32;

/** The contract's `Writer`. Members beyond the contract are for the engine's own converters. */
export class TextWriter extends Structure implements Writer {
  readonly call: Call;
  readonly issues: Issue[] = [];
  /** Whether generated code may run. It only writes compact text, and leaves reporting errors to a second run. */
  fast = false;
  usedFast = false;
  /** Whether this write is for an edit. Unlike `trace`, it stays set during a trial. */
  isForEdit = false;
  /** Whether anything has been masked or held back. */
  lossy = false;
  /** The position of the object that `omit` does not apply to. */
  wholeAt = -1;
  /** The member that the object at a position is to start with. */
  first: { readonly at: number; readonly name: string } | undefined = undefined;
  /** From this depth on it is the interpreter's turn, which looks out for cycles and for the depth limit. */
  readonly fastDepth: number;
  /** Why the output will be thrown away, if it will. The first mismatch then ends the trial. */
  trial: 'fits' | 'capture' | undefined = undefined;
  /** What `fits` has found, by value and converter. */
  verdicts: Map<unknown, Map<unknown, boolean>> | undefined = undefined;
  /** Rewrites an embedded document, from the position where it starts, before it is quoted, as for sorted keys. */
  reshape: ((start: number) => void) | undefined = undefined;
  /** The innermost converter from outside the engine that is writing. */
  guarded: GuardedWrite | undefined = undefined;
  private scanner: Scanner | undefined = undefined;
  /** Stands for the current document, once a converter keeps state for it. */
  document: object | undefined = undefined;

  constructor(call: Call) {
    super(call.options);
    this.call = call;
    this.fastDepth = Math.min(this.maxDepth, FAST_DEPTH);
  }

  get editing(): Editing | undefined {
    return this.trace;
  }

  /** Such a document may have numbers that are not finite, and an edit has to write all that was read. */
  private get editsJson5(): boolean {
    return this.trace !== undefined && this.call.options.grammar?.json5 === true;
  }

  /** Text that is to be copied, as a source to check. */
  keptSource(text: string): Source {
    const source = new Source(text, this.editsJson5 ? JSON5 : undefined);
    return source.text === text ? source : new Source(text, undefined);
  }

  /** Copies JSON text that has been checked. */
  copyKept(text: string): void {
    this.verbatim(this.escape?.unicode ? escapeStrings(text, this.escape.unicode) : text);
  }

  writeString(value: string): void {
    if (typeof value !== 'string') this.refuse('a string', value);
    this.begin();
    this.quoted(value);
  }

  writeNumber(value: number): void {
    if (!Number.isFinite(value) && !(typeof value === 'number' && this.editsJson5))
      this.refuse('a finite number', value);
    this.begin();
    this.number(value);
  }

  writeNumberText(text: string): void {
    this.slot();
    if (typeof text !== 'string' || text.length > this.limits.number || !this.plainNumber(text)) {
      if (!isNumberText(text)) this.fail('wrong_value', 'Expected the digits of a JSON number');
      if (text.length > this.limits.number) this.stop(overLimit(this.limits, 'number'));
      this.ascii(text);
    }
    this.pending = false;
  }

  writeBoolean(value: boolean): void {
    if (typeof value !== 'boolean') this.refuse('a boolean', value);
    this.begin();
    this.ascii(value ? 'true' : 'false');
  }

  writeNull(): void {
    this.begin();
    this.ascii('null');
  }

  writeRaw(raw: string | RawJson): void {
    const text = typeof raw === 'string' ? raw : raw instanceof RawJson ? raw.strictText : undefined;
    if (typeof text !== 'string') this.refuse('a RawJson', raw);
    this.slot();
    this.trace?.value(this.length, RawJson, raw, false);
    if (!this.escape?.unicode && this.copyValue(text)) return;
    const problem = syntaxProblem(this.keptSource(text), this.limits, this.depth);
    if (problem !== undefined) this.refuseText('The raw text is not exactly one JSON value', problem);
    this.begin();
    // Marks point at a value's first byte, so a trace has no use for the white space around it.
    this.copyKept(this.trace === undefined ? text : text.trim());
  }

  /** Copies text and checks it where it lands. Unless it is one value with nothing around it, it is taken back. */
  private copyValue(text: string): boolean {
    const start = this.length;
    // Escaping a lone surrogate could turn an invalid escape before it into a valid one.
    if (!this.verbatim(text)) return this.takeBack(start);
    const scanner = (this.scanner ??= new Scanner(new Source('', undefined), this, this.limits));
    scanner.bytes = this.bytes;
    scanner.view = this.view;
    scanner.pos = start;
    scanner.depth = this.depth;
    this.bytes[this.length] = 0;
    try {
      scanner.skipValue(false);
    } catch {
      return this.takeBack(start);
    }
    if (scanner.pos !== this.length || this.bytes[start]! <= 32) return this.takeBack(start);
    this.pending = false;
    return true;
  }

  private takeBack(start: number): false {
    this.length = start;
    return false;
  }

  beginObject(value?: object): void {
    this.beginContainer(123, value);
  }

  private beginContainer(opener: number, value: object | undefined): void {
    const { length: ancestors } = this.ancestors;
    const start = value === undefined ? this.open(opener) : this.enter(opener, this.guarded?.converter, value);
    this.container = { closer: opener + 2, start, parent: this.container, ancestors };
  }

  writeName(name: string): void {
    this.claim(name);
    this.member(name);
  }

  /** Takes a name for the current object, or fails if it is taken. */
  claim(name: string): void {
    const { container } = this;
    if (container === undefined || container.closer === 93 || this.pending) this.misused('wrote a name out of place');
    const at = container.start;
    if (typeof name !== 'string')
      this.fail('wrong_type', `Expected a string as a name, found ${describeValue(name)}`, { at });
    if (isRepeated(container, name) || container.isTaken?.(name)) {
      const hint = 'Remove the extra member, or set the declared one instead.';
      this.fail('duplicate_member', 'The object already has a member of this name', { at, path: [name], hint });
    }
  }

  writeMember<Input>(
    name: string,
    converter: Converter<unknown, Input>,
    value: Input,
    cycles?: 'error' | 'omit',
  ): void {
    this.claim(name);
    this.entry(name, converter, value, cycles === 'omit');
  }

  /** The same for a name that is known to be new. */
  entry<Input>(name: string, converter: Converter<unknown, Input>, value: Input, dropCycle: boolean): void {
    const before = this.length;
    this.member(name);
    if (!this.put(converter, value, dropCycle)) this.truncate(before);
  }

  endObject(): void {
    this.end(125);
  }

  beginArray(value?: object): void {
    this.beginContainer(91, value);
  }

  writeItem<Input>(converter: Converter<unknown, Input>, value: Input, cycles?: 'error' | 'omit'): void {
    if (this.container?.closer !== 93) this.misused('wrote an item out of place');
    // A note on the item, such as `noteLossy`, has written the comma already.
    if (this.pending) this.put(converter, value);
    else this.item(converter, value, cycles === 'omit');
  }

  item<Input>(converter: Converter<unknown, Input>, value: Input, dropCycle: boolean): void {
    const before = this.length;
    this.separate();
    if (!this.put(converter, value, dropCycle)) this.truncate(before);
  }

  endArray(): void {
    this.end(93);
  }

  private end(closer: number): void {
    if (this.container?.closer !== closer || this.pending) this.misused('closed a container out of place');
    const ancestors = this.container.ancestors!;
    if (this.ancestors.length > ancestors) this.ancestors.length = ancestors;
    this.container = this.container.parent;
    this.shut(closer);
  }

  writeEmbedded(write: (writer: Writer) => void, embedding: Embedding = {}): void {
    this.slot();
    const { length: start, depth, rootDepth, indent, container, fast, document } = this;
    if (depth >= this.maxDepth) this.stop(overLimit(this.limits, 'depth'));
    this.trace?.embedded(start, embedding);
    this.rootDepth = ++this.depth;
    this.indent = embedding.indent && this.trace === undefined ? this.call.options.indent : '';
    this.document = undefined;
    this.fast &&= this.indent === '';
    this.container = undefined;
    try {
      write(this);
      if (this.pending || this.container !== undefined) this.misused('left an embedded document unfinished');
      // A scalar in quotes is there to be left alone.
      if ((this.bytes[start]! | 32) === 123) this.reshape?.(start);
    } finally {
      this.depth = depth;
      this.rootDepth = rootDepth;
      this.indent = indent;
      this.container = container;
      this.fast = fast;
      this.document = document;
    }
    if (this.trace !== undefined || this.trial === 'fits') return;
    const { codec } = embedding;
    if (codec === undefined && this.escape === undefined) {
      this.quoteFrom(start);
      return;
    }
    const json = this.decode(start);
    this.length = start;
    this.quoted(codec === undefined ? json : codec.encode(json));
  }

  writeVariant<Input>(variant: unknown, converter: Converter<unknown, Input>, value: Input): void {
    this.slot();
    this.trace?.variant(this.length, variant);
    if (this.trial === 'fits' && this.verdicts?.get(value)?.has(converter)) this.probe(converter, value);
    else converter.write(this, value);
  }

  /** Within a trial, takes a value's own verdict for the writing of it. A back-reference is left to the real write. */
  private probe<Input>(converter: Converter<unknown, Input>, value: Input): void {
    if (this.ancestors.includes(value) || fits(this, converter, value)) this.writeNull();
    else this.fail('no_matching_variant', 'The value does not fit');
  }

  fits<Input>(converter: Converter<unknown, Input>, value: Input): boolean {
    return fits(this, converter, value);
  }

  capture<Input>(converter: Converter<unknown, Input>, value: Input): string {
    return capture(this, converter, value);
  }

  stillReadsAs<Input>(converter: Converter<unknown, Input>, text: string, value: Input): string | undefined {
    return stillReadsAs(this, converter, text, value);
  }

  noteWhole(): void {
    this.slot();
    this.wholeAt = this.length;
  }

  noteFirst(name: string): void {
    this.slot();
    this.first = { at: this.length, name };
  }

  noteLossy(): void {
    this.slot();
    this.lossy = true;
    this.trace?.flag(this.length, 'lossy');
  }

  leaveAsRead(value: unknown, refusal: Refusal): boolean {
    if (!this.isForEdit) return false;
    this.slot();
    this.lossy = true;
    this.writeString(this.trace?.unwritable(this.length, value, refusal) ?? '');
    return true;
  }

  service<T>(token: Token<string, T>): T {
    return this.call.service(token);
  }

  state<S>(create: () => S): S {
    return this.call.state(create);
  }

  documentState<S>(create: () => S): S {
    return this.call.state(create, (this.document ??= {}));
  }

  effect(effect: Effect): void {
    this.call.effect(effect);
  }

  fail(code: ErrorCode, message: string, details?: FailureDetails): never {
    const at = details?.at ?? (this.pending ? this.length : this.current);
    raise([{ ...details, code, message, at }], isFatal(code));
  }

  /**
   * Writes an item or a member's value. A mismatch is recorded, and writing goes on to find the others. The answer is
   * `false`, with nothing written, if the value is a back-reference and `dropCycle` allows leaving it out.
   */
  put<Input>(converter: Converter<unknown, Input>, value: Input, dropCycle = false): boolean {
    const { length: start, depth, container } = this;
    const ancestors = this.ancestors.length;
    try {
      if (this.trace?.value(start, converter, value, true)) this.writeNumber(0);
      else if (this.trial === 'fits' && typeof value === 'object') this.probe(converter, value);
      else converter.write(this, value);
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) this.blame(error, 'A getter', start);
      const problem = error.problems[0]!;
      const dropped = dropCycle && problem.code === 'cycle' && problem.at === start;
      if (!dropped || this.usedFast) {
        if (error.fatal || this.trial !== undefined || this.usedFast || this.issues.length + 1 >= MAX_ISSUES)
          throw error;
        this.report(problem);
      }
      this.truncate(start);
      this.depth = depth;
      this.container = container;
      this.ancestors.length = ancestors;
      this.pending = dropped;
      if (!dropped) this.ascii('null');
      return !dropped;
    }
  }

  /** Locates a problem by the output that leads up to it, in which unfinished embedded documents are still unquoted. */
  report(problem: Problem): void {
    const before = this.decode(0, problem.at);
    const place = { path: new Outline(before).pathAt(before.length) };
    for (const each of [problem, ...(problem.also ?? [])].slice(0, Math.max(1, MAX_ISSUES - this.issues.length)))
      this.issues.push(toIssue(each, place));
  }

  /** Rethrows what a user's code threw while the value at `start` was being written, as a located failure. */
  blame(error: unknown, name: string, start: number, path: Path = []): never {
    if (error instanceof Failure) raise(error.problems, error.fatal);
    const problem = thrownBy(name, error);
    raise([{ ...problem, at: start, path }], isFatal(problem.code));
  }

  refuse(wanted: string, value: unknown, hint?: string): never {
    this.slot();
    this.fail('wrong_type', `Expected ${wanted}, found ${describeValue(value)}`, { hint });
  }

  /** Fails because text that was to be copied has this syntax problem. */
  refuseText(lead: string, { code, message, hint, at }: Problem, offset = 0): never {
    this.fail(code, `${lead}: ${message.replace(/^./, (c) => c.toLowerCase())} at its offset ${at - offset}`, {
      hint: hint ?? 'Correct the text. It has to be strict JSON.',
    });
  }
}

function isRepeated(container: OutputContainer, name: string): boolean {
  const names = (container.names ??= []);
  if (names instanceof Set) return names.size === names.add(name).size;
  if (names.includes(name)) return true;
  if (names.push(name) > 24) container.names = new Set(names);
  return false;
}
