import type { Converter } from '@wirefit/contract';
import type { Codegen } from '../options.js';
import { builtIn, type BuiltIn } from '../resolve/built-in.js';
import type { Plan } from './plan.js';

export function tiered<T, Input>(_codegen: Codegen, plan: Plan, converter: BuiltIn<T, Input>): Converter<T, Input> {
  return builtIn(converter, plan);
}
