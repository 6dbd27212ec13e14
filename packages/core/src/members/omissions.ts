import { isBuiltIn, isPlainObject, type Field, type Omission, type Property, type Shape } from '@wirefit/contract';
import { Circular } from '../resolve/bindings.js';
import { writesAlike } from '../write/trials.js';
import type { TextWriter } from '../write/writer.js';

/**
 * Applies `omit` to a property. A value is only left out if absence reads back as that very value, so an optional
 * member, whose absence is `undefined`, is always written, and a nullable list leaves out `null` or `[]` but not both.
 */
export function withOmissions(property: Property, setting: readonly Omission[]): Property {
  const { members: field, omit = setting } = property;
  if (field.part !== 'field' || field.optional || omit.length === 0) return property;
  const { fallback, converter } = field as Field<unknown, unknown>;
  // A literal may be a union's tag.
  if (converter.shape.type === 'enum' && converter.shape.values.length === 1 && converter.shape.values[0] !== null)
    return property;
  if (fallback === undefined) {
    const forms = formsOf(converter.shape, new Set());
    const implied =
      (omit.includes('nulls') && forms.some(takesNull) && 'null') ||
      (omit.includes('empty') && forms.map(emptyText).find(Boolean));
    return implied ? { ...property, members: { ...field, implied } } : property;
  }
  const isOfSort = (value: unknown): boolean =>
    omit.includes('defaults') || omit.includes(value === null ? 'nulls' : isEmpty(value) ? 'empty' : 'defaults');
  const isImplied: Field['isImplied'] = (value, writer) =>
    isOfSort(value) && writesAlike(writer as TextWriter, converter, value, fallback(writer));
  return { ...property, members: { ...field, isImplied } };
}

/** The forms that are written. One that leads back to the object being built is an object with members, and no use here. */
function formsOf(shape: Shape, seen: Set<Shape>): Shape[] {
  if (seen.size === seen.add(shape).size) return [];
  if (shape.type === 'union') return shape.variants.flatMap((variant) => formsOf(variant, seen));
  try {
    return shape.type === 'pending' ? formsOf(shape.target, seen) : [shape];
  } catch (error) {
    if (error instanceof Circular) return [];
    throw error;
  }
}

function takesNull(form: Shape): boolean {
  return form.type === 'null' || form.type === 'any' || (form.type === 'enum' && form.values.includes(null));
}

function emptyText(form: Shape): string | undefined {
  if (form.type === 'array') return '[]';
  return form.type === 'object' && form.members.length === 0 && form.rest !== undefined ? '{}' : undefined;
}

function isEmpty(value: unknown): boolean {
  if (isBuiltIn(value, Map) || isBuiltIn(value, Set)) return value.size === 0;
  return (Array.isArray(value) || isPlainObject(value)) && Object.keys(value).length === 0;
}
