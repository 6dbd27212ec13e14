import type { DraftNode } from '../tree/draft-node.js';
import type { MatchContext } from './context.js';
import type { Copies } from './copies.js';
import { stringsOf } from './likeness.js';
import type { Matched } from './matched.js';
import { ambiguity, isOwnAtStake } from './stakes.js';

/**
 * Fails if a copy holds a string that, in the whole document, only some other vanished object had. It is then more
 * likely a copy of that one, with its key changed or in another's place, than what it has been taken for.
 */
export function refuseTelltales(context: MatchContext, copies: Copies, result: Matched): void {
  const owners = new Map<string, DraftNode | undefined>();
  for (const old of copies.vanished)
    for (const string of stringsOf(old)) owners.set(string, owners.has(string) ? undefined : old);

  for (const copy of copies.copies) {
    if (copy.opener !== '{' || !copy.isContainer || copy.isWithin((node) => result.unchanged.has(node))) continue;
    const origin = result.origins.get(copy);
    for (const { step, text, opener } of copy.children) {
      const string = `${step}:${text}`;
      const owner = opener === '"' ? owners.get(string) : undefined;
      if (owner === undefined || owner === origin || owner.model !== copy.model) continue;
      // The owner may live on with its string, which has then only been passed along. Unless this is its duplicate.
      const livesOn = result.isKept(owner) || result.successors.get(owner)?.child(step)?.text === text;
      if (livesOn && (origin !== undefined || !holdsEveryString(copies, copy, owner))) continue;
      const isRisky = isOwnAtStake(context, owner) || (origin !== undefined && isOwnAtStake(context, origin));
      if (isRisky && isUnique(context, text)) throw ambiguity(context, copy, owner);
    }
  }
}

/**
 * Fails if a new object shares a child with an object that is still there, and a string that only that one had. It is
 * then most likely `{ ...original, id }`, whose undeclared members would be missing.
 */
export function refuseDuplicate(context: MatchContext, node: DraftNode, result: Matched): void {
  if (node.opener !== '{' || !context.identity.isCopy(node)) return;
  for (const child of node.children) {
    const owner = result.origins.get(child)?.parent;
    if (owner === undefined || owner.model !== node.model) continue;
    const isTelltale = ({ step, text, opener }: DraftNode): boolean =>
      opener === '"' && owner.child(step)?.text === text && isUnique(context, text);
    if (node.children.some(isTelltale) && isOwnAtStake(context, owner)) throw ambiguity(context, node, owner);
  }
}

function isUnique({ identity }: MatchContext, json: string): boolean {
  return identity.history.snapshot.countOf(JSON.parse(json) as string) <= 1;
}

/** Its key aside. */
function holdsEveryString(copies: Copies, copy: DraftNode, owner: DraftNode): boolean {
  const key = copies.keyOf(owner);
  return owner.children.every(
    ({ step, text, opener }) => opener !== '"' || copy.child(step)?.text === text || JSON.parse(text) === key,
  );
}
