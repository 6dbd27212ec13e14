// What marks leave open in a tracked document. Each case is refused only if something is at stake.
import { addTo } from '../lists/group-by.js';
import { hasProperties } from '../lists/values.js';
import { marksOn } from '../track/marks.js';
import type { Tracking } from '../track/tracking.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import { keyIn, namesOf, type MatchContext } from './context.js';
import type { Identity } from './identity.js';
import type { Matched } from './matched.js';
import { ambiguity, isAtStake, isOwnAtStake, roundedNumbers } from './stakes.js';

/** `{ ...a, ...b }` has two marks and can have one source: the only one with anything to lose, or else the later. */
export function settleBlends(context: MatchContext, tracking: Tracking): void {
  const { identity } = context;
  for (const [blend, originals] of tracking.blends) {
    const current = tracking.originals.get(blend) ?? blend;
    const note = identity.after.draft.placesOf(current).find(({ given }) => given === blend);
    if (note === undefined) continue;
    const node = identity.after.find(note.at);
    const olds = originals.flatMap((original) => nodeOf(identity, original) ?? []);
    const precious = olds.filter((old) => isOwnAtStake(context, old) || wouldRound(context, old, node));
    const hint = 'It has the marks of several objects. Spread one of them, and set the other properties by name.';
    if (current === blend) {
      // The object that was read is itself, and what was assigned to it is only lost if that has gone.
      const gone = precious.find((old) => identity.survivor(old) === undefined);
      if (gone !== undefined) throw ambiguity(context, node, gone, hint);
    } else if (precious.length > 1) throw ambiguity(context, node, precious[0]!, hint);
    else if (precious.length === 1)
      identity.equate(
        note,
        originals.find((each) => nodeOf(identity, each) === precious[0]),
      );
  }
}

function nodeOf({ before }: Identity, original: object): DraftNode | undefined {
  const [place] = before.draft.placesOf(original);
  if (before.draft.hasPlaceholders && (place === undefined || place.elided)) throw new NeedsFullDrafts();
  return place && before.find(place.at);
}

function wouldRound(context: MatchContext, old: DraftNode, node: DraftNode): boolean {
  return roundedNumbers(context, old).some((number) => node.text.includes(number));
}

/** An object that has moved to a model which writes it in another form, such as a row, has no room for what else it had. */
export function refuseReshaped(context: MatchContext, arrivals: readonly DraftNode[], result: Matched): void {
  for (const node of arrivals) {
    const known = node.opener === '[' ? context.identity.known(node) : undefined;
    const old = hasProperties(known) ? nodeOf(context.identity, known) : undefined;
    if (old?.opener !== '{' || result.successors.has(old) || result.isKept(old) || !isOwnAtStake(context, old))
      continue;
    const message = 'This object has undeclared members or comments, and moves to a model that has no place for them';
    throw editError('lost_edit', message, 'Wrap it in asNew() to let them go.', node.path);
  }
}

/** An object without a mark is new. It may also be a copy that has lost it, if an object like it has vanished. */
export function refuseLostMarks(context: MatchContext, unmarked: readonly DraftNode[], result: Matched): void {
  if (unmarked.length === 0) return;
  const vanished = context.identity
    .missing()
    .filter((old) => old.isContainer && !result.successors.has(old) && !result.isKept(old));
  const objects = vanished.filter((old) => old.objects.some(({ value }) => hasProperties(value)));
  if (objects.length === 0) return;
  const keys = new Set(objects.map((old) => keyIn(context, old)?.key));
  const precious = new Map<unknown, DraftNode>();
  const rounded = new Map<unknown, DraftNode[]>();
  for (const old of objects) {
    const atStake = isAtStake(context, old);
    if (!atStake && roundedNumbers(context, old).length === 0) continue;
    for (const trait of traitsOf(old)) {
      if (atStake) precious.set(trait, old);
      else addTo(rounded, trait, old);
    }
  }
  const trusted = new Set<DraftNode>();
  for (const node of unmarked) {
    const key = keyIn(context, node)?.key;
    // A key that no vanished object had is taken on trust, and so is what has no key inside such an object.
    if (key === undefined ? node.isWithin((outer) => trusted.has(outer)) : !keys.has(key)) {
      trusted.add(node);
      continue;
    }
    for (const trait of traitsOf(node)) {
      const rival = precious.get(trait) ?? rounded.get(trait)?.find((old) => wouldRound(context, old, node));
      if (rival !== undefined) throw ambiguity(context, node, rival, hintIfUnmarkable(rival));
    }
  }
}

function hintIfUnmarkable({ objects }: DraftNode): string | undefined {
  if (objects.some(({ value }) => !Object.isFrozen(value) || marksOn(value as object).length > 0)) return undefined;
  return 'The model gives frozen objects, which cannot be marked. Edit with one that does not freeze, or wrap a new object in asNew().';
}

/** What a copy may have in common with its original: the place, a model or a union, and the names. */
function traitsOf(node: DraftNode): unknown[] {
  const place = JSON.stringify(node.isItem ? [node.parent!.path, 'item'] : [node.path]);
  const names = node.opener === '{' ? node.children.map(({ step }) => step) : [];
  // Under `json()` or a foreign schema all is of one model, so one name in common has to do.
  if (node.shape?.type === 'any') return [place, ...names.map((name) => `name ${name}`)];
  return [place, ...node.values.map(({ converter }) => converter), ...(names.length > 0 ? [namesOf(node)] : [])];
}

/** Marks do not get through a transform that writes copies. Those go by place, which fails once their originals have moved. */
export function refuseHiddenMoves(context: MatchContext, tracking: Tracking, result: Matched): void {
  const { identity } = context;
  const isHidden = (object: object): boolean =>
    identity.after.draft.placesOf(tracking.originals.get(object) ?? object).length === 0;
  if (!tracking.displaced.some(isHidden)) return;
  for (const [node, old] of result.origins) {
    if (node.opener !== '{' || node.parent === undefined || result.unchanged.has(node)) continue;
    if (identity.known(node) !== undefined || identity.isUnmarked(node) || !isAtStake(context, old)) continue;
    const hint =
      'A transform writes copies of its objects, which hides their marks. Let it pass on the objects that it is given.';
    throw ambiguity(context, node, old, hint);
  }
}
