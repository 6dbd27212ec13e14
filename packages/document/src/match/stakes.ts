// What a wrong guess about a copy would cost, and the refusal where it would cost something.
import type { WireError } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import { isFiniteNumber } from '../text/numbers.js';
import { holdsComments } from '../tree/comments.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError, NeedsFullDrafts } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import type { MatchContext } from './context.js';

/** Whether an original has undeclared members. An object inside it that is still there keeps its own. */
export function hasUndeclared({ alignment, identity }: MatchContext, old: DraftNode): boolean {
  return alignment.hasUndeclared(old, (part) => identity.survivor(part) !== undefined);
}

/** The same for comments inside a container, or beside it in a list. */
export function hasComments(context: MatchContext, old: DraftNode): boolean {
  const source = old.isContainer ? context.alignment.sourceOf(old) : undefined;
  if (source === undefined) return false;
  if (old.isItem && context.alignment.commentsOf(old) !== undefined) return true;
  return holdsComments(source, (part) => isStillThere(context, part));
}

/** Whether the edited value has an object that was read from this part of the source. */
export function isStillThere({ identity }: MatchContext, { log, start, opener }: SourceNode): boolean {
  if (opener !== '{' && opener !== '[' && opener !== '"') return false;
  return log.valuesAt([start])[0]!.some((read) => identity.after.draft.placesOf(read).length > 0);
}

export function isAtStake(context: MatchContext, old: DraftNode): boolean {
  return hasUndeclared(context, old) || hasComments(context, old);
}

/** The same for an original that some copy stands for, and that therefore counts as still there. */
export function isOwnAtStake(context: MatchContext, old: DraftNode): boolean {
  const skip = (part: DraftNode): boolean => part !== old && context.identity.survivor(part) !== undefined;
  return context.alignment.hasUndeclared(old, skip) || hasComments(context, old);
}

/** The numbers that the model writes for an original with another amount than the source has, as it writes them. */
export function roundedNumbers(context: MatchContext, old: DraftNode): string[] {
  if (old.elided) throw new NeedsFullDrafts();
  if (old.isContainer)
    return old.children.flatMap((child) => (context.identity.survivor(child) ? [] : roundedNumbers(context, child)));
  const written = old.text;
  const read = context.alignment.contentOf(old)?.text ?? '';
  return isFiniteNumber(written) && isFiniteNumber(read) && !new Decimal(read).equals(new Decimal(written))
    ? [written]
    : [];
}

/** Whether equal values can take these originals in any order, since a mistake would misplace nothing. */
export function areInterchangeable(context: MatchContext, olds: readonly DraftNode[], takers: number): boolean {
  if (!olds.some((old) => isAtStake(context, old))) return true;
  const { alignment } = context;
  const textOf = (old: DraftNode): string => {
    const source = alignment.sourceOf(old);
    if (source === undefined) return '';
    const comments = old.isItem ? alignment.commentsOf(old) : undefined;
    const { original } = source.log.source;
    const beside = [comments?.leading, comments?.trailing].map((span) => span && original.slice(span.start, span.end));
    return (holdsComments(source) ? source.log.source.slice(source.start, source.end) : source.text) + beside.join('');
  };
  return takers <= olds.length && new Set(olds.map(textOf)).size === 1;
}

/** Fails if one of these values could be given what one of those originals has. Objects that were read bring their own. */
export function refuseCopies(context: MatchContext, nodes: readonly DraftNode[], olds: readonly DraftNode[]): void {
  const { alignment, identity } = context;
  const holdsCopy = (node: DraftNode): boolean =>
    node.isContainer && identity.isCopy(node) && (node.opener === '{' || node.children.some(holdsCopy));
  const hidesItems = (old: DraftNode): boolean =>
    old.opener === '[' && (alignment.hidesItems(old) || old.children.some(hidesItems));
  const copy =
    nodes.find(holdsCopy) ?? (olds.some(hidesItems) ? nodes.find(({ opener }) => opener === '[') : undefined);
  if (copy !== undefined) throw ambiguity(context, copy, olds[0]!);
}

/** The error for a value that may or may not be a copy of `old`. It points at the container that `old` was in. */
export function ambiguity(
  context: MatchContext,
  node: DraftNode,
  old: DraftNode,
  hint: string = hintFor(context),
): WireError {
  return editError(
    'ambiguous_edit',
    'This object may be new or a copy, and the source has undeclared members, comments or digits that a wrong guess would misplace',
    hint,
    node.path,
    context.alignment.sourceOf(old.parent ?? old),
  );
}

function hintFor({ identity, keyOf }: MatchContext): string {
  if (identity.tracking !== undefined)
    return 'If it is new, wrap it in asNew(). If it is a copy, make it with a spread, which keeps the mark that structuredClone and a list of fields lose.';
  return keyOf === undefined
    ? "Use edit(), which follows copies, or tell open() what identifies an object with its `key` option, such as `key: 'id'`. Wrap a new object in asNew()."
    : 'The `key` option does not settle it: the key is missing, repeated or changed. It takes the name that a property has in your value. Use edit(), which follows copies, or wrap a new object in asNew().';
}
