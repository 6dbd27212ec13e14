import type { Converter, Resolver } from '@wirefit/contract';
import type { Codegen } from '../call/options.js';
import { builtIn, type BuiltIn } from './built-in.js';
import type { NativeCalls, Plan, Read, Tiers, Write } from './plan.js';

/**
 * What `api` hands to one serializer's converters from `codegen`. Any of it may be missing, and the results are the same.
 * The first call that reads or writes hands in the generator for its direction, so a program bundles only what it uses.
 */
export interface SpeedUps {
  readonly mode: Codegen;
  /** Only the tests and the fuzzer set this, to hold the native route to the results of the byte writer. */
  native: NativeCalls;
  readonly tiered?:
    (<T, Input>(speedUps: SpeedUps, plan: Plan, converter: BuiltIn<T, Input>) => Converter<T, Input>) | undefined;
  readonly dispatch?: Resolver['dispatch'] | undefined;
  /** Each gives the fast function for a plan, and keeps it in `tiers`. */
  read?: ((plan: Plan, tiers: Tiers) => Read) | undefined;
  write?: ((plan: Plan, tiers: Tiers) => Write) | undefined;
}

/** Finishes one of the engine's own containers, which may get generated code once it is hot. */
export function builtInContainer<T, Input>(
  speedUps: SpeedUps,
  plan: Plan,
  converter: BuiltIn<T, Input>,
): Converter<T, Input> {
  return speedUps.tiered?.(speedUps, plan, converter) ?? builtIn(converter, plan);
}
