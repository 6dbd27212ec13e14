import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../tools/testing/scratch.js';
import { commandScript } from '../../tools/workspace/command.mjs';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';

export const COMPILING = { timeout: 600_000 };

/** What the compiler says about the modules, as parts of one strict project that uses the built packages. */
export function typeErrors(modules: Iterable<string>): string {
  // nx sets FORCE_COLOR, which would otherwise spread each error over several lines.
  const compilerOptions = { noEmit: true, declaration: true, types: ['node'], pretty: false };
  const cwd = scratchFolder({
    ...Object.fromEntries([...new Set(modules)].map((source, i) => [`model-${i}.mts`, source])),
    'tsconfig.json': JSON.stringify({ extends: join(repositoryRoot, 'tsconfig.base.json'), compilerOptions }),
  });
  symlinkSync(join(repositoryRoot, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const { status, stdout } = spawnSync(process.execPath, [commandScript('typescript', 'tsc')], {
    cwd,
    encoding: 'utf8',
  });
  return status === 0 ? '' : stdout || 'The compiler failed.';
}
