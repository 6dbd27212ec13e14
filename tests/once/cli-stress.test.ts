import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

const BIN = join(repositoryRoot, 'packages/cli/bin/wirefit.mjs');
const urlOf = (name: string) => pathToFileURL(join(repositoryRoot, 'packages', name, 'dist/index.js')).href;

function node(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] });
}

describe('in a heap of 32 MiB', () => {
  const run = (files: Record<string, string>, args: readonly string[]) =>
    node(scratchFolder(files), '--max-old-space-size=32', BIN, ...args);
  const dense = `[${'{},'.repeat(500_000)}{}]`;

  it.for([
    ['unpack', 'a'],
    ['get', 'a', ''],
    ['set', 'a', '/0', '{"b":1}'],
    ['check', 'a'],
  ])('%s builds no tree', (args) => {
    expect(run({ a: dense }, args)).toMatchObject({ status: 0, stderr: '' });
  });

  it('set builds no large neighbour', () => {
    expect(run({ a: `[${dense},[]]` }, ['set', 'a', '/1', '[{}]'])).toMatchObject({ status: 0, stderr: '' });
  });

  describe('set does not build what it replaces', () => {
    const many = (entry: (index: number) => string) => Array.from({ length: 100_000 }, (_, i) => entry(i)).join();
    const objects = `[${many((id) => `{"id":${id}}`)}]`;
    const nested = (text: string, depth: number) => '['.repeat(depth) + text + ']'.repeat(depth);
    const base64 = (text: string) => `"${Buffer.from(text).toString('base64')}"`;
    const spread = JSON.stringify(Array.from({ length: 20 }, (_, i) => ({ id: 99_000 - 1000 * i })));
    const bush = (depth: number): string =>
      depth === 0
        ? '[]'
        : `[${Array(25)
            .fill(bush(depth - 1))
            .join()}]`;

    it.for([
      ['an array', dense, '', '[1]', '[1]'],
      ['an array with items that stay', objects, '', spread, spread],
      ['an object', `{${many((i) => `"k${i}":[${i}]`)}}`, '', '{"k7":[7],"new":[9]}', '{"k7":[7],"new":[9]}'],
      ['a value far down', nested(dense, 300), '', nested('1', 301), nested('1', 301)],
      ['many deep values', `[${Array(3000).fill(nested('', 500)).join()}]`, '', '[1]', '[1]'],
      ['arrays of short arrays', bush(4), '', nested('', 5), nested('', 5)],
      ['a string', JSON.stringify([dense]), '/0', '[1]', '["[1]"]'],
      ['base64', `[${base64(dense)}]`, '/0', '[1]', `[${base64('[1]')}]`],
      ['records', `${dense}\n${'1\n'.repeat(100_000)}`, '', '[[{}],1]', '[{}]\n1\n'],
    ] as const)('%s', ([, a, pointer, value, stdout]) => {
      const args = ['--max-old-space-size=32', BIN, 'set', 'a', pointer, value];
      const result = spawnSync(process.execPath, args, { cwd: scratchFolder({ a }), encoding: 'utf8' });
      expect(result).toMatchObject({ status: 0, stderr: '', stdout });
    });
  });

  it.for([
    ["'',", '--lenient'],
    ['{a:1},', '--lenient'],
    ['.5,', '--json5'],
  ] as const)('get reads a text full of %s', ([item, flag]) => {
    expect(run({ a: `[${item.repeat(400_000)}]` }, ['get', 'a', '/0', flag])).toMatchObject({ status: 0, stderr: '' });
  });

  it('unpack does not hold its indented output', () => {
    const a = `${'['.repeat(500)}${'0,'.repeat(40_000)}0${']'.repeat(500)}`;
    expect(run({ a }, ['unpack', 'a'])).toMatchObject({ status: 0, stderr: '' });
  });

  it('set keeps no object for each record', () => {
    expect(run({ a: '1\n'.repeat(400_000) }, ['set', 'a', '/7', '2'])).toMatchObject({ status: 0, stderr: '' });
  });

  it('pack takes a record at a time', () => {
    const records = Array.from({ length: 3000 }, (_, id) => `[${id}${',{}'.repeat(50)}]`);
    const files = { a: records.join('\n'), b: `[${records.slice(1, -1).join()}]` };
    expect(run(files, ['pack', 'b', '--like', 'a'])).toMatchObject({ status: 0, stderr: '' });
  });

  const model = `import * as w from '${urlOf('core')}'; export default w.array(w.map(w.string(), w.json()));`;

  it('check weighs concatenated values one by one, though no line parts them', () => {
    const files = { a: `[${'{},'.repeat(999)}{}]`.repeat(500), 'm.mjs': model };
    expect(run(files, ['check', 'a', '--model', 'm.mjs', '--concatenated'])).toMatchObject({ status: 0, stderr: '' });
  });

  const numbers = (from: number) => JSON.stringify(Array.from({ length: 40_000 }, (_, i) => from + 2 * i));

  it.for([
    [{ a: dense }, ['infer', 'a']],
    [{ a: dense }, ['pack', 'a', '--like', 'a']],
    [{ a: numbers(0), b: numbers(1) }, ['pack', 'b', '--like', 'a']],
    [{ a: JSON.stringify([`[${'"",'.repeat(800_000)}0]`]) }, ['set', 'a', '/0/800000', '1']],
    [{ a: dense, 'm.mjs': model }, ['check', 'a', '--model', 'm.mjs']],
    [{ a: dense, 'm.mjs': model }, ['check', 'a', '--model', 'm.mjs', '--ndjson']],
    [{ a: dense.replaceAll(',', ',\n'), 'm.mjs': model }, ['check', 'a', '--model', 'm.mjs', '--concatenated']],
    [{ a: `["${'\x01'.repeat(4_000_000)}"]` }, ['get', 'a', '/0', '--lenient']],
  ] as const)('case %# is refused as too large, and is not aborted', ([files, args]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=32', BIN, ...args], {
      cwd: scratchFolder(files),
      encoding: 'utf8',
    });
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('needs more memory than the limit')]);
  });
});

