import type { Span, SpanList } from './span.js';
import type { Members, Tree } from './tree.js';

/** Matching this much text as trees takes a few megabytes at worst. What is in strings counts too. */
const FEW_CHARACTERS = 8192;

/** The values in full, with their strings opened. Nothing if they are large, or have a number that is not finite. */
export function smallTrees(spans: SpanList): Tree[] | undefined {
  let room = FEW_CHARACTERS;
  let fits = true;

  function document(span: Span): Tree {
    room -= span.size;
    fits &&= room >= 0;
    return fits ? build(span) : null;
  }

  function build(span: Span): Tree {
    if (!fits) return null;
    if (span.kind === 'array') {
      const items: Tree[] = [];
      span.eachEntry((item) => items.push(build(item)));
      return items;
    }
    if (span.kind === 'object') {
      const members: Members = new Map();
      span.eachEntry((member, name) => members.set(name, build(member)));
      return members;
    }
    const packed = span.open();
    if (packed !== undefined) return { ...packed, content: document(packed.content) };
    const scalar = span.scalar();
    fits = scalar !== undefined;
    return scalar ?? null;
  }

  const trees: Tree[] = [];
  while (fits && trees.length < spans.length) trees.push(document(spans.at(trees.length)));
  return fits ? trees : undefined;
}
