import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { withUmbrellaNames } from '../umbrella/assemble.mjs';
import { readManifest, repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { lintTarball } from './lint.js';
import { Project } from './project.js';
import { checkCommand, checkEntryPoints, checkJob } from './usage.js';

/** npm clones the repository, so this tries the last commit and not the working tree. */
export async function checkGitUrl(t: TestContext): Promise<void> {
  const { dependencies = {}, peerDependencies = {} } = readManifest(repositoryRoot);
  const project = new Project();
  project.install(`git+${pathToFileURL(repositoryRoot).href}`);

  await t.test("it brings in only the command's dependencies", () => {
    assert.deepEqual(project.installed(), [...Object.keys(dependencies), 'wirefit'].sort());
  });
  await t.test('`wirefit` is `wirefit/core`', () => {
    assert.equal(project.node('--print', "require('wirefit').parse === require('wirefit/core').parse"), 'true');
  });
  await checkJob(t, project, (text) => withUmbrellaNames(text).replaceAll("'wirefit/core'", "'wirefit'"));
  await checkCommand(t, project);

  project.install(...Object.entries(peerDependencies).map((peer) => peer.join('@')), '@types/node@20');
  await checkEntryPoints(t, project, withUmbrellaNames);

  await t.test('it passes publint and attw', () => {
    // `npm pack` would run `prepare`, whose tools are not part of the installed package.
    project.run('tar', '-czf', 'wirefit.tgz', '-C', 'node_modules', 'wirefit');
    const folders = workspacePackages(repositoryRoot).map(({ folder }) => folder);
    lintTarball(project, join(project.folder, 'wirefit.tgz'), folders);
  });
}
