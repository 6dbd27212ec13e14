import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathsUnder, workspacePackages } from '../workspace/layout.mjs';

/**
 * Renames `@wirefit/x` to `wirefit/x`. Not only in imports: hints, doc comments and the modules that `wirefit infer`
 * prints must also name what the user has installed.
 * @param {string} text
 * @returns {string}
 */
export function withUmbrellaNames(text) {
  return text.replaceAll('@wirefit/', 'wirefit/');
}

/**
 * A Git URL installs one package, the root. This copies every built package into its `lib/`. The copies import each
 * other through the root's `exports`, so a program gets the same form of each as its own imports do.
 * @param {string} root
 * @returns {void}
 */
export function assemble(root) {
  rmSync(join(root, 'lib'), { recursive: true, force: true });
  for (const { folder, path, manifest } of workspacePackages(root)) {
    const target = join(root, 'lib', folder);
    const files = ['bin', 'dist', 'src'].flatMap((part) =>
      pathsUnder(join(path, part)).map((file) => join(part, file)),
    );
    for (const file of files) {
      if (file.endsWith('.tsbuildinfo') || !statSync(join(path, file)).isFile()) continue;
      mkdirSync(dirname(join(target, file)), { recursive: true });
      writeFileSync(join(target, file), withUmbrellaNames(readFileSync(join(path, file), 'utf8')));
    }
    // A command reads its version from the manifest beside it.
    if (manifest.bin) {
      writeFileSync(join(target, 'package.json'), JSON.stringify({ type: 'module', version: manifest.version }));
    }
  }
}
