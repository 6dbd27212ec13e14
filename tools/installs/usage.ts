// The checks that every complete install must pass, whichever way it was made.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { buildSync } from 'esbuild';
import { RUNTIME_PROGRAMS } from '../toolkit/runtimes.js';
import { toolkitPath } from '../toolkit/toolkit.js';
import { entryPoints, repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { runInChromium } from './browser.js';
import { EXCHANGE_REPORT, JOB_REPORT } from './expected.js';
import { runInJest } from './jest.js';
import { consumerSource, TYPESCRIPTS, type Project } from './project.js';

/** Turns the `@wirefit/` names in a text into those of the install. */
type Rename = (text: string) => string;

const RUNTIMES: Record<string, [string, ...string[]]> = {
  [`Node ${parseInt(process.versions.node)}`]: [process.execPath],
  'Node 22': [RUNTIME_PROGRAMS['node-22']],
  'Node 24': [RUNTIME_PROGRAMS['node-24']],
  'Node 26': [RUNTIME_PROGRAMS['node-26']],
  Bun: [RUNTIME_PROGRAMS.bun, '--no-install'],
  Deno: [toolkitPath('deno/deno'), 'run', '--cached-only', '--no-lock', '--allow-read=.'],
};

/** Peers that are only ES modules. Jest cannot load them with its defaults, nor so their bridges. */
const WITHOUT_COMMONJS = ['superjson'];

const MAIN = `import { runExchange } from './exchange.js';
import { runJob } from './job.js';
const job = runJob();
runExchange().then((exchange) => console.log(JSON.stringify([job, exchange])));`;
const ONE_COPY = `import { createRequire } from 'node:module';
import { parse } from '@wirefit/core';
import { readJson } from '@wirefit/http';
const require = createRequire(import.meta.url);
console.log(require('@wirefit/core').parse === parse && require('@wirefit/http').readJson === readJson);`;
const PAGE = `import { runExchange } from './out/exchange.js';
import { runJob } from './out/job.js';
let report;
try {
  report = [runJob({ codegen: 'never' }), runJob(), await runExchange()];
} catch (error) {
  report = error.stack;
}
fetch('/', { method: 'POST', body: JSON.stringify(report) });`;

/** The main job, which needs none of the bridged libraries. */
export async function checkJob(t: TestContext, project: Project, rename: Rename): Promise<void> {
  for (const name of ['job', 'exchange']) {
    const source = rename(consumerSource(`${name}.ts`));
    for (const extension of ['ts', 'cts']) project.write(`${name}.${extension}`, source);
  }
  project.write('main.ts', MAIN);
  project.write('main.cts', MAIN.replaceAll(".js'", ".cjs'"));
  project.write('one-copy.js', rename(ONE_COPY));

  for (const version of TYPESCRIPTS) {
    await t.test(`TypeScript ${version} compiles the job, for import, require, node16 and a bundler`, () => {
      const read = project.compile(version, ['main.ts', 'main.cts']);
      const sources = read.filter((file) => file.includes('node_modules/') && !/\.d\.[cm]?ts$/.test(file));
      assert.deepEqual(sources, [], "Our source must not be compiled under the user's settings.");
      project.compile(version, ['main.ts'], { module: 'esnext', moduleResolution: 'bundler', noEmit: true });
      project.compile(version, ['main.cts'], { module: 'node16', outDir: 'node16' });
    });
  }
  await t.test('TypeScript 5.9 compiles the job with node10, the default for CommonJS', () => {
    project.compile('5.9', ['main.ts'], { module: 'commonjs', outDir: 'node10' });
  });

  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    await t.test(`${name} runs the job, by import and by require, which share one copy`, () => {
      for (const main of ['out/main.js', 'out/main.cjs']) {
        assert.deepEqual(JSON.parse(project.run(...runtime, main)), [JOB_REPORT.generated, EXCHANGE_REPORT]);
      }
      assert.equal(project.run(...runtime, 'one-copy.js'), 'true');
    });
  }

  await t.test('Jest runs the job', () => {
    const body = `expect(require('../out/job.cjs').runJob()).toEqual(${JSON.stringify(JOB_REPORT.generated)});
      expect(await require('../out/exchange.cjs').runExchange()).toEqual(${JSON.stringify(EXCHANGE_REPORT)});`;
    runInJest(project, 'job', body);
  });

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
    assert.deepEqual(JSON.parse(report), [JOB_REPORT.interpreted, JOB_REPORT.refused, EXCHANGE_REPORT]);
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
  const manifests = workspacePackages(repositoryRoot).map(({ manifest }) => manifest);
  const names = manifests.flatMap(entryPoints).map(rename);
  const all = names.map((name, index) => `export * as m${index} from '${name}';\n`).join('');
  project.write('all.ts', all);
  project.write('all.cts', all);

  for (const version of TYPESCRIPTS) {
    await t.test(`TypeScript ${version} accepts the declarations of every entry point`, () => {
      project.compile(version, ['all.ts'], { types: ['node'] });
    });
  }
  await t.test('TypeScript 7 accepts them from CommonJS under node16', () => {
    project.compile('7', ['all.cts'], { types: ['node'], module: 'node16' });
  });
  for (const [name, runtime] of Object.entries(RUNTIMES)) {
    await t.test(`${name} loads every entry point`, () => void project.run(...runtime, 'out/all.js'));
  }
  await t.test('require loads every entry point', () => void project.node('--eval', "require('./out/all.js')"));

  await t.test('Jest loads every entry point, with the exports that Node finds', () => {
    const loadable = manifests.filter(
      ({ peerDependencies = {} }) => !WITHOUT_COMMONJS.some((it) => it in peerDependencies),
    );
    const list = JSON.stringify(loadable.flatMap(entryPoints).map(rename));
    const exported = `${list}.map((name) => Object.keys(require(name)).sort())`;
    const inNode = project.node('--print', `JSON.stringify(${exported})`);
    runInJest(project, 'all', `expect(${exported}).toEqual(${inNode});`);
  });
}
