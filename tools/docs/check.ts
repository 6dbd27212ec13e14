import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathsUnder, repositoryRoot, workspacePackages } from '../workspace/layout.mjs';
import { compileSamples } from './compile.js';
import { linkProblems } from './links.js';
import { parsePage, type Problem } from './page.js';
import { runSample } from './run.js';
import { findSamples, type Sample } from './samples.js';

/** The manual's pages, as paths from `root`. */
export function findPages(root: string): string[] {
  return [
    'README.md',
    'CONTRIBUTING.md',
    'playground/README.md',
    'tools/interop/README.md',
    ...pathsUnder(join(root, 'docs')).map((path) => `docs/${path}`),
    ...workspacePackages(root).map(({ folder }) => `packages/${folder}/README.md`),
  ].filter((path) => path.endsWith('.md') && existsSync(join(root, path)));
}

/** A `page:line: message` for each broken sample or link. The packages must be built. */
export function checkDocs(root: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return ['There are no pages to check.'];
  const pages = paths.map((path) => parsePage(path, readFileSync(join(root, path), 'utf8')));
  const found = pages.map(findSamples);
  return [
    ...pages.flatMap((page) => linkProblems(root, page)),
    ...found.flatMap(({ problems }) => problems),
    ...sampleProblems(found.flatMap(({ samples }) => samples)),
  ]
    .sort((a, b) => a.page.localeCompare(b.page) || a.line - b.line)
    .map(({ page, line, message }) => `${page}:${line}: ${message}`);
}

function sampleProblems(samples: readonly Sample[]): Problem[] {
  // Inside the repository, so that the samples' imports resolve.
  const cache = join(repositoryRoot, '.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'docs-'));
  try {
    return compileSamples(samples, folder).flatMap((compiled) =>
      compiled.typeErrors.length > 0 ? compiled.typeErrors : runSample(compiled),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
