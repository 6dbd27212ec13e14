import { isBuiltIn, UNKNOWN_MEMBERS, type WireError } from '@wirefit/contract';
import { sameClass } from '@wirefit/core/engine';
import { get, hasProperties, isObject, keysOf, pathOfKeys, sameData, valueAt, withKeys } from '../lists/values.js';
import { editError } from '../tree/errors.js';
import type { Trials } from './find-lost-edit.js';
import type { Evidence } from './suspects.js';

/**
 * Finds a place where the merged text does not read back as the edited value. A model may tidy, derive or invent
 * values, so a difference only counts if it is the merge's doing: a text written afresh would not show it.
 */
export function findMisread(evidence: Evidence, trials: Trials): WireError | undefined {
  const { original, edited, reread, history } = evidence;
  const differences = new Differences(evidence, (place, now) => history.isUntouched(place, now)).between(
    original,
    edited,
    reread,
  );
  if (differences.length === 0) return undefined;

  const afresh = trials.roundTrip(edited);
  const unexplained = differences.filter((keys) => {
    const [now, back, fresh] = [edited, reread, afresh].map((root) => valueAt(root, keys));
    // What was left out and has been filled in may be a time or an id, which differs each time.
    return !sameData(back, fresh) && !(now === undefined && fresh !== undefined);
  });
  if (unexplained.length === 0) return undefined;

  // Kept text, such as that of `sourced`, rightly differs. What the model writes does not.
  const written = trials.writeSorted(reread);
  if (written !== undefined && [edited, afresh].some((value) => trials.writeSorted(value) === written))
    return undefined;

  // A default such as a counter is another one each time that the same text is read.
  const again = new Differences(evidence, () => false, true).between(original, original, trials.readAgain());
  const unsteady = new Set(again.map((keys) => keys.at(-1)));
  const misread = unexplained.find((keys) => !unsteady.has(keys.at(-1)));
  return (
    misread &&
    editError(
      'lost_edit',
      'The edited text would not read back as this value',
      'The source has another form than the model writes, or members that would now be read another way. Replace the value with asNew() to write it afresh.',
      pathOfKeys(misread),
    )
  );
}

/** Lists the keys that lead to where two values differ. */
class Differences {
  private readonly found: unknown[][] = [];
  private readonly keys: unknown[] = [];
  private readonly seen = new Set<unknown>();

  /** `skip` tells the parts that need no look. With `asRead`, the first value is taken as it was before the edit. */
  constructor(
    private readonly evidence: Evidence,
    private readonly skip: (place: unknown, now: unknown) => boolean,
    private readonly asRead = false,
  ) {}

  /** `place` is what stood where `now` is, and `back` what is read there. */
  between(place: unknown, now: unknown, back: unknown): unknown[][] {
    this.visit(place, now, back);
    return this.found;
  }

  private visit(place: unknown, now: unknown, back: unknown): void {
    if (Object.is(now, back)) return;
    const isKeyed =
      hasProperties(now) ||
      Array.isArray(now) ||
      isBuiltIn(now, Set) ||
      (isBuiltIn(now, Map) && ![...now.keys()].some(isObject));
    if (!isKeyed || !isObject(back) || !sameClass(now, back)) {
      if (!sameData(now, back)) this.found.push([...this.keys]);
      return;
    }
    if (this.skip(place, now) || this.seen.has(now)) return;
    this.seen.add(now);
    const { history, ignored } = this.evidence;
    const then = withKeys(history.asRead(place));
    const left = withKeys(this.asRead ? history.asRead(now) : now) as object;
    const right = withKeys(back) as object;
    if (Array.isArray(left)) return this.visitItems(Array.isArray(then) ? then : [], left, right as unknown[]);
    for (const key of new Set([...keysOf(left), ...keysOf(right)])) {
      if (ignored.has(key) || key === UNKNOWN_MEMBERS) continue;
      this.keys.push(key);
      this.visit(get(then, key), get(left, key), get(right, key));
      this.keys.pop();
    }
  }

  private visitItems(then: readonly unknown[], now: readonly unknown[], back: readonly unknown[]): void {
    if (now.length !== back.length) return void this.found.push([...this.keys]);
    const shift = then.length - now.length;
    for (let i = 0; i < now.length; i++) {
      if (Object.is(now[i], back[i])) continue;
      this.keys.push(i);
      this.visit(now[i] === then[i + shift] ? now[i] : then[i], now[i], back[i]);
      this.keys.pop();
    }
  }
}
