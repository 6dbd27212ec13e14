import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonText } from './arbitrary-json.js';
import { printed } from './wirefit.js';

const set = async (stdin: string, pointer: string, value: string, ...flags: string[]) =>
  String(await printed(['set', '-', pointer, value, ...flags], { stdin }));

/** Enough entries that the value is scanned and not built. */
const many = (entry: (index: number) => string, separator = ',') =>
  Array.from({ length: 3000 }, (_, index) => entry(index)).join(separator);

describe('set over a large array', () => {
  const item = (id: number) => `  // item ${id}\n  {id: ${id}, body: '[ 1.0 ]'}, // after ${id}\n`;
  const items = `[ // all\n${many(item, '')}  // end\n]`;

  it('keeps the comments, spelling and strings of the items that stay, in their new order', async () => {
    const value = '[{"body":[1.0],"id":2000},{"id":7,"body":[2]}]';
    expect(await set(items, '', value, '--lenient')).toBe(
      `[ // all\n${item(2000)}${item(7).replace('1.0', '2')}  // end\n]`,
    );
  });

  it('keeps the comments that belong to no item', async () => {
    const note = (id: number) => (id % 1000 === 500 ? `  // note ${id}\n\n` : '');
    const text = `[\n${many((id) => `${note(id)}  ${id},\n`, '')}]`;
    expect(await set(text, '', '[1000]', '--lenient')).toBe(
      '[\n  // note 500\n\n  1000,\n  // note 1500\n  // note 2500\n]',
    );
  });

  it('packs a new item as the old ones are', async () => {
    const text = `[${many((id) => `{"id":${id},"b":"[]"}`)}]`;
    expect(await set(text, '', '[{"id":2999,"b":[]},{"id":-1,"b":[1]}]')).toBe(
      '[{"id":2999,"b":"[]"},{"id":-1,"b":"[1]"}]',
    );
  });

  it('takes equal items from the ends, and goes by position where a value is not one item’s alone', async () => {
    expect(await set(`[[1 ],${many(() => '[1]')},[ 1]]`, '', '[[1],5,[1]]')).toBe('[[1 ],5,[ 1]]');
    expect(await set(`[[0 ],${many(() => '[ 1]')}]`, '', '[[1,2]]')).toBe('[[1,2 ]]');
  });

  it('changes nothing if the content is the same', async () => {
    const text = `[${many((id) => String.raw` {"b":"[ ${id} ]","a":"\u0061"}`)}]`;
    expect(await set(text, '', `[${many((id) => `{"a":"a","b":[${id}]}`)}]`)).toBe(text);
  });
});

describe('set over a large object', () => {
  const members = `{\n${many((id) => `  k${id}: '[${id} ]', // of ${id}\n`, '')}}`;

  it('keeps members in their places, also one that is renamed', async () => {
    expect(await set(members, '', '{"k2000":[1],"other":[7],"added":[-1]}', '--lenient')).toBe(
      "{\n  other: '[7 ]', // of 7\n  k2000: '[1 ]', // of 2000\n  added: [\n    -1\n  ],\n}",
    );
  });

  it('drops the earlier values of a repeated name only if it changes or goes', async () => {
    const text = `{"a":1,"b":1,"c":1,${many((id) => `"k${id}":0`)},"a":2,"b":2,"c":2}`;
    expect(await set(text, '', '{"a":2,"b":3}')).toBe('{"a":1,"a":2,"b":3}');
  });
});

describe('set over a large value', () => {
  const list = `[${many((id) => `[ ${id}]`)}]`;

  it('keeps it in its string, and under its encoding', async () => {
    const base64 = (text: string) => `["${Buffer.from(text).toString('base64')}"]`;
    expect(await set(JSON.stringify([list]), '/0', '[[70]]')).toBe('["[[ 70]]"]');
    expect(await set(JSON.stringify([list]), '/0', '{}')).toBe('["{}"]');
    expect(await set(base64(list), '/0', '[[70]]')).toBe(base64('[[ 70]]'));
  });

  it('keeps the lines of NDJSON that stay', async () => {
    const lines = many((id) => `{"id": ${id}, "b": "[]"}\n`, '');
    expect(await set(lines, '', '[{"id":2999,"b":[1]},{"b":[]},{"id":5,"b":[]}]')).toBe(
      '{"id": 2999, "b": "[1]"}\n{"b":"[]"}\n{"id": 5, "b": "[]"}\n',
    );
  });

  it('gives any document the content of any other', async () => {
    const content = async (stdin: string) => String(await printed(['unpack', '-'], { stdin }));
    const property = fc.asyncProperty(jsonText, jsonText, async (original, other) => {
      const large = `[${' '.repeat(10_000)}${original}]`;
      expect(await set(large, '', await content(large))).toBe(large);
      const wanted = await content(`[${other}]`);
      expect(JSON.parse(await content(await set(large, '', wanted)))).toEqual(JSON.parse(wanted));
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

it('sets an array over one that has a number that is not finite', async () => {
  expect(await set('[NaN, 0x1, -Infinity]', '', '[[],1]', '--json5')).toBe('[[], 0x1]');
});
