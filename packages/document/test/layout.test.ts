import * as w from '@wirefit/core';
import { describe, expect, test } from 'vitest';
import { edit, lenient } from './edit.js';

const change = (text: string, how: (value: any) => unknown, options = {}) =>
  edit(w.json(), text, how, { ...lenient, ...options });

describe('a new member or item copies its neighbours', () => {
  test.each([
    ['{"a":1}', '{"a":1,"z":{"k":[1,2]}}'],
    ['{"a": 1}', '{"a": 1, "z": {"k": [1, 2]}}'],
    ['{ "a" : 1, "b" : 2 }', '{ "a" : 1, "b" : 2, "z" : { "k" : [1, 2] } }'],
    ['{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "z": {\n    "k": [\n      1,\n      2\n    ]\n  }\n}\n'],
    ['{\r\n\t"a": 1\r\n}', '{\r\n\t"a": 1,\r\n\t"z": {\r\n\t\t"k": [\r\n\t\t\t1,\r\n\t\t\t2\r\n\t\t]\r\n\t}\r\n}'],
    ['{}', '{"z":{"k":[1,2]}}'],
  ])('in %j', (text, expected) => {
    expect(change(text, (v) => (v.z = { k: [1, 2] }))).toBe(expected);
  });

  test('in whether an item takes one line or several', () => {
    expect(change('[\n  { "a": 1 }\n]', (v) => v.push({ b: 2 }))).toBe('[\n  { "a": 1 },\n  { "b": 2 }\n]');
    expect(change('[{\n  "a": 1\n}, {\n  "a": 2\n}]', (v) => v.push({ b: 2 }))).toBe(
      '[{\n  "a": 1\n}, {\n  "a": 2\n}, {\n  "b": 2\n}]',
    );
  });

  test('at the front, and in an empty container', () => {
    expect(change('[1, 2]', (v) => v.unshift(0))).toBe('[0, 1, 2]');
    expect(change('{\n    "a": []\n}', (v) => v.a.push(1))).toBe('{\n    "a": [\n        1\n    ]\n}');
    expect(change('{}', (v) => (v.a = 1), { indent: 2 })).toBe('{\n  "a": 1\n}');
  });

  test('in trailing and leading commas', () => {
    expect(change('[\n  1,\n]', (v) => v.push(2))).toBe('[\n  1,\n  2,\n]');
    expect(change('[ 1\n, 2\n]', (v) => v.push(3))).toBe('[ 1\n, 2\n, 3\n]');
  });

  test('but not in blank lines or comments', () => {
    expect(change('{\n  "a": 1,\n\n  // b\n  "b": 2 // two\n}', (v) => (v.c = 3))).toBe(
      '{\n  "a": 1,\n\n  // b\n  "b": 2, // two\n  "c": 3\n}',
    );
  });

  test('and never lands in a comment', () => {
    expect(
      w.parse(
        w.json(),
        change('[ // none\n]', (v) => v.push(1)),
        lenient,
      ),
    ).toEqual([1]);
    expect(change('[1, 2 // two\n]', (v) => v.push(3))).toBe('[1, 2, // two\n3\n]');
  });
});

describe('a removed one takes its comma and its own comments', () => {
  const text =
    '{ // head\n  // about a\n  "a": 1, // one\n  /* about b */ b: 2, // two\n  "c": 3 // three\n  // tail\n}';

  test.each([
    ['a', '{ // head\n  /* about b */ b: 2, // two\n  "c": 3 // three\n  // tail\n}'],
    ['b', '{ // head\n  // about a\n  "a": 1, // one\n  "c": 3 // three\n  // tail\n}'],
    ['c', '{ // head\n  // about a\n  "a": 1, // one\n  /* about b */ b: 2 // two\n  // tail\n}'],
  ])('%s', (name, expected) => {
    expect(change(text, (v) => delete v[name])).toBe(expected);
  });

  test('but not a heading that a blank line sets apart', () => {
    const sections = '{\n  // Heading\n\n  // about a\n  "a": 1,\n  "b": 2\n}';
    expect(change(sections, (v) => delete v.a)).toBe('{\n  // Heading\n\n  "b": 2\n}');
  });

  test('and the last one leaves an empty container', () => {
    expect(change('{"a": [\n  1,\n  2\n]}', (v) => (v.a.length = 0))).toBe('{"a": []}');
    expect(change('[\n  1,\n  // more to come\n]', (v) => v.pop())).toBe('[\n  // more to come\n]');
  });
});

test('items take their comments along when they move', () => {
  expect(change('[\n  // first\n  1.0, // one\n  2e0 // two\n]', (v) => v.reverse())).toBe(
    '[\n  2e0, // two\n  // first\n  1.0 // one\n]',
  );
});

test('lenient spelling stays around an edit', () => {
  expect(change("{a: 'it\\'s', /* c */ b: /* d */ 1 /* e */, 'c': [1,],}", (v) => v.b++)).toBe(
    "{a: 'it\\'s', /* c */ b: /* d */ 2 /* e */, 'c': [1,],}",
  );
});
