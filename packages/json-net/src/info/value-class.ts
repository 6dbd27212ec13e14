import { isBuiltIn, isPlainObject, type Converter, type Shape } from '@wirefit/contract';

/** The class that holds a collection in memory. */
export type ValueClass = 'Array' | 'Set' | 'Map' | 'Object';

/**
 * The class that a converter's values have. No shape says that, so its `match` is shown an empty value of each.
 * There is no answer if it has no `match`, or accepts several of them or none.
 */
export function classMatchedBy({ match }: Converter<unknown, unknown>, arrayLength = 0): ValueClass | undefined {
  if (match === undefined) return undefined;
  const samples = [Array.from({ length: arrayLength }), new Set(), new Map(), {}];
  const accepted = samples.filter((sample) => accepts(match, sample));
  return accepted.length === 1 ? classOf(accepted[0]) : undefined;
}

function accepts(match: (value: unknown) => number, sample: object): boolean {
  try {
    return match(sample) > 0;
  } catch {
    // The user never gave it this value, so its failure is no fault of theirs.
    return false;
  }
}

export function classOf(value: unknown): ValueClass | undefined {
  if (Array.isArray(value)) return 'Array';
  if (isBuiltIn(value, Set)) return 'Set';
  if (isBuiltIn(value, Map)) return 'Map';
  return isPlainObject(value) ? 'Object' : undefined;
}

/** Whether a converter of a JSON array holds a set. Without a `match`, its shape has to say that items are unique. */
export function holdsSet(converter: Converter<unknown, unknown>, shape: Shape): boolean {
  return converter.match === undefined ? shape.checks?.uniqueItems === true : classMatchedBy(converter) === 'Set';
}

/** Whether `blank` can take over the contents of `value` and stand for it: they have one class, and it is not frozen. */
export function canStandFor(blank: object, value: unknown): boolean {
  return Object.isExtensible(value) && Object.getPrototypeOf(value) === Object.getPrototypeOf(blank);
}
