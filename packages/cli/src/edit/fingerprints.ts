import { hashOf, hashOfBoth } from '../memory/hashes.js';
import { contentText, valueTexts } from '../tree/content-text.js';
import type { Span, SpanList } from '../tree/span.js';
import type { TreeList } from '../tree/tree.js';

/** What the items of a list are recognised by. Only those that were taken in the same way can be compared. */
export interface Fingerprints {
  readonly length: number;
  /** The same hash for all items that have the same content. */
  content(index: number): number;
  /** A hash for each scalar in an item, with the name of the member that it is in at whatever depth or index. */
  eachValue(index: number, visit: (hash: number) => void): void;
}

/** How far an edit looks into a large value. Each level on its way down looks again, so this bounds the passes. */
export const LEVELS = 16;
/** For the same reason, a part of an item that has more characters than this is passed over. */
const LONGEST_PART = 65_536;

const OBJECT = hashOf('{}');
const ARRAY = hashOf('[]');
const STRING = hashOf('""');
/** The sum of two numbers below this is exact. */
const MODULUS = 2 ** 52;

export function fingerprintsOfTrees(list: TreeList): Fingerprints {
  return {
    length: list.length,
    content: (index) => hashOf(contentText(list.at(index))),
    eachValue(index, visit) {
      for (const text of valueTexts(list.at(index))) visit(hashOf(text));
    },
  };
}

export function fingerprintsOfSpans(list: SpanList): Fingerprints {
  return {
    length: list.length,
    content: (index) => contentHash(list.at(index)),
    eachValue: (index, visit) => visitValues(list.at(index), 0, LEVELS, visit),
  };
}

export function contentHash(span: Span, levels = LEVELS): number {
  const value = span.content();
  const { kind } = value;
  if (kind === 'scalar') return scalarHash(value);
  let hash = kind === 'array' ? ARRAY : OBJECT;
  if (levels === 0) return hash;
  value.eachEntry((child, name) => {
    const inner = child.size > LONGEST_PART ? 0 : contentHash(child, levels - 1);
    if (kind === 'array') hash = hashOfBoth(hash, inner);
    // A sum, since the order of members does not count.
    else hash = (hash % MODULUS) + (hashOfBoth(hashOf(name), inner) % MODULUS);
  });
  return hash;
}

function visitValues(span: Span, name: number, levels: number, visit: (hash: number) => void): void {
  const value = span.content();
  const { kind } = value;
  if (kind === 'scalar') return visit(hashOfBoth(name, scalarHash(value)));
  if (levels === 0) return;
  value.eachEntry((child, own) => {
    if (child.size <= LONGEST_PART) visitValues(child, kind === 'object' ? hashOf(own) : name, levels - 1, visit);
  });
}

function scalarHash(span: Span): number {
  const string = span.string();
  return string === undefined ? hashOf(span.text) : hashOfBoth(STRING, hashOf(string));
}
