// Follows the two paths of docs/writing-adapters.md in scratch folders. They install and compile, so CI runs them apart
// from the tests. Name one as the argument to run it alone.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildOutside } from './outside.js';
import { scaffoldInCopy } from './scaffold.js';

const CHECKS = new Map([
  ['outside', buildOutside],
  ['scaffold', scaffoldInCopy],
]);

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : CHECKS.keys()) {
  const check = CHECKS.get(name);
  if (check === undefined) throw new Error(`Name any of these checks: ${[...CHECKS.keys()].join(', ')}.`);
  const folder = mkdtempSync(join(tmpdir(), `wirefit-${name}-`));
  try {
    check(folder);
    console.log(`ok ${name}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
