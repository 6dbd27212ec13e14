import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { lintTarball } from './lint.js';
import { consumerSource, Project } from './project.js';
import { checkCommand, checkEntryPoints, checkJob } from './usage.js';

interface Tarball {
  readonly name: string;
  readonly filename: string;
  readonly files: readonly { readonly path: string }[];
}

const BASE = ['@wirefit/contract', '@wirefit/core'];
const REQUIRED_FILES = ['LICENSE', 'README.md', 'package.json'];
const SHIPPED_CODE = /^(bin\/.*\.mjs|dist\/.*\.(c?js|d\.c?ts)(\.map)?|src\/.*\.ts)$/;

export async function checkTarballs(t: TestContext): Promise<void> {
  const store = new Project();
  const packages = workspacePackages(repositoryRoot);
  const tarballs: Tarball[] = JSON.parse(store.run('npm', 'pack', '--json', ...packages.map(({ path }) => path)));
  const pathOf = (name: string): string => join(store.folder, tarballs.find((it) => it.name === name)!.filename);

  for (const { name, files } of tarballs) {
    await t.test(`${name} holds its code, licence and README, and passes publint and attw`, () => {
      const others = files.map(({ path }) => path).filter((path) => !SHIPPED_CODE.test(path));
      assert.deepEqual(others.sort(), REQUIRED_FILES);
      lintTarball(store, pathOf(name));
    });
  }

  const adapters = packages
    .filter(({ manifest }) => !BASE.includes(manifest.name) && !manifest.dependencies?.['@wirefit/core'])
    .map(({ manifest }) => manifest.name);
  assert.ok(adapters.includes('@wirefit/embedded-literal'));
  for (const adapter of adapters) {
    await t.test(`contract, core and ${adapter} bring in nothing else`, () => {
      const project = new Project();
      project.install('--offline', ...[...BASE, adapter].map(pathOf));
      assert.deepEqual(project.installed(), [...BASE, adapter].sort());
      project.write('load.ts', `export * from '${adapter}';\n`);
      project.compile('7', ['load.ts']);
      project.node('out/load.js');
      if (adapter !== '@wirefit/embedded-literal') return;
      project.write('minimal.ts', consumerSource('minimal.ts'));
      project.compile('7', ['minimal.ts']);
      assert.equal(project.node('out/minimal.js'), String.raw`{"a":"{\"b\":\"9007199254740995\"}"}`);
    });
  }

  await t.test('@wirefit/zod brings in zod and no other library, and reads with it', () => {
    const project = new Project();
    const ours = [...BASE, '@wirefit/discriminated-union', '@wirefit/zod'];
    project.install(...ours.map(pathOf));
    assert.deepEqual(project.installed(), [...ours, 'zod'].sort());
    project.write('order.ts', consumerSource('zod.ts'));
    project.compile('7', ['order.ts']);
    project.write('order.cts', consumerSource('zod.ts'));
    project.compile('7', ['order.cts'], { module: 'node16' });
    // With the flag, require takes the CommonJS build, as Jest does.
    for (const args of [['out/order.js'], ['out/order.cjs'], ['--no-experimental-require-module', 'out/order.cjs']]) {
      assert.equal(project.node(...args), '{"id":9007199254740995,"total":2.50}');
    }
  });

  const project = new Project();
  project.install(...tarballs.map(({ name }) => pathOf(name)), '@types/node@20');
  await checkJob(t, project, (text) => text);
  await checkCommand(t, project);
  await checkEntryPoints(t, project, (text) => text);
}
