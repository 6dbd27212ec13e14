import { describeValue, type Mismatch, type Path } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import { childOf, isContainer, sameLeaf, sameSort, stepsOf, type Container } from '@wirefit/core/engine';

export const ENCODE_HINT = 'If the schema transforms, give fromStandard() an `encode` option that turns a value back.';

/**
 * Where a value would not be read back as itself, going by the `output` that its schema made of it. Members that the
 * schema fills in do not count. Those that it strips only count in an edit, which must never vanish.
 */
export function changesTo(value: unknown, output: unknown, editing: boolean, path: Path = []): Mismatch[] {
  if (!sameSort(value, output) || (Array.isArray(value) && value.length !== (output as unknown[]).length)) {
    if (typeof value === 'object' && value !== null && !isContainer(value) && !(value instanceof Decimal))
      return [
        {
          code: 'wrong_type',
          message: `Expected a JSON value, found ${describeValue(value)}`,
          hint: ENCODE_HINT,
          path,
        },
      ];
    if (sameLeaf(value, output)) return [];
    return [{ code: 'wrong_value', message: 'The schema would read back a different value', hint: ENCODE_HINT, path }];
  }
  return stepsOf(value as Container).flatMap((step) => {
    const [given, kept] = [childOf(value, step), childOf(output, step)];
    if (given === undefined) return [];
    if (kept !== undefined) return changesTo(given, kept, editing, [...path, step]);
    const hint = 'Declare it in the schema, or take it off the value.';
    return editing
      ? [{ code: 'unknown_member', message: 'The schema strips this member', hint, path: [...path, step] }]
      : [];
  });
}
