import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { printed, wirefit } from './wirefit.js';

const RECORDS = ['{"id":9007199254740993,"body":"{\\"fee\\":2.50}"}', '{"id":2,"body":"{\\"fee\\":1}"}'];
const NDJSON = `${RECORDS.join('\n')}\n`;
const INDENTED = NDJSON.replace(/^\{/gm, '{\n  ').replace(/\}$/gm, '\n}');
const SEQUENCE = RECORDS.map((record) => `\x1e${record}\n`).join('');

describe.for([
  ['with nothing between them', RECORDS.join('')],
  ['indented', INDENTED],
  ['as a JSON text sequence', SEQUENCE],
  ['in UTF-16 and gzip', gzipSync(Buffer.from(`\ufeff${INDENTED}`, 'utf16le'))],
] as const)('values %s', ([, stdin]) => {
  it.for([['infer'], ['unpack'], ['check'], ['get', ''], ['get', '/0/id'], ['get', '/1/body/fee']])(
    'are to %s %s what NDJSON is',
    async ([command, ...rest]) => {
      const args = [command!, '-', ...rest];
      expect(String(await printed([...args, '--concatenated'], { stdin }))).toBe(
        String(await printed(args, { stdin: NDJSON })),
      );
    },
  );
});

it.for([RECORDS.join(''), INDENTED, SEQUENCE])('names the flag when input %# needs it', async (stdin) => {
  expect(await wirefit(['unpack', '-'], { stdin })).toMatchObject({
    code: 1,
    err: expect.stringContaining('take --concatenated.'),
  });
});

it("goes by the flag, whatever the file's name", async () => {
  const files = { 'a.json': INDENTED, 'a.ndjson': INDENTED };
  expect(await wirefit(['check', 'a.json', 'a.ndjson', '--concatenated'], { files })).toMatchObject({
    code: 0,
    out: '',
  });
});

it('says how many values there are when the pointer is past them', async () => {
  expect(await wirefit(['get', '-', '/2', '--concatenated'], { stdin: INDENTED })).toMatchObject({
    code: 1,
    err: expect.stringContaining('a run of values, which counts as an array of length 2'),
  });
});

it.for([
  [
    'goes on after broken JSON in a sequence',
    '\x1e{\n"a":x}\n\x1e{}\n\x1e[1,\x1e2\n',
    [
      [1, 2, 5],
      [3, 4, 5],
    ],
  ],
  ['stops at broken JSON elsewhere', '{}\n{\n"a":x}{"b":y}', [[2, 3, 5]]],
] as const)('check %s', async ([, stdin, places]) => {
  const { code, out } = await wirefit(['check', '-', '--concatenated', '--json'], { stdin });
  expect(code).toBe(1);
  expect(JSON.parse(out).map(({ record, line, column }) => [record, line, column])).toEqual(places);
});

it.for([
  ['unpack', '-', '--ndjson'],
  ['set', '-', '/0/id', '1'],
  ['pack', '-', '--like', 'original'],
])('is bad usage with %s %s %s', async (args) => {
  expect(await wirefit([...args, '--concatenated'], { stdin: INDENTED })).toMatchObject({
    code: 2,
    err: expect.stringContaining('--concatenated'),
  });
});
