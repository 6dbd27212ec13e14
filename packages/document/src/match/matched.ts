import type { DraftNode } from '../tree/draft-node.js';
import type { Identity } from './identity.js';

/** Which part of the original each part of the edited value stands for. It covers what has changed, and its neighbours. */
export class Matched {
  /** For a value, what it is an edit of, wherever that was. Nothing, if it is new. */
  readonly origins = new Map<DraftNode, DraftNode>();
  /** The other way round. Of several copies, it has the first. */
  readonly successors = new Map<DraftNode, DraftNode>();
  /** For a value, the original whose place in the container it takes. That need not be its origin. */
  readonly places = new Map<DraftNode, DraftNode>();
  /** The values, of both drafts, that agree with their counterpart all the way down. */
  readonly unchanged = new Set<DraftNode>();
  /** The items that nothing but their position was matched by. */
  readonly guessed = new Set<DraftNode>();

  /** Whether an original is in a part that has not changed. */
  isKept(old: DraftNode): boolean {
    return old.isWithin((outer) => this.unchanged.has(outer));
  }

  /** The copies that have been matched by more than a guess, each with an original that only it stands for. */
  replacements({ after, originals, history }: Identity): Map<unknown, unknown> {
    const copies = new Map<unknown, unknown>();
    for (const [copy, original] of originals) {
      const [place] = after.draft.placesOf(copy);
      const isGone =
        history.wasRead(original) && !after.draft.placesOf(original).some(({ given }) => given === original);
      const isGuess = place !== undefined && after.find(place.at).isWithin((node) => this.guessed.has(node));
      if (isGone && !isGuess && !copies.has(original)) copies.set(original, copy);
    }
    return new Map([...copies].map(([original, copy]) => [copy, original]));
  }
}
