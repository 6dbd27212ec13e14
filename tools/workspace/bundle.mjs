import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { exportedModules, readManifest } from './layout.mjs';

/**
 * Loading a hundred small modules takes a runtime several times as long as loading one, which a serverless function
 * pays on each start. So a package may point `import` at `dist/bundle/`, and leave the modules, which shake better,
 * to the bundlers that follow `module`.
 * @param {string} folder
 * @returns {void}
 */
export function bundle(folder) {
  const entryPoints = exportedModules(readManifest(folder))
    .filter((conditions) => conditions.import?.startsWith('./dist/bundle/'))
    .map((conditions) => join(folder, conditions['@wirefit/source']));
  if (entryPoints.length === 0) return;
  buildSync({
    entryPoints,
    outdir: join(folder, 'dist/bundle'),
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    external: ['@wirefit/*'],
    conditions: ['@wirefit/source'],
    sourcemap: true,
    sourcesContent: false,
  });
}
