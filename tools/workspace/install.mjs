import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runQuietly } from './command.mjs';
import { repositoryRoot, workspacePackages } from './layout.mjs';

/** @returns {void} */
export function ensureInstalled() {
  if (isInstalled()) return;
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('The dependencies are missing or out of date. Run `npm install`.');
  console.error('Installing dependencies...');
  // `ci` leaves the lockfile alone, but cannot add a new package to it, and deletes tools that may be running.
  const command = existsSync(join(repositoryRoot, 'node_modules')) ? 'install' : 'ci';
  runQuietly(npm, [command, '--include=dev', '--no-audit', '--loglevel=error']);
}

/** @returns {boolean} */
function isInstalled() {
  // npm's own record of what it installed, so an install done by hand counts too.
  const installed = lockedPackages('node_modules/.package-lock.json');
  const wanted = Object.entries(lockedPackages('package-lock.json')).filter(([path]) => path.includes('node_modules/'));
  return (
    wanted.every(([path, entry]) => (installed[path] ? installed[path].version === entry.version : entry.optional)) &&
    workspacePackages(repositoryRoot).every(({ manifest }) => `node_modules/${manifest.name}` in installed)
  );
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function lockedPackages(lockfile) {
  const path = join(repositoryRoot, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}
