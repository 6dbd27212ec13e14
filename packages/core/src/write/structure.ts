import type { Escaping, TextOptions } from '../call/options.js';
import { misuse, raise, type Problem } from '../errors/failure.js';
import { overLimit } from '../errors/limits.js';
import { CYCLE } from './cycles.js';
import { quoteString } from './escape.js';
import { Output } from './output.js';
import type { WriteTrace } from './trace.js';

/** A container that code outside the engine writes into. */
export interface OutputContainer {
  /** The closing bracket, or 0 for a catch-all, which may add members but not close the object. */
  readonly closer: number;
  readonly parent: OutputContainer | undefined;
  readonly start: number;
  /** How long the list of ancestors was before it. A catch-all does not say. */
  readonly ancestors?: number;
  /** Whether a name belongs to one of the object's fields. */
  readonly isTaken?: (name: string) => boolean;
  /** Those written so far: a list while that is quicker to search than a set is to make. */
  names?: string[] | Set<string>;
}

/** The brackets, commas and indentation of the output, and the knowledge of what may come next. */
export class Structure extends Output {
  readonly maxDepth: number;
  readonly escape: Escaping | undefined;
  trace: WriteTrace | undefined = undefined;
  depth = 0;
  indent: string;
  /** Whether the punctuation for a value has been written, and the value has not. */
  pending = true;
  container: OutputContainer | undefined = undefined;
  /** Where the value starts that `fail` blames, and what to call the converter that is writing it. */
  current = 0;
  converterName = '';
  /** The containers being written, each as its value and then its converter. */
  readonly ancestors: unknown[] = [];
  protected rootDepth = 0;
  private readonly newline: string;

  constructor(options: TextOptions) {
    super(options.limits);
    this.maxDepth = Math.min(options.limits.depth, 0x3fffffff);
    this.indent = options.indent;
    this.newline = options.newline;
    this.escape = options.escape;
  }

  get atRoot(): boolean {
    return this.depth === this.rootDepth;
  }

  /** Makes room for a value, if that has not been done. */
  slot(): void {
    if (this.pending) return;
    if (this.container?.closer !== 93)
      this.misused(this.container ? 'wrote a value without a name' : 'wrote more than one value');
    this.separate();
  }

  /** Starts a value. */
  begin(): void {
    this.slot();
    this.pending = false;
  }

  /** Opens a container, and gives the position where it starts. */
  open(opener: number): number {
    this.slot();
    if (this.depth >= this.maxDepth) this.stop(overLimit(this.limits, 'depth'));
    this.pending = false;
    this.depth++;
    this.byte(opener);
    return this.length - 1;
  }

  shut(closer: number): void {
    this.depth--;
    if (this.indent !== '' && this.bytes[this.length - 1] !== closer - 2) this.lineBreak();
    this.byte(closer);
  }

  /** Writes what comes before an item or a name. No value ends in an opening bracket, so that marks the first. */
  separate(): void {
    if ((this.bytes[this.length - 1]! | 32) !== 123) this.byte(44);
    if (this.indent !== '') this.lineBreak();
    this.pending = true;
  }

  /** Starts a member whose name is known not to clash. */
  member(name: string): void {
    this.separate();
    this.quoted(name);
    this.byte(58);
    if (this.indent !== '') this.byte(32);
  }

  private lineBreak(): void {
    this.ascii(this.newline + this.indent.repeat(this.depth - this.rootDepth));
  }

  protected quoted(value: string): void {
    if (this.escape === undefined) this.string(value);
    else this.verbatim(quoteString(value, this.escape));
  }

  /** Opens the container for `value`, unless the same converter is already writing it further up. */
  enter(opener: number, converter: unknown, value: unknown): number {
    this.descend(converter, value);
    this.trace?.value(this.length, converter, value, false);
    return this.open(opener);
  }

  /** Adds an ancestor, which the caller takes off again. */
  descend(converter: unknown, value: unknown): void {
    const { ancestors } = this;
    this.slot();
    for (let i = ancestors.length - 2; i >= 0; i -= 2) {
      if (ancestors[i] === value && ancestors[i + 1] === converter) this.stop(CYCLE);
    }
    ancestors.push(value, converter);
  }

  leave(closer: number): void {
    this.ancestors.length -= 2;
    this.shut(closer);
  }

  /** Takes back the output from `length` on. */
  truncate(length: number): void {
    this.length = length;
    this.pending = false;
    this.trace?.truncate(length);
  }

  misused(what: string): never {
    raise([{ ...misuse(this.converterName, what), at: this.current }], true);
  }

  protected stop(problem: Omit<Problem, 'at'>): never {
    raise([{ ...problem, at: this.length }], true);
  }
}
