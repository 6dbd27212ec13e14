// nx replays a pass while a task's inputs are unchanged, so a file that is missing from them could hide a failure.
import { cruise, type ICruiseResult } from 'dependency-cruiser';
import { createProjectGraphAsync } from 'nx/src/devkit-exports';
import { getTaskRawInputs } from 'nx/src/hasher/check-task-files';
import { describe, expect, it } from 'vitest';
import { repositoryRoot, workspacePackages } from './layout.mjs';

const { nodes: projects } = await createProjectGraphAsync();
const { output } = await cruise(
  ['packages', 'tests', 'examples', 'playground', 'vitest.config.ts'],
  {
    tsPreCompilationDeps: true,
    exclude: { path: 'node_modules|/dist/' },
  },
  { exportsFields: ['exports'], conditionNames: ['@wirefit/source'] },
);
const imports = new Map<string, string[]>();
for (const { source, dependencies, coreModule, couldNotResolve } of (output as ICruiseResult).modules) {
  if (coreModule || couldNotResolve) continue;
  imports.set(
    source,
    dependencies.map(({ resolved }) => resolved),
  );
}

/** The files under `start`, and all that they import at any depth. */
function reachedFrom(start: string, without?: string): string[] {
  const reached = new Set([...imports.keys()].filter((file) => file.startsWith(start)));
  for (const file of reached) {
    if (without && file.startsWith(without)) reached.delete(file);
  }
  for (const file of reached) {
    for (const imported of imports.get(file)!) {
      if (imports.has(imported)) reached.add(imported);
    }
  }
  return [...reached];
}

async function inputsOf(task: string) {
  const inputs = await getTaskRawInputs(task);
  if (!inputs) throw new Error(`There is no task ${task}.`);
  return inputs;
}

async function missingInputs(task: string, files: string[]): Promise<string[]> {
  const inputs = new Set((await inputsOf(task)).files);
  return files.filter((file) => !inputs.has(file));
}

const packages = workspacePackages(repositoryRoot).map(({ manifest }) => manifest.name);

it.each(packages)('gives %s every target, cached', (name) => {
  const cached = { cache: true };
  expect(projects[name]!.data.targets).toMatchObject({
    build: cached,
    test: cached,
    lint: cached,
    typecheck: cached,
    api: cached,
  });
});

it('follows imports into a package that only tests use, and notices a file that is no input', async () => {
  const reached = reachedFrom('packages/raw/');
  expect(reached).toContain('packages/testkit/src/index.ts');
  expect(await missingInputs('@wirefit/raw:build', reached)).toContain('packages/testkit/src/index.ts');
});

describe.each([...packages, 'tests', 'tests-once', 'playground'])('%s', (name) => {
  const files = reachedFrom(`${projects[name]!.data.root}/`, name === 'tests' ? 'tests/once/' : undefined);

  it.each([
    ['test', reachedFrom('vitest.config.ts')],
    ['lint', ['.oxlintrc.json']],
    ['typecheck', ['tsconfig.tests.json']],
  ])('runs %s again after a change to anything that it imports, or to its settings', async (target, settings) => {
    const shared = ['package-lock.json', 'tsconfig.base.json', 'tsconfig.json'];
    expect(await missingInputs(`${name}:${target}`, [...files, ...settings, ...shared])).toEqual([]);
  });

  it('runs its tests again with another corpus', async () => {
    const { environment, runtime } = await inputsOf(`${name}:test`);
    expect(environment).toContain('WIREFIT_CORPUS');
    expect(runtime).toContain('node tools/vitest/corpus-digest.mjs');
  });
});
