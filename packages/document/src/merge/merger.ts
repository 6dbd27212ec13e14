import type { Embedding } from '@wirefit/contract';
import type { Job } from '@wirefit/core/engine';
import { addTo } from '../lists/group-by.js';
import { contentOf } from '../match/alignment.js';
import { matchItems } from '../match/match-items.js';
import type { Matching } from '../match/matching.js';
import { Strays } from '../match/strays.js';
import { Container } from '../splice/container.js';
import { operationValue, type PatchOperation } from '../splice/operations.js';
import { copyNode, rewriteDocument, transplant, type Target } from '../splice/target.js';
import { Pieces } from '../text/pieces.js';
import { colonOf, nested, rootStyle, spacing, type Style } from '../text/style.js';
import type { Comments } from '../tree/comments.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import { mergeArray } from './merge-array.js';
import { mergeObject } from './merge-object.js';

/**
 * The three-way merge. Where the model writes the same for the edited value as for the original, the source's text is
 * kept. Where it does not, the merge goes down a level. What the source has and the model never wrote is not the
 * model's, and stays.
 */
export class Merger {
  readonly operations: PatchOperation[] = [];

  /** For each object, the scalars that were written anew directly inside it. */
  readonly scalars = new Map<unknown, unknown[]>();
  /** Whether an array on the way has items that the model does not write, which an edit could bring to light. */
  passedHiddenItems = false;
  readonly context: Matching;
  readonly job: Job<unknown>;
  private readonly strays: Strays;

  constructor(context: Matching, job: Job<unknown>) {
    this.context = context;
    this.job = job;
    this.strays = new Strays(context);
    this.strays.followKeys();
  }

  /** Writes a value in the place of `here`, for which the model had written `place`. Either is absent if it is new. */
  value(node: DraftNode, place: DraftNode | undefined, here: SourceNode | undefined, target: Target): void {
    const { identity, alignment } = this.context;
    const origin = identity.originOf(node, place);
    if (origin === undefined && place === undefined) this.strays.checkArrival(node);
    const source = origin && alignment.sourceOf(origin);
    const unchanged = source !== undefined && identity.agree(origin!, node);
    if (!unchanged && (node.elided || origin?.elided)) throw new NeedsFullDrafts();
    if (!unchanged && node.is('lossy')) {
      const hint = 'Open the document with a model that writes this member as it reads it.';
      throw editError(
        'lost_edit',
        'The model masks this value on write, so the edit cannot be applied',
        hint,
        node.path,
        here,
      );
    }
    if (origin !== undefined && node.objects[0] !== undefined)
      identity.originals.set(node.objects[0].given, origin.objects[0]?.value);
    if (!unchanged && node.objects.length === 0 && node.parent !== undefined) {
      const holder = node.parent.objects[0]?.value;
      const written = node.values[0]?.value;
      addTo(this.scalars, holder, written);
    }
    if (unchanged && source === here) copyNode(source, target);
    else if (unchanged && (node.elided || (node.layers.length === 0 && contentOf(source, origin!) === source)))
      this.replace(here, target, (inner) => transplant(source, inner, (moved) => copyNode(source, moved)));
    else this.layers(node, 0, place, origin, here, target);
  }

  /** Whether a member is left out, as `omit` asks. It is not if that would take undeclared data with it. */
  omits(member: DraftNode, place: DraftNode | undefined): boolean {
    if (!member.is('omitted')) return false;
    if (member.elided) throw new NeedsFullDrafts();
    const { identity, alignment } = this.context;
    const origin = member.isContainer ? identity.originOf(member, place) : undefined;
    if (origin === undefined) return true;
    return member.text === '[]'
      ? !alignment.hidesItems(origin)
      : !alignment.hasUndeclared(origin, alignment.sourceOf(origin));
  }

  /** The comments of a value that has come from another array, or that was a member of `oldParent` under a name that is gone. */
  commentsFor(node: DraftNode, oldParent: DraftNode): Comments | undefined {
    const { identity, alignment } = this.context;
    const origin = identity.originOf(node, undefined);
    if (origin?.parent === undefined) return undefined;
    const { parent, step } = origin;
    const hasLeft =
      typeof step === 'string' ? parent === oldParent && !node.parent!.member(step) : !parent.is('positional');
    return hasLeft ? alignment.commentsOf(origin) : undefined;
  }

