import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { printed, wirefit } from './wirefit.js';

const text = async (args: string[], stdin: string) => String(await printed(args, { stdin }));

describe('printing with no tree', () => {
  it('lays values out as JSON.stringify does', async () => {
    const names = fc.constantFrom('a', 'b', 'é', '{', ']');
    const { value } = fc.letrec<{ value: string }>((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('1', 'null', 'true', '"["', '"}\\n"'),
        fc.array(tie('value'), { maxLength: 4 }).map((items) => `[${items.join()}]`),
        fc
          .array(fc.tuple(names, tie('value')), { maxLength: 5 })
          .map((members) => `{${members.map(([name, member]) => `"${name}":${member}`).join()}}`),
      ),
    }));
    const property = fc.asyncProperty(value, async (json) => {
      expect(await text(['unpack', '-'], json)).toBe(`${JSON.stringify(JSON.parse(json), null, 2)}\n`);
    });
    await fc.assert(property, { numRuns: 100 });
  });

  it('shows the last value of a repeated name on the way', async () => {
    expect(await text(['get', '-', '/a/0'], '{"a":[[1]],"a":[2]}')).toBe('2\n');
  });

  it('cuts no character of a long string in two', async () => {
    const long = `a${'😀'.repeat(20_000)}`;
    expect(await text(['get', '-', '/0'], `["${long}"]`)).toBe(`"${long}"\n`);
    expect(await text(['get', '-', '/0', '--raw'], `["${long}"]`)).toBe(`${long}\n`);
  });
});

describe('a string whose content is past a limit', () => {
  it('is called that when a pointer goes into it, and is a plain string otherwise', async () => {
    const deep = '['.repeat(600) + ']'.repeat(600);
    const stdin = JSON.stringify([deep, '[1]']);
    expect((await wirefit(['get', '-', '/0/0'], { stdin })).err).toContain('[depth_limit]');
    expect((await wirefit(['set', '-', '/0/0', '1'], { stdin })).err).toContain('[depth_limit]');
    expect(JSON.parse(await text(['unpack', '-'], stdin))).toEqual([deep, [1]]);
    expect(await text(['set', '-', '/0', '1'], stdin)).toBe('[1,"[1]"]');
    expect(await text(['set', '-', '/1/0', '[]'], stdin)).toBe(JSON.stringify([deep, '[[]]']));
  });

  it('is called that under gzip too', async () => {
    const block = gzipSync(Buffer.alloc(2 ** 20, 'a'));
    const packed = Buffer.concat([gzipSync('["'), ...Array<Buffer>(257).fill(block), gzipSync('"]')]);
    const { code, err } = await wirefit(['get', '-', '/0/0'], { stdin: `["${packed.toString('base64')}"]` });
    expect([code, err]).toEqual([1, expect.stringContaining('[embedded_limit]')]);
  });
});

describe('pack, with more records than are matched in memory', () => {
  // Each line has a spelling of its own, which shows which one a record of the result was made from.
  const ids = [...Array(2100).keys()];
  const line = (id: number, n: number) => `{"id":${' '.repeat(id % 7)}${id},"body":"[${n}]"}\n`;
  const record = (id: number, n: number) => ({ id, body: [n] });
  const files = { 'old.ndjson': ids.map((id) => line(id, 0)).join('') };
  const pack = async (records: unknown[]) =>
    String(await printed(['pack', '-', '--like', 'old.ndjson'], { stdin: JSON.stringify(records), files }));

  it('knows them by content', async () => {
    const kept = ids.filter((id) => id % 100 !== 0).reverse();
    expect(await pack(kept.map((id) => record(id, 0)))).toBe(kept.map((id) => line(id, 0)).join(''));
  });

  it('knows them by a value that only one has, and packs a new one as they are', async () => {
    const reversed = [...ids].reverse();
    expect(await pack([...reversed.map((id) => record(id, 1)), record(7000, 2)])).toBe(
      reversed.map((id) => line(id, 1)).join('') + line(7000, 2),
    );
  });

  it('knows them by position', async () => {
    expect(await pack(ids.map((id) => record(id + 7000, 0)))).toBe(ids.map((id) => line(id + 7000, 0)).join(''));
  });
});

describe('pack for NDJSON', () => {
  const pack = (stdin: string) => wirefit(['pack', '-', '--like', 'a.jsonl'], { stdin, files: { 'a.jsonl': '1\n' } });

  it('shows a mistake in the edited file, and refuses a root that is no array', async () => {
    expect((await pack('[\n1 2]')).err).toMatch(/^<stdin>:2:3: .*\n {2}2 \| 1 2\]/);
    expect((await pack('{}')).err).toContain('its root must be an array of records');
  });

  it('adds a record that is null, and removes all', async () => {
    expect((await pack('[1,null]')).out).toBe('1\nnull\n');
    expect(await pack('[]')).toMatchObject({ code: 0, out: '' });
  });
});

it.for([
  ['set', 'a.jsonl', '/0/id', '2'],
  ['pack', '-', '--like', 'a.jsonl'],
  ['get', 'a.jsonl', '/0/id'],
])('names --no-ndjson for an array that is saved as .jsonl, in case %#', async (args) => {
  const { code, err } = await wirefit(args, { stdin: '[]', files: { 'a.jsonl': '[\n{"id":1}\n]\n' } });
  expect([code, err]).toEqual([1, expect.stringContaining('pass --no-ndjson')]);
});
