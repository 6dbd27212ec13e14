import { WireError, type Issue, type Path } from '@wirefit/contract';
import { json, type Options } from '@wirefit/core';
import { prepare, Source, type Job } from '@wirefit/core/engine';
import { Separators } from '../splice/entries.js';
import { rewriteDocument, type Target } from '../splice/target.js';
import { encodeUnicode } from '../text/encode.js';
import { LegacyBytes } from '../text/legacy-bytes.js';
import { Pieces } from '../text/pieces.js';
import { rootStyle, type Style } from '../text/style.js';
import type { SourceNode } from '../tree/source-node.js';
import { amending } from './errors.js';
import { rootOf, Value, type Slot } from './value.js';
import { styleOf, writeValue } from './write-value.js';

/** The options of `parse` that apply without a model. `indent` and `newline` count where the text shows no layout. */
export type PatchOptions = Omit<Options, 'services'>;

/** An input from when it is checked until it is written again. */
export class PatchedText {
  readonly job: Job<unknown>;
  /** Nothing while the text has only white space and comments. */
  root: Slot | undefined = undefined;
  private readonly input: string | Uint8Array;
  private readonly source: Source;
  private readonly encoding: string;
  private readonly bom: boolean;
  private readonly original: SourceNode | undefined = undefined;
  private cachedStyle: Style | undefined = undefined;

  constructor(input: string | Uint8Array, options: PatchOptions | undefined) {
    const job = (this.job = prepare(json(), options) as Job<unknown>);
    const { text, encoding, bom } = job.decode(input);
    this.input = input;
    this.source = new Source(text, job.options.grammar);
    this.encoding = encoding;
    this.bom = bom;
    if (!/[^ \t\r\n]/.test(this.source.text)) return;
    this.check(this.source, 0);
    this.original = rootOf(this.source);
    this.setRoot(new Value(this.original, false));
  }

  /** Fails unless a text is one JSON value within the limits, when it stands `depth` levels down. */
  check(source: Source, depth: number): void {
    this.job.scan(source, (reader) => reader.skip(), depth, this.job.unique);
  }

  setRoot(value: Value): Slot {
    return (this.root = { index: undefined, name: undefined, value, comments: this.root?.comments });
  }

  /** Whether a node's position is one in the input, and not in the patch. */
  holds(node: SourceNode): boolean {
    let { source } = node.log;
    while (source.anchor !== undefined) source = source.anchor.parent;
    return source === this.source;
  }

  /** An issue at a node of the input, or else at the input's start. */
  place(issue: Omit<Issue, 'path'>, path: Path, node: SourceNode | undefined): Issue {
    return { ...issue, ...(node?.log.source ?? this.source).locate(node?.start ?? 0), path };
  }

  /** A value as it is now, as text that later changes to it leave alone. */
  snapshot(value: Value): Value {
    if (!value.changed) return new Value(value.node, value.isNew);
    const out = new Pieces();
    const target = { out, source: this.source, style: () => this.outerStyle(), pointer: undefined };
    writeValue(value, undefined, target, this.job);
    return new Value(rootOf(new Source(out.toString(), this.source.grammar)), false);
  }

  /** Runs a step so that even running out of stack or of string length is a located `WireError`. */
  guard<R>(step: () => R): R {
    const { job } = this;
    return amending(
      (issue) => {
        const isTooLong = issue.cause instanceof RangeError && issue.cause.message.includes('string length');
        if (isTooLong) return this.place(job.overLimit('output'), [], undefined);
        return issue.line === undefined ? this.place(issue, issue.path, undefined) : issue;
      },
      () => job.guard('Patching', step),
    );
  }

  /** The result, in the form that the input had. */
  finish(): string | Uint8Array<ArrayBuffer> {
    return this.guard(() => {
      const { input, encoding, job } = this;
      const pieces = this.write();
      const text = (this.bom ? '\ufeff' : '') + pieces.toString();
      if (isLargerThan(job.options.limits.output, text)) throw new WireError([job.overLimit('output')]);
      if (typeof input === 'string') return text;
      if (encoding.startsWith('utf-')) return encodeUnicode(text, encoding);
      return new LegacyBytes(input, encoding).encode(pieces, this.source);
    });
  }

  private write(): Pieces {
    const { source, original, root, job } = this;
    const { length } = source.original;
    if (original !== undefined) {
      const after = source.original.slice(source.toOriginal(original.end, true));
      return rewriteDocument(original, undefined, job.options, (target) => this.writeRoot(target, after));
    }
    // The first value of a file goes below its comments, and the file ends as it did.
    const out = new Pieces();
    const hasComments = source.original.trim() !== '';
    if (root === undefined || hasComments) out.copy(source, 0, length);
    if (root === undefined) return out;
    const style = this.outerStyle();
    const endsLine = /[\r\n]/.test(source.original.at(-1)!);
    if (hasComments && !endsLine) out.add(style.newline);
    this.writeRoot({ out, source, style: () => style, pointer: undefined }, '');
    if (!hasComments) out.copy(source, 0, length);
    else if (endsLine) out.add(style.newline);
    return out;
  }

  /** `after` is the text that will follow. */
  private writeRoot(target: Target, after: string): void {
    const { value, comments } = this.root!;
    if (comments === undefined) return writeValue(value, this.original, target, this.job);
    const separators = new Separators(target.out, target.style());
    separators.bringLeading(comments);
    writeValue(value, this.original, target, this.job);
    separators.bringTrailing(comments);
    if (/^[ \t]*\//.test(after)) separators.space('', '');
  }

  /** How the outermost container is laid out, with no indentation. */
  private outerStyle(): Style {
    const { original, source, job } = this;
    if (this.cachedStyle !== undefined) return this.cachedStyle;
    const style = rootStyle(source, job.options.indent, job.options.newline);
    return (this.cachedStyle = original?.isContainer ? { ...styleOf(original, () => style), indent: '' } : style);
  }
}

/** The limit counts bytes of UTF-8, of which a unit of a string takes one to three. */
function isLargerThan(limit: number, text: string): boolean {
  return text.length > limit || (text.length * 3 > limit && new TextEncoder().encode(text).length > limit);
}
