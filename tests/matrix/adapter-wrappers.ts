import { UNKNOWN_MEMBERS } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { base64, base64url, embedded, embedEverywhere, percentEncoding } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { rawMembers, sourced, sourceText, tolerant } from '@wirefit/raw';
import { item, member } from './core-wrappers.js';
import { MARK, type Wrapper } from './sample.js';

const n = w.integer();
const quote = (text: string): string => JSON.stringify(text);

/** An encoding hides where anything is, so a fault under it is placed at the string. */
function encode(text: string): string {
  const encoded = Buffer.from(btoa(encodeURIComponent(text.replace(MARK, '')))).toString('base64url');
  return `${text.includes(MARK) ? MARK : ''}"${encoded}"`;
}

const embedding: Wrapper[] = [
  { name: 'embedded', model: (m) => embedded(m), text: (t) => quote(` ${t}\n`), written: quote },
  {
    name: 'embedded, arriving bare',
    applies: ({ text, badText }) => text[0] !== '"' && !badText.startsWith(`${MARK}"`),
    model: (m) => embedded(m),
    written: quote,
    traits: { members: false },
  },
  {
    name: 'embedded under layers',
    model: (m) => embedded(m, { layers: [base64url, base64, percentEncoding] }),
    text: encode,
    written: encode,
  },
  item(
    'embedEverywhere',
    (m) => {
      const Row = w.object({ v: m });
      return w.scoped(w.array(Row), { converters: [embedEverywhere(Row)] });
    },
    {
      text: (t) => `[\n${quote(`{"v": ${t}}`)}]`,
      value: (v) => [{ v }],
      written: (t) => `[${quote(`{"v":${t}}`)}]`,
      path: [0, 'v'],
    },
  ),
];

const keptText: Wrapper[] = [
  {
    name: 'sourced',
    model: sourced,
    value: (value, source) => ({ value, source }),
    written: (t, inner) => (inner.traits.hides ? t : inner.text),
  },
  { name: 'tolerant', model: tolerant, traits: { members: false, tolerates: true } },
  member('sourceText', (m) => w.object({ source: sourceText(), v: m }), { value: (v, source) => ({ source, v }) }),
  member('rawMembers', (m) => w.object({ rest: rawMembers(), v: m }), {
    text: (t) => `{"p":1,"q":[2],\n"v":${t}}`,
    value: (v) => ({ rest: '"p":1,"q":[2]', v }),
    traits: { catchAll: true },
  }),
];

const extension: Wrapper[] = [
  member('extensionData', (m) => w.object({ rest: extensionData(m) }), {
    value: (v) => ({ rest: new Map([['v', v]]) }),
    traits: { catchAll: true },
  }),
  member('keepUnknown', (m) => w.scoped(w.object({ v: m }), { unknownMembers: keepUnknown }), {
    text: (t) => `{"v": ${t},"z":[1]}`,
    value: (v) => ({ v, [UNKNOWN_MEMBERS]: new Map([['z', new w.RawJson('[1]')]]) }),
    // What it keeps belongs to the scope, and lifted members are outside that.
    traits: { members: false },
  }),
];

/** The tag's name decides its place among `b` and `v`. */
function taggedBy(place: string, key: string, text: (t: string) => string, tag: string | number): Wrapper {
  const variant = (value: string | number, v: w.Model<any>): w.Model<any> =>
    w.object(
      Object.fromEntries(Object.entries({ b: n, v, [key]: w.constant(value) }).sort(([x], [y]) => (x < y ? -1 : 1))),
    );
  return member(`tagged, tag ${place}`, (m) => tagged(key, [variant('other', n), variant(tag, m)]), {
    text,
    value: (v) => ({ b: 1, v, [key]: tag }),
  });
}

const unions: Wrapper[] = [
  taggedBy('first', 'a', (t) => `{"a":"x","b":1,\n"v":${t}}`, 'x'),
  taggedBy('in the middle', 'k', (t) => `{"b":1,\n"k":"x","v":${t}}`, 'x'),
  taggedBy('last', 'z', (t) => `{"b":1,"v":\n${t}, "z":2}`, 2),
  member(
    'tagged, nested tag, keeping',
    (m) => tagged(['z', 'k'], [w.object({ v: m, z: embedded(w.object({ k: w.literal(1) })) })], { unknown: 'keep' }),
    { text: (t) => `{"v": ${t},"z":${quote('{"k":1}')}}`, value: (v) => ({ v, z: { k: 1 } }) },
  ),
  member('wrapped', (m) => wrapped({ u: n, v: m }), { value: (value) => ({ tag: 'v', value }) }),
  member('byShape of objects', (m) => byShape([w.object({ v: m, z: w.string() }), w.object({ v: m, z: n })]), {
    text: (t) => `{"v": ${t},\n"z":1}`,
    value: (v) => ({ v, z: 1 }),
  }),
  {
    name: 'byShape of kinds',
    // A row with a wrong literal is no variant at all, so the write error is at the union. The tests of byShape pin that.
    applies: ({ name }) => !/^row > (literal|enumeration)$/.test(name),
    model: (m) => byShape([m, w.literal('other')]),
    traits: { members: false },
  },
];

export const adapterWrappers: readonly Wrapper[] = [...embedding, ...keptText, ...extension, ...unions];
