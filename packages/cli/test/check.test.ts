import { expect, it } from 'vitest';
import { wirefit } from './wirefit.js';

it('says nothing about good files', async () => {
  const files = { 'a.json': '{}', 'b.ndjson': '1\n2\n' };
  expect(await wirefit(['check', 'a.json', 'b.ndjson'], { files })).toMatchObject({ code: 0, out: '', err: '' });
  expect((await wirefit(['check', 'a.json', '--json'], { files })).out).toBe('[]\n');
});

const files = { 'a.json': '{\n  "a": [1,]\n}', 'b.ndjson': '{"a":1}\n{"a":tru}\n\n{"a":1}\n{"a" 2}\n' };

it('reports every bad file and record, with a code frame', async () => {
  const { code, out, err } = await wirefit(['check', 'a.json', 'b.ndjson'], { files });
  expect([code, err]).toEqual([1, 'Found 3 problems.\n']);
  expect(out).toMatchInlineSnapshot(`
    "a.json:2:11: Expected a value, found "]" at a[1] [invalid_json]
      2 |   "a": [1,]
        |           ^
      The lenient dialect accepts this: pass --lenient.

    b.ndjson:2:6: Expected a value, found other text at a [invalid_json]
      2 | {"a":tru}
        |      ^
      Correct the JSON at this place.

    b.ndjson:5:6: Expected ":", found a digit at a [invalid_json]
      5 | {"a" 2}
        |      ^
      Correct the JSON at this place.

    "
  `);
});

it('reports the same as JSON', async () => {
  const { code, out, err } = await wirefit(['check', 'a.json', 'b.ndjson', '--json'], { files });
  expect([code, err]).toEqual([1, '']);
  const rest = { code: 'invalid_json', message: expect.any(String), hint: expect.any(String) };
  expect(JSON.parse(out)).toEqual([
    { file: 'a.json', line: 2, column: 11, pointer: '/a/1', ...rest },
    { file: 'b.ndjson', record: 2, line: 2, column: expect.any(Number), pointer: '/a', ...rest },
    { file: 'b.ndjson', record: 4, line: 5, column: 6, pointer: expect.any(String), ...rest },
  ]);
});

it('goes on after a missing file, and counts that as bad usage', async () => {
  const { code, out, err } = await wirefit(['check', 'no-such.json', 'a.json'], { files });
  expect([code, err]).toEqual([2, 'error: cannot read no-such.json: no such file or directory\nFound 1 problem.\n']);
  expect(out).toMatch(/^a\.json:2:11: /);
});

it('holds a .json file to one value', async () => {
  const { code, out } = await wirefit(['check', 'a.json'], { files: { 'a.json': '{}\n{}\n' } });
  expect([code, out]).toEqual([1, expect.stringContaining('pass --ndjson')]);
});

it('frames a problem far along a line', async () => {
  const { out } = await wirefit(['check', '-'], { stdin: `[${'1,'.repeat(5000)}x]` });
  const [head, text, caret] = out.split('\n');
  expect(head).toMatch(/^<stdin>:1:10002: /);
  expect(caret!.indexOf('^')).toBe(text!.indexOf('x'));
});
