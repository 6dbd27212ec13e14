import { workspacePackages } from '../workspace/layout.mjs';
import { manifestProblems } from './manifest.js';
import { RULES } from './rules.js';
import { sourceProblems } from './source.js';

/** One line for each breach of the rules in the workspace at `root`. */
export function checkBoundaries(root: string): string[] {
  const packages = workspacePackages(root);
  if (packages.length === 0) return ['packages: there are none to check'];

  return packages.flatMap((owner) => {
    const place = `packages/${owner.folder}`;
    const rule = RULES.get(owner.folder);
    if (!rule) return [`${place}: add a rule for this package to tools/boundaries/rules.ts`];
    return [
      ...manifestProblems(owner, rule).map((problem) => `${place}/package.json: ${problem}`),
      ...sourceProblems(owner, rule).map((problem) => `${place}/${problem}`),
    ];
  });
}
