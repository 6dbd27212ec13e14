import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { base64, embedded } from '@wirefit/embedded-literal';
import { describe, expect, test } from 'vitest';
import { errorOf } from './edit.js';

const Inner = w.object({ id: w.int64(), list: w.array(w.object({ n: w.number() })), tags: w.record(w.string()) });
const Model = w.object({ body: w.aliased(['Body'], embedded(Inner)) });
const text = `{\n  "Body": ${JSON.stringify('{"id":1,"list":[{"n":1,"u":1},{"n":2},{"n":3}],"tags":{"a/b~":"x"},"u":[0]}')}\n}`;

describe('changes()', () => {
  test('is empty for an untouched value, and for an equal copy', () => {
    const doc = open(Model, text);
    expect([doc.changes(), doc.changes(structuredClone(doc.value))]).toEqual([[], []]);
  });

  test('gives operations whose paths are the wire’s, and run through embedded strings', () => {
    const doc = open(Model, text, { key: 'n' });
    const { body } = doc.value;
    body.id = 9007199254740993n;
    body.list = [body.list[2]!, { n: 4 }, body.list[0]!];
    body.list[2]!.n = 5;
    body.tags = { c: 'y' };
    expect(doc.changes()).toEqual([
      { op: 'replace', path: '/Body/id', value: 9007199254740993n },
      { op: 'remove', path: '/Body/list/1' },
      { op: 'move', from: '/Body/list/1', path: '/Body/list/0' },
      { op: 'add', path: '/Body/list/1', value: { n: 4 } },
      { op: 'replace', path: '/Body/list/2/n', value: 5 },
      { op: 'remove', path: '/Body/tags/a~1b~0' },
      { op: 'add', path: '/Body/tags/c', value: 'y' },
    ]);
  });
});

describe('locate()', () => {
  const doc = open(Model, text);
  const at = (found: string) => ({ line: 2, column: text.indexOf(found) - 1, offset: text.indexOf(found) });

  test('finds a path or a pointer, declared or not, inside strings', () => {
    expect(doc.locate([])).toEqual({ line: 1, column: 1, offset: 0 });
    expect(doc.locate(['Body', 'list', 1, 'n'])).toEqual(at('2}'));
    expect(doc.locate('/body/u/0')).toEqual(at('0]'));
    expect(doc.locate('/Body/tags/a~1b~0')).toEqual(at('\\"x'));
  });

  test('gives nothing for what is not there', () => {
    expect(['/x', '/Body/list/3', '/Body/list/01', '/Body/id/0'].map((pointer) => doc.locate(pointer))).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    expect(errorOf(() => doc.locate('Body')).code).toBe('invalid_option');
  });

  test('stops at the string where a layer hides the rest', () => {
    const layered = open(w.array(embedded(w.json(), { layers: [base64] })), `[ "${btoa('{"a":1}')}"]`);
    expect(layered.locate([0, 'a'])).toEqual({ line: 1, column: 3, offset: 2 });
  });
});
