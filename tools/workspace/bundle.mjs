import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/**
 * Loading a hundred small modules takes a runtime several times as long as loading one, which a serverless function
 * pays on each start. So a package may point `default` at `dist/bundle/`, and leave the modules, which shake better,
 * to the bundlers that follow `module`.
 * @param {string} folder
 * @returns {void}
 */
export function bundle(folder) {
  /** @type {{ exports?: Record<string, Record<string, string>> }} */
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const entryPoints = Object.values(manifest.exports ?? {})
    .filter((conditions) => conditions['default']?.startsWith('./dist/bundle/'))
    .map((conditions) => join(folder, String(conditions['@wirefit/source'])));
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