  /** Goes into each string that the value is embedded in, if the source has it there, or else makes one. */
  private layers(
    node: DraftNode,
    depth: number,
    place: DraftNode | undefined,
    origin: DraftNode | undefined,
    here: SourceNode | undefined,
    target: Target,
  ): void {
    const layer = node.layers[depth];
    if (layer === undefined) return this.content(node, origin, here, target);
    const inner = here?.inside(layer.codec);
    const indent = layer.indent ? this.job.options.indent : '';
    if (inner !== undefined) {
      const content = rewriteDocument(inner, target.pointer, { ...this.job.options, indent }, (inside) =>
        this.layers(node, depth + 1, place, origin, inner, inside),
      );
      if (layer.codec === undefined)
        target.out.appendQuoted(content, inner.log.source, here!.end, (text) => this.job.quote(text));
      else if (content.toString() === inner.log.source.original) copyNode(here!, target);
      else target.out.add(this.quoted(content, layer));
    } else if (
      here !== undefined &&
      here.opener !== '"' &&
      here.opener !== 'n' &&
      (place?.layers.length ?? 0) > depth
    ) {
      // It arrived without the string around it, and stays so.
      this.layers(node, depth + 1, place, origin, here, target);
    } else {
      this.replace(here, target, ({ out }) => {
        const content = new Pieces();
        const style = (): Style => rootStyle(undefined, indent, this.job.options.newline);
        this.layers(node, depth + 1, undefined, origin, undefined, {
          out: content,
          source: undefined,
          style,
          pointer: undefined,
        });
        out.add(this.quoted(content, layer));
      });
    }
  }

  private quoted(content: Pieces, { codec }: Embedding): string {
    return this.job.quote(codec ? codec.encode(content.toString()) : content.toString());
  }

  private content(node: DraftNode, origin: DraftNode | undefined, here: SourceNode | undefined, target: Target): void {
    const { identity, alignment } = this.context;
    const source = origin && contentOf(alignment.sourceOf(origin), origin);
    if (
      source !== undefined &&
      origin!.layers.length > 0 &&
      source.opener === node.opener &&
      identity.agree(origin!, node)
    ) {
      return source === here
        ? copyNode(source, target)
        : this.replace(here, target, (inner) => transplant(source, inner, (moved) => copyNode(source, moved)));
    }
    if (source === undefined || !node.isContainer || !origin!.isContainer || origin!.opener !== node.opener) {
      return this.replace(here, target, (inner) =>
        this.fresh(
          node,
          [],
          here?.isContainer ? { ...inner, style: () => new Container(here, inner.style).style } : inner,
        ),
      );
    }
    if (source.opener === node.opener) {
      const merge = (inner: Target): void =>
        node.opener === '{'
          ? mergeObject(this, node, origin!, source, inner)
          : mergeArray(this, node, origin!, source, inner);
      return source === here ? merge(target) : this.replace(here, target, (inner) => transplant(source, inner, merge));
    }
    // A list that arrived as its only item stays so for as long as it has one.
    const olds =
      node.opener === '[' ? matchItems(this.context, origin!, node).map((index) => origin!.children[index ?? -1]) : [];
    if (olds.length === 1 && origin!.children.length === 1 && source === here)
      this.value(node.children[0]!, olds[0], here, target);
    else this.replace(here, target, (inner) => this.fresh(node, olds, inner));
  }

  /** Writes a value that takes the place of another whole, or of none, and records that as one operation. */
  private replace(here: SourceNode | undefined, target: Target, write: (target: Target) => void): void {
    const { pointer } = target;
    if (pointer === undefined) return write(target);
    const out = new Pieces();
    write({ ...target, out, pointer: undefined });
    target.out.append(out);
    const value = operationValue(out.toString(), { dialect: target.source?.grammar, limits: this.job.options.limits });
    this.operations.push({ op: here === undefined ? 'add' : 'replace', path: pointer, value });
  }

  /** Writes a value that has no source. What is inside it may have one, by identity or as one of `olds`. */
  private fresh(node: DraftNode, olds: readonly (DraftNode | undefined)[], target: Target): void {
    const { out } = target;
    if (!node.isContainer) return out.add(node.text);
    if (node.is('lone')) return this.value(node.children[0]!, olds[0], undefined, target);
    const style = target.style();
    const children = node.children.filter((child) => !this.omits(child, undefined));
    const { first, between, last } = spacing(style, node.opener);
    const inner = { ...target, style: () => nested(style) };
    out.add(node.opener);
    children.forEach((child, i) => {
      out.add(i === 0 ? first : `,${between}`);
      if (typeof child.step === 'string') out.add(this.job.quote(child.step) + colonOf(style));
      this.value(child, olds[i], undefined, inner);
    });
    out.add((children.length > 0 ? last : '') + (node.opener === '{' ? '}' : ']'));
  }
}
