import type { Span } from '../text/gaps.js';
import { canBeBare, colonOf, lastLine, quoteAt, type Style } from '../text/style.js';
import { gapAt } from '../tree/comments.js';
import type { SourceNode } from '../tree/source-node.js';

/** Quotes are learnt from this many entries at the end of a container. */
const NEIGHBOURS = 8;

/** How a container of the source is laid out. What it does not show is as `inherited`. */
export function learnStyle(node: SourceNode, inherited: Style): Style {
  const { source } = node.log;
  const slice = ({ start, end }: Span): string => source.original.slice(start, end);
  const count = node.entries.length;
  const closer = gapAt(node, count);
  // In an empty container, a comment on a line of its own shows where an entry would go.
  if (count === 0 && closer.space.end === closer.leading.end) return inherited;
  const learnt = { ...inherited, colon: colonIn(node) ?? inherited.colon, ...quotesIn(node, inherited) };
  const first = slice(gapAt(node, 0).space);
  const between = count > 1 ? slice(gapAt(node, count - 1).space) : undefined;
  const line = lastLine(first) ?? lastLine(between ?? '');
  if (line === undefined) {
    const afterComma = between ?? (colonOf(learnt).endsWith(' ') || (node.opener === '[' && first !== '') ? ' ' : '');
    const padding = node.opener === '{' ? { objectPadding: first } : { arrayPadding: first };
    return { ...learnt, unit: undefined, afterComma, ...padding };
  }
  const beforeCloser = slice({ start: closer.space.start, end: closer.leading.end });
  const outer = lastLine(beforeCloser.slice(beforeCloser.trimEnd().length))?.indent ?? inherited.indent;
  const indent = line.indent.startsWith(outer) ? outer : line.indent;
  return { ...learnt, newline: line.newline, indent, unit: line.indent.slice(indent.length) };
}

function colonIn({ entries, opener, log: { source } }: SourceNode): string | undefined {
  const last = entries.at(-1);
  if (last === undefined || opener !== '{') return undefined;
  const colon = source.original.slice(source.toOriginal(last.nameEnd, true), source.toOriginal(last.valueStart));
  return /^[ \t]*:[ \t]*$/.test(colon) ? colon : undefined;
}

function quotesIn({ entries, log: { source } }: SourceNode, inherited: Style): Pick<Style, 'quote' | 'nameQuote'> {
  let { quote, nameQuote } = inherited;
  for (const { name, start, valueStart, node } of source.grammar ? entries.slice(-NEIGHBOURS) : []) {
    if (node.opener === '"') quote = quoteAt(source, valueStart) || quote;
    // A name that needs its quotes says nothing about the others.
    if (canBeBare(name)) nameQuote = quoteAt(source, start);
  }
  return { quote, nameQuote };
}
