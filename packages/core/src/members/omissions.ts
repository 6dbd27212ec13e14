import {
  alternatives,
  isPlainObject,
  kindsOf,
  type Field,
  type Omission,
  type Property,
  type Shape,
} from '@wirefit/contract';
import { writesAlike } from '../write/trials.js';
import type { TextWriter } from '../write/writer.js';

/**
 * Applies `omit` to a property. A value is only left out if absence reads back as that very value, so an optional
 * member, whose absence is `undefined`, is always written, and a nullable list leaves out `null` or `[]` but not both.
 */
export function withOmissions(property: Property, setting: readonly Omission[]): Property {
  const { members: field, omit = setting, omitWhen: other } = property;
  if (field.part !== 'field' || field.optional || omit.length === 0) return property;
  const { fallback, converter } = field as Field<unknown, unknown>;
  if (fallback === undefined) {
    const implied =
      (omit.includes('nulls') && kindsOf(converter.shape).has('null') && 'null') ||
      (omit.includes('empty') && emptyText(converter.shape));
    return implied ? { ...property, members: { ...field, implied } } : property;
  }
  const isOfSort = (value: unknown): boolean =>
    omit.includes('defaults') || omit.includes(value === null ? 'nulls' : isEmpty(value) ? 'empty' : 'defaults');
  return {
    ...property,
    omitWhen: (value, parent, writer) =>
      (isOfSort(value) && writesAlike(writer as TextWriter, converter, value, fallback(writer))) ||
      (other?.(value, parent, writer) ?? false),
  };
}

function emptyText(shape: Shape): string | undefined {
  for (const form of shape.type === 'embedded' ? [] : alternatives(shape)) {
    if (form.type === 'array') return '[]';
    if (form.type === 'object' && form.members.length === 0 && form.rest !== undefined) return '{}';
  }
  return undefined;
}

function isEmpty(value: unknown): boolean {
  if (value instanceof Map || value instanceof Set) return value.size === 0;
  return (Array.isArray(value) || isPlainObject(value)) && Object.keys(value).length === 0;
}
