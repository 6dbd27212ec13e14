import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

const BIN = join(repositoryRoot, 'packages/cli/bin/wirefit.mjs');

/** A folder in which the built packages are installed. */
function project(files: Record<string, string>): string {
  const folder = scratchFolder(files);
  symlinkSync(join(repositoryRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

function wirefit(cwd: string, args: string[], input = '') {
  return spawnSync(process.execPath, [BIN, ...args], { cwd, input, encoding: 'utf8' });
}

it('reads standard input, prints no colour into a pipe, and ends with 0, 1 or 2', () => {
  const cwd = project({});
  expect(wirefit(cwd, ['get', '-', '/a/0'], '{"a":"[2.50]"}')).toMatchObject({
    status: 0,
    stdout: '2.50\n',
    stderr: '',
  });
  expect(wirefit(cwd, ['unpack', '-'], '[1')).toMatchObject({ status: 1, stdout: '' });
  expect(wirefit(cwd, ['unpack', 'gone.json'])).toMatchObject({
    status: 2,
    stderr: 'error: cannot read gone.json: no such file or directory\n',
  });
});

it.for([
  ['unpack', '{"a":1}\n', 0],
  ['check', '{"a":x}\n', 1],
] as const)(
  'ends %s quietly when its reader leaves, though its input is still open',
  async ([command, record, status]) => {
    const child = spawn(process.execPath, [BIN, command, '-', '--ndjson']);
    child.stdin.on('error', () => {}).write(record.repeat(200_000));
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect({ code, stderr }).toEqual({ code: status, stderr: '' });
  },
);

describe('check --model', () => {
  const models = `
    import * as w from '@wirefit/core';
    export const Order = w.object({ orderId: w.integer(), paid: w.boolean() });
    export const Clash = w.object({ a: w.string(), b: w.named('a', w.string()) });
    export const snake = w.createSerializer({ naming: w.snakeCase });`;

  it('lists every mismatch, on the wire of a serializer', () => {
    const cwd = project({ 'models.mjs': models });
    const args = ['check', '-', '--json', '--model', 'models.mjs#Order', '--serializer', 'models.mjs#snake'];
    const { status, stdout } = wirefit(cwd, args, '{"order_id":"1",\n"paid":0}');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: '<stdin>', line: 1, column: 13, pointer: '/order_id', code: 'wrong_type' },
      { file: '<stdin>', line: 2, column: 8, pointer: '/paid', code: 'wrong_type' },
    ]);
  });

  it.for([
    ['models.mjs#Nope', 'exports no model as "Nope". Put one of these after #: '],
    ['models.mjs#Clash', 'the model cannot be used.'],
    ['broken.ts', 'cannot load broken.ts: '],
    ['gone.ts#Order', 'cannot load gone.ts: no such file or directory'],
  ] as const)('refuses %s in one line', ([reference, message]) => {
    const cwd = project({ 'models.mjs': models, 'broken.ts': 'export const = ;' });
    const { status, stderr } = wirefit(cwd, ['check', '-', '--model', reference], '{}');
    expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
  });
});

describe.runIf(process.platform !== 'win32')('in a POSIX shell', () => {
  const shell = (cwd: string, script: string) => {
    const PATH = join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
    return spawnSync('sh', ['-c', `exec 2>&1\n${script}`], { cwd, env: { ...process.env, PATH }, encoding: 'utf8' })
      .stdout;
  };

  it('keeps a mode that the umask would not give', () => {
    const cwd = project({ 'a.json': '[1]' });
    expect(shell(cwd, 'chmod 775 a.json; umask 077; wirefit set a.json /0 2 --write; cat a.json')).toBe('[2]');
    expect(statSync(join(cwd, 'a.json')).mode & 0o777).toBe(0o775);
  });

  it.for(['docs/command-line.md', 'docs/generate.md', 'packages/cli/README.md'])(
    'prints what %s shows',
    { timeout: 300_000 },
    (page) => {
      const cwd = project({});
      const sessions = [...readFileSync(join(repositoryRoot, page), 'utf8').matchAll(/^```console\n(.*?)^```/gms)];
      const steps = sessions.flatMap(([, session]) => [...session!.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)]);
      expect(steps).not.toEqual([]);
      for (const [, command, shown] of steps) {
        // Showing a file for the first time is how a page introduces it.
        const introduced = /^cat ([\w.]+)$/.exec(command!)?.[1];
        const script = introduced
          ? `test -e ${introduced} || cat > ${introduced} <<'END'\n${shown}END\n${command}`
          : command!;
        expect(shell(cwd, script), command).toBe(shown);
      }
    },
  );
});
