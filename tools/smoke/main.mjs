// Loads each built entry point in plain Node, which refuses imports that tsc and vitest let through.
import { spawnSync } from 'node:child_process';
import { entryPoints, repositoryRoot, workspacePackages } from '../workspace/layout.mjs';

const LOADERS = {
  import: ['--input-type=module', '--eval', 'await import(process.argv[1])'],
  require: ['--input-type=commonjs', '--eval', 'require(process.argv[1])'],
};

// A process for each, since an import cycle may fail only when its module is the first one loaded.
for (const entryPoint of workspacePackages(repositoryRoot).flatMap(({ manifest }) => entryPoints(manifest))) {
  for (const [loader, args] of Object.entries(LOADERS)) {
    const { status } = spawnSync(process.execPath, [...args, entryPoint], { cwd: repositoryRoot, stdio: 'inherit' });
    console.log(`${status === 0 ? 'ok' : 'FAILED'} ${loader} ${entryPoint}`);
    if (status !== 0) process.exitCode = 1;
  }
}
