import { getProperty, isBuiltIn, type Members } from '@wirefit/contract';
import { isObject } from '../values/is-object.js';
import { isRequired } from './layout.js';

/** How well a value suits an object: 0 if it plainly does not, else 1 more than the properties that are accounted for. */
export function matchMembers(part: Members, value: unknown): number {
  switch (part.part) {
    case 'field':
      if (value === undefined) return isRequired(part) && part.converter.match?.(value) === 0 ? 0 : 1;
      // Only a tag is looked at. Going into other members would visit a deep value once for each level above it.
      return part.converter.shape.type === 'enum' && part.converter.match?.(value) === 0 ? 0 : 2;
    case 'group': {
      if (!isObject(value)) return 0;
      let score = 1;
      for (const { key, members, supply } of part.properties) {
        const item = getProperty(value, key);
        const match = supply && item === undefined ? 1 : matchMembers(members, item);
        if (match === 0) return 0;
        score += match - 1;
      }
      return score;
    }
    case 'mapped':
      return part.match?.(value) ?? 1;
    case 'choice':
      return Math.max(...part.options.map((option) => matchMembers(option, value)));
    default:
      // A catch-all with something in it decides between variants that are otherwise equal.
      return (isBuiltIn(value, Map) ? value.size > 0 : Boolean(value)) ? 1.5 : 1;
  }
}
