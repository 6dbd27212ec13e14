// Compares each built package with its API report, or with `--update` rewrites the reports. `--root` names a workspace.
// Arguments name the packages to check, which are all of them by default.
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureToolkit } from '../toolkit/toolkit.js';
import { repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { undocumentedExports } from './comments.js';
import { declarationsOf, reportDifference, updateReport } from './report.js';

const { values, positionals: names } = parseArgs({
  options: { update: { type: 'boolean' }, root: { type: 'string' } },
  allowPositionals: true,
});
const root = resolve(values.root ?? repositoryRoot);
const packages = workspacePackages(root).filter(({ manifest }) => names.length === 0 || names.includes(manifest.name));
if (packages.length < names.length) throw new Error(`Not all of these are packages: ${names.join(', ')}.`);

ensureToolkit();
if (values.update) packages.forEach(updateReport);

const problems = values.update ? [] : packages.flatMap((target) => reportDifference(target) ?? []);
if (problems.length > 0) problems.push('The public API has changed. If that is meant, run `npm run api:update`.');
for (const { file, name } of undocumentedExports(packages.map(declarationsOf))) {
  problems.push(`${relative(root, file)}: ${name} needs a doc comment that says more than its name.`);
}

console.log(problems.length === 0 ? 'Every API report is current, and every export documented.' : problems.join('\n'));
if (problems.length > 0) process.exitCode = 1;
