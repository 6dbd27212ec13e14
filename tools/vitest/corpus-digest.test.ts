import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';

function digest(files: Record<string, string>): string {
  const script = fileURLToPath(new URL('corpus-digest.mjs', import.meta.url));
  const env = { ...process.env, WIREFIT_CORPUS: scratchFolder(files) };
  return execFileSync(process.execPath, [script], { env, encoding: 'utf8' });
}

it('changes when a file of the corpus is edited, renamed or added, and not otherwise', () => {
  const before = digest({ 'a/b.json': '1' });
  expect(digest({ 'a/b.json': '1' })).toBe(before);
  expect(digest({ 'a/b.json': '2' })).not.toBe(before);
  expect(digest({ 'a/c.json': '1' })).not.toBe(before);
  expect(digest({ 'a/b.json': '1', 'a/c.json': '' })).not.toBe(before);
});
