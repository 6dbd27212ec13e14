import { inspect, isDeepStrictEqual } from 'node:util';
import * as w from '@wirefit/core';
import { isBadValue } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { twinWires } from '../support/containers.js';
import { errorOf, placeOf } from '../support/outcome.js';
import { adapterWrappers } from './adapter-wrappers.js';
import { coreWrappers } from './core-wrappers.js';
import { flatteningWrappers } from './flattening-wrappers.js';
import { leaves } from './leaves.js';
import { MARK, wrap, type Sample, type Wrapper } from './sample.js';

const outerWrappers = [...coreWrappers, ...adapterWrappers, ...flatteningWrappers('A', '~')];
const innerWrappers = [...coreWrappers, ...adapterWrappers, ...flatteningWrappers('B', '|')];

type Wire = w.Serializer<never, never>;

/** vitest's `expect` would take longer than all the reading and writing. */
function same(what: string, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  const show = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity });
  throw new Error(`${what} is ${show(actual)}, not ${show(expected)}`);
}

function keptError(value: unknown): w.WireError | undefined {
  if (isBadValue(value)) return value.error;
  if (typeof value !== 'object' || value === null) return undefined;
  const children: unknown[] = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return children.map(keptError).find(Boolean);
}

function checkFaults(wire: Wire, { model, badText, readPath, badValue, writePath, traits }: Sample): void {
  const result = wire.safeParse(model, badText.replace(MARK, ''));
  // Whether broken syntax can be tolerated depends on whether it is inside a string.
  if (!traits.malformed) same('Tolerating the fault', result.ok, traits.tolerates ?? false);
  const error = result.ok ? keptError(result.value) : result.error;
  const places = error?.issues.map(({ path, line, column }) => ({ path, line, column }));
  same('The read error', places, [{ path: readPath, ...placeOf(badText, MARK) }]);
  if (writePath !== undefined) same('The write error', errorOf(() => wire.stringify(model, badValue)).path, writePath);
}

function check(wire: Wire, sample: Sample): void {
  const value = wire.parse(sample.model, sample.text);
  same('The value', value, sample.value);
  same('The written text', wire.stringify(sample.model, value), sample.written);
  checkFaults(wire, sample);
}

/** Checks each sample inside each wrapper, and lists what went wrong. */
function failures(outers: readonly Wrapper[], samples: readonly Sample[], wire: Wire = w.createSerializer()): string[] {
  return outers.flatMap((outer) =>
    samples.flatMap((inner) => {
      if (outer.applies?.(inner) === false) return [];
      try {
        const refusal = outer.refuses?.(inner);
        if (refusal === undefined) check(wire, wrap(outer, inner));
        else same('Refusal', refusal.test(errorOf(() => wire.verify(outer.model(inner.model, inner))).message), true);
        return [];
      } catch (error) {
        return `${outer.name} > ${inner.name}: ${(error as Error).message}`;
      }
    }),
  );
}

function leavesInside(inner: Wrapper): Sample[] {
  return leaves
    .filter((leaf) => inner.applies?.(leaf) !== false && !inner.refuses?.(leaf))
    .map((leaf) => wrap(inner, leaf));
}

describe('every leaf', () => {
  it('alone', () => {
    expect(failures([{ name: 'nothing', model: (model) => model }], leaves)).toEqual([]);
  });

  it('inside every wrapper', () => {
    expect(failures(outerWrappers, leaves)).toEqual([]);
  });

  it.each(innerWrappers)('inside $name, inside every wrapper', (inner) => {
    const samples = leavesInside(inner);
    expect(samples).not.toEqual([]);
    expect(failures(outerWrappers, samples)).toEqual([]);
  });
});

describe.each(twinWires)('the $name twins', ({ serializer }) => {
  const containers = coreWrappers.filter(({ name }) => ['array', 'tuple', 'set', 'record'].includes(name));

  it('of four containers hold every leaf, also inside every wrapper', () => {
    expect(containers).toHaveLength(4);
    expect(failures(containers, [...leaves, ...innerWrappers.flatMap(leavesInside)], serializer)).toEqual([]);
  });

  it('work inside every wrapper', () => {
    expect(failures(outerWrappers, containers.flatMap(leavesInside), serializer)).toEqual([]);
  });
});
