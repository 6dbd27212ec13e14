import type { AnyModel, Members, Property } from '@wirefit/contract';
import type { Wire } from '../wire/wire.js';

/**
 * An object's members in the order that .NET writes them. Json.NET has a class's own members before those it inherits.
 * WCF has the inherited ones first, and sorts each class's by the units of their wire names.
 */
export function inWireOrder(wire: Wire, model: AnyModel, members: Members): Members {
  if (members.part === 'pending' && members.target) return inWireOrder(wire, model, members.target);
  if (members.part !== 'group' || wire.memberOrder === 'declared') return members;
  const ownFirst = (a: Property, b: Property): number => levelsUp(model, a.key) - levelsUp(model, b.key);
  const byName = (a: Property, b: Property): number => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b));
  const properties = [...members.properties].sort((a, b) =>
    wire.format === 'wcf' ? ownFirst(b, a) || byName(a, b) : ownFirst(a, b),
  );
  return { ...members, properties };
}

/** A flattened property has several names or none, so it gets one that sorts last. */
function nameOf({ members }: Property): string {
  return members.part === 'field' ? members.name : '\uffff';
}

/** Through how many levels of `extend` a property has come down. */
function levelsUp({ base }: AnyModel, key: PropertyKey): number {
  const fields = (base as { readonly fields?: object } | undefined)?.fields;
  return base && fields && Object.hasOwn(fields, key) ? 1 + levelsUp(base, key) : 0;
}
