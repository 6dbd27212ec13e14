// Which models the native call can serve, and on which of them that pays.
import { planOf, type Erased, type Plan } from '../../converters/plan.js';
import { layoutOf, type Layout } from '../../objects/layout.js';
import { isDirect } from '../direct.js';
import { MOST_FIELDS } from '../unit.js';
import { looksLikeIndex } from './plain-copy.js';

/** Whether a checked copy can stand for this plan's work. It cannot for raw text, or for a converter from outside. */
export function hasPlainCopy(root: Plan): boolean {
  const plans = new Set([root]);
  for (const plan of plans) {
    if (!isPlainItself(plan)) return false;
    for (const part of partsOf(plan)) plans.add(planOf(part) ?? { kind: 'call' });
  }
  return true;
}

function isPlainItself(plan: Plan): boolean {
  switch (plan.kind) {
    case 'leaf':
      return plan.plain !== undefined;
    case 'array':
    case 'record':
      return !plan.dropsCycles;
    case 'tuple':
      return plan.items.length <= MOST_FIELDS;
    case 'object':
      return hasPlainMembers(layoutOf(plan));
    default:
      return plan.kind !== 'call';
  }
}

function hasPlainMembers({ root, keys, fields, settings }: Layout): boolean {
  if (keys === undefined || root.part !== 'group' || !root.properties.every(isDirect)) return false;
  if (fields.length > MOST_FIELDS || settings.cycles === 'omit') return false;
  return fields.every(({ name }) => name !== '__proto__' && !looksLikeIndex(name));
}

/** The native call is the quicker on strings and doubles, and the byte writer on the other scalars. */
const GAIN = 3;
const LOSS = -1;
/** How many entries an array, a record or a `json()` value is taken to have. */
const ENTRIES = 3;

/** A guess at what the native call saves on a value of a plan that has a plain copy. */
export function gainOn(plan: Plan, known = new Map<Plan, number>()): number {
  if (plan.kind === 'string' || plan.kind === 'number' || plan.kind === 'forward') return GAIN;
  if (plan.kind === 'json') return ENTRIES * GAIN;
  if (!known.has(plan)) {
    const gains = partsOf(plan).map((part) => gainOn(planOf(part)!, known));
    const sum = gains.length === 0 ? LOSS : gains.reduce((total, gain) => total + gain);
    known.set(plan, plan.kind === 'array' || plan.kind === 'record' ? ENTRIES * sum : sum);
  }
  return known.get(plan)!;
}

function partsOf(plan: Plan): readonly Erased[] {
  if (plan.kind === 'object') return layoutOf(plan).fields.map(({ converter }) => converter);
  if (plan.kind === 'tuple') return plan.items;
  if (plan.kind === 'forward') return [plan.target()];
  return 'inner' in plan ? [plan.inner] : [];
}
