import { planOf, type Plan, type Tiers, type Write } from '../../converters/plan.js';
import { hasFastStringify } from '../../text/abilities.js';
import { copierOf } from './generate-copy.js';
import type { Copy } from './plain-copy.js';
import { gainOn, hasPlainCopy } from './plain-plans.js';

/** Below this gain, moving the text into the writer's buffer costs more than the native call saves. */
const WORTH_A_CALL = 48;
/** A longer text is written part by part, so that no copy is large and an output limit is noticed early. */
const LONGEST = 16_777_216;
/** The most calls that pass the route by after it has declined. */
const LONGEST_REST = 1024;

/**
 * The route by which `JSON.stringify` writes a checked plain copy. It sets `tiers.nativeText` for a whole document, and
 * gives the function for a part of one. Whatever the route does not take goes to `writeBytes`.
 */
export function withNativeRoute(plan: Plan, tiers: Tiers, writeBytes: Write): Write {
  const isForced = tiers.native === 'always';
  const isWanted = isForced || (tiers.native === 'auto' && hasFastStringify());
  if (!isWanted || !hasPlainCopy(plan)) return writeBytes;
  const copy = copierOf(plan);
  // Data that does not suit the route mostly keeps coming, so each refusal in a row doubles the rest that follows it.
  let rest = 0;
  let restLeft = 0;

  function nativeText(value: unknown, size: number, levels: number): string | undefined {
    if (restLeft-- > 0) return undefined;
    const text = textOfCopy(copy, value, Math.min(size, LONGEST), levels);
    restLeft = rest = text !== undefined || isForced ? 0 : Math.min(2 * rest + 1, LONGEST_REST);
    return text;
  }
  tiers.nativeText = nativeText;

  // An array's gain goes by its length, so this is that of one item.
  const gain = isForced ? Infinity : gainOn(plan.kind === 'array' ? planOf(plan.inner)! : plan);
  if (gain < (plan.kind === 'array' ? 1 : WORTH_A_CALL)) return writeBytes;
  return (writer, value) => {
    const isWorthIt = gain >= WORTH_A_CALL || (Array.isArray(value) && value.length * gain >= WORTH_A_CALL);
    const size = writer.limits.output - writer.length;
    const text = isWorthIt ? nativeText(value, size, writer.fastDepth - writer.depth) : undefined;
    if (text === undefined) writeBytes(writer, value);
    else writer.wellFormed(text);
  };
}

function textOfCopy(copy: Copy, value: unknown, size: number, levels: number): string | undefined {
  // The native call would hand the copy to a `toJSON` that someone has given to all arrays or all objects.
  if ('toJSON' in Array.prototype) return undefined;
  try {
    const budget = { left: size };
    const plain = copy(value, budget, levels);
    return budget.left >= 0 ? JSON.stringify(plain) : undefined;
  } catch {
    // The byte writer meets the same trouble, if it is any, and knows what to say.
    return undefined;
  }
}
