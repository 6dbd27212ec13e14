import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { corpusBytes, describeCorpus } from '../support/corpus.js';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function start(content?: Uint8Array | string) {
  const folder = mkdtempSync(join(tmpdir(), 'wirefit-'));
  const file = join(folder, 'event.json');
  writeFileSync(file, content ?? '');
  const args = ['tools/run/main.mjs', 'examples/start/main.ts', ...(content === undefined ? [] : [file])];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  const [, ours = '', native = ''] = stdout.split(/^(?:wirefit|JSON\.parse and JSON\.stringify):$/m);
  return { status, stdout, stderr, ours, native };
}

test('npm start changes one word, where the native round trip alters three numbers', () => {
  const { status, ours, native } = start();
  const [removed, added, summary] = ours.trim().split('\n');
  expect(status).toBe(0);
  expect(added!.slice(1)).toBe(removed!.slice(1).replace('new', 'paid'));
  expect(summary).toBe('  Numbers altered: none.');
  expect(native).toContain('Numbers altered: 1.0 to 1, 9007199254740993 to 9007199254740992, 2.50 to 2.5.');
}, 120_000);

test('it locates what is wrong with a file', () => {
  const { status, stderr } = start('{\n"Records": 1}');
  expect(status).toBe(1);
  expect(stderr).toContain('event.json:2:12: Expected an array, found a number at Records');
}, 120_000);

describeCorpus('npm start -- FILE', () => {
  test('edits a real event two strings down', () => {
    const { stdout, ours } = start(corpusBytes('aws/powertools-python/snsSqsEvent.json'));
    expect(stdout).toContain('Set /Records/0/body/Message/username to "lessa (edited)".');
    expect(ours.match(/^[-+]/gm)).toEqual(['-', '+']);
  }, 120_000);
});
