import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';
import { playgroundProblems } from './playground.js';

it('keeps wirefit out of the page, and Node out of the worker', () => {
  const imported = ['../messages.js', '../../../packages/cli/src/problem.js', 'node:fs'];
  const source = imported.map((name) => `import '${name}';`).join('\n');
  const root = scratchFolder({ 'playground/src/page/main.ts': source, 'playground/src/worker/main.ts': source });
  expect(playgroundProblems(root)).toEqual([
    'playground/src/page/main.ts:2: it may not import ../../../packages/cli/src/problem.js',
    'playground/src/page/main.ts:3: it may not import node:fs',
    'playground/src/worker/main.ts:3: it may not import node:fs',
  ]);
});
