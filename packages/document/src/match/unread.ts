import { converterOf } from '../trace/notes.js';
import { holdsComments } from '../tree/comments.js';
import type { DraftNode } from '../tree/draft-node.js';
import { editError } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import type { MatchContext } from './context.js';
import { isStillThere } from './stakes.js';

/** Beyond this many trials, a value is taken to hold something unread. */
const MOST_TRIALS = 256;
/** No model that reads a value would make the same of this one. */
const PROBE = '{"~":[[]]}';

/**
 * Fails if `node` has to be written afresh because its source has another form, and that would drop something which
 * the model never read.
 */
export function refuseUnread(context: MatchContext, old: DraftNode, node: DraftNode): void {
  // The merge refuses such a value anyway, and knows the better reason.
  if (node.draft.refusalAt(node.start) !== undefined) return;
  const { alignment, identity } = context;
  const source = alignment.sourceOf(old);
  if (!source?.content.isContainer || source.text === old.text) return;
  // A value of another kind is one that the user has put in its place.
  if ((kindOf(old) !== kindOf(node) || old.isRaw !== node.isRaw) && !identity.sameObject(old, node)) return;
  const content = alignment.unquoted(old)!;
  if (!old.isContainer && old.opener === content.opener && !identity.sameObject(old, node)) return;
  const hasLeft = (part: SourceNode): boolean =>
    isStillThere(context, part) && (part !== content || (node.isContainer && old.opener !== node.opener));
  // A value that could only be left as it was read, such as a fallback, has none of its text in it.
  const wasLeftAlone = old.draft.refusalAt(old.start) !== undefined && identity.sameObject(old, node);
  const dropsText = (): boolean => holdsComments(source, hasLeft) || holdsUnread(context, old, source, hasLeft);
  if (wasLeftAlone ? content.entries.length === 0 : hasLeft(content) || !dropsText()) return;
  throw editError(
    'lost_edit',
    'The source has another form than the model writes, so the edit would drop what the model does not read there',
    'Use a model that writes the form which it reads, or replace the value with asNew() to let that go.',
    node.path,
    source,
  );
}

function kindOf({ opener }: DraftNode): string {
  return /[-\dNI]/.test(opener) ? 'number' : opener === 'f' ? 't' : opener;
}

/** A part was not read if the model makes the same of the text with something else in its place. */
function holdsUnread(
  { alignment }: MatchContext,
  old: DraftNode,
  source: SourceNode,
  skip: (part: SourceNode) => boolean,
): boolean {
  const converter = converterOf(old.values[0]);
  const { text, start } = source;
  const untouched = converter && source.isContainer ? alignment.rewrite(converter, text) : undefined;
  const parts = source.content.entries.map(({ node }) => node);
  let trials = 0;
  for (const part of parts) {
    if (skip(part)) continue;
    if (untouched === undefined || ++trials > MOST_TRIALS) return true;
    const probed = text.slice(0, part.start - start) + PROBE + text.slice(part.end - start);
    if (alignment.rewrite(converter!, probed) === untouched) return true;
    if (part.isContainer) for (const { node } of part.entries) parts.push(node);
  }
  return false;
}
