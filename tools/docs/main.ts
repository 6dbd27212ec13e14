import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';
import { checkDocs, findPages } from './check.js';

const chosen = process.argv.slice(2);
const missing = chosen.filter((path) => !existsSync(path));
const pages = chosen.length > 0 ? chosen.map((path) => relative(repositoryRoot, path)) : findPages(repositoryRoot);
const problems = missing.length > 0 ? missing.map((path) => `${path}: no such page`) : checkDocs(repositoryRoot, pages);

console.log(problems.length === 0 ? `Samples and links hold in ${pages.join(', ')}.` : problems.join('\n'));
if (problems.length > 0) process.exitCode = 1;
