import type { Manifest, WorkspacePackage } from '../workspace/layout.mjs';
import { allows, SCOPE, type Rule } from './rules.js';

/** What a user who installs the package gets, or is asked to supply. */
export function runtimeDependencies(manifest: Manifest): string[] {
  return Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies });
}

export function manifestProblems({ folder, manifest }: WorkspacePackage, rule: Rule): string[] {
  const problems: string[] = [];
  if (manifest.name !== SCOPE + folder) problems.push(`the name must be ${SCOPE}${folder}`);

  const installed = { ...manifest.dependencies, ...manifest.optionalDependencies };
  for (const dependency of runtimeDependencies(manifest)) {
    if (!allows(rule, dependency)) {
      problems.push(`${folder} may not depend on ${dependency}`);
    } else if (rule.bridges && !dependency.startsWith(SCOPE) && dependency in installed) {
      problems.push(`${dependency} must be a peer dependency only`);
    }
  }
  if (rule.bridges && !manifest.peerDependencies?.[rule.bridges]) {
    problems.push(`${rule.bridges} is missing from peerDependencies`);
  }
  return problems;
}
