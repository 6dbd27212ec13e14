// Installs wirefit as a user would, in scratch folders, and uses it. Name `tarballs` or `git` to try only that way.
import { test } from 'node:test';
import { ensureToolkit } from '../toolkit/toolkit.js';
import { checkGitUrl } from './git-url.js';
import { checkTarballs } from './tarballs.js';

const WAYS = new Map([
  ['tarballs', checkTarballs],
  ['git', checkGitUrl],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...WAYS.keys()];
if (!chosen.every((way) => WAYS.has(way))) {
  console.error('Usage: npm run installs -- [tarballs] [git]');
  process.exit(2);
}

ensureToolkit();
for (const way of chosen) await test(`installed from ${way}`, WAYS.get(way));
