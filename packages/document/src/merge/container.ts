import type { Source } from '@wirefit/core/engine';
import { endsInLineComment, type Span } from '../text/gaps.js';
import type { Pieces } from '../text/pieces.js';
import { colonOf, lastLine, nested, spacing, type Style } from '../text/style.js';
import { gapAt, type Comments } from '../tree/comments.js';
import type { SourceNode } from '../tree/source-node.js';

/** One member or item of a container after an edit. */
export interface Entry {
  /** Its index in the source. A new one has none. */
  readonly index?: number | undefined;
  /** The name of a new member, quoted. */
  readonly name?: string;
  /** What a new one brings along from where it stood. */
  readonly comments?: Comments | undefined;
  /** Writes its value. An entry without this is copied. */
  readonly write?: ((style: () => Style) => void) | undefined;
}

/** An object or array of the source, as text: it knows its layout, and how to write itself with other entries. */
export class Container {
  private readonly node: SourceNode;
  private readonly source: Source;
  private readonly inherited: () => Style;
  private cachedStyle: Style | undefined = undefined;

  constructor(node: SourceNode, inherited: () => Style) {
    this.node = node;
    this.source = node.log.source;
    this.inherited = inherited;
  }

  private slice({ start, end }: Span): string {
    return this.source.original.slice(start, end);
  }

  get style(): Style {
    return (this.cachedStyle ??= this.learnStyle());
  }

  private learnStyle(): Style {
    const { node, source } = this;
    const inherited = this.inherited();
    const last = node.entries.at(-1);
    if (last === undefined) return inherited;
    const count = node.entries.length;
    const colon =
      node.opener === '{'
        ? source.original.slice(source.toOriginal(last.nameEnd, true), source.toOriginal(last.valueStart))
        : undefined;
    const learnt = {
      ...inherited,
      colon: colon !== undefined && /^[ \t]*:[ \t]*$/.test(colon) ? colon : inherited.colon,
    };
    const first = this.slice(gapAt(node, 0).space);
    const between = count > 1 ? this.slice(gapAt(node, count - 1).space) : undefined;
    const line = lastLine(first) ?? lastLine(between ?? '');
    if (line === undefined) {
      const afterComma = between ?? (colonOf(learnt).endsWith(' ') ? ' ' : '');
      return { ...learnt, unit: undefined, afterComma, padding: node.opener === '{' ? first : inherited.padding };
    }
    const closer = gapAt(node, count);
    const outer =
      lastLine(
        /\s*$/.exec(
          this.slice({ start: Math.max(closer.space.start, closer.leading.end - 1024), end: closer.leading.end }),
        )![0],
      )?.indent ?? inherited.indent;
    const indent = line.indent.startsWith(outer) ? outer : line.indent;
    return { ...learnt, newline: line.newline, indent, unit: line.indent.slice(indent.length) };
  }

  /** The style for a value here, after the entry that is the best model for it. */
  private styleLike(index: number): Style {
    const model = this.node.entries[index]?.node;
    return model?.isContainer ? new Container(model, () => nested(this.style)).style : nested(this.style);
  }

  write(out: Pieces, entries: readonly Entry[]): void {
    const { node, source } = this;
    if (entries.length !== node.entries.length || entries.some(({ index }, i) => index !== i))
      return this.rearrange(out, entries);
    let copied = source.toOriginal(node.start);
    entries.forEach(({ write }, i) => {
      if (write === undefined) return;
      out.copy(source, copied, source.toOriginal(node.entries[i]!.valueStart));
      write(() => nested(this.style));
      copied = source.toOriginal(node.entries[i]!.end, true);
    });
    out.copy(source, copied, source.toOriginal(node.end, true));
  }

