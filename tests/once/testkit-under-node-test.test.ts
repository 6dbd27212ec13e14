import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

const SUITE = `
const test = require('node:test');
const { checkConformance } = require(${JSON.stringify(join(repositoryRoot, 'packages/testkit/dist/index.js'))});

const sound = {
  shape: { type: 'string' },
  read: (reader) => reader.readString(),
  write: (writer, value) => writer.writeString(value),
};
test('sound', () => checkConformance(sound, { runs: 20 }));
test('broken', () => checkConformance({ ...sound, write() {} }));
`;

it('passes a sound converter and fails a broken one under node:test, as built', () => {
  const cwd = scratchFolder({ 'kit.test.cjs': SUITE });
  const { status, stdout } = spawnSync(process.execPath, ['--test', '--test-reporter=tap', 'kit.test.cjs'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^\s*ok 1 - sound$/m);
  expect(stdout).toMatch(/^\s*not ok 2 - broken$/m);
  expect(stdout).toContain('The check "one-value" failed');
  expect(status).toBe(1);
});
