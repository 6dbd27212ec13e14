import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { playgroundProblems } from './playground.js';

it('keeps wirefit out of the page, and Node out of the worker', () => {
  const root = mkdtempSync(join(tmpdir(), 'wirefit-boundaries-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const source = ['../messages.js', '../../../packages/cli/src/problem.js', 'node:fs'].map(
    (name) => `import '${name}';`,
  );
  for (const folder of ['page', 'worker']) {
    mkdirSync(join(root, 'playground/src', folder), { recursive: true });
    writeFileSync(join(root, 'playground/src', folder, 'main.ts'), source.join('\n'));
  }
  expect(playgroundProblems(root)).toEqual([
    'playground/src/page/main.ts:2: it may not import ../../../packages/cli/src/problem.js',
    'playground/src/page/main.ts:3: it may not import node:fs',
    'playground/src/worker/main.ts:3: it may not import node:fs',
  ]);
});
