import * as zlib from 'node:zlib';
import { runInThisContext } from 'node:vm';
import * as core from '@wirefit/core';
import * as unions from '@wirefit/discriminated-union';
import * as embedding from '@wirefit/embedded-literal';
import * as extension from '@wirefit/extension-data';
import { transformSync } from 'esbuild';

const MODULES: Record<string, unknown> = {
  'node:zlib': zlib,
  '@wirefit/core': core,
  '@wirefit/discriminated-union': unions,
  '@wirefit/embedded-literal': embedding,
  '@wirefit/extension-data': extension,
};

/** Runs a printed module, and gives its exports. */
export function loadModels(source: string): Record<string, core.Model<any>> {
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  const module = { exports: {} };
  runInThisContext(`(module, require) => {${code}}`)(module, (name: string) => MODULES[name]);
  return module.exports;
}

/** The root model of a printed module. */
export function loadModel(source: string): core.Model<any> {
  return loadModels(source).default!;
}
