import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { repositoryRoot } from '../workspace/layout.mjs';

export interface Size {
  readonly minified: number;
  readonly gzipped: number;
  /** The bytes that each module adds, under a name such as `core/text/scanner`. */
  readonly modules: ReadonlyMap<string, number>;
}

export const MAIN_IMPORTS = `export { object, parse, string, stringify } from '@wirefit/core';
export { embedded } from '@wirefit/embedded-literal';`;

export const READ_IMPORTS = MAIN_IMPORTS.replace(', stringify', '');
export const NO_CODEGEN = 'wirefit-no-codegen';

/** Bundles a program for the browser, from the built packages. */
export function measure(program: string, conditions: readonly string[] = []): Size {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: program, resolveDir: repositoryRoot },
    absWorkingDir: repositoryRoot,
    // The repository's own settings are not those of a user.
    tsconfigRaw: {},
    // Naming any condition turns off `module`, which esbuild otherwise adds.
    conditions: [...conditions, 'module'],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    metafile: true,
  });
  const { contents } = outputFiles[0]!;
  const modules = Object.entries(Object.values(metafile.outputs)[0]!.inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path, { bytesInOutput }]) => [path.replace(/^packages\/|dist\/|\.js$/g, ''), bytesInOutput] as const);
  return { minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length, modules: new Map(modules) };
}
