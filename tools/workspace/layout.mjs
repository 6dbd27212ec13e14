import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {Record<string, unknown>} [exports]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [devDependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 */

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
    const file = join(path, 'package.json');
    return existsSync(file) ? [{ folder, path, manifest: JSON.parse(readFileSync(file, 'utf8')) }] : [];
  });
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
