import assert from 'node:assert/strict';
import { join } from 'node:path';
import { toolkitScript } from '../toolkit/toolkit.js';
import type { Project } from './project.js';

/** Runs one test under Jest's defaults, in a CommonJS folder of the project. Throws unless it ran and passed. */
export function runInJest(project: Project, name: string, body: string): void {
  project.write(`${name}/package.json`, '{}');
  project.write(`${name}/user.test.js`, `test('${name}', async () => {\n${body}\n}, 120_000);\n`);
  const flags = [`--config=${name}/package.json`, `--cacheDirectory=${join(project.folder, 'jest-cache')}`, '--json'];
  const { numPassedTests, numTotalTests } = JSON.parse(project.node(toolkitScript('jest', 'jest'), ...flags));
  assert.deepEqual({ numPassedTests, numTotalTests }, { numPassedTests: 1, numTotalTests: 1 });
}
