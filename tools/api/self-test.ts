// Shows that the API check can fail. It needs the toolkit, which `npm test` does not install.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Project } from '../installs/project.js';
import { TSX } from '../run/tsx.mjs';

const MAIN = fileURLToPath(new URL('main.ts', import.meta.url));

const DECLARATIONS = `interface Options { deep: boolean }
/** Counts the values in a text. */
export declare function count(text: string, options: Options): number;
export {};
`;

const project = new Project();
project.write('packages/sample/package.json', JSON.stringify({ name: 'sample', version: '1.0.0', type: 'module' }));

function check(declarations: string, ...flags: string[]): void {
  project.write('packages/sample/dist/index.d.ts', declarations);
  project.node('--import', TSX, MAIN, '--root', '.', ...flags);
}

await test('the check fails without a report, and passes after an update', () => {
  assert.throws(() => check(DECLARATIONS), /api:update/);
  check(DECLARATIONS, '--update');
  check(DECLARATIONS);
});

await test('it fails on a changed signature, and on a change to a type that is not exported', () => {
  const changed = DECLARATIONS.replace('number', 'bigint').replace('deep', 'shallow');
  assert.throws(() => check(changed), /^\+.*count\(.*bigint;$[^]*^\+\s*shallow: boolean/m);
});

await test('it fails on a doc comment that is missing, or that repeats the name', () => {
  const bare = `${DECLARATIONS}/** The max depth. */\nexport declare const maxDepth: 1;\nexport type Bare = 1;`;
  assert.throws(() => check(bare, '--update'), /maxDepth needs a doc comment.*\n.*Bare needs a doc comment/);
});

await test('it checks the package that is named, and refuses a name that is none', () => {
  assert.throws(() => check(DECLARATIONS.replace('number', 'bigint'), 'sample'), /api:update/);
  assert.throws(() => check(DECLARATIONS, 'simple'), /Not all of these are packages/);
});
