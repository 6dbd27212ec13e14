import * as w from '@wirefit/core';
import { rawMembers } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { bindError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Parent = w.object({ fragment: rawMembers(), other: w.string(), maybe: w.optional(w.integer()) });

describe('writing raw members', () => {
  it('splices them in where they are declared', () => {
    const Last = w.object({ other: w.string(), fragment: rawMembers() });
    const value = { fragment: '"p":1,"q":2', other: '' };
    expect(w.stringify(Parent, value)).toBe('{"p":1,"q":2,"other":""}');
    expect(w.stringify(Last, value)).toBe('{"other":"","p":1,"q":2}');
    expect(w.stringify(Last, value, { indent: 1 })).toBe('{\n "other": "",\n "p":1,"q":2\n}');
  });

  it.each(['', ' \n\t', undefined])('adds nothing for %j', (fragment) => {
    expect(w.stringify(Parent, { fragment, other: '' })).toBe('{"other":""}');
    expect(w.stringify(w.object({ fragment: rawMembers() }), { fragment }, { indent: 1 })).toBe('{}');
  });

  it.each(['"p":1,', ',"p":1', '"p"', 'p:1', '{"p":1}', '"p":1},{"q":2', '"p":[1', '"p":1}', '\u00a0"p":1'])(
    'refuses the malformed %s',
    (fragment) => {
      expect(writeError(w.array(Parent), [{ fragment, other: '' }])).toMatchObject({ code: 'invalid_json', path: [0] });
    },
  );

  it.each([
    ['a declared name', '"other":1', 'other'],
    ['a declared name that is spelled with an escape', String.raw`"\u006fther":1`, 'other'],
    ['a declared name that is absent', '"maybe":1', 'maybe'],
    ['a name twice', '"p":1,"p":2', 'p'],
  ])('refuses %s', (_, fragment, name) => {
    expect(writeError(Parent, { fragment, other: '' })).toMatchObject({ code: 'duplicate_member', path: [name] });
  });

  it('minds only the names at the top of the fragment', () => {
    expect(w.stringify(Parent, { fragment: '"p":{"other":1}', other: '' })).toBe('{"p":{"other":1},"other":""}');
  });
});

describe('reading raw members', () => {
  it.each([
    ['{"p":1,"q":2,"other":""}', '"p":1,"q":2'],
    ['{ "other":"", "p" : 1.0 , "q":[ ] }', '"p" : 1.0 , "q":[ ]'],
    ['{"p":1, "other":"", "q":2}', '"p":1,"q":2'],
    ['{"p":1,"q":2,"p":3,"other":""}', '"q":2,"p":3'],
    ['{"other":""}', ''],
  ])('gives the fragment of %s', (text, fragment) => {
    expect(w.parse(Parent, text)).toEqual({ fragment, other: '' });
  });

  it('gives text that can be written, also from lenient input', () => {
    expect(rewrite(Parent, "{p:'a',q:[1.0],other:'',}", { dialect: 'lenient' })).toBe('{"p":"a","q":[1.0],"other":""}');
  });

  it('leaves no member unknown', () => {
    expect(rewrite(Parent, '{"p":1,"other":""}', { unknownMembers: 'error' })).toBe('{"p":1,"other":""}');
  });

  it('cannot share an object with another catch-all', () => {
    expect(bindError(w.extend(Parent, { more: rawMembers() }))).toBe(
      'Both fragment and more take the members that are left over. An object can have one catch-all.',
    );
  });
});
