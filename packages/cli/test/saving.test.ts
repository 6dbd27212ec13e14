import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../../tools/testing/scratch.js';
import { keepLateWrites } from '../src/save/late-writes.js';
import { wirefit } from './wirefit.js';

const OLD = '1\n2\n';

function scratchFile() {
  const folder = scratchFolder({ 'a.ndjson': OLD });
  const file = join(folder, 'a.ndjson');
  return { folder, file, content: () => fs.readFileSync(file, 'utf8') };
}

function opened(file: string, flags: string): number {
  const descriptor = fs.openSync(file, flags);
  onTestFinished(() => fs.closeSync(descriptor));
  return descriptor;
}

/** `pack` asks for its standard input when it has read the original, and before it writes. */
function packWhile(file: string, meanwhile: () => void) {
  async function* stdin() {
    meanwhile();
    yield Buffer.from('[1,3]');
  }
  return wirefit(['pack', '-', '--like', file, '--write'], { stdin: stdin() });
}

describe('--write refuses a file that', () => {
  it.for([
    ['has grown', (file: string) => fs.appendFileSync(file, '9\n'), `${OLD}9\n`],
    ['has other content of the same size', (file: string) => fs.writeFileSync(file, '7\n8\n'), '7\n8\n'],
    ['has been emptied', (file: string) => fs.truncateSync(file), ''],
    [
      'has been replaced',
      (file: string) => {
        fs.writeFileSync(`${file}.new`, OLD);
        fs.renameSync(`${file}.new`, file);
      },
      OLD,
    ],
  ] as const)('%s', async ([, change, left]) => {
    const { folder, file, content } = scratchFile();
    const { code, err } = await packWhile(file, () => change(file));
    expect([code, err]).toEqual([2, expect.stringContaining('has changed since it was read')]);
    expect([content(), fs.readdirSync(folder)]).toEqual([left, ['a.ndjson']]);
  });

  it('has been deleted', async () => {
    const { folder, file } = scratchFile();
    expect((await packWhile(file, () => fs.rmSync(file))).code).toBe(2);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  it('is not the one that the link led to', async () => {
    const folder = scratchFolder({ first: OLD, second: OLD });
    const link = join(folder, 'link');
    fs.symlinkSync('first', link);
    const { code } = await packWhile(link, () => {
      fs.rmSync(link);
      fs.symlinkSync('second', link);
    });
    expect([code, fs.readFileSync(link, 'utf8')]).toEqual([2, OLD]);
  });
});

describe.runIf(process.platform === 'linux')('on Linux, --write', () => {
  it.for([
    ['a', 2],
    ['a+', 2],
    ['r', 0],
    ['r+', 0],
  ] as const)('of a file that is open as %s ends with %i', async ([flags, code]) => {
    const { file, content } = scratchFile();
    opened(file, flags);
    expect((await wirefit(['set', file, '/1', '3', '--write'])).code).toBe(code);
    expect(content()).toBe(code === 0 ? '1\n3\n' : OLD);
  });

  it.for([
    [0o660, 2],
    [0o644, 0],
    [0o600, 0],
  ] as const)('with no cp to copy an ACL, of mode %i ends with %i', async ([mode, code]) => {
    const { folder, file } = scratchFile();
    fs.chmodSync(file, mode);
    vi.stubEnv('PATH', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await wirefit(['set', file, '/1', '3', '--write'])).code).toBe(code);
    expect([fs.statSync(file).mode & 0o777, fs.readdirSync(folder)]).toEqual([mode, ['a.ndjson']]);
  });

  it('leaves the old content to another hard link, and no listener behind', async () => {
    const { file, content } = scratchFile();
    const listeners = process.listenerCount('SIGINT');
    fs.linkSync(file, `${file}.link`);
    await wirefit(['set', file, '/1', '3', '--write']);
    expect([content(), fs.readFileSync(`${file}.link`, 'utf8')]).toEqual(['1\n3\n', OLD]);
    expect(process.listenerCount('SIGINT')).toBe(listeners);
  });
});

describe.runIf(process.platform !== 'win32')('a write that reaches the old file just as it is replaced', () => {
  function replacedAfter(write: (file: string) => void) {
    const { file, content } = scratchFile();
    const old = { descriptor: opened(file, 'r'), stats: fs.statSync(file), bytes: Buffer.from(OLD) };
    write(file);
    fs.writeFileSync(`${file}.new`, '1\n3\n');
    fs.renameSync(`${file}.new`, file);
    return { file, content, keep: () => keepLateWrites(file, old, `${file}.saved`) };
  }

  it('is moved to the new one if it appended', () => {
    const { content, keep } = replacedAfter((file) => fs.appendFileSync(file, '9\n'));
    keep();
    expect(content()).toBe('1\n3\n9\n');
  });

  it('is saved beside it otherwise', () => {
    const { file, keep } = replacedAfter((path) => fs.writeFileSync(path, '7\n'));
    expect(keep).toThrow('a.ndjson.saved');
    expect(fs.readFileSync(`${file}.saved`, 'utf8')).toBe('7\n');
  });
});
