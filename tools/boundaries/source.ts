import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { pathsUnder, type WorkspacePackage } from '../workspace/layout.mjs';
import { findImports } from './imports.js';
import { runtimeDependencies } from './manifest.js';
import { allows, type Rule } from './rules.js';

/** Each problem starts with its file, from the package's folder, and its line. */
export function sourceProblems(owner: WorkspacePackage, rule: Rule): string[] {
  return pathsUnder(join(owner.path, 'src'))
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path))
    .map((path) => `src/${path}`)
    .flatMap((file) =>
      findImports(file, readFileSync(join(owner.path, file), 'utf8')).flatMap(({ specifier, line }) => {
        const problem = importProblem(owner, rule, file, specifier);
        return problem ? [`${file}:${line}: ${problem}`] : [];
      }),
    );
}

function importProblem(
  { folder, manifest }: WorkspacePackage,
  rule: Rule,
  file: string,
  specifier: string | undefined,
): string | undefined {
  if (specifier === undefined) {
    // A package that may import anything can also load a module that its user names.
    return rule.libraries === 'any' ? undefined : 'a computed import cannot be checked';
  }
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    return target.startsWith('src/') ? undefined : `${specifier} is outside this package's src`;
  }
  if (specifier.startsWith('#')) {
    const target = manifest.imports?.[specifier]?.['@wirefit/source'];
    return target?.startsWith('./src/') ? undefined : `${specifier} does not lead into this package's src`;
  }
  if (specifier.startsWith('node:') || isBuiltin(specifier)) {
    return rule.nodeBuiltins ? undefined : `${folder} may not import the Node built-in ${specifier}`;
  }
  const dependency = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  if (!allows(rule, dependency)) return `${folder} may not import ${specifier}`;
  if (!runtimeDependencies(manifest).includes(dependency)) return `${dependency} is not declared in package.json`;
  // An engine entry may change in any release. Packages are released in step, so its version is this one's.
  if (/^@wirefit\/[^/]+\/engine$/.test(specifier) && manifest.dependencies?.[dependency] !== manifest.version) {
    return `${specifier} needs a dependency on exactly ${dependency} ${manifest.version}`;
  }
  return undefined;
}
