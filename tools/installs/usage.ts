// The checks that every complete install must pass, whichever way it was made.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { buildSync } from 'esbuild';
import { toolkitPath } from '../toolkit/toolkit.js';
import { entryPoints, repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { runInChromium } from './browser.js';
import { JOB_REPORT } from './expected.js';
import { consumerSource, TYPESCRIPTS, type Project } from './project.js';

/** Turns the `@wirefit/` names in a text into those of the install. */
type Rename = (text: string) => string;

const RUNTIMES: Record<string, [string, ...string[]]> = {
  [`Node ${parseInt(process.versions.node)}`]: [process.execPath],
  'Node 22': [toolkitPath('node-22/bin/node')],
  'Node 24': [toolkitPath('node-24/bin/node')],
  Bun: [toolkitPath('bun/bin/bun.exe'), '--no-install'],
  Deno: [toolkitPath('deno/deno'), 'run', '--cached-only', '--no-lock', '--allow-read=.'],
};

const MAIN = "import { runJob } from './job.js';\nconsole.log(JSON.stringify(runJob()));\n";
const PAGE = `import { runJob } from './out/job.js';
let report;
try {
  report = [runJob({ codegen: 'never' }), runJob()];
} catch (error) {
  report = error.stack;
}
fetch('/', { method: 'POST', body: JSON.stringify(report) });`;

/** The main job, which needs none of the bridged libraries. */
export async function checkJob(t: TestContext, project: Project, rename: Rename): Promise<void> {
  const job = rename(consumerSource('job.ts'));
  project.write('job.ts', job);
  project.write('main.ts', MAIN);
  project.write('job.cts', job);
  project.write('main.cts', MAIN.replace('job.js', 'job.cjs'));

  for (const version of TYPESCRIPTS) {
    await t.test(`TypeScript ${version} compiles the job, for import, require and a bundler`, () => {
      const read = project.compile(version, ['main.ts', 'main.cts']);
      const sources = read.filter((file) => file.includes('node_modules/') && !/\.d\.[cm]?ts$/.test(file));
      assert.deepEqual(sources, [], "Our source must not be compiled under the user's settings.");
      project.compile(version, ['main.ts'], { module: 'esnext', moduleResolution: 'bundler', noEmit: true });
    });
  }

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    await t.test(`${name} runs the job, by import and by require`, () => {
      for (const main of ['out/main.js', 'out/main.cjs']) {
        assert.deepEqual(JSON.parse(project.run(...runtime, main)), JOB_REPORT.generated);
      }
    });
  }

  await t.test('Chromium runs a bundle of the job where eval is forbidden', async () => {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: PAGE, resolveDir: project.folder },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
    });
    const unshakable = Object.keys(metafile.inputs).filter((file) => /\/(src|bundle)\//.test(file));
    assert.deepEqual(unshakable, [], 'A bundler must get the separate, compiled modules.');
    const report = await runInChromium(outputFiles[0]!.text, join(project.folder, 'profile'));
    assert.deepEqual(JSON.parse(report), [JOB_REPORT.interpreted, JOB_REPORT.refused]);
  });
}

export async function checkCommand(t: TestContext, project: Project): Promise<void> {
  await t.test('the command runs, and the module that it infers compiles and fits', () => {
    const wirefit = (...args: string[]): string => project.run('node_modules/.bin/wirefit', ...args);
    project.write('sample.json', String.raw`{"body":"{\"id\":9007199254740993}"}`);
    assert.equal(wirefit('--version'), workspacePackages(repositoryRoot)[0]!.manifest.version);
    assert.equal(wirefit('get', 'sample.json', '/body/id'), '9007199254740993');
    project.write('inferred.ts', wirefit('infer', 'sample.json'));
    project.compile('7', ['inferred.ts']);
    wirefit('check', 'sample.json', '--model', './inferred.ts');
  });
}

/** Every entry point, which needs the bridged libraries and Node's types to be installed. */
export async function checkEntryPoints(t: TestContext, project: Project, rename: Rename): Promise<void> {
  const names = workspacePackages(repositoryRoot).flatMap(({ manifest }) => entryPoints(manifest));
  project.write('all.ts', rename(names.map((name, index) => `export * as m${index} from '${name}';\n`).join('')));

  for (const version of TYPESCRIPTS) {
    await t.test(`TypeScript ${version} accepts the declarations of every entry point`, () => {
      project.compile(version, ['all.ts'], { types: ['node'] });
    });
  }
  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    await t.test(`${name} loads every entry point`, () => void project.run(...runtime, 'out/all.js'));
  }
  await t.test('require loads every entry point', () => void project.node('--eval', "require('./out/all.js')"));
}
