import { commandScript, runQuietly } from './command.mjs';

/**
 * nx's report is shown only on failure, so that it does not bury the output of the script that comes next.
 * @returns {void}
 */
export function buildPackages() {
  console.error('Building packages...');
  runQuietly(commandScript('nx', 'nx'), ['run-many', '--target=build', '--output-style=static']);
}