  private rearrange(out: Pieces, entries: readonly Entry[]): void {
    const { node, source, style } = this;
    const count = node.entries.length;
    const gaps = Array.from({ length: count + 1 }, (_, i) => gapAt(node, i));
    const closing = gaps[count]!;
    const fresh = spacing(style, node.opener);
    const kept = new Set(entries.map(({ index }) => index));
    /** Whether the text so far ends in a `//` comment, which only a line break can follow. */
    let inComment = false;
    const copy = (span: Span): void => out.copy(source, span.start, span.end);
    const comments = (span: Span): void => {
      copy(span);
      if (span.end > span.start) inComment = endsInLineComment(this.slice(span));
    };
    const space = (text: Span | string, indent: string): void => {
      if (inComment && !/[\r\n]/.test(typeof text === 'string' ? text : this.slice(text)))
        out.add(style.newline + indent);
      else if (typeof text === 'string') out.add(text);
      else copy(text);
      inComment = false;
    };
    /** Comments that stood apart above the removed entries just before `index` stay where they were. */
    const orphans = (index: number): void => {
      let first = index;
      while (first > 0 && !kept.has(first - 1)) first--;
      for (const gap of gaps.slice(first, index)) {
        const length = this.slice(gap.detached).trimEnd().length;
        if (length === 0) continue;
        space(gap.space, nested(style).indent);
        comments({ start: gap.detached.start, end: gap.detached.start + length });
        if (index < count) out.add(style.newline);
      }
    };
    // A new entry takes one line break, not the blank lines that may set its neighbour apart.
    const line = count > 1 ? lastLine(this.slice(gaps[count - 1]!.space)) : undefined;
    const between =
      count > 1 ? (line ? line.newline + line.indent : this.slice(gaps[count - 1]!.space)) : fresh.between;
    const beforeComma = count > 1 && this.slice(gaps[1]!.beforeComma).trim() === '' ? gaps[1]!.beforeComma : undefined;

    const start = source.toOriginal(node.start);
    out.copy(source, start, start + 1);
    if (count > 0) comments(gaps[0]!.trailing);
    let neighbour = entries.find(({ index }) => index !== undefined)?.index ?? 0;
    entries.forEach((entry, position) => {
      const { index, name, write } = entry;
      const needsComma = position < entries.length - 1 || closing.comma !== undefined;
      if (index !== undefined) orphans((neighbour = index));
      space(
        position === 0 ? (count > 0 ? gaps[0]!.space : fresh.first) : index ? gaps[index]!.space : between,
        nested(style).indent,
      );
      if (index === undefined) {
        // Another document, such as an embedded one, may not allow them.
        const brought = entry.comments?.source === source ? entry.comments : undefined;
        if (brought !== undefined) copy(brought.leading);
        if (name !== undefined) out.add(name + colonOf(style));
        const model = neighbour;
        write!(() => (name === undefined ? this.styleLike(model) : nested(style)));
        if (needsComma && beforeComma) copy(beforeComma);
        if (needsComma) out.add(',');
        if (brought !== undefined) comments(brought.trailing);
        return;
      }
      const { valueStart, end } = node.entries[index]!;
      const after = gaps[index + 1]!;
      copy({
        start: gaps[index]!.detached.start,
        end: write ? source.toOriginal(valueStart) : source.toOriginal(end, true),
      });
      write?.(() => nested(style));
      if (after.comma !== undefined && (needsComma || this.slice(after.beforeComma).trim() !== ''))
        copy(after.beforeComma);
      else if (needsComma && beforeComma) copy(beforeComma);
      if (needsComma && after.comma) copy(after.comma);
      else if (needsComma) out.add(',');
      comments(after.trailing);
    });
    orphans(count);
    const tail = { start: count > 0 ? closing.space.start : closing.trailing.start, end: closing.leading.end };
    const hasComments = this.slice(tail).trim() !== '';
    if (hasComments || (count > 0 && entries.length > 0) || inComment) {
      space({ start: tail.start, end: hasComments && count === 0 ? tail.start : closing.space.end }, style.indent);
      copy({ start: count > 0 || !hasComments ? closing.space.end : tail.start, end: tail.end });
    } else if (entries.length > 0) out.add(fresh.last);
    out.copy(source, tail.end, tail.end + 1);
  }
}
