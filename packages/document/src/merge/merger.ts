import type { Job, Refusal } from '@wirefit/core/engine';
import type { MatchContext } from '../match/context.js';
import type { Matched } from '../match/matched.js';
import { writeFresh, type Entry } from '../splice/entries.js';
import { learnStyle } from '../splice/learn-style.js';
import { operationValue, type PatchOperation } from '../splice/operations.js';
import { copyNode, dialectIn, leavesDialect, transplant, writeScalar, type Target } from '../splice/target.js';
import { Pieces } from '../text/pieces.js';
import { rootStyle, type Style } from '../text/style.js';
import { holdsComments, type Comments } from '../tree/comments.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import { mergeArray } from './merge-array.js';
import { mergeObject } from './merge-object.js';
import { editInString, editWithin } from './within.js';

/** Whether the members of records, maps and `json()` keep the order of the source, or follow that of the value. */
export type Order = 'source' | 'value';

const MASKED: Refusal = {
  message: 'The model masks this value on write, so the edit cannot be applied',
  hint: 'Open the document with a model that writes this member as it reads it.',
};

/**
 * The three-way merge. Where the model writes the same for the edited value as for the original, the source's text is
 * kept. Where it does not, the merge goes down a level. What the source has and the model never wrote is not the
 * model's, and stays.
 */
export class Merger {
  readonly operations: PatchOperation[] = [];
  readonly context: MatchContext;
  readonly matched: Matched;
  readonly job: Job<unknown>;
  readonly order: Order;

  constructor(context: MatchContext, matched: Matched, job: Job<unknown>, order: Order) {
    this.context = context;
    this.matched = matched;
    this.job = job;
    this.order = order;
  }

  /** Writes a value in the place of `here`, which is absent if the place is new. */
  value(node: DraftNode, here: SourceNode | undefined, target: Target): void {
    const { alignment } = this.context;
    const origin = this.matched.origins.get(node);
    const source = origin && alignment.sourceOf(origin);
    const unchanged = source !== undefined && this.matched.unchanged.has(node);
    if (!unchanged && node.is('lossy')) {
      const { message, hint } = node.draft.refusalAt(node.start) ?? MASKED;
      throw editError('lost_edit', message, hint, node.path, here);
    }
    if (unchanged && source === here) copyNode(source, target);
    else if (unchanged && (node.elided || (node.layers.length === 0 && alignment.unquoted(origin!) === source)))
      this.move(node, source, here, target, (inner) => copyNode(source, inner));
    else if (node.layers.length === 0) this.content(node, here, target);
    else this.layers(node, 0, this.matched.places.get(node), here, target);
  }

  /** Whether a member is left out, as `omit` asks. It is not if that would take undeclared data with it. */
  omits(member: DraftNode): boolean {
    if (!member.is('omitted')) return false;
    if (member.elided) throw new NeedsFullDrafts();
    const { alignment } = this.context;
    const origin = member.isContainer ? this.matched.origins.get(member) : undefined;
    if (origin === undefined) return true;
    return member.text === '[]' ? !alignment.hidesItems(origin) : !alignment.hasUndeclared(origin);
  }

  /** The comments that a value brings from the list that it was in, or from under a name that is gone. */
  commentsFor(node: DraftNode, target: Target): Comments | undefined {
    const { matched } = this;
    const origin = matched.origins.get(node);
    if (origin?.parent === undefined || origin === matched.places.get(node) || origin.parent.isTuple) return undefined;
    const parent = matched.successors.get(origin.parent);
    const nameStays = typeof origin.step === 'string' && (parent?.member(origin.step) ?? matched.isKept(origin.parent));
    const comments = nameStays ? undefined : this.context.alignment.commentsOf(origin);
    if (comments === undefined || dialectIn(target.source)?.comments) return comments;
    this.refuseToDropComments(node);
    return undefined;
  }

  /** Only a tracked edit promises that comments follow their object. */
  private refuseToDropComments(node: DraftNode): void {
    if (this.context.identity.tracking === undefined) return;
    const hint = 'Wrap it in asNew() to write it without them, and without its undeclared members.';
    throw editError(
      'lost_edit',
      'This object has comments, and moves to a document that cannot hold them',
      hint,
      node.path,
    );
  }

