import { commentsOf, type Comments } from '../tree/comments.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import { traceItems, type Rewrite } from './trace-items.js';

/** Finds, for each part of what the model wrote for the original value, the part of the source that it was read from. */
export class Alignment {
  /** The arrays with items that could not be traced, but hold nothing undeclared. An edit writes those items afresh. */
  readonly rewritten = new Set<DraftNode>();
  private readonly root: SourceNode;
  private readonly rewrite: Rewrite;
  private readonly sources = new Map<DraftNode, SourceNode | undefined>();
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
    const around = contentOf(this.sourceOf(parent), parent);
    let source: SourceNode | undefined;
    if (around === undefined) source = undefined;
    else if (typeof step === 'string') source = around.opener === '{' ? around.member(step)?.node : undefined;
    else if (around.opener === '[') source = around.entries[this.items(parent, around)[step] ?? -1]?.node;
    // A list that arrived as its only item.
    else if (parent.children.length === 1) source = around;
    this.sources.set(node, source);
    return source;
  }

  /** For each item of an array that the model wrote, the index of its source item. A transform may have sorted or filtered them. */
  items(array: DraftNode, source: SourceNode): readonly (number | undefined)[] {
    const known = this.arrays.get(array);
    if (known !== undefined) return known;
    const indexes = array.is('positional')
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
    if (untraced.length !== left.length || left.some(({ node }, i) => this.hasUndeclared(untraced[i]!, node))) {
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
    const around = node.parent && contentOf(this.sourceOf(node.parent), node.parent);
    return around?.log.source.grammar && commentsOf(around, this.sourceOf(node));
  }

  /** Whether the source of an array has items that the model did not write. */
  hidesItems(array: DraftNode, source: SourceNode | undefined = contentOf(this.sourceOf(array), array)): boolean {
    if (array.opener !== '[' || !array.isContainer || source?.opener !== '[') return false;
    const traced = this.items(array, source).filter((index) => index !== undefined);
    return traced.length < source.entries.length && !this.rewritten.has(array);
  }

  /** Whether the source of a value holds anything that the model did not write for it, outside the parts to `skip`. */
  hasUndeclared(node: DraftNode, source: SourceNode | undefined, skip?: (part: DraftNode) => boolean): boolean {
    if (skip?.(node)) return false;
    if (node.elided) throw new NeedsFullDrafts();
    const content = contentOf(source, node);
    if (content === undefined || !content.isContainer) return false;
    if (content.opener !== node.opener) {
      const lone = node.opener === '[' && node.children.length === 1;
      return lone ? this.hasUndeclared(node.children[0]!, content, skip) : content.entries.length > 0;
    }
    if (!node.isContainer) return false;
    if (node.opener === '{') {
      if (node.kept?.size) return true;
      return content.entries.some((entry) => {
        const member = node.member(entry.modelName);
        return member === undefined || this.hasUndeclared(member, entry.node, skip);
      });
    }
    const indexes = this.items(node, content);
    return (
      this.hidesItems(node, content) ||
      node.children.some((item, i) => this.hasUndeclared(item, content.entries[indexes[i] ?? -1]?.node, skip))
    );
  }
}

/** The source of a value, inside the strings that the model embeds it in, as far as it really was in them. */
export function contentOf(source: SourceNode | undefined, node: DraftNode): SourceNode | undefined {
  const content = node.layers.reduce((outer, { codec }) => outer?.inside(codec) ?? outer, source);
  if (node.opener !== '{' || content?.opener !== '[' || content.entries.length !== 1) return content;
  // A converter may write a list of one as its only item.
  const item = content.entries[0]!.node;
  return item.log.valuesAt([item.start])[0]!.includes(node.objects.at(-1)?.value) ? item : content;
}
