import * as w from '@wirefit/core';
import { tagged, wrapped } from '@wirefit/discriminated-union';
import { extensionData } from '@wirefit/extension-data';
import { rawMembers } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { bindError, placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Open = w.object({ a: w.integer(), rest: extensionData() });
const extras = (...names: string[]) => new Map(names.map((name) => [name, new w.RawJson('0')]));
const texts = (rest: Map<string, w.RawJson>) => [...rest].map(([name, { text }]) => [name, text]);

describe('members that the model does not declare', () => {
  it('are kept exactly and in order, integer-like names too', () => {
    const text = '{"a":1,"30":2.0,"4":9223372036854775807}';
    expect(texts(w.parse(Open, text).rest)).toEqual([
      ['30', '2.0'],
      ['4', '9223372036854775807'],
    ]);
    expect(rewrite(Open, text)).toBe(text);
  });

  it('may have any name', () => {
    const text = String.raw`{"a":1,"__proto__":{"x":1},"constructor":1,"":2,"rest":3,"\"\n":4}`;
    expect([...w.parse(Open, text).rest.keys()]).toEqual(['__proto__', 'constructor', '', 'rest', '"\n']);
    expect(rewrite(Open, text)).toBe(text);
  });

  it('are written where the member is declared, changes included', () => {
    const Middle = w.object({ a: w.integer(), rest: extensionData(), z: w.integer() });
    const value = w.parse(Middle, '{"p":1,"z":2,"q":[ ],"a":3}');
    value.rest.delete('p');
    value.rest.set('r', new w.RawJson('1.0'));
    expect(w.stringify(Middle, value)).toBe('{"a":3,"q":[ ],"r":1.0,"z":2}');
  });

  it('are a fresh empty map when there are none, and need not be supplied', () => {
    const [first, second] = w.parse(w.array(Open), '[{"a":1},{"a":2}]');
    expect(first!.rest).toEqual(new Map());
    expect(first!.rest).not.toBe(second!.rest);
    expect(w.stringify(Open, { a: 1 })).toBe('{"a":1}');
  });

  it('are not renamed, omitted or refused by the settings', () => {
    const text = '{"A":1,"some_name":null,"list":[]}';
    expect(rewrite(Open, text, { naming: w.pascalCase, omit: ['nulls', 'empty'], unknownMembers: 'error' })).toBe(text);
  });

  it('take the last of a repeated name, unless that is an error', () => {
    const text = '{"a":1,"p":1,"q":2,"p":3}';
    expect(rewrite(Open, text)).toBe(JSON.stringify(JSON.parse(text)));
    expect(readError(Open, text, { duplicates: 'error' })).toMatchObject({ code: 'duplicate_member', path: ['p'] });
  });

  it('do not include an alias, another letter case or a flattened member', () => {
    const model = w.object({ b: w.aliased(['old'], w.integer()), inner: w.flatten(Open) });
    expect(rewrite(model, '{"old":1,"A":2,"x":3}', { ignoreCase: true })).toBe('{"b":1,"a":2,"x":3}');
  });

  it('include the members of a variant that was not chosen', () => {
    const union = tagged('k', [w.object({ k: w.literal(1), p: w.integer() }), w.object({ k: w.literal(2) })]);
    const model = w.object({ rest: extensionData(), union: w.flatten(union) });
    expect(texts(w.parse(model, '{"p":1.0,"k":2}').rest)).toEqual([['p', '1.0']]);
    expect(rewrite(model, '{"p":1.0,"k":2}')).toBe('{"p":1.0,"k":2}');
  });
});

describe('extension data with a model', () => {
  const Counts = w.object({ name: w.string(), rest: extensionData(w.int64()) });

  it('has typed values', () => {
    const text = '{"name":"n","x":9007199254740993}';
    expect(w.parse(Counts, text).rest).toEqual(new Map([['x', 9007199254740993n]]));
    expect(rewrite(Counts, text)).toBe(text);
  });

  it('reports each bad value under its wire name on read', () => {
    const text = '{"x":true,"name":"n",\n"y":null}';
    expect(readError(Counts, text).issues).toMatchObject([
      { path: ['x'], ...placeOf(text, 'true') },
      { path: ['y'], ...placeOf(text, 'null') },
    ]);
  });

  it('reports each bad value under its wire name on write', () => {
    const { issues } = writeError(Counts, { name: 'n', rest: extras('x', 'y') });
    expect(issues.map(({ path }) => path)).toEqual([['x'], ['y']]);
  });

  it('forgets a bad value that a later one replaces', () => {
    expect(rewrite(Counts, '{"x":true,"name":"n","x":1}')).toBe('{"name":"n","x":1}');
  });

  it('can be recursive, and reports a cycle', () => {
    const Folder: w.Model<any> = w.object({ entries: extensionData(w.lazy(() => Folder)) });
    expect(rewrite(Folder, '{"a":{"b":{}},"c":{}}')).toBe('{"a":{"b":{}},"c":{}}');
    const folder = { entries: new Map() };
    folder.entries.set('self', folder);
    expect(writeError(Folder, folder)).toMatchObject({ code: 'cycle', path: ['self'] });
  });
});

describe('an extra whose name would be read as something else', () => {
  const Tagged = tagged('k', [w.object({ k: w.literal(1), rest: extensionData() })]);
  const beside = (member: w.Fields[string]) => w.object({ member, rest: extensionData() });
  const Wrapper = wrapped({ S: w.string(), N: w.integer() });

  it.each([
    ['a declared name', Open, { a: 1 }, 'a'],
    ['an absent optional member', beside(w.optional(w.integer())), {}, 'member'],
    ['an alias', beside(w.aliased(['old'], w.integer())), { member: 1 }, 'old'],
    ['another letter case', w.scoped(Open, { ignoreCase: true }), { a: 1 }, 'A'],
    ['a flattened member', beside(w.flatten(w.object({ x: w.integer() }))), { member: { x: 1 } }, 'x'],
    ['an absent flattened member', beside(w.optional(w.flatten(w.object({ x: w.string() })))), {}, 'x'],
    ['a tag', Tagged, { k: 1 }, 'k'],
    ['the key of another wrapped variant', beside(w.flatten(Wrapper)), { member: { tag: 'S', value: '' } }, 'N'],
  ])('is an error on write: %s', (_, model, value, name) => {
    expect(writeError(model, { ...value, rest: extras(name) })).toMatchObject({
      code: 'duplicate_member',
      path: [name],
    });
  });
});

describe('misuse', () => {
  it.each([
    ['a plain object for the map', { x: new w.RawJson('1') }, 'wrong_type', []],
    ['a value that is not raw', new Map([['x', 1]]), 'wrong_type', ['x']],
    ['a key that is not a string', new Map([[1, new w.RawJson('1')]]), 'wrong_type', []],
    ['malformed text', new Map([['x', new w.RawJson('1,"a":2')]]), 'invalid_json', ['x']],
  ])('refuses %s', (_, rest, code, path) => {
    expect(writeError(Open, { a: 1, rest })).toMatchObject({ code, path });
  });

  it.each([
    ['more', extensionData()],
    ['more', rawMembers()],
    ['more', w.flatten(w.record(w.string()))],
    ['more.inner', w.flatten(w.object({ inner: extensionData() }))],
  ])('names both of two catch-alls when bound', (other, more) => {
    expect(bindError(w.extend(Open, { more }))).toBe(
      `Both rest and ${other} take the members that are left over. An object can have one catch-all.`,
    );
  });

  it('has no place in a row', () => {
    expect(bindError(w.row(Open))).toBe(
      'A row has the catch-all rest. A row has no names, so nothing can be left over.',
    );
  });
});
