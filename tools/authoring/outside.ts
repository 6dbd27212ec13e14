import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { parsePage } from '../docs/page.js';
import { findSamples } from '../docs/samples.js';
import { commandScript } from '../workspace/command.mjs';
import { repositoryRoot } from '../workspace/layout.mjs';
import { node, npm } from './commands.js';

const GUIDE = 'docs/writing-adapters.md';

/** No types but the language's own, and the contract's declarations are checked too. */
const COMPILER_OPTIONS = {
  module: 'NodeNext',
  target: 'ES2022',
  lib: ['ES2022'],
  types: [],
  strict: true,
  declaration: true,
};

/** Builds the guide's member-level adapter against the packed contract alone, then runs it on the packed core. */
export function buildOutside(folder: string): void {
  const { samples } = findSamples(parsePage(GUIDE, readFileSync(join(repositoryRoot, GUIDE), 'utf8')));
  const [adapter, use] = samples.find(({ steps }) => steps[0]!.code.body.join().includes('bindMember'))?.steps ?? [];
  assert(adapter && use?.output, `${GUIDE} needs a member-level adapter, and then a use of it with its output`);

  const write = (file: string, text: string): void => writeFileSync(join(folder, file), text);
  const install = (name: string): void => {
    const packed = npm(repositoryRoot, 'pack', '--workspace', name, '--pack-destination', folder, '--silent');
    npm(folder, 'install', '--offline', '--no-audit', `./${packed.trim()}`);
  };

  write('package.json', JSON.stringify({ name: 'outside-adapter', type: 'module', private: true }));
  write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: ['adapter.ts'] }));
  write('adapter.ts', adapter.code.body.join('\n'));
  install('@wirefit/contract');
  const lock = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8')) as { packages: object };
  assert.deepEqual(Object.keys(lock.packages), ['', 'node_modules/@wirefit/contract']);
  node(folder, commandScript('typescript', 'tsc'));
  assert(readdirSync(folder).includes('adapter.d.ts'));

  install('@wirefit/core');
  const imports = "Object.assign(globalThis, await import('./adapter.js'));";
  write('use.js', `${imports}\n${transformSync(use.code.body.join('\n'), { loader: 'ts' }).code}`);
  assert.equal(node(folder, 'use.js').trimEnd(), use.output.body.join('\n'));
}
