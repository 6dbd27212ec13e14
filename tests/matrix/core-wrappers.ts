import * as w from '@wirefit/core';
import { set, tuple } from '../support/containers.js';
import type { Wrapper } from './sample.js';

// Names are chosen so that each object's declared order is also its sorted order, which is what sortedKeys must give.

const n = w.integer();

/** The inner value as the member `v` of an object. */
export function member(name: string, model: Wrapper['model'], more: Partial<Wrapper> = {}): Wrapper {
  const traits = { members: true, ...more.traits };
  return { name, model, text: (t) => `{\n "v": ${t} }`, value: (v) => ({ v }), path: ['v'], ...more, traits };
}

/** The inner value as the only item of an array. */
export function item(name: string, model: Wrapper['model'], more: Partial<Wrapper> = {}): Wrapper {
  return { name, model, text: (t) => `[\r\n\t${t} ]`, value: (v) => [v], path: [0], ...more };
}

class Holder {
  constructor(public v?: unknown) {}
}

/** These two give a meaning to strings or arrays, so they refuse a model that has its own use for that kind. */
const AMBIGUOUS = /^The model in (quoted|orEmptyArray)\(\) is not /;

const sameWire: Wrapper[] = [
  {
    name: 'nullable',
    // Null would be ambiguous if the inner model had it too.
    applies: ({ text, value }) => text !== 'null' && value !== null,
    model: w.nullable,
    traits: { members: false },
  },
  { name: 'lazy and brand', model: (m) => w.lazy(() => w.brand(m, 'Brand')) },
  { name: 'refine', model: (m) => w.refine(m, (value) => value !== undefined, 'Expected a value') },
  { name: 'masked', model: (m) => w.masked(m, (value) => value), traits: { hides: true } },
  { name: 'scoped', model: (m) => w.scoped(m, { duplicates: 'error', unknownMembers: 'error', ignoreCase: true }) },
  {
    name: 'transform',
    model: (m) => w.transform(m, { read: (box) => ({ box }), write: ({ box }) => box }),
    value: (box) => ({ box }),
  },
  { name: 'sortedKeys', model: w.sortedKeys, traits: { members: false } },
  { name: 'canonical', applies: ({ traits }) => !traits.uncanonical, model: w.canonical, traits: { members: false } },
  {
    name: 'orEmptyArray',
    applies: ({ text }) => text[0] === '{',
    refuses: ({ name }) => (/^(oneOrMany|orEmptyArray|tolerant)/.test(name) ? AMBIGUOUS : undefined),
    model: w.orEmptyArray,
    traits: { members: false },
  },
  {
    name: 'quoted',
    applies: ({ text, traits }) => /^(\d|false)/.test(text) && !traits.malformed,
    refuses: ({ name }) => (/^(oneOrMany|embedded|tolerant|byShape)/.test(name) ? AMBIGUOUS : undefined),
    model: w.quoted,
    text: (t) => `"${t}"`,
    written: (t) => JSON.stringify(t),
  },
];

const collections: Wrapper[] = [
  item('array', w.array),
  item('length', (m) => w.length(w.array(m), { max: 1 })),
  item('set', set, { value: (v) => new Set([v]) }),
  item('oneOrMany', (m) => w.oneOrMany(m)),
  {
    name: 'oneOrMany, alone',
    applies: ({ text }) => text[0] !== '[',
    model: (m) => w.oneOrMany(m),
    value: (v) => [v],
    written: (t) => `[${t}]`,
    writePath: [0],
    traits: { members: false },
  },
  { name: 'tuple', model: (m) => tuple([n, m]), text: (t) => `[1,\n${t}]`, value: (v) => [1, v], path: [1] },
  item('row', (m) => w.row(w.object({ v: m, z: w.optional(n) })), { value: (v) => ({ v }) }),
  member('record', w.record, { traits: { catchAll: true } }),
  member('map', (m) => w.map(n, m), {
    text: (t) => `{"30": ${t}}`,
    value: (v) => new Map([[30, v]]),
    path: ['30'],
    traits: { catchAll: true },
  }),
  member('dictionary', (m) => w.dictionary({ v: m, z: n })),
];

const members: Wrapper[] = [
  member('object', (m) => w.object({ v: m })),
  member('optional', (m) => w.object({ u: w.optional(m), v: w.optional(m) })),
  member('extend, omit, pick and partial', (m) =>
    w.partial(w.pick(w.omit(w.extend(w.object({ a: n, b: n, c: n }), { v: m }), ['a']), ['b', 'v'])),
  ),
  member('named', (m) => w.object({ other: w.named('v', m) }), { value: (other) => ({ other }) }),
  member(
    'memberRule',
    (m) => {
      const Ruled = w.object({ other: m });
      return w.scoped(Ruled, { members: [w.memberRule(Ruled, 'other', (declared) => w.named('v', declared))] });
    },
    { value: (other) => ({ other }) },
  ),
  member('aliased', (m) => w.object({ v: w.aliased(['old'], m) }), {
    text: (t) => `{"old": ${t}}`,
    written: (t) => `{"v":${t}}`,
    path: ['old'],
    writePath: ['v'],
  }),
  member('instance', (m) => w.instance(Holder, w.object({ v: m }) as w.Model<any>), { value: (v) => new Holder(v) }),
  member('withDefault', (m, inner) => w.object({ u: w.withDefault(m, () => inner.value), v: m }), {
    value: (v, _, inner) => ({ u: inner.value, v }),
    written: (t) => `{"u":${t},"v":${t}}`,
  }),
  member(
    'omitting',
    (m, inner) =>
      w.object({
        v: w.omitting(
          w.withDefault(m, () => inner.value),
          'defaults',
        ),
      }),
    {
      written: () => '{}',
      whole: (t) => `{"v":${t}}`,
    },
  ),
  member('omitWhen', (m) => w.object({ v: w.omitWhen(w.optional(m), () => false) })),
  member('readOnly', (m) => w.object({ v: w.readOnly(m) }), {
    written: () => '{}',
    writePath: null,
    traits: { hides: true },
  }),
  member('ignored and writeOnly', (m) => w.object({ u: w.ignored(m), v: m, x: w.writeOnly(w.optional(m)) }), {
    text: (t, inner) => `{"u":${inner.text},\n"v":${t},"x":${inner.text}}`,
    written: (t) => `{"v":${t}}`,
    traits: { hides: true },
  }),
  member('computed', (m) => w.object({ v: m, x: w.computed(m, ({ v }: { v: unknown }) => v) }), {
    written: (t) => `{"v":${t},"x":${t}}`,
  }),
];

export const coreWrappers: readonly Wrapper[] = [...sameWire, ...collections, ...members];
