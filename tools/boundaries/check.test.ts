import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { TSX } from '../run/tsx.mjs';
import { scratchFolder } from '../testing/scratch.js';
import { checkBoundaries } from './check.js';

const workspace = (folder, source, manifest = {}) =>
  scratchFolder({
    [`packages/${folder}/package.json`]: JSON.stringify({ name: `@wirefit/${folder}`, version: '1.2.3', ...manifest }),
    [`packages/${folder}/src/deep/file.ts`]: source,
  });
const check = (folder, source, manifest = {}) => checkBoundaries(workspace(folder, source, manifest));
const one = (text) => [expect.stringContaining(text)];

describe('the table', () => {
  const adapters = ['embedded-literal', 'raw', 'extension-data', 'discriminated-union'];
  const engine = ['contract', 'core'];
  const table = {
    contract: [],
    core: ['contract'],
    ...Object.fromEntries(adapters.map((name) => [name, ['contract']])),
    document: engine,
    'json-net': [...engine, ...adapters],
    'io-ts': engine,
    zod: [...engine, 'discriminated-union'],
    superjson: engine,
    'standard-schema': engine,
    stream: engine,
    testkit: [...engine, ...adapters, 'document'],
  };
  const all = [...Object.keys(table), 'cli'];

  it.each([...Object.entries(table), ['cli', all]])('gives %s its siblings and no others', (folder, allowed) => {
    const problems = check(folder, all.map((name) => `import '@wirefit/${name}';`).join('\n'), {
      dependencies: Object.fromEntries(all.map((name) => [`@wirefit/${name}`, '*'])),
    });
    const permitted = (verb) => all.filter((name) => !problems.some((p) => p.endsWith(`${verb} @wirefit/${name}`)));
    expect(permitted('may not import')).toEqual(allowed);
    expect(permitted('may not depend on')).toEqual(allowed);
  });

  it.each(Object.keys(table))('keeps Node and unlisted libraries out of %s', (folder) => {
    const unlisted = folder === 'zod' ? 'valibot' : 'zod';
    const problems = check(folder, `import 'node:fs'; import 'path'; import '${unlisted}';`).join('\n');
    expect(problems).toContain('may not import the Node built-in node:fs');
    expect(problems).toContain('may not import the Node built-in path');
    expect(problems).toContain(`may not import ${unlisted}`);
  });

  it('lets cli use Node, declared libraries and computed imports', () => {
    expect(check('cli', "import 'node:fs'; import 'zod'; import(file);", { dependencies: { zod: '*' } })).toEqual([]);
  });

  it('refuses a package that it does not list, and a workspace with none', () => {
    expect(check('yaml', '')).toEqual(one('packages/yaml: add a rule'));
    expect(checkBoundaries(scratchFolder({}))).toEqual(one('none to check'));
  });
});

describe('imports', () => {
  it.each([
    "import { parse } from '@wirefit/core';",
    "import type { Serializer } from '@wirefit/core';",
    "export * from '@wirefit/core';",
    "const core = await import('@wirefit/core');",
    "const core = require('@wirefit/core');",
    "import core = require('@wirefit/core');",
    "type Core = typeof import('@wirefit/core');",
    "declare module '@wirefit/core' {}",
    '/// <reference types="@wirefit/core" />',
  ])('finds %s', (source) => {
    expect(check('raw', `\n${source}`)).toEqual(['packages/raw/src/deep/file.ts:2: raw may not import @wirefit/core']);
  });

  it('refuses a private name that the manifest does not lead into src', () => {
    expect(check('raw', "import '#other';")).toEqual([
      "packages/raw/src/deep/file.ts:1: #other does not lead into this package's src",
    ]);
  });

  it('ignores strings and comments', () => {
    expect(check('core', "// import 'node:fs';\nconst code = `import 'node:fs';`;")).toEqual([]);
  });

  it('wants an allowed import declared, and not just for development', () => {
    const source = "import '@wirefit/core/engine';";
    const core = { '@wirefit/core': '1.2.3' };
    expect(check('document', source, { dependencies: core })).toEqual([]);
    expect(check('document', source, { devDependencies: core })).toEqual(one('@wirefit/core is not declared'));
  });

  it.each(['^1.2.3', '~1.2.3', '*', '1.2.2'])("refuses core's engine to a package that depends on core %s", (range) => {
    const manifest = { dependencies: { '@wirefit/core': range } };
    expect(check('stream', "import '@wirefit/core';", manifest)).toEqual([]);
    expect(check('stream', "import '@wirefit/core/engine';", manifest)).toEqual(one('exactly @wirefit/core 1.2.3'));
  });

  it("holds document's engine to the same rule", () => {
    const manifest = { dependencies: { '@wirefit/document': '^1.2.3' } };
    expect(check('cli', "import '@wirefit/document/engine';", manifest)).toEqual(
      one('exactly @wirefit/document 1.2.3'),
    );
  });

  it('keeps relative imports inside src', () => {
    expect(check('raw', "import '../index.js';")).toEqual([]);
    expect(check('raw', "import '../../../core/src/index.js';")).toEqual(one('outside'));
    expect(check('raw', '/// <reference path="../../../core/src/index.ts" />')).toEqual(one('outside'));
  });

  it("refuses Node's types and computed imports", () => {
    expect(check('core', '/// <reference types="node" />')).toEqual(one('Node built-in'));
    expect(check('core', 'import(name);')).toEqual(one('computed import'));
  });
});

describe('package.json', () => {
  it.each(['dependencies', 'optionalDependencies', 'peerDependencies'])(
    'refuses a library in the %s of core',
    (key) => {
      expect(check('core', '', { [key]: { zod: '*' } })).toEqual(one('package.json: core may not depend on zod'));
    },
  );

  it("wants a bridge's library as a peer", () => {
    const library = { superjson: '*' };
    expect(check('superjson', "import 'superjson';", { peerDependencies: library })).toEqual([]);
    expect(check('superjson', '')).toEqual(one('missing from peerDependencies'));
    expect(check('superjson', '', { dependencies: library, peerDependencies: library })).toEqual(
      one('peer dependency'),
    );
  });

  it('wants the name to match the folder', () => {
    expect(check('raw', '', { name: '@wirefit/core' })).toEqual(one('the name must be @wirefit/raw'));
  });
});

it('fails as a command', () => {
  const main = fileURLToPath(new URL('main.ts', import.meta.url));
  const run = (source) => spawnSync(process.execPath, ['--import', TSX, main], { cwd: workspace('raw', source) });
  expect(run('').status).toBe(0);
  expect(run("import 'node:fs';").status).toBe(1);
});
