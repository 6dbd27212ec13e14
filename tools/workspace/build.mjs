import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commandScript, runQuietly } from './command.mjs';
import { pathsUnder, repositoryRoot, workspacePackages } from './layout.mjs';

const STAMP = join(repositoryRoot, '.cache/build-stamp');
const SHARED_INPUTS = [
  'nx.json',
  'package-lock.json',
  'tools/workspace/bundle.mjs',
  'tools/workspace/compile.mjs',
  'tsconfig.base.json',
  'tsconfig.package.json',
];

/**
 * nx decides what to rebuild. It takes seconds to find that nothing changed, so a stamp answers that case first.
 * @returns {void}
 */
export function ensureBuilt() {
  // Taken before the build, so that a file saved during it is built next time.
  const inputs = fingerprint(inputFiles());
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs + fingerprint(packageFiles('dist'))) return;
  console.error('Building packages...');
  runQuietly(commandScript('nx', 'nx'), ['run-many', '--target=build', '--output-style=static']);
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, inputs + fingerprint(packageFiles('dist')));
}

/** @returns {string[]} */
function inputFiles() {
  return [
    ...SHARED_INPUTS.map((file) => join(repositoryRoot, file)),
    ...workspacePackages(repositoryRoot).flatMap(({ path }) => [
      join(path, 'package.json'),
      join(path, 'tsconfig.json'),
    ]),
    ...packageFiles('src'),
  ];
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function packageFiles(folder) {
  return workspacePackages(repositoryRoot).flatMap(({ path }) =>
    pathsUnder(join(path, folder)).map((file) => join(path, folder, file)),
  );
}

/**
 * @param {string[]} paths
 * @returns {string}
 */
function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`\0${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}
