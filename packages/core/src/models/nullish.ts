import type { Model } from '@wirefit/contract';
import type { Changed } from '../members/entry.js';
import { optional } from '../members/presence.js';
import { nullable } from './wrappers.js';

/** A member that may be `null` or missing. The two stay apart: each is written back as it came. */
export function nullish<T, Input, Needs>(
  model: Model<T, Input, Needs>,
): Changed<Model<T | null, Input | null, Needs>, 'optional', 'optional'> {
  return optional(nullable(model));
}
