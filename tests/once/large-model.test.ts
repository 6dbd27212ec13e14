import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';
import { consumerSource, DEPTH } from './large-model.js';

/** Runs in a process of its own, so that its CPU time is the compiler's alone. */
const COMPILE = `
import ts from 'typescript';
const program = ts.createProgram(['consumer.mts'], {
  strict: true,
  declaration: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts'],
  types: [],
});
const errors = ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({
  errors,
  files: program.getSourceFiles().map(({ fileName }) => fileName),
  instantiations: program.getInstantiationCount(),
  seconds: (user + system) / 1e6,
}));
`;

function compile(source: string): { errors: string[]; files: string[]; instantiations: number; seconds: number } {
  const cwd = scratchFolder({ 'consumer.mts': source, 'compile.mjs': COMPILE });
  symlinkSync(join(repositoryRoot, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  return JSON.parse(execFileSync(process.execPath, ['compile.mjs'], { cwd, encoding: 'utf8' }));
}

it.for([10, 200, 1000])(
  'lets a consumer of the built packages infer a model of %i members, five deep',
  { timeout: 600_000 },
  async (members, { annotate }) => {
    const { errors, files, instantiations, seconds } = compile(consumerSource(members / DEPTH));
    expect(errors).toEqual([]);
    expect(files).toContainEqual(expect.stringMatching(/core\/dist\/index\.d\.ts$/));
    await annotate(`${instantiations} type instantiations, ${seconds.toFixed(1)} s of CPU time`);
  },
);
