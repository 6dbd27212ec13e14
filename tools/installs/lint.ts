import { toolkitScript } from '../toolkit/toolkit.js';
import type { Project } from './project.js';

/** Throws unless publint and attw both find nothing wrong with a tarball. */
export function lintTarball(project: Project, tarball: string, entryPoints: string[] = []): void {
  project.node(toolkitScript('publint', 'publint'), 'run', tarball, '--strict');
  const extra = entryPoints.length > 0 ? ['--include-entrypoints', ...entryPoints] : [];
  const attw = toolkitScript('@arethetypeswrong/cli', 'attw');
  project.node(attw, tarball, '--profile', 'node16', '--no-definitely-typed', ...extra);
}
