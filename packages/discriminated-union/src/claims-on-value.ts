import { getProperty, isBuiltIn, type MemberShape, type Scalar, type Shape } from '@wirefit/contract';
import {
  claimOnArray,
  claimOnObject,
  contentForms,
  formsOf,
  hasTuple,
  itemForms,
  orWhole,
  WHOLE,
  withItem,
  type Claim,
  type Lookup,
} from './claims.js';

/** The claim of a shape on a value that is to be written. */
export function claimOnValue(shape: Shape, value: unknown): Claim {
  return survey(formsOf(shape), value, new Set());
}

/** `open` has the lists that the walk is inside, since a list may contain itself. */
function survey(outer: readonly Shape[], value: unknown, open: Set<unknown>): Claim {
  if (typeof value !== 'object' || value === null || open.has(value)) return WHOLE;
  // In memory there is no string around embedded content.
  const all = new Set(outer);
  for (const form of all) for (const content of contentForms([form])) all.add(content);
  const forms = [...all];
  if (!Array.isArray(value) && !isBuiltIn(value, Set)) return orConverted(claimOnObject(forms, lookupIn(value)), forms);

  let claim = claimOnArray(forms);
  open.add(value);
  const byIndex = hasTuple(forms);
  let inner: readonly Shape[] = [];
  for (const [index, item] of claim.complete ? [...(value as Iterable<unknown>)].entries() : []) {
    if (index === 0 || byIndex) inner = itemForms(forms, index);
    claim = withItem(claim, survey(inner, item, open));
  }
  open.delete(value);
  return orConverted(orWhole(claim, forms), forms);
}

/** A transform's value may have another form than its shape. If it evidently has, nothing shows that any of it is dropped. */
function orConverted(claim: Claim, forms: readonly Shape[]): Claim {
  return !claim.complete && forms.some(({ checks }) => checks?.converted) ? WHOLE : claim;
}

function lookupIn(value: object): Lookup {
  const valueOf = ({ name, keys = [name] }: MemberShape): unknown =>
    keys.length > 0 ? propertyAt(value, keys) : undefined;
  return {
    has: (_, member) => !member.skipWrite && valueOf(member) !== undefined,
    // Writing may supply a literal by itself.
    needs: (member) => member.required && !member.skipWrite && member.shape.type !== 'enum',
    scalar: (_, member) => valueOf(member) as Scalar,
  };
}

/** The value that a list of property names leads to. */
export function propertyAt(value: unknown, keys: readonly string[]): unknown {
  let current = value;
  for (const key of keys)
    current = typeof current === 'object' && current !== null ? getProperty(current, key) : undefined;
  return current;
}
