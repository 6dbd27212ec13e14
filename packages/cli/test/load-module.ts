import * as zlib from 'node:zlib';
import { runInThisContext } from 'node:vm';
import * as core from '@wirefit/core';
import * as unions from '@wirefit/discriminated-union';
import * as embedding from '@wirefit/embedded-literal';
import { transformSync } from 'esbuild';

const MODULES: Record<string, unknown> = {
  'node:zlib': zlib,
  '@wirefit/core': core,
  '@wirefit/discriminated-union': unions,
  '@wirefit/embedded-literal': embedding,
};

/** Runs an inferred module, and gives its root model. */
export function loadModel(source: string): core.Model<any> {
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  const module = { exports: {} as { default: core.Model<any> } };
  runInThisContext(`(module, require) => {${code}}`)(module, (name: string) => MODULES[name]);
  return module.exports.default;
}
