import * as w from '@wirefit/core';
import { applyPatch, open, type JsonPatchOperation } from '@wirefit/document';
import { parsePointer } from '@wirefit/document/engine';
import { describe, expect, test } from 'vitest';
import { lenient } from './edit.js';

const add = (path: string, value: w.JsonInput): JsonPatchOperation => ({ op: 'add', path, value });
const replace = (path: string, value: w.JsonInput): JsonPatchOperation => ({ op: 'replace', path, value });
const remove = (path: string): JsonPatchOperation => ({ op: 'remove', path });
const move = (from: string, path: string): JsonPatchOperation => ({ op: 'move', from, path });
const copy = (from: string, path: string): JsonPatchOperation => ({ op: 'copy', from, path });
const patched = (text: string, ...operations: JsonPatchOperation[]) => applyPatch(text, operations, lenient);

describe('what is not named', () => {
  test('stays byte for byte', () => {
    const text = '\ufeff { "a" :1.0 ,"b":"\\u00e9",\r\n"c":[ 1e2,2 ] }\n';
    expect(applyPatch(text, [])).toBe(text);
    expect(applyPatch(text, [replace('/c/1', 3)])).toBe(text.replace(',2', ',3'));
  });

  test('includes the escapes in the rest of an edited string', () => {
    expect(patched('["\\u003c/p\\u003e"]', replace('/0', '</p>!'))).toBe('["\\u003c/p\\u003e!"]');
  });

  test('does not include the duplicates that a changed member hides', () => {
    const text = '{"a":0,"b":1,"a":[1],"b":2}';
    expect(patched(text, replace('/a', 5))).toBe('{"b":1,"a":5,"b":2}');
    expect(patched(text, add('/a/-', 5))).toBe('{"b":1,"a":[1,5],"b":2}');
    expect(patched(text, remove('/a'))).toBe('{"b":1,"b":2}');
    expect(patched(text, move('/a', '/b'))).toBe('{"b":[1]}');
    expect(patched(text, { op: 'test', path: '/a/0', value: 1 }, move('/a', '/a'))).toBe(text);
  });
});

describe('new text', () => {
  test('is laid out like its neighbours', () => {
    expect(patched('{\r\n\t"a": 1\r\n}', add('/b', { c: [1] }))).toBe(
      '{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": [\r\n\t\t\t1\r\n\t\t]\r\n\t}\r\n}',
    );
    expect(patched('[\n  { "a": 1 }\n]', add('/-', { a: 2, b: 3 }))).toBe('[\n  { "a": 1 },\n  { "a": 2, "b": 3 }\n]');
    expect(patched('{\n  "a": [1, 2]\n}', replace('/a', [3, 4]))).toBe('{\n  "a": [3, 4]\n}');
    expect(patched("{ a: 'x', }", add('/b', "it's"), add('/c d', 1))).toBe("{ a: 'x', b: 'it\\'s', 'c d': 1, }");
  });

  test('follows the options where the file shows nothing', () => {
    expect(applyPatch('{}', [add('/a', '</')], { indent: 2, newline: '\r\n', escape: { slash: true } })).toBe(
      '{\r\n  "a": "<\\/"\r\n}',
    );
    expect(applyPatch('{a:1}', [add('/b', 2)], { serializer: w.createSerializer(lenient) })).toBe('{a:1,b:2}');
  });

  test('has every digit', () => {
    expect(patched('[]', add('/-', [2n ** 64n, new w.Decimal('2.50')]))).toBe('[[18446744073709551616,2.50]]');
    expect(applyPatch('[0]', '[{"op":"add", "path":"/-", "value": [ 1.10, 1e999 ]}]')).toBe('[0,[1.10,1e999]]');
  });

  test('can be edited by a later operation', () => {
    const value = { list: [1], body: '{"n": 1}' };
    expect(patched('{}', add('/a', value), add('/a/list/0', 0), replace('/a/body/n', 2), move('/a/list', '/a/l'))).toBe(
      '{"a":{"l":[0,1],"body":"{\\"n\\": 2}"}}',
    );
    expect(value.list).toEqual([1]);
  });

  test('has a name once, though the patch repeats it', () => {
    expect(applyPatch('0', '[{"op":"add","path":"","value":{"a":1,"__proto__":2,"a":3}}]')).toBe(
      '{"a":3,"__proto__":2}',
    );
  });

  test.for([
    ['', '{"a":1}'],
    ['\n', '{"a":1}\n'],
    ['// settings', '// settings\n{"a":1}'],
    ['/* a */\r\n// b\r\n', '/* a */\r\n// b\r\n{"a":1}\r\n'],
  ] as const)('can be the first value of %j', ([text, expected]) => {
    expect(patched(text, add('', {}), add('/a', 1))).toBe(expected);
    expect(patched(text)).toBe(text);
  });
});

