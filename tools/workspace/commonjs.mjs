import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildSync } from 'esbuild';
import { exportedModules, readManifest } from './layout.mjs';

const STRICT = "'use strict';";
const OWN_URL = "const ownUrl = require('node:url').pathToFileURL(__filename).href;";

/**
 * Builds `dist/NAME.cjs` and `dist/NAME.d.cts` for each module that a package exports. They are for a `require` that
 * cannot load an ES module, such as Jest's. Any other is led past them by the condition `module-sync`, or in Bun, which lacks
 * that one, by `bun`.
 * @param {string} folder
 * @returns {void}
 */
export function buildCommonJs(folder) {
  const manifest = readManifest(folder);
  const sources = exportedModules(manifest).map((conditions) => conditions['@wirefit/source']);
  // One bundle for all, since they share classes and caches, and esbuild splits only ES modules.
  const contents = sources.map((source, index) => `export * as m${index} from '${source}';`).join('\n');
  buildSync({
    stdin: { contents, resolveDir: folder },
    outfile: join(folder, 'dist/commonjs.cjs'),
    bundle: true,
    format: 'cjs',
    platform: 'neutral',
    target: 'es2022',
    packages: 'external',
    conditions: ['@wirefit/source'],
    sourcemap: true,
    sourcesContent: false,
    // Only a command may use Node, and so know where it is.
    banner: { js: manifest.bin ? `${STRICT}\n${OWN_URL}` : STRICT },
    define: manifest.bin ? { 'import.meta.url': 'ownUrl' } : {},
    logOverride: { 'empty-import-meta': 'error' },
  });
  for (const [index, source] of sources.entries()) {
    const name = basename(source, '.ts');
    writeFileSync(
      join(folder, `dist/${name}.cjs`),
      `${STRICT}\nmodule.exports = require('./commonjs.cjs').m${index};\n`,
    );
    writeFileSync(join(folder, `dist/${name}.d.cts`), declarations(name));
  }
}

/**
 * A second set of declarations would make a model's type in a CommonJS file differ from that in an ES module.
 * @param {string} name
 * @returns {string}
 */
function declarations(name) {
  return `// @ts-ignore: under node16 TypeScript objects to this import, and still resolves it.\nexport * from './${name}.js';\n`;
}