  /** Goes into each string that the value is embedded in, if the source has it there, or else makes one. */
  private layers(
    node: DraftNode,
    depth: number,
    place: DraftNode | undefined,
    here: SourceNode | undefined,
    target: Target,
  ): void {
    const layer = node.layers[depth];
    if (layer === undefined) return this.content(node, here, target);
    const inner = here?.inside(layer.codec);
    const indent = layer.indent ? this.job.options.indent : '';
    if (inner !== undefined) {
      const out = new Pieces();
      const count = this.operations.length;
      editInString(inner, indent, { ...target, out }, this.job, (inside) =>
        this.layers(node, depth + 1, place, inner, inside),
      );
      target.out.append(out);
      // A pointer that ends at a string means the string, and not the document in it.
      if (this.operations.length > count && this.operations.at(-1)!.path === target.pointer) {
        this.operations.pop();
        this.record('replace', out, target);
      }
    } else if (
      here !== undefined &&
      here.opener !== '"' &&
      here.opener !== 'n' &&
      (place?.layers.length ?? 0) > depth
    ) {
      // It arrived without the string around it, and stays so.
      this.layers(node, depth + 1, place, here, target);
    } else {
      this.replace(here, target, (outer) => {
        const out = new Pieces();
        const style = (): Style => rootStyle(undefined, indent, this.job.options.newline);
        this.layers(node, depth + 1, undefined, undefined, { out, source: undefined, style, pointer: undefined });
        const text = layer.codec?.encode(out.toString()) ?? out.toString();
        writeScalar(this.job.quote(text), undefined, outer, this.job);
      });
    }
  }

  private content(node: DraftNode, here: SourceNode | undefined, target: Target): void {
    const { alignment } = this.context;
    const origin = this.matched.origins.get(node);
    const source = origin && alignment.unquoted(origin);
    if (origin === undefined || source === undefined) return this.afresh(node, here, target);
    if (
      this.matched.unchanged.has(node) &&
      (origin.layers.length > 0 || source === here) &&
      source.opener === node.opener
    )
      return this.move(node, source, here, target, (inner) => copyNode(source, inner));
    if (!node.isContainer || !origin.isContainer || origin.opener !== node.opener)
      return this.afresh(node, here, target);
    const content = alignment.contentOf(origin)!;
    if (content.opener === node.opener) {
      const merge = node.opener === '{' ? mergeObject : mergeArray;
      if (content === here) return merge(this, node, origin, content, target);
      const write = (inner: Target): void => merge(this, node, origin, content, inner);
      return this.move(node, source, here, target, (outer) => editWithin(source, content, outer, this.job, write));
    }
    // A list that arrived as its only item stays so for as long as it has one.
    const staysAlone = source === here && node.children.length === 1 && alignment.arrivedAlone(origin);
    if (staysAlone) this.value(node.children[0]!, here, target);
    else this.afresh(node, here, target);
  }

  /** Writes text that is based on `source`, which may stand here or elsewhere. */
  private move(
    node: DraftNode,
    source: SourceNode,
    here: SourceNode | undefined,
    target: Target,
    write: (target: Target) => void,
  ): void {
    if (source === here) return write(target);
    const isMadeStrict = source.isContainer && leavesDialect(source.log.source, target.source);
    if (isMadeStrict && holdsComments(source)) this.refuseToDropComments(node);
    this.replace(here, target, (inner) => transplant(source, inner, write));
  }

  /** Writes a value that takes the place of another whole, or of none, and records that as one operation. */
  private replace(here: SourceNode | undefined, target: Target, write: (target: Target) => void): void {
    if (target.pointer === undefined) return write(target);
    const out = new Pieces(() => target.out.indent());
    write({ ...target, out, pointer: undefined });
    target.out.append(out);
    this.record(here === undefined ? 'add' : 'replace', out, target);
  }

  private record(op: 'add' | 'replace', text: Pieces, { source, pointer }: Target): void {
    const value = operationValue(text.toString(), { dialect: source?.grammar, limits: this.job.options.limits });
    this.operations.push({ op, path: pointer!, value });
  }

  /** Writes a value that has no source. What is inside it may have one. */
  private afresh(node: DraftNode, here: SourceNode | undefined, target: Target): void {
    if (node.isContainer && node.is('lone')) return this.value(node.children[0]!, here, target);
    this.replace(here, target, (inner) => {
      if (node.isRaw) return inner.out.add(node.text);
      if (!node.isContainer) return writeScalar(node.text, here, inner, this.job);
      const children = node.children.filter((child) => !this.omits(child));
      if (node.opener === '{' && node.isWithin((outer) => outer.is('sorted')))
        children.sort((a, b) => (a.step < b.step ? -1 : 1));
      const style = here?.isContainer ? (): Style => learnStyle(here, inner.style()) : inner.style;
      writeFresh(
        node.opener,
        children.map((child) => this.newEntry(child, inner, undefined)),
        { ...inner, style },
      );
    });
  }

  /** The entry for a member or an item that its container did not have. */
  newEntry(node: DraftNode, target: Target, pointer: string | undefined): Entry {
    return {
      name: typeof node.step === 'string' ? this.job.quote(node.step) : undefined,
      comments: this.commentsFor(node, target),
      write: (style) => this.value(node, undefined, { ...target, style, pointer }),
    };
  }
}
