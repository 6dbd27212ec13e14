import { kindsOf, type Converter } from '@wirefit/contract';
import { addTo } from '../lists/group-by.js';
import { isObject } from '../lists/values.js';
import { converterOf } from '../trace/notes.js';
import type { DraftNode } from './draft-node.js';
import { NeedsFullDrafts } from './errors.js';
import { isOpaque } from './shapes.js';
import type { SourceNode } from './source-node.js';

/** What a converter writes for a text that it reads on its own. Nothing, if it refuses. */
export type Rewrite = (converter: Converter<unknown, unknown>, text: string) => string | undefined;

/**
 * For each item of an array that the model wrote for the original value, the index of the source item that it was read
 * from, where that can be told. Position alone does not tell, since a converter may have sorted or filtered the items.
 */
export function traceItems(array: DraftNode, source: SourceNode, rewrite: Rewrite): (number | undefined)[] {
  const { children } = array;
  const hasRuns = abridgeLike(array, source);
  const { entries, log } = source;
  const read = log
    .valuesAt(entries.map(({ start }) => start))
    .map((values, i) => (hasRuns && children[i]?.run ? values : orPlain(values, entries[i]!.node)));
  const written = children.map((child) =>
    orPlain(
      child.values.map(({ value }) => log.copies.get(value as object) ?? value),
      child,
    ),
  );
  const inPlace = (child: DraftNode, i: number): boolean =>
    child.run !== undefined || written[i]!.some((value) => read[i]!.includes(value));
  const sameCount = children.length === entries.length;
  if (sameCount && (entries.length === 1 || children.every(inPlace))) return children.map((_, i) => i);
  if (hasRuns) throw new NeedsFullDrafts();
  // In a string that the model parses by itself, nothing reports the items.
  if (sameCount && array.isWithin((node) => node.is('parsed')) && covers(source, array))
    return children.map((_, i) => i);

  const pairs = new Pairs(children.length, entries.length);
  const textOf = (i: number): string[] => [children[i]!.text];
  pairs.add(
    (i) => read[i]!,
    (i) => written[i]!,
  );
  if (!pairs.done) pairs.add((i) => (entries[i]!.node.isContainer ? [] : [entries[i]!.node.text]), textOf);
  // An item that is made anew around an object that was read, as a key and value pair is, goes with that object.
  if (!pairs.done)
    pairs.add(
      (i) => objectsReadIn(entries[i]!.node),
      (i) => objectsWrittenIn(children[i]!),
      true,
    );
  if (pairs.done) return pairs.indexes;

  // The items were rebuilt, so each is put through the model alone, to see what becomes of it.
  if (array.abridged) throw new NeedsFullDrafts();
  const alone = throughArray(array, source, rewrite);
  if (alone !== undefined) {
    const afresh = new Pairs(children.length, entries.length);
    afresh.add(
      (i) => alone[i]!,
      textOf,
      entries.some(({ node }) => node.isContainer),
    );
    if (afresh.done) return afresh.indexes;
    pairs.add((i) => alone[i]!, textOf, true);
  }
  const converter = converterOf(children[pairs.indexes.indexOf(undefined)]?.values[0]);
  if (converter !== undefined && !pairs.done)
    pairs.add((i) => listOf(rewrite(converter, entries[i]!.node.text)), textOf, true);
  return pairs.indexes;
}

function objectsReadIn(item: SourceNode): unknown[] {
  const starts = item.opener === '{' ? item.entries.map(({ valueStart }) => valueStart) : [];
  return item.log.valuesAt(starts).flat().filter(isObject);
}

function objectsWrittenIn(item: DraftNode): unknown[] {
  return item.opener === '{' && item.isContainer
    ? item.children.flatMap(({ objects }) => objects.map(({ value }) => value))
    : [];
}

/** Gives the source the runs that the draft has, and says whether there are any. */
function abridgeLike({ children }: DraftNode, source: SourceNode): boolean {
  const head = children[0]?.run;
  const tail = children.at(-1)?.run;
  const run = head ?? tail;
  if (run === undefined) return false;
  if (source.abridge(head?.length ?? 0, tail?.first ?? Infinity) !== run.arrayLength) throw new NeedsFullDrafts();
  return true;
}

/** Whether the source has in its place all that was written, leaving aside members that were filled in. */
function covers(source: SourceNode, node: DraftNode): boolean {
  if (!source.isContainer) return orPlain([], source)[0] === orPlain([], node)[0];
  if (source.opener !== node.opener) return false;
  return node.children.every((child) => {
    const entry = typeof child.step === 'string' ? source.member(child.step) : source.entries[child.step];
    return entry === undefined || covers(entry.node, child);
  });
}

/** A scalar that no converter reported stands for its own JSON value. */
function orPlain(reported: readonly unknown[], node: SourceNode | DraftNode): readonly unknown[] {
  if (reported.length > 0 || node.opener === '{' || node.opener === '[') return reported;
  const { text } = node;
  // As doubles, two long integers could pass for the same.
  if (/^-?\d{16,}$/.test(text)) return [BigInt(text)];
  return [/^[-NI]/.test(text) ? Number(text) : JSON.parse(text)];
}

/** For each source item, the text that the array's own converter makes of it in a list of one, if it takes such a list. */
function throughArray(array: DraftNode, source: SourceNode, rewrite: Rewrite): string[][] | undefined {
  for (const note of array.values) {
    const converter = converterOf(note);
    if (converter === undefined || isOpaque(converter.shape) || !kindsOf(converter.shape).has('array')) continue;
    const lists = source.entries.map(({ node }) => rewrite(converter, `[${node.text}]`));
    if (lists.some((list) => list?.startsWith('['))) return lists.map((list) => listOf(list?.slice(1, -1)));
  }
  return undefined;
}

function listOf(text: string | undefined): string[] {
  return text === undefined ? [] : [text];
}

/** Written items, paired one to one with source items. */
class Pairs {
  readonly indexes: (number | undefined)[];
  private readonly sourceCount: number;
  private readonly taken = new Set<number>();

  constructor(writtenCount: number, sourceCount: number) {
    this.indexes = Array.from({ length: writtenCount }, () => undefined);
    this.sourceCount = sourceCount;
  }

  get done(): boolean {
    return this.taken.size === Math.min(this.indexes.length, this.sourceCount);
  }

  /** Pairs open items that have a key in common, in order. With `unique`, not where two source items share it. */
  add(ofSource: (i: number) => readonly unknown[], ofWritten: (i: number) => readonly unknown[], unique = false): void {
    const { indexes, taken } = this;
    const queues = new Map<unknown, number[]>();
    for (let i = this.sourceCount - 1; i >= 0; i--)
      if (!taken.has(i)) for (const key of new Set(ofSource(i))) addTo(queues, key, i);
    if (unique) for (const [key, queue] of queues) if (queue.length > 1) queues.delete(key);
    indexes.forEach((known, item) => {
      for (const key of known === undefined ? ofWritten(item) : []) {
        const queue = queues.get(key) ?? [];
        while (taken.has(queue.at(-1)!)) queue.pop();
        if (queue.length === 0) continue;
        taken.add((indexes[item] = queue.pop()!));
        break;
      }
    });
  }
}
