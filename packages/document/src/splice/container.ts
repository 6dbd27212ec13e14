import type { Source } from '@wirefit/core/engine';
import { hasBlankLine, type Gap, type Span } from '../text/gaps.js';
import type { Pieces } from '../text/pieces.js';
import { colonOf, lastLine, nested, quoteAt, spacing, spellName, type Style } from '../text/style.js';
import { gapAt } from '../tree/comments.js';
import type { SourceNode } from '../tree/source-node.js';
import { Separators, type Entry } from './entries.js';
import { learnStyle } from './learn-style.js';

/** An object or array of the source, as text: it writes itself with other entries, and keeps what lies between them. */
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

  get style(): Style {
    return (this.cachedStyle ??= learnStyle(this.node, this.inherited()));
  }

  write(out: Pieces, entries: readonly Entry[]): void {
    const { node, source } = this;
    const stays = ({ index, name, comments }: Entry, i: number): boolean =>
      index === i && name === undefined && comments === undefined;
    if (entries.length !== node.entries.length || !entries.every(stays)) return this.rearrange(out, entries);
    const style = (): Style => nested(this.style);
    let copied = source.toOriginal(node.start);
    for (let i = 0; i < entries.length; i++) {
      const { write } = entries[i]!;
      if (write === undefined) continue;
      out.copy(source, copied, source.toOriginal(node.entries[i]!.valueStart));
      write(style);
      copied = source.toOriginal(node.entries[i]!.end, true);
    }
    out.copy(source, copied, source.toOriginal(node.end, true));
  }

  private slice({ start, end }: Span): string {
    return this.source.original.slice(start, end);
  }

  /** The style for a new item, after the one that is the best model for it. */
  private styleLike(index: number): Style {
    const model = this.node.entries[index]?.node;
    return model?.isContainer ? learnStyle(model, nested(this.style)) : nested(this.style);
  }

  private rearrange(out: Pieces, entries: readonly Entry[]): void {
    const { node, source, style } = this;
    const count = node.entries.length;
    const gaps = Array.from({ length: count + 1 }, (_, i) => gapAt(node, i));
    const closing = gaps[count]!;
    const inner = nested(style);
    const fresh = spacing(style, node.opener);
    const kept = new Set(entries.map(({ index }) => index));
    const separators = new Separators(out, style);
    const copy = (span: Span): void => out.copy(source, span.start, span.end);
    /** Comments that stood apart above the removed entries just before `index` stay where they were. */
    const keepOrphans = (index: number): void => {
      let first = index;
      while (first > 0 && !kept.has(first - 1)) first--;
      const keepIn = ({ space, detached }: Gap): void => {
        const end = detached.start + this.slice(detached).trimEnd().length;
        if (end === detached.start) return;
        separators.space({ source, ...space }, inner.indent);
        separators.comments(source, { start: detached.start, end });
        if (index < count && hasBlankLine(this.slice({ start: end, end: detached.end }))) out.add(style.newline);
      };
      for (let removed = first; removed < index; removed++) {
        keepIn(gaps[removed]!);
        node.eachGapWithin?.(removed, keepIn);
      }
    };
    // A new entry takes one line break, not the blank lines that may set its neighbour apart.
    const lastSpace = count > 1 ? this.slice(gaps[count - 1]!.space) : fresh.between;
    const line = lastLine(lastSpace);
    const between = line ? line.newline + line.indent : lastSpace;
    const beforeComma = count > 1 && this.slice(gaps[1]!.beforeComma).trim() === '' ? gaps[1]!.beforeComma : undefined;

    const start = source.toOriginal(node.start);
    out.copy(source, start, start + 1);
    if (count > 0) separators.comments(source, gaps[0]!.trailing);
    let neighbour = entries.find(({ index }) => index !== undefined)?.index ?? 0;
    for (let position = 0; position < entries.length; position++) {
      const { index, name, comments, write } = entries[position]!;
      const needsComma = position < entries.length - 1 || closing.comma !== undefined;
      const after = index === undefined ? undefined : gaps[index + 1]!;
      if (index !== undefined) keepOrphans((neighbour = index));
      const gap = position === 0 ? (count > 0 ? gaps[0] : undefined) : index ? gaps[index] : undefined;
      separators.space(gap ? { source, ...gap.space } : position === 0 ? fresh.first : between, inner.indent);
      if (index === undefined) {
        const model = neighbour;
        separators.bringLeading(comments);
        if (name !== undefined) out.add(spellName(name, style) + colonOf(style));
        write!(() => (name === undefined ? this.styleLike(model) : inner));
      } else {
        const { start: nameStart, nameEnd, valueStart, end } = node.entries[index]!;
        copy({ start: gaps[index]!.detached.start, end: gaps[index]!.leading.end });
        separators.bringLeading(comments);
        if (name !== undefined) out.add(spellName(name, { ...style, nameQuote: quoteAt(source, nameStart) }));
        copy({
          start: name === undefined ? gaps[index]!.leading.end : source.toOriginal(nameEnd, true),
          end: write ? source.toOriginal(valueStart) : source.toOriginal(end, true),
        });
        write?.(() => inner);
      }
      if (after?.comma !== undefined && (needsComma || this.slice(after.beforeComma).trim() !== ''))
        copy(after.beforeComma);
      else if (needsComma && beforeComma) copy(beforeComma);
      if (after?.comma !== undefined) {
        if (needsComma) copy(after.comma);
        separators.comments(source, after.trailing);
        separators.bringTrailing(comments);
      } else separators.endEntry(needsComma, after ? [{ source, ...after }, comments] : [comments]);
    }
    keepOrphans(count);
    const tail = { start: count > 0 ? closing.space.start : closing.trailing.start, end: closing.leading.end };
    const hasComments = this.slice(tail).trim() !== '';
    if (hasComments || (count > 0 && entries.length > 0) || separators.inComment) {
      const end = hasComments && count === 0 ? tail.start : closing.space.end;
      separators.space({ source, start: tail.start, end }, style.indent);
      copy({ start: end, end: tail.end });
    } else if (entries.length > 0) out.add(fresh.last);
    out.copy(source, tail.end, tail.end + 1);
  }
}
