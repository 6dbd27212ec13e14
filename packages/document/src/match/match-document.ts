import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts } from '../tree/errors.js';
import type { MatchContext } from './context.js';
import { Copies } from './copies.js';
import { followChildren } from './follow-children.js';
import type { Forms } from './forms.js';
import { isDeclaredNewHere } from './identity.js';
import { refuseHiddenMoves, refuseLostMarks, refuseReshaped, settleBlends } from './mark-doubts.js';
import { Matched } from './matched.js';
import { Siblings } from './siblings.js';
import { refuseDuplicate, refuseTelltales } from './telltales.js';
import { refuseUnread } from './unread.js';

/** Decides for the whole document which part of the original each part of the edited value is. See the README here. */
export function matchDocument(context: MatchContext, forms: Forms): Matched {
  const { identity } = context;
  const { tracking } = identity;
  const copies = tracking === undefined ? new Copies(context) : undefined;
  if (copies !== undefined) followChildren(context, copies);
  copies?.followKeys();
  if (tracking !== undefined) settleBlends(context, tracking);

  const walk = new Walk(context, forms);
  walk.visit(identity.after, identity.before, undefined);
  // With grafts to be made, it all starts again.
  if (forms.after.length > 0) return walk.result;

  if (copies !== undefined) {
    for (const node of walk.arrivals) {
      copies.refuseArrival(node);
      refuseDuplicate(context, node, walk.result);
    }
    refuseTelltales(context, copies, walk.result);
  } else if (tracking !== undefined) {
    refuseLostMarks(context, walk.unmarked, walk.result);
    refuseReshaped(context, walk.arrivals, walk.result);
    refuseHiddenMoves(context, tracking, walk.result);
  }
  return walk.result;
}

/** Goes down the edited draft for as long as it differs from the original. */
class Walk {
  readonly result = new Matched();
  /** The containers that have neither an origin nor a place. */
  readonly arrivals: DraftNode[] = [];
  /** Those that have no origin because they lack a mark. */
  readonly unmarked: DraftNode[] = [];
  private readonly context: MatchContext;
  private readonly forms: Forms;
  /** The originals that a sibling under another name has been paired with. */
  private readonly claimed = new Set<DraftNode>();

  constructor(context: MatchContext, forms: Forms) {
    this.context = context;
    this.forms = forms;
  }

  /** `renamed` is the sibling that a member has been paired with, if that is not the one in its place. */
  visit(node: DraftNode, place: DraftNode | undefined, renamed: DraftNode | undefined): void {
    const { context, result } = this;
    const { identity, alignment } = context;
    const origin = this.originOf(node, place, renamed);
    if (node.run !== undefined && origin !== place) throw new NeedsFullDrafts();
    if (place !== undefined) result.places.set(node, place);
    if (origin !== undefined) this.link(origin, node);
    else this.noteNew(node, place);

    const agrees = origin !== undefined && identity.agree(origin, node);
    if (agrees) result.unchanged.add(node).add(origin);
    const source = origin && alignment.sourceOf(origin);
    if (
      agrees &&
      source !== undefined &&
      (origin === place || node.elided || (alignment.unquoted(origin) === source && node.layers.length === 0))
    )
      return;
    if (node.elided || origin?.elided) throw new NeedsFullDrafts();
    // A scalar that another variant writes has no origin, and yet the variant of its place may be able to hold it.
    const counterpart = origin ?? (node.objects.length === 0 && !place?.elided ? place : undefined);
    if (!agrees && counterpart !== undefined && this.forms.differ(counterpart, node)) return;

    const isSameForm =
      source !== undefined && node.isContainer && origin!.isContainer && origin!.opener === node.opener;
    const linesUp =
      isSameForm && (alignment.contentOf(origin!)!.opener === node.opener || alignment.arrivedAlone(origin!));
    if (origin !== undefined && !linesUp && !agrees) refuseUnread(context, origin, node);
    if (!node.isContainer) return;
    if (!linesUp) for (const child of node.children) this.visit(child, undefined, undefined);
    else if (node.opener === '{' || node.isTuple) this.visitNamed(origin!, node);
    else this.visitItems(origin!, node);
  }

  private visitItems(old: DraftNode, node: DraftNode): void {
    const { pairs, guessed } = new Siblings(this.context, old, node).run();
    for (const item of guessed) this.result.guessed.add(item);
    for (const item of node.children) this.visit(item, pairs.get(item), undefined);
  }

  /** A default that was filled in has no mark, so an equal copy of it is no new object. */
  private stayed(home: DraftNode, member: DraftNode): boolean {
    const { identity, alignment } = this.context;
    if (identity.agree(home, member)) return true;
    return (
      identity.tracking !== undefined && identity.agree(home, member, true) && alignment.sourceOf(home) === undefined
    );
  }

  private visitNamed(old: DraftNode, node: DraftNode): void {
    const stayed = new Set<unknown>();
    for (const child of node.children) {
      const home = old.child(child.step);
      if (home === undefined || !this.stayed(home, child) || child.isRelabelled(home)) continue;
      stayed.add(child.step);
      this.result.unchanged.add(child).add(home);
      if (node.isTuple) this.visit(child, home, undefined);
    }
    const { pairs } = new Siblings(this.context, old, node, stayed).run();
    for (const [child, paired] of pairs) {
      if (paired.step === child.step) pairs.delete(child);
      else this.claimed.add(paired);
    }
    for (const child of node.children)
      if (!stayed.has(child.step)) this.visit(child, old.child(child.step), pairs.get(child));
  }

  /** What a value is an edit of: the same object wherever that was, or else what it takes the place of. */
  private originOf(
    node: DraftNode,
    place: DraftNode | undefined,
    renamed: DraftNode | undefined,
  ): DraftNode | undefined {
    const { identity } = this.context;
    if (identity.isNew(node)) return undefined;
    const old = renamed ?? (place !== undefined && identity.sameObject(place, node) ? place : undefined);
    if (old !== undefined && identity.variantsAllow(old, node)) return old;
    const known = identity.known(node);
    const moved = known === undefined ? undefined : identity.placeOf(known, node);
    if (moved !== undefined || !place?.sameVariant(node)) return moved;
    // A marked object that has no source, such as one that was filled in, takes nothing from its place either.
    if (known !== undefined && identity.tracking !== undefined && place.opener === '{') return undefined;
    // What stood here may have moved away, and its undeclared members have then gone with it.
    return identity.survivor(place) === undefined && !this.claimed.has(place) ? place : undefined;
  }

  private link(origin: DraftNode, node: DraftNode): void {
    const { origins, successors } = this.result;
    origins.set(node, origin);
    if (node.objects.length === 0 && !node.isContainer) return;
    if (!successors.has(origin)) successors.set(origin, node);
    if (node.objects[0] !== undefined)
      this.context.identity.originals.set(node.objects[0].given, origin.objects[0]?.value);
  }

  private noteNew(node: DraftNode, place: DraftNode | undefined): void {
    if (!node.isContainer) return;
    if (place === undefined) this.arrivals.push(node);
    if (this.context.identity.isUnmarked(node) && !node.isWithin(isDeclaredNewHere)) this.unmarked.push(node);
  }
}
