import * as w from '@wirefit/core';
import { afterEach, expect, test, vi } from 'vitest';
import { defaultNative } from '../../src/api/default-codegen.js';

afterEach(() => vi.unstubAllGlobals());

/** Counts the functions that get generated, by watching the real constructor. */
function watch() {
  const sources: string[] = [];
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (target, args: string[]) => (sources.push(args.at(-1)!), new target(...args)) }),
  );
  return sources;
}

const Item = w.object({ id: w.integer(), tags: w.array(w.string()) });
const text = '{"id":1,"tags":["a"]}';

test('code is generated once a model is hot, and not for a first message', () => {
  const sources = watch();
  const { parse, stringify } = w.createSerializer({ codegen: 'auto' });
  stringify(Item, parse(Item, text));
  expect(sources).toHaveLength(0);
  for (let i = 0; i < 5000; i++) expect(stringify(Item, parse(Item, text))).toBe(text);
  // Each of the two containers gets a reader and a writer, and on the native route a copier.
  expect(sources).toHaveLength(defaultNative === 'always' ? 6 : 4);
});

test("none is under 'never'", () => {
  const sources = watch();
  const { parse } = w.createSerializer({ codegen: 'never' });
  for (let i = 0; i < 5000; i++) parse(Item, text);
  expect(sources).toHaveLength(0);
});

test('names and literals reach it only as text', () => {
  const { parse, stringify } = w.createSerializer({ codegen: 'always' });
  for (const name of [
    '"]; throw 1; //',
    "'+process.exit()+'",
    '${1}`',
    '*/',
    '\\',
    '\n',
    '\u2028',
    '__proto__',
    'constructor',
  ]) {
    const model = w.object({ [name]: w.literal(name), other: w.optional(w.enumeration([name, 'b'])) });
    const wire = `{${JSON.stringify(name)}:${JSON.stringify(name)},"other":${JSON.stringify(name)}}`;
    expect(parse(model, wire)).toStrictEqual(JSON.parse(wire));
    expect(stringify(model, parse(model, wire))).toBe(wire);
  }
});

test("a third party's converter runs inside it, once for each value", () => {
  const calls = { read: 0, write: 0 };
  const pixels: w.Model<number> = {
    bind: () => ({
      shape: { type: 'string' },
      read: (reader) => (calls.read++, parseFloat(reader.readString())),
      write: (writer, value) => (calls.write++, writer.writeString(`${value}px`)),
    }),
  };
  const { parse, stringify } = w.createSerializer({ codegen: 'always' });
  const model = w.array(w.object({ width: pixels }));
  expect(stringify(model, parse(model, '[{"width":"1px"},{"width":"2.5px"}]'))).toBe(
    '[{"width":"1px"},{"width":"2.5px"}]',
  );
  expect(calls).toEqual({ read: 2, write: 2 });
});

test('a model too wide to generate code for, and a value deeper than generated code goes, still work', () => {
  const { parse, stringify } = w.createSerializer({ codegen: 'always' });
  const names = Array.from({ length: 300 }, (_, i) => `m${i}`);
  const wide = w.object(Object.fromEntries(names.map((name) => [name, Item])));
  const wire = `{${names.map((name) => `"${name}":${text}`).join(',')}}`;
  expect(stringify(wide, parse(wide, wire))).toBe(wire);
  const Deep: w.Model<any> = w.array(w.lazy(() => Deep));
  expect(stringify(Deep, parse(Deep, '['.repeat(200) + ']'.repeat(200)))).toBe('['.repeat(200) + ']'.repeat(200));
});
