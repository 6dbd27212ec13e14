import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { issuesOf, untyped } from './outcomes.js';

describe('naming policies', () => {
  it.each([
    ['userId', 'userId', 'UserId', 'user_id', 'user-id'],
    ['UserID', 'userId', 'UserId', 'user_id', 'user-id'],
    ['user_id', 'userId', 'UserId', 'user_id', 'user-id'],
    ['parseURLValue', 'parseUrlValue', 'ParseUrlValue', 'parse_url_value', 'parse-url-value'],
    ['line2Text', 'line2Text', 'Line2Text', 'line2_text', 'line2-text'],
    ['größeÄnderung', 'größeÄnderung', 'GrößeÄnderung', 'größe_änderung', 'größe-änderung'],
    ['_idField', '_idField', '_IdField', '_id_field', '_id-field'],
    ['$', '$', '$', '$', '$'],
    ['', '', '', '', ''],
  ])('spell %j', (name, ...spellings) => {
    expect([w.camelCase, w.pascalCase, w.snakeCase, w.kebabCase].map((policy) => policy(name))).toEqual(spellings);
    expect(w.asDeclared(name)).toBe(name);
  });

  it('can be any function, and then only its names are read', () => {
    const loud = w.createSerializer({ naming: (name) => name.toUpperCase() });
    const Nested = w.object({ a: w.object({ b: w.number() }) });
    expect(loud.stringify(Nested, { a: { b: 1 } })).toBe('{"A":{"B":1}}');
    expect(issuesOf(() => loud.parse(Nested, '{"A":{"b":1}}'))).toEqual(['missing_member A.B']);
  });

  it('must give a name', () => {
    const broken = w.createSerializer({ naming: untyped(() => undefined) });
    expect(() => broken.verify(w.object({ a: w.number() }))).toThrow('The naming policy gave no name for "a"');
  });
});
