// A test for the usual case, that a value passes all its checks unchanged. Whatever fails it goes to zod, which decides.
import type { Checks } from '@wirefit/contract';
import { withChecks } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { isIntegerFormat, statedBy } from './stated-checks.js';

type Check = z.$ZodCheck<never>;
type Test = (value: unknown) => boolean;

const BOUNDS: readonly string[] = ['greater_than', 'less_than', 'number_format'];
const LENGTHS: readonly string[] = ['min_length', 'max_length', 'length_equals'];

/** Nothing, unless all the checks are zod's own, and so do no harm when they run a second time. */
export function quickTest(checks: readonly Check[]): Test | undefined {
  const among = (names: readonly string[]): Check[] => checks.filter(({ _zod }) => names.includes(_zod.def.check));
  const limitsOf = (some: readonly Check[]): Checks =>
    some.map(statedBy).reduce((all, next) => withChecks({ type: 'any', checks: all }, next).checks!, {});
  if (among(BOUNDS).length === checks.length) return numberTest(limitsOf(checks), checks.some(isIntegerFormat));
  const lengths = among(LENGTHS);
  const formats = among(['string_format']).filter(({ _zod }) => !('fn' in _zod.def));
  return lengths.length + formats.length === checks.length ? sizedTest(limitsOf(lengths), formats) : undefined;
}

function numberTest(limits: Checks, isInteger: boolean): Test | undefined {
  const { minimum = -Number.MAX_VALUE, maximum = Number.MAX_VALUE } = limits;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = limits;
  if (limits.opaque) return undefined;
  return (value) =>
    typeof value === 'number' &&
    value >= minimum &&
    value <= maximum &&
    value > exclusiveMinimum &&
    value < exclusiveMaximum &&
    (!isInteger || Number.isInteger(value));
}

function sizedTest({ minLength = 0, maxLength = Infinity }: Checks, formats: readonly Check[]): Test {
  const payload: z.ParsePayload = { value: undefined, issues: [] };
  return (value) => {
    if (typeof value !== 'string')
      return Array.isArray(value) && formats.length === 0 && value.length >= minLength && value.length <= maxLength;
    if (value.length < minLength || value.length > maxLength) return false;
    // zod counts code points, of which a string this short may have too few.
    if (value.length < 2 * minLength - 1 && /[\ud800-\udfff]/.test(value)) return false;
    if (formats.length === 0) return true;
    payload.value = value;
    for (const { _zod } of formats) void _zod.check(payload as z.ParsePayload<never>);
    const passes = payload.issues.length === 0 && payload.value === value;
    // The payload lasts as long as the model, and must not keep input alive.
    payload.value = undefined;
    if (!passes) payload.issues = [];
    return passes;
  };
}
