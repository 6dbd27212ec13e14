import { expect, it } from 'vitest';
import { repositoryRoot } from '../workspace/layout.mjs';
import { checkDocs, findPages } from './check.js';

it('has a manual whose samples run and whose links lead somewhere', { timeout: 600_000 }, () => {
  const problems = checkDocs(repositoryRoot, findPages(repositoryRoot));
  if (problems.length > 0) expect.fail(`\n${problems.join('\n')}`);
});
