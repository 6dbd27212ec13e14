import { wrongType, type Converter, type Members, type Model, type Reader, type Writer } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { checkConformance, ConformanceError, type Check, type ConformanceOptions } from '@wirefit/testkit';
import { expect, it } from 'vitest';

const text: Converter<string> = {
  shape: { type: 'string' },
  read: (reader) => reader.readString(),
  write: (writer, value) => writer.writeString(value),
};
const changed = (changes: Partial<Converter<any>>): Converter<any> => ({ ...text, ...changes });

function writeList(writer: Writer, items: string[], close = true): void {
  if (!Array.isArray(items)) wrongType(writer, 'an array', items);
  writer.beginArray();
  for (const item of items) writer.writeString(item);
  if (close) writer.endArray();
}
function readList(reader: Reader): string[] {
  const items: string[] = [];
  for (reader.beginArray(); reader.nextItem();) items.push(reader.readString());
  return items;
}
const list: Converter<string[]> = { shape: { type: 'array', items: text.shape }, read: readList, write: writeList };

/** Numbers the strings of a document, and tells `effect` of it or forgets to. */
function numbering(undoable: boolean): Converter<string> {
  const counter = () => ({ count: 0 });
  return changed({
    read(reader) {
      const state = reader.state(counter);
      const value = `${reader.readString().replace(/#\d+$/, '')}#${++state.count}`;
      if (undoable) reader.effect({ undo: () => state.count--, redo: () => false });
      return value;
    },
  });
}

const Named = w.object({ name: w.string() });
const around = (change: (inner: Converter<{ name: string }>) => Partial<Converter<any>>): Model<any> => ({
  bind(resolver) {
    const inner = resolver.resolve(Named);
    return { ...inner, ...change(inner) };
  },
});

const refusing = (refuse: (reader: Reader, value: string) => never) =>
  changed({
    read(reader) {
      const value = reader.readString();
      return value.length > 8 ? refuse(reader, value) : value;
    },
    write: (writer, value) => writer.writeString(value),
  });

let calls = 0;