describe.runIf(process.platform !== 'win32')('output that is cut short', () => {
  const members = Array.from({ length: 80 }, (_, i) => [`member${i}`, i % 2 === 0 ? i : 'text']);
  const files = { a: JSON.stringify(Object.fromEntries(members)), bad: '{,\n'.repeat(20) };

  it.for([
    'set a /b 1',
    'pack a --like a',
    'get a ""',
    'unpack a',
    'infer a',
    'check bad --ndjson',
    'check bad --ndjson --json',
    '--help',
  ])('ends %s with 2', (words) => {
    // The limit is 512 or 1,024 bytes, by the shell.
    const script = `ulimit -f 1; exec "$0" "$1" ${words} > out`;
    const cwd = scratchFolder(files);
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, BIN], { cwd, encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, 'error: cannot write the output: file too large\n']);
  });

  it('leaves the file as it was with --write', () => {
    const cwd = scratchFolder({ a: files.a });
    const script = 'ulimit -f 1; exec "$0" "$1" set a /b 1 --write';
    expect(spawnSync('sh', ['-c', script, process.execPath, BIN], { cwd }).status).toBe(2);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'a'), 'utf8')]).toEqual([['a'], files.a]);
  });
});

describe.runIf(process.platform === 'linux')('--write', () => {
  it.for(['SIGINT', 'SIGTERM', 'SIGHUP'])('leaves nothing behind on %s, and ends by it', (signal) => {
    // The command calls cp while its temporary file exists, so this one sends the signal at a known moment.
    const tools = scratchFolder({ cp: `#!/bin/sh\nkill -${signal.slice(3)} $PPID\n` });
    chmodSync(join(tools, 'cp'), 0o755);
    const cwd = scratchFolder({ a: '[1]' });
    const result = spawnSync(process.execPath, [BIN, 'set', 'a', '/0', '2', '-w'], { cwd, env: { PATH: tools } });
    expect([result.signal, readdirSync(cwd), readFileSync(join(cwd, 'a'), 'utf8')]).toEqual([signal, ['a'], '[1]']);
  });

  describe('and access control lists', () => {
    // Read and write for the owner and for user 1234, and nothing for the group, in the kernel's format.
    const ACL = '0200000001000600ffffffff02000600d204000004000000ffffffff10000600ffffffff20000000ffffffff';
    const python = (cwd: string, code: string) =>
      spawnSync('python3', ['-c', `import os\n${code}`], { cwd, encoding: 'utf8' });
    const setAcl = (cwd: string, path: string, kind: string) =>
      python(cwd, `os.setxattr('${path}', 'system.posix_acl_${kind}', bytes.fromhex('${ACL}'))`).status === 0;
    const aclOf = (cwd: string) =>
      python(cwd, "print([os.getxattr('a', name).hex() for name in os.listxattr('a') if 'acl' in name])").stdout;

    it('keeps that of the file', ({ skip }) => {
      const cwd = scratchFolder({ a: '[1]' });
      skip(!setAcl(cwd, 'a', 'access'), 'This needs Python, and a file system with ACLs');
      expect(node(cwd, BIN, 'set', 'a', '/0', '2', '-w').status).toBe(0);
      expect(aclOf(cwd)).toBe(`['${ACL}']\n`);
    });

    it('takes none from the folder', ({ skip }) => {
      const cwd = scratchFolder({ a: '[1]' });
      chmodSync(join(cwd, 'a'), 0o640);
      skip(!setAcl(cwd, '.', 'default'), 'This needs Python, and a file system with ACLs');
      expect(node(cwd, BIN, 'set', 'a', '/0', '2', '-w').status).toBe(0);
      expect([aclOf(cwd), statSync(join(cwd, 'a')).mode & 0o777]).toEqual(['[]\n', 0o640]);
    });
  });

  // Only root can make files of several owners.
  describe.runIf(process.getuid?.() === 0)('and owners', () => {
    const [ME, OTHER] = [1234, 5678];

    it.for([
      ['root keeps owner, group and mode', 0, [OTHER, OTHER, 0o4750], 0, [OTHER, OTHER, 0o4750]],
      ['a group with rights of its own is not replaced', ME, [ME, OTHER, 0o640], 2, [ME, OTHER, 0o640]],
      ['a group with no rights of its own may be', ME, [ME, OTHER, 0o2644], 0, [ME, ME, 0o644]],
      ['a reader does not become the owner', ME, [OTHER, ME, 0o644], 2, [OTHER, ME, 0o644]],
      ['a writer may', ME, [OTHER, ME, 0o4664], 0, [ME, ME, 0o664]],
    ] as const)('%s', ([, user, [owner, group, rights], status, after]) => {
      const cwd = scratchFolder({ a: '[1]' });
      const file = join(cwd, 'a');
      chmodSync(cwd, 0o777);
      chownSync(file, owner, group);
      chmodSync(file, rights);
      // The first run loads all that the command needs, from folders that the other user may not read.
      const program = `
        import { run } from '${urlOf('cli')}';
        await run(['check', 'a'], process);
        process.setgroups([]);
        process.setgid(${user});
        process.setuid(${user});
        process.exitCode = await run(['set', 'a', '/0', '2', '-w'], process);`;
      expect(node(cwd, '--input-type=module', '-e', program).status).toBe(status);
      const { uid, gid, mode } = statSync(file);
      expect([uid, gid, mode & 0o7777]).toEqual(after);
    });
  });
});
