import type { Converter } from '@wirefit/contract';
import type { TextOptions } from '../call/options.js';
import { planOf } from '../converters/plan.js';
import { FAST_DEPTH } from '../write/writer.js';
import { fastWrite } from './generate-write.js';
import { HOT_AFTER } from './tiered.js';

/** The text of a whole document, if the native route takes it. That text never has to pass through bytes. */
export function wholeText(
  converter: Converter<unknown, never>,
  value: unknown,
  options: TextOptions,
): string | undefined {
  const { indent, escape, limits } = options;
  const plan = indent === '' && escape === undefined ? planOf(converter) : undefined;
  if (plan?.tiers === undefined || plan.tiers.writeHeat < HOT_AFTER) return undefined;
  const { tiers } = plan;
  // The route is set up along with the generated writer.
  if (tiers.fastWrite === undefined) fastWrite(plan, tiers);
  const text = tiers.nativeText?.(value, limits.output, Math.min(limits.depth, FAST_DEPTH));
  // The limit counts bytes, and a character takes three at most.
  return text !== undefined && text.length * 3 <= limits.output ? text : undefined;
}
