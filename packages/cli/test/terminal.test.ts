import { describe, expect, it, onTestFinished, vi } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { wirefit } from './wirefit.js';

describe('usage', () => {
  it.for(['infer', 'unpack', 'pack', 'get', 'set', 'check'])(
    '%s has help with examples, and a version',
    async (name) => {
      const help = await wirefit([name, '--help']);
      expect(help.code).toBe(0);
      for (const part of [`$ wirefit ${name} `, '--lenient', '--encoding', '--ndjson'])
        expect(help.out).toContain(part);
      expect(await wirefit([name, '--version'])).toMatchObject({ code: 0, out: `${manifest.version}\n` });
    },
  );

  it.for([
    [[], 'Usage: wirefit'],
    [['unpak'], 'Did you mean unpack?'],
    [['get', '-'], "missing required argument 'pointer'"],
    [['pack', '-'], '--like'],
    [['check', '-', '--encoding', 'klingon'], 'windows-1252'],
    [['unpack', '.'], 'cannot read .: '],
    [['pack', '-', '--like', '-'], 'only once'],
  ] as const)('refuses %j', async ([args, message]) => {
    expect(await wirefit(args, { stdin: '1' })).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringContaining(message),
    });
  });
});

describe('colour', () => {
  it.for([
    ['unpack', '[1]'],
    ['check', '[1,]'],
  ] as const)('is for %s on a terminal that wants it', async ([command, stdin]) => {
    const plain = (await wirefit([command, '-'], { stdin })).out;
    const coloured = (await wirefit([command, '-'], { stdin, terminal: true })).out;
    expect(coloured).not.toBe(plain);
    expect(coloured.replace(/\x1b\[\d+m/g, '')).toBe(plain);
    expect((await wirefit([command, '-'], { stdin, terminal: true, env: { NO_COLOR: '1' } })).out).toBe(plain);
    expect((await wirefit([command, '-'], { stdin, terminal: true, env: { TERM: 'dumb' } })).out).toBe(plain);
  });
});

describe('text from the input', () => {
  const ODD = '\x1b[2J\x9b\u202e\x07';
  const files = { [`good${ODD}`]: `{"${ODD}":"${ODD}"}`, [`bad${ODD}`]: `{"${ODD}":${ODD}}` };

  it.for([
    ['infer', `good${ODD}`],
    ['unpack', `good${ODD}`],
    ['get', `good${ODD}`, `/${ODD}`, '--raw'],
    ['get', `good${ODD}`, `/${ODD}/${ODD}`],
    ['set', `good${ODD}`, '/a', '1'],
    ['check', `bad${ODD}`],
    ['check', `bad${ODD}`, '--json'],
    ['check', `missing${ODD}`],
    ['check', '-', `--${ODD}`],
  ])('reaches a terminal only as text in case %#', async (args) => {
    const { out, err } = await wirefit([...args, '--lenient'], { files, terminal: true, env: { NO_COLOR: '1' } });
    expect(out + err).toContain(String.raw`\u001b[2J\u009b\u202e\u0007`);
    expect(out + err).not.toMatch(/[^\n -~]/);
  });

  it('reaches a pipe as it is', async () => {
    expect((await wirefit(['get', `good${ODD}`, `/${ODD}`, '--raw', '--lenient'], { files })).out).toBe(`${ODD}\n`);
  });
});

describe('progress', () => {
  async function* slowly() {
    vi.useFakeTimers({ toFake: ['Date'] });
    for (let i = 0; i < 4; i++) {
      yield Buffer.from(`"${'x'.repeat(2 ** 20)}"\n`);
      vi.setSystemTime(Date.now() + 1000);
    }
    vi.useRealTimers();
  }

  it('counts slow input on a terminal, and clears the line at the end', async () => {
    expect((await wirefit(['check', '-'], { stdin: slowly(), terminal: true })).err).toMatch(
      /\r4\.0 MiB\x1b\[K\r\x1b\[K$/,
    );
    expect((await wirefit(['check', '-'], { stdin: slowly() })).err).toBe('');
  });

  it('draws a bar for a large file, and none for quick work', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const files = { large: `"${'x'.repeat(2 ** 24 - 2)}"`, small: '1' };
    expect((await wirefit(['check', 'large'], { files, terminal: true })).err).toContain(
      `[${'#'.repeat(24)}] 100%  16.0 MiB`,
    );
    expect((await wirefit(['check', 'small'], { files, terminal: true })).err).toBe('');
  });
});
