import { alternatives, readsName, type Shape } from '@wirefit/contract';
import { fitsShape } from '../checks/shape.js';
import { differenceOf } from './difference.js';
import { memberOf, type Part } from './parts.js';

/** One value in the four texts of an edit. */
export interface Versions {
  /** What the model writes before and after. The two tell what the edit touches, derived parts included. */
  readonly before: Part;
  readonly after: Part;
  /** What was opened, and what the editor made of it. */
  readonly source: Part;
  readonly result: Part | undefined;
}

/** A part of the source that an edit has no reason to change, and what stands for it in the result. */
export interface Untouched extends Pick<Versions, 'source' | 'result'> {
  /** What holds it, as the model writes that after the edit. */
  readonly container: Part;
}

/** The parts beside an edit, at each level down to it. Where it is open to doubt which those are, there are none. */
export function untouchedParts(versions: Versions, shapes: readonly Shape[]): Untouched[] {
  const { before, after } = versions;
  if (before.kind === 'scalar' || before.kind !== after.kind) return [];
  const forms = shapes.flatMap(alternatives);
  const [old, now] = [before, after].map(({ valueText }): unknown => JSON.parse(valueText));
  // A union that changes variant is meant to be written afresh.
  if (forms.some((form) => fitsShape(form, old) !== fitsShape(form, now))) return [];
  const fitting = forms.filter((form) => fitsShape(form, old));
  return before.kind === 'array' ? amongItems(versions, fitting) : amongMembers(versions, fitting);
}

function amongItems({ before, after, source, result }: Versions, shapes: readonly Shape[]): Untouched[] {
  const { start, removed, added } = differenceOf(before.children, after.children, sameText);
  // Several changes may be moves, and of two equal items either may be the one that was meant.
  if (removed.length > 1 || added.length > 1) return [];
  const others = before.children.filter((item) => item !== removed[0]);
  if ([...removed, ...added].some((item) => others.some((other) => sameText(item, other)))) return [];

  return source.children.flatMap((item, index): Untouched[] => {
    const shift = index < start ? 0 : added.length - removed.length;
    const pair = { source: item, result: result?.children[index + shift], container: after };
    if (before.children[index] !== removed[0]) return [pair];
    if (added[0] === undefined) return [];
    const inner = shapes.flatMap((shape) => itemShape(shape, index) ?? []);
    return untouchedParts({ ...pair, before: removed[0]!, after: added[0] }, inner);
  });
}

function amongMembers({ before, after, source, result }: Versions, shapes: readonly Shape[]): Untouched[] {
  // Raw text may repeat a name, and there is then no telling which member is which.
  if (new Set(before.children.map(({ name }) => name)).size < before.children.length) return [];
  const changed = before.children.filter((member) => !sameText(member, memberOf(after, member.name)));
  const mayHaveMoved = changed.filter(({ kind }) => kind !== 'scalar').length > 1;

  return source.children.flatMap((member): Untouched[] => {
    const pair = { source: member, result: memberOf(result, member.name), container: after };
    const old = memberOf(before, member.name);
    const now = memberOf(after, member.name);
    if (old === undefined || !changed.includes(old)) return [pair];
    if (now === undefined || mayHaveMoved) return [];
    const inner = shapes.flatMap((shape) => memberShape(shape, member.name!) ?? []);
    return untouchedParts({ ...pair, before: old, after: now }, inner);
  });
}

function sameText(a: Part, b: Part | undefined): boolean {
  return a.valueText === b?.valueText;
}

function itemShape(shape: Shape, index: number): Shape | undefined {
  if (shape.type === 'tuple') return shape.items[index];
  return shape.type === 'array' ? shape.items : undefined;
}

function memberShape(shape: Shape, name: string): Shape | undefined {
  if (shape.type !== 'object') return undefined;
  return shape.members.find((member) => readsName(shape, member, name))?.shape ?? shape.rest;
}