describe('a pointer past a string', () => {
  test('enters the JSON in it, and keeps its escapes', () => {
    const text = String.raw`{"body":"{\u0022a\u0022: 1.0, \"u\": \"a\\/b\"}"}`;
    expect(patched(text, add('/body/c', 'x'))).toBe(text.replace('}"}', String.raw`, \"c\": \"x\"}"}`));
    expect(patched(text, replace('/body', 1))).toBe('{"body":1}');
  });

  test('goes through any number of layers', () => {
    const wrap = (inner: string) => JSON.stringify(JSON.stringify(`\ufeff[${JSON.stringify(inner)}]`));
    expect(patched(wrap('{"a": 1}'), replace('/0/a', '"'))).toBe(wrap('{"a": "\\""}'));
  });

  test('moves values in and out', () => {
    expect(patched(String.raw`{"a":"[\"x\", 1.0]","b":["\n"]}`, move('/a/0', '/c'), move('/b', '/a/-'))).toBe(
      String.raw`{"a":"[1.0, [\"\\n\"]]","c":"x"}`,
    );
  });
});

describe('move and copy', () => {
  test('rename a member in its place', () => {
    expect(patched('{\n  "a": 1.10, // why\n  "b": 2\n}', move('/a', '/c'))).toBe(
      '{\n  "c": 1.10, // why\n  "b": 2\n}',
    );
    expect(patched('{a: 1, b: 2}', move('/a', '/t'), move('/b', '/a'), move('/t', '/b'))).toBe('{b: 1, a: 2}');
  });

  test('keep an item with its comments', () => {
    expect(patched('[\n  // one\n  1.0,\n  2.0 // two\n]', move('/0', '/-'))).toBe(
      '[\n  2.0, // two\n  // one\n  1.0\n]',
    );
  });

  const text = '{\n  // about\n  "a": [\n    1.0 // one\n  ], // after\n  "b": {\n    "c": 0\n  }\n}';
  const arrived = '"c": 0,\n    // about\n    "d": [\n      1.0 // one\n    ] // after';

  test('carry spelling and comments, indented for the new place', () => {
    expect(patched(text, move('/a', '/b/d'))).toBe(`{\n  "b": {\n    ${arrived}\n  }\n}`);
    expect(patched(text, copy('/a', '/b/d'))).toBe(text.replace('"c": 0', arrived));
    expect(patched(text, move('/a', ''))).toBe('// about\n[\n  1.0 // one\n] // after');
  });

  test('carry comments from beside the colon and the comma', () => {
    expect(patched('{"a": /* x */ 1 /* y */, "b": []}', move('/a', '/b/0'))).toBe('{"b": [1 /* x */ /* y */]}');
  });

  test('make a copy that is edited by itself', () => {
    expect(patched('{"a": [1.0]}', add('/a/-', 2), copy('/a', '/b'), add('/a/-', 3), remove('/b/0'))).toBe(
      '{"a": [1.0, 2, 3], "b": [2]}',
    );
  });
});

test('test compares numbers by their exact amount', () => {
  const passes = (text: string, value: string) => {
    try {
      return applyPatch(text, `[{"op":"test","path":"","value":${value}}]`) === text;
    } catch (error) {
      expect(error).toMatchObject({ code: 'failed_test' });
      return false;
    }
  };
  expect(passes('{"a":[2.50,-0],"b":"\\u0061"}', '{"b":"a","a":[25e-1,0]}')).toBe(true);
  expect(passes('9007199254740993', '9007199254740993.0')).toBe(true);
  expect(passes('9007199254740993', '9007199254740992')).toBe(false);
  expect(passes('0.1', '0.10000000000000000001')).toBe(false);
  expect(passes('"[1]"', '[1]')).toBe(false);
});

