import { isBuiltIn, setProperty, type WireError } from '@wirefit/contract';
import { groupBy } from '../lists/group-by.js';
import { get, isObject, pathOfKeys, valueAt, withKeys } from '../lists/values.js';
import { copyOf } from '../trace/shallow-copies.js';
import { editError } from '../tree/errors.js';
import { sizeOf, Suspects, type Evidence, type Surplus, type Suspect } from './suspects.js';

/** Ways to ask the model what it would do without a source. Each gives nothing if it fails. */
export interface Trials {
  /** What it writes for a value. Nothing either, if the text depends on which object is which. */
  readonly write: (value: unknown) => string | undefined;
  /** What it reads from what it writes. */
  readonly roundTrip: (value: unknown) => unknown;
  /** The text that it writes for a value, with the members of each object sorted. */
  readonly writeSorted: (value: unknown) => string | undefined;
  /** What it reads from the untouched source, this time. */
  readonly readAgain: () => unknown;
}

/** Beyond this many sorts of suspect, they are tried by depth, which bounds the number of trial writes. */
const MOST_TRIALS = 32;

/**
 * Finds a change that had no effect on the text, as to a member that is read but never written. A model may rightly
 * tidy a value or fill one in, so a change that does not read back is only a suspect, until a trial tells.
 */
export function findLostEdit(evidence: Evidence, trials: Trials): WireError | undefined {
  const { changes, surpluses } = new Suspects(evidence);
  return findIgnored(changes, evidence.edited, trials) ?? findSurvivor(surpluses, evidence.edited, trials);
}

/** A change is ignored if taking it back writes the same. */
function findIgnored(suspects: readonly Suspect[], edited: unknown, { write }: Trials): WireError | undefined {
  if (suspects.length === 0) return undefined;
  const depthOf = ({ keys, added }: Suspect): string => `${keys.length} ${added === undefined}`;
  const nameOf = ({ keys }: Suspect): string => (typeof keys.at(-1) === 'string' ? (keys.at(-1) as string) : '');
  const byName = groupBy(suspects, (suspect) => `${depthOf(suspect)} ${nameOf(suspect)}`);
  const written = write(edited);
  for (const some of (byName.size <= MOST_TRIALS ? byName : groupBy(suspects, depthOf)).values()) {
    const without = written === undefined ? undefined : write(takeBack(edited, some, 0));
    const lost = without === undefined ? some.find(({ stale }) => stale) : without === written && some[0];
    if (!lost) continue;
    return lostEdit(
      lost.added === undefined ? lost.keys : [...lost.keys, lost.added],
      'The model writes the same without it: it is undeclared, never written, or dropped by a transform. Declare it as an ordinary member, or as ignored() if it is for memory only.',
    );
  }
  return undefined;
}

/** What was removed has survived if it is read from the merged text, and would not be from a text written afresh. */
function findSurvivor(surpluses: readonly Surplus[], edited: unknown, { roundTrip }: Trials): WireError | undefined {
  const afresh = surpluses.length === 0 ? undefined : roundTrip(edited);
  const survivor = surpluses.find(({ keys, size }) => {
    if (size !== undefined) return sizeOf(valueAt(afresh, keys)) < size;
    const parent = valueAt(afresh, keys.slice(0, -1));
    return isObject(parent) && get(parent, keys.at(-1)) === undefined;
  });
  return (
    survivor &&
    lostEdit(
      survivor.keys,
      'The text would still read as having what was removed, from data that a transform drops or merges. Use a model without that transform.',
    )
  );
}

function lostEdit(keys: readonly unknown[], hint: string): WireError {
  return editError('lost_edit', 'The text would not show the change', hint, pathOfKeys(keys));
}

/** A copy of a value without the suspects' changes. */
function takeBack(value: unknown, suspects: readonly Suspect[], depth: number): unknown {
  const [first] = suspects;
  if (first!.keys.length === depth)
    return isBuiltIn(value, Set) && Array.isArray(first!.before) ? new Set(first!.before) : first!.before;
  if (isBuiltIn(value, Set)) return new Set(takeBack(withKeys(value), suspects, depth) as unknown[]);
  const copy = copyOf(value as object);
  for (const [key, some] of groupBy(suspects, ({ keys }) => keys[depth])) {
    const item = takeBack(get(value, key), some, depth + 1);
    if (!isBuiltIn(copy, Map)) setProperty(copy, key as string, item);
    else if (item === undefined) copy.delete(key);
    else copy.set(key, item);
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null);
}
