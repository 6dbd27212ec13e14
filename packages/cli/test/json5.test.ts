import { expect, it } from 'vitest';
import { printed, wirefit } from './wirefit.js';

const stdin = "// settings\n{mask: 0xFF, share: .5, body: '{n: +1}',}\n";
const run = async (...args: string[]) => String(await printed([...args, '--json5'], { stdin }));

it('reads JSON5, also inside strings, and prints strict JSON', async () => {
  expect(JSON.parse(await run('unpack', '-'))).toEqual({ mask: 255, share: 0.5, body: { n: 1 } });
  expect(await run('get', '-', '/body/n')).toBe('1\n');
  expect(await run('check', '-')).toBe('');
  expect(await run('infer', '-')).toContain('mask: w.integer()');
});

it('edits JSON5, and takes the value or the edited file in it', async () => {
  expect(await run('set', '-', '/share', '0x10')).toBe(stdin.replace('.5', '16'));
  const files = { edited: '{mask: 0xFF, share: +2, body: {n: 1}}' };
  const packed = await printed(['pack', 'edited', '--like', '-', '--json5'], { stdin, files });
  expect(String(packed)).toBe(stdin.replace('.5', '2'));
});

it('finds records among lines of comments and of white space that only JSON5 has', async () => {
  const lines = '// first\n{a: 0x1}\n\u00a0\n{a: 0x2}\n';
  expect(String(await printed(['set', '-', '/1/a', '3', '--json5'], { stdin: lines }))).toBe(lines.replace('0x2', '3'));
});

it('is named by the hint', async () => {
  expect((await wirefit(['unpack', '-'], { stdin: '[0xFF]' })).err).toContain('pass --json5');
});

it('cannot be combined with --lenient', async () => {
  expect((await wirefit(['check', '-', '--json5', '--lenient'], { stdin })).code).toBe(2);
});

it('sets and gets around a number that is not finite, and prints none', async () => {
  const stdin = '{loss: NaN, step: 3}';
  expect(String(await printed(['get', '-', '/step', '--json5'], { stdin }))).toBe('3\n');
  expect(String(await printed(['set', '-', '/loss', 'null', '--json5'], { stdin }))).toBe('{loss: null, step: 3}');
  expect(await wirefit(['unpack', '-', '--json5'], { stdin })).toMatchObject({
    code: 1,
    err: expect.stringContaining('not finite'),
  });
});
