import { stringify, type Dialect, type Path } from '@wirefit/core';
import { NONE } from '../memory/hashes.js';
import { plainTree } from '../tree/model.js';
import { Span, type PackedSpan, type SpanList } from '../tree/span.js';
import { contentOf, hasSameContent, isContainer, type Members, type Tree } from '../tree/tree.js';
import { contentHash, fingerprintsOfSpans, LEVELS } from './fingerprints.js';
import { inside, type Operation } from './operations.js';
import { pairByHashes } from './pairing.js';
import { packedLike, peersBelow, peersInside, withPartsPackedLike } from './peers.js';
import { placesIn, sketchOf } from './sketch.js';

/**
 * What `refit` does, for an old value that is too large to build. Its text is scanned for the entries that `wanted` has
 * a use for, and one operation removes all the others. So the memory follows the size of `wanted` alone.
 */
export function refitSpan(old: Span, wanted: Tree, path: Path, peers: readonly Tree[]): Operation[] {
  if (!isContainer(wanted)) {
    const scalar = old.kind === 'scalar' ? old.scalar() : undefined;
    return scalar !== undefined && hasSameContent(scalar, wanted) ? [] : [{ op: 'replace', path, value: wanted }];
  }
  if (old.kind === 'array' && Array.isArray(wanted)) return refitItems(old, wanted, path, peers);
  if (old.kind === 'object' && wanted instanceof Map) return refitMembers(old, wanted, path, peers);
  if (old.kind !== 'scalar') return [{ op: 'replace', path, value: withPartsPackedLike(peers, wanted) }];
  const packed = old.open();
  if (packed !== undefined) return refitPacked(packed, wanted, path, peers);
  return [{ op: 'replace', path, value: packedLike(peers, wanted) }];
}

/** For each new item, the index of the old one that it is a copy of, or `NONE`. */
export function pairSpans(olds: SpanList, news: readonly Tree[], dialect: Dialect): Int32Array {
  const spans = news.map((item) => spanOf(item, dialect));
  const list: SpanList = { length: spans.length, at: (index) => spans[index]! };
  return pairByHashes(fingerprintsOfSpans(olds), fingerprintsOfSpans(list));
}

function spanOf(tree: Tree, dialect: Dialect): Span {
  return Span.of(stringify(plainTree, tree), dialect);
}

function refitPacked(old: PackedSpan, wanted: Tree, path: Path, peers: readonly Tree[]): Operation[] {
  const { wrapping, content, text } = old;
  // Only the strings around the root, and its kind, decide how a patch gets in.
  const outline = sketchOf(content, placesIn(null));
  const keepsRoot = Array.isArray(contentOf(outline)) === Array.isArray(wanted);
  return inside({ wrapping, content: outline, text }, path, keepsRoot, content.dialect, (at) =>
    refitSpan(content, wanted, at, peersInside(peers)),
  );
}

function refitItems(old: Span, wanted: Tree[], path: Path, peers: readonly Tree[]): Operation[] {
  const items = old.items();
  const sources = [...pairSpans(items, wanted, old.dialect)];
  const kept = sources.filter((source) => source !== NONE);
  const below = peersBelow(sketchOf(old, placesIn(wanted, LEVELS)), '', peers);
  const operations = wanted.flatMap((item, index): Operation[] => {
    const source = sources[index]!;
    if (source !== NONE) return refitSpan(items.at(source), item, [...path, index], below);
    return [{ op: 'add', path: [...path, index], value: packedLike(below, item) }];
  });
  const allStay = kept.length === items.length && kept.every((source, index) => source === index);
  return allStay ? operations : [{ op: 'keep', path, steps: kept }, ...operations];
}

function refitMembers(old: Span, wanted: Members, path: Path, peers: readonly Tree[]): Operation[] {
  const kept = new Map<string, Span>();
  let allStay = true;
  old.eachEntry((member, name) => {
    if (wanted.has(name)) kept.set(name, member);
    else allStay = false;
  });
  const added = [...wanted.keys()].filter((name) => !kept.has(name));
  const renamed = allStay || added.length === 0 ? undefined : findRenamed(old, wanted, added);

  const operations = [...wanted].flatMap(([name, value]): Operation[] => {
    const here = [...path, name];
    const below = peersBelow(wanted, name, peers);
    if (kept.has(name)) return refitSpan(kept.get(name)!, value, here, below);
    const former = renamed?.get(name);
    if (former === undefined) return [{ op: 'add', path: here, value: packedLike(below, value) }];
    // Equal hashes do not prove that the content is the same.
    return [{ op: 'move', from: [...path, former.name], path: here }, ...refitSpan(former.value, value, here, below)];
  });
  if (allStay) return operations;
  const formerNames = Array.from(renamed?.values() ?? [], ({ name }) => name);
  return [{ op: 'keep', path, steps: [...kept.keys(), ...formerNames] }, ...operations];
}

interface Member {
  readonly name: string;
  value: Span;
}

/** By its new name, each member that has been renamed. It is known by its content. */
function findRenamed(old: Span, wanted: Members, added: readonly string[]): Map<string, Member> {
  const newNames = new Map<number, string>();
  for (const name of [...added].reverse()) newNames.set(contentHash(spanOf(wanted.get(name)!, old.dialect)), name);
  const byNewName = new Map<string, Member>();
  const byOldName = new Map<string, Member>();
  old.eachEntry((value, name) => {
    const repeated = byOldName.get(name);
    if (repeated !== undefined) repeated.value = value;
    if (repeated !== undefined || wanted.has(name)) return;
    const newName = newNames.get(contentHash(value));
    if (newName === undefined) return;
    // As in `refit`, the last of several with the same content is taken.
    const earlier = byNewName.get(newName);
    if (earlier !== undefined) byOldName.delete(earlier.name);
    const member = { name, value };
    byNewName.set(newName, member);
    byOldName.set(name, member);
  });
  return byNewName;
}