class Secret {
  readonly #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}

const BROKEN: [string, Check, RegExp, Converter<any> | Model<any>, ConformanceOptions<any>?][] = [
  ['reads nothing', 'one-value', /read no value/, changed({ read: () => 'a' })],
  ['reads two values', 'one-value', /more than one/, changed({ read: (r) => r.readString() + r.readString() })],
  ['reads half an array', 'one-value', /only part/, { ...list, read: (r) => (r.beginArray(), []) }],
  ['writes nothing', 'one-value', /wrote no value/, changed({ write: () => {} })],
  [
    'writes two values',
    'one-value',
    /one value|second/,
    changed({ write: (o, v) => (o.writeString(v), o.writeNull()) }),
  ],
  ['leaves an array open', 'one-value', /container open/, { ...list, write: (o, v) => writeList(o, v, false) }],
  [
    'reads nothing of an empty string',
    'one-value',
    /read no value/,
    changed({
      read(reader) {
        const mark = reader.mark();
        const value = reader.readString();
        if (value === '') reader.rewind(mark);
        return value;
      },
    }),
  ],

  [
    'does not escape',
    'valid-output',
    /cannot write a value that it has read/,
    changed({ write: (o, v) => o.writeRaw(`"${v}"`) }),
  ],
  [
    'reads NaN',
    'valid-output',
    /cannot write/,
    { shape: { type: 'number' }, read: (r) => Math.sqrt(r.readNumber()), write: (o, v) => o.writeNumber(v) },
    { texts: ['-1'] },
  ],
  [
    'writes any value it is given',
    'valid-output',
    /Given undefined/,
    changed({
      shape: { type: 'string', checks: { patterns: [/^\d{1,3}px$/] } },
      read: (r) => Number(/^(\d{1,3})px$/.exec(r.readString())?.[1] ?? r.fail('wrong_value', 'Expected pixels')),
      write: (o, v) => o.writeString(`${v}px`),
    }),
  ],

  ['trims on write', 'round-trip', /comes back changed/, changed({ write: (o, v) => o.writeString(v.trim()) })],
  [
    'lowercases on read',
    'round-trip',
    /comes back changed/,
    changed({ read: (r) => r.readString().toLowerCase() }),
    { values: ['A'] },
  ],
  [
    'changes private state',
    'round-trip',
    /is written as/,
    changed({ read: (r) => new Secret(r.readString()), write: (o, v) => o.writeString(`${v.text}!`) }),
  ],
  [
    'drops private state',
    'round-trip',
    /comes back changed/,
    changed({
      read: (reader) => ({ links: new Map([['home', new URL(reader.readString())]]) }),
      write: (writer, value) => writer.writeString(value.links.get('home').origin),
    }),
    { values: [{ links: new Map([['home', new URL('https://example.com/a')]]) }] },
  ],
  ['writes what it cannot read', 'round-trip', /which it wrote/, changed({ write: (o, v) => o.writeNumber(v.length) })],
  ['remembers earlier writes', 'round-trip', /and then as/, changed({ write: (o, v) => o.writeString(v + calls++) })],
  [
    'sorts the value that it writes',
    'round-trip',
    /writing has changed/,
    { ...list, write: (o, v: string[]) => writeList(o, v.sort()) },
  ],

  ['claims another kind', 'shape', /leaves out/, changed({ shape: { type: 'number' } }), { texts: ['"a"'] }],
  [
    'also reads null',
    'shape',
    /kind null/,
    changed({ read: (r) => (r.peek() === 'null' ? (r.readNull() ?? '') : r.readString()) }),
  ],
  [
    'does not hold to its bounds',
    'shape',
    /departs from its shape at \[0\]/,
    { ...list, shape: { type: 'array', items: { type: 'string', checks: { maxLength: 3 } } } },
  ],
  [
    'hides a member',
    'shape',
    /departs from its shape at name/,
    around(() => ({ shape: { type: 'object', members: [], closed: true } })),
    { values: [{ name: 'a' }] },
  ],

  [
    'quotes its input',
    'errors',
    /quotes the input/,
    refusing((r, value) => r.fail('wrong_value', `Too long: ${value}`)),
  ],
  [
    'quotes it in the hint',
    'errors',
    /quotes the input/,
    refusing((r, value) => r.fail('wrong_value', 'Too long', { hint: value })),
  ],
  [
    'swallows a syntax error',
    'errors',
    /accepts malformed JSON/,
    changed({
      shape: { type: 'any' },
      read(reader) {
        const mark = reader.mark();
        try {
          return reader.readRaw();
        } catch {
          reader.rewind({ ...mark, position: mark.position + 1 });
          return new w.RawJson('null');
        }
      },
      write: (writer, value) => writer.writeRaw(value),
    }),
  ],
  ['blames another place', 'errors', /does not point/, refusing((r) => r.fail('wrong_value', 'Too long', { at: 0 }))],

  [
    'keeps `members` that bypass its read',
    'members',
    /Through its `members`/,
    around((inner) => ({
      members: inner.members as Members<any, any>,
      read: (reader) => new Map(Object.entries(inner.read(reader))),
      write: (writer, value) => inner.write(writer, Object.fromEntries(value) as never),
    })),
  ],
  [
    'fills before the input is known to be good',
    'fill',
    /that fails changes its target/,
    around((inner) => ({
      fill: (reader, target) => Object.assign(target as object, inner.read(reader)),
    })),
  ],
  [
    'fills with something else',
    'fill',
    /its own text/,
    around((inner) => ({ fill: (reader) => (inner.read(reader), { name: '?' }) })),
  ],

  ['disowns its values', 'adapters', /variant of byShape/, changed({ match: () => 0 })],
  ['keeps state from a failed attempt', 'adapters', /failed attempt/, numbering(false)],
  [
    'takes itself for the whole document',
    'one-value',
    /between two other values/,
    changed({
      read(reader) {
        const value = reader.readString();
        return reader.textFrom(0).startsWith('"') ? value : '?';
      },
    }),
  ],

  ['refuses its own example', 'samples', /refuses one of `texts`/, text, { texts: ['1'] }],
  ['accepts a counter-example', 'samples', /accepts one of `rejects`/, text, { rejects: ['"a"'] }],
  ['refuses everything', 'samples', /only 0 of/, changed({ read: (r) => r.fail('wrong_value', 'No') })],
];

it.each(BROKEN)('catches a converter that %s', (_, check, message, converter, options) => {
  const run = () => checkConformance(converter, options);
  expect(run).toThrow(ConformanceError);
  expect(run).toThrow(expect.objectContaining({ check, message: expect.stringMatching(message) }));
});

it.each<[string, Converter<any> | Model<any>]>([
  ['a string', text],
  ['a list', list],
  ['state with effects', numbering(true)],
  ['a wrapper', around(() => ({}))],
  ['a refusal', refusing((reader) => reader.fail('wrong_value', 'Too long'))],
])('passes the sound converter that the broken ones are made from: %s', (_, converter) => {
  expect(checkConformance(converter, { runs: 30 }).passed).toBe(30);
});
