import {
  alternatives,
  readsName,
  type MemberShape,
  type ObjectShape,
  type Reader,
  type Shape,
} from '@wirefit/contract';
import type { Miss } from './trials.js';

/** An option of a union that did not fit. */
export interface Candidate {
  readonly shape: Shape;
  readonly miss: Miss;
}

/**
 * The option that the next value was most likely meant for. For an object, that is one whose literals it does not
 * contradict, then the one that declares most of its members, and only then the one with the fewest issues.
 */
export function nearestMiss(candidates: readonly Candidate[], reader: Reader): Miss {
  const names = reader.peek() === 'object' ? reader.peekNames() : [];
  const ranked = candidates.map(({ shape, miss }) => {
    const objects = alternatives(shape).filter((form) => form.type === 'object');
    const agreeing = objects.filter(
      (object) => names.length > 0 && !object.members.some((member) => contradicts(member, object, reader)),
    );
    const declared = agreeing.map(
      (object) => names.filter((name) => object.members.some((member) => readsName(object, member, name))).length,
    );
    return { miss, declared: Math.max(-1, ...declared) };
  });
  return ranked.sort((a, b) => b.declared - a.declared || a.miss.count - b.miss.count)[0]!.miss;
}

/** Whether the object that comes next has another scalar than the one that a literal member must be. */
function contradicts(
  { name, aliases = [], shape, ignoreCase }: MemberShape,
  object: ObjectShape,
  reader: Reader,
): boolean {
  if (shape.type !== 'enum' || shape.values.length > 1) return false;
  const mark = reader.mark();
  const isThere = reader.seekMember([name, ...aliases], ignoreCase ?? object.ignoreCase ?? false);
  const isOther = isThere && reader.readRaw().toJSON() !== shape.values[0];
  reader.rewind(mark);
  return isOther;
}
