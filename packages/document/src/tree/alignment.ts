import { commentsOf, type Comments } from './comments.js';
import type { DraftNode } from './draft-node.js';
import { editError, NeedsFullDrafts } from './errors.js';
import type { SourceEntry, SourceNode } from './source-node.js';
import { traceItems, type Rewrite } from './trace-items.js';

/** Finds, for each part of what the model wrote for the original value, the part of the source that it was read from. */
export class Alignment {
  /** The arrays with items that could not be traced, but hold nothing undeclared. An edit writes those items afresh. */
  readonly rewritten = new Set<DraftNode>();
  private readonly root: SourceNode;
  readonly rewrite: Rewrite;
  private readonly sources = new Map<DraftNode, SourceNode | undefined>();
  private readonly contents = new Map<DraftNode, SourceNode | undefined>();
  private readonly arrays = new Map<DraftNode, readonly (number | undefined)[]>();

  constructor(root: SourceNode, rewrite: Rewrite) {
    this.root = root;
    this.rewrite = rewrite;
  }

  /** Nothing for what the model filled in, such as a default. */
  sourceOf(node: DraftNode): SourceNode | undefined {
    const { parent, step } = node;
    if (parent === undefined) return this.root;
    if (this.sources.has(node)) return this.sources.get(node);
    const around = this.contentOf(parent);
    let source: SourceNode | undefined;
    if (around === undefined) source = undefined;
    else if (typeof step === 'string') source = around.opener === '{' ? around.member(step)?.node : undefined;
    else if (around.opener === '[') {
      const index = this.items(parent, around)[step];
      source = around.entries[index ?? -1]?.node;
    } else if (this.arrivedAlone(parent)) source = around;
    this.sources.set(node, source);
    return source;
  }

  /** The same inside the strings that the model embeds it in, as far as it really was in them. */
  unquoted(node: DraftNode): SourceNode | undefined {
    const inner = node.layers.reduce((outer, { codec }) => outer?.inside(codec) ?? outer, this.sourceOf(node));
    if (node.opener !== '{' || inner?.opener !== '[' || inner.entries.length !== 1) return inner;
    // A converter may write a list of one as its only item.
    const item = inner.entries[0]!.node;
    return item.log.valuesAt([item.start])[0]!.includes(node.objects.at(-1)?.value) ? item : inner;
  }

  /** The same inside an envelope that the model reads and does not write, as with `{"items": [1]}` for `[1]`. */
  contentOf(node: DraftNode): SourceNode | undefined {
    if (this.contents.has(node)) return this.contents.get(node);
    const outer = this.unquoted(node);
    const object = node.isContainer ? node.objects.at(-1)?.value : undefined;
    const isWrapped = node.values.some((note) => note.shape !== undefined && note !== node.values.at(-1));
    const mayDiffer = object !== undefined && outer !== undefined && (isWrapped || outer.opener !== node.opener);
    const inner = mayDiffer && !node.envelops(object) ? outer.find(object) : undefined;
    const content = inner?.opener === node.opener ? inner : outer;
    this.contents.set(node, content);
    return content;
  }

  /** Whether a list arrived as its only item. */
  arrivedAlone(list: DraftNode): boolean {
    const content = this.contentOf(list);
    if (list.opener !== '[' || content === undefined || content.opener === '[' || list.children.length !== 1)
      return false;
    const item = list.children[0]!;
    if ((item.opener === '{') === (content.opener === '{') && !item.elided) return true;
    return content.log.valuesAt([content.start])[0]!.some((read) => item.values.some(({ value }) => value === read));
  }

  /** For each item of an array that the model wrote, the index of its source item. A transform may have sorted or filtered them. */
  items(array: DraftNode, source: SourceNode): readonly (number | undefined)[] {
    const known = this.arrays.get(array);
    if (known !== undefined) return known;
    const indexes = array.isTuple
      ? array.children.map((_, i) => (i < source.entries.length ? i : undefined))
      : this.trace(array, source);
    this.arrays.set(array, indexes);
    return indexes;
  }

  private trace(array: DraftNode, source: SourceNode): (number | undefined)[] {
    const indexes = traceItems(array, source, this.rewrite);
    const taken = new Set(indexes);
    const untraced = array.children.filter((_, i) => indexes[i] === undefined);
    const left = source.entries.filter((_, i) => !taken.has(i));
    if (untraced.length === 0 || left.length === 0) return indexes;
    if (untraced.length !== left.length || left.some(({ node }, i) => hasOtherNames(node, untraced[i]!))) {
      throw editError(
        'untraceable_items',
        'The model rebuilt the items of this array, so an edit cannot tell which of them holds what in the source',
        'Let the transform keep the objects that it is given, or transform each item instead of the array.',
        array.path,
        source,
      );
    }
    this.rewritten.add(array);
    return indexes;
  }

  /** The comments that an item or a member has of its own, if any. */
  commentsOf(node: DraftNode): Comments | undefined {
    const around = node.parent && this.contentOf(node.parent);
    return around?.log.source.grammar && commentsOf(around, this.sourceOf(node));
  }

  /** Whether the source of an array has items that the model did not write. */
  hidesItems(array: DraftNode): boolean {
    const source = this.contentOf(array);
    if (array.opener !== '[' || !array.isContainer || source?.opener !== '[') return false;
    const traced = this.items(array, source).filter((index) => index !== undefined);
    return traced.length < source.entries.length && !this.rewritten.has(array);
  }

  /** Whether the source of a value holds anything that the model did not write for it, outside the parts to `skip`. */
  hasUndeclared(node: DraftNode, skip?: (part: DraftNode) => boolean): boolean {
    if (skip?.(node)) return false;
    if (node.elided) throw new NeedsFullDrafts();
    const content = this.contentOf(node);
    if (content === undefined) return false;
    if (content !== this.unquoted(node) && content.parent!.entries.length > 1) return true;
    if (this.arrivedAlone(node)) return this.hasUndeclared(node.children[0]!, skip);
    if (!content.isContainer) return false;
    if (content.opener !== node.opener) return content.entries.length > 0;
    if (!node.isContainer) return false;
    const isMissing = ({ modelName }: SourceEntry): boolean => node.member(modelName) === undefined;
    if (node.opener === '{' ? node.kept?.size || content.entries.some(isMissing) : this.hidesItems(node)) return true;
    return node.children.some((child) => this.sourceOf(child) !== undefined && this.hasUndeclared(child, skip));
  }
}

/** For a source item that could not be traced: whether it has anything that the item in its place would not write again. */
function hasOtherNames(source: SourceNode, node: DraftNode): boolean {
  const { content } = source;
  if (!content.isContainer || (content.opener === node.opener && !node.isContainer)) return false;
  if (content.opener !== node.opener) return content.entries.length > 0;
  return content.entries.some(({ modelName, node: part }, index) => {
    const child = node.child(node.opener === '{' ? modelName : index);
    return child === undefined || hasOtherNames(part, child);
  });
}