describe('bytes', () => {
  test('keep their encoding and their byte-order mark', () => {
    const utf16 = (text: string) => new Uint8Array(Buffer.from(text, 'utf16le'));
    expect(applyPatch(utf16('\ufeff["é"]'), [add('/-', '😀')])).toEqual(utf16('\ufeff["é","😀"]'));
  });

  test('of a legacy encoding are copied, though a character has two spellings', () => {
    const bytes = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
    expect(
      applyPatch(bytes('["\x87\x90","\x81\xe0"]'), [move('/0', '/1'), add('/-', 'あé')], { encoding: 'shift_jis' }),
    ).toEqual(bytes('["\x81\xe0","\x87\x90","\x82\xa0\\u00e9"]'));
  });
});

describe('size', () => {
  test('a long patch on a long array, and on a wide object', () => {
    const items = Array.from({ length: 20_000 }, (_, i) => i);
    const members = Object.fromEntries(items.map((i) => [`k${i}`, i]));
    const text = JSON.stringify({ items, members }, null, 1);
    const operations: JsonPatchOperation[] = [];
    for (let i = 0; i < 5000; i++) {
      const from = (i * 7919) % items.length;
      items.splice(i % 3, 0, ...items.splice(from, 1));
      members[`k${i * 3}`] = -i - 1;
      operations.push(move(`/items/${from}`, `/items/${i % 3}`), replace(`/members/k${i * 3}`, -i - 1));
    }
    expect(applyPatch(text, operations)).toBe(JSON.stringify({ items, members }, null, 1));
  });

  test('an edit at the depth limit', () => {
    const nest = (inner: string, depth: number) => '['.repeat(depth) + inner + ']'.repeat(depth);
    expect(patched(nest('1', 512), add(`${'/0'.repeat(511)}/-`, 2))).toBe(nest('1,2', 512));
    expect(patched(nest('1', 511), replace('/0'.repeat(511), [2]))).toBe(nest('2', 512));
    const value = nest('1', 512);
    expect(applyPatch('0', `[{"op":"add","path":"","value":${value}},{"op":"test","path":"","value":${value}}]`)).toBe(
      value,
    );
  });
});

test('changes(), sent as JSON, give the edited text', () => {
  const text = '{"sum": 1, "ids": [1, 2]}';
  const doc = open(w.object({ sum: w.decimal(), ids: w.array(w.int64()) }), text);
  doc.value.sum = new w.Decimal('1234567890.123456789012');
  doc.value.ids = [2n, 1n, 9007199254740993n];
  expect(applyPatch(text, doc.changes())).toBe(doc.text());
  expect(applyPatch(text, w.stringify(w.json(), doc.changes()))).toBe(doc.text());
});

test('parsePointer', () => {
  expect(['', '/', '/a~1b/~01/0', 'a', '/~2', '/~'].map(parsePointer)).toEqual([
    [],
    [''],
    ['a/b', '~1', '0'],
    undefined,
    undefined,
    undefined,
  ]);
});

describe('in a lenient file', () => {
  const options = { dialect: 'lenient' } as const;

  test('a comment after the last entry of a line stays that entry’s', () => {
    const added = applyPatch('{ "a": 1 /* ms */ }', [{ op: 'add', path: '/b', value: 2 }], options);
    expect(added).toBe('{ "a": 1 /* ms */, "b": 2 }');
    expect(applyPatch(added, [{ op: 'remove', path: '/b' }], options)).toBe('{ "a": 1 /* ms */ }');
  });

  test('a string of strict JSON stays strict', () => {
    const patch = (text: string, op: 'move' | 'copy') => applyPatch(text, [{ op, from: '/o', path: '/s/-' }], options);
    expect(patch(`{s:"[]",o:{x:'a'}}`, 'move')).toBe(String.raw`{s:"[{\"x\":\"a\"}]"}`);
    expect(patch('{s:"[]",/* c */o:[1/* d */]}', 'copy')).toBe('{s:"[[1]]",/* c */o:[1/* d */]}');
    expect(() => patch('{s:"[]",/* c */o:1}', 'move')).toThrow('The value has comments');
    expect(() => patch('{s:"[]",o:[1/* d */]}', 'move')).toThrow('The value has comments');
  });
});
