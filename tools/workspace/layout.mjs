import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} [version]
 * @property {Record<string, string>} [bin]
 * @property {Record<string, unknown>} [exports]
 * @property {Record<string, Record<string, string>>} [imports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 */

/** @typedef {{ '@wirefit/source': string, import?: string }} Conditions */
/** @typedef {{ folder: string, path: string, manifest: Manifest }} WorkspacePackage */

export const repositoryRoot = resolve(fileURLToPath(import.meta.url), '../../..');

/**
 * @param {string} root
 * @returns {WorkspacePackage[]}
 */
export function workspacePackages(root) {
  const packages = join(root, 'packages');
  return (existsSync(packages) ? readdirSync(packages).sort() : []).flatMap((folder) => {
    const path = join(packages, folder);
    return existsSync(join(path, 'package.json')) ? [{ folder, path, manifest: readManifest(path) }] : [];
  });
}

/**
 * @param {string} folder
 * @returns {Manifest}
 */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/**
 * The names by which a package's modules are imported.
 * @param {Manifest} manifest
 * @returns {string[]}
 */
export function entryPoints(manifest) {
  return Object.keys(manifest.exports ?? {})
    .filter((subpath) => !subpath.endsWith('.json'))
    .map((subpath) => manifest.name + subpath.slice(1));
}

/**
 * The conditions of each module that a package exports.
 * @param {Manifest} manifest
 * @returns {Conditions[]}
 */
export function exportedModules(manifest) {
  return /** @type {Conditions[]} */ (Object.values(manifest.exports ?? {}));
}

/**
 * Sorted, `/`-separated paths from `folder` to everything below it. A missing folder has none.
 * @param {string} folder
 * @returns {string[]}
 */
export function pathsUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}
