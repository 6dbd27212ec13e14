import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';

/**
 * Runs measurements in fresh processes. Their scripts are compiled first, so that no TypeScript loader shares their
 * time or memory. Packages are not bundled: they load from their built output, as they do for a user.
 */
export class Children {
  /** A scratch folder, under `node_modules` so that the scripts in it find the packages. */
  readonly folder: string;

  constructor(
    private readonly runtime: string,
    private readonly nodeOptions: readonly string[],
  ) {
    const cache = join(repositoryRoot, 'node_modules/.cache');
    mkdirSync(cache, { recursive: true });
    this.folder = mkdtempSync(join(cache, 'bench-'));
    buildSync({
      entryPoints: ['run-job.ts', 'probes/*.child.ts'],
      absWorkingDir: import.meta.dirname,
      outdir: this.folder,
      outExtension: { '.js': '.mjs' },
      format: 'esm',
      platform: 'node',
      target: 'node20',
      packages: 'external',
      bundle: true,
      splitting: true,
    });
  }

  /** Such as `Node 26.10.0` or `Bun 1.4.5`. */
  runtimeName(): string {
    const name = "process.versions.bun ? 'Bun ' + process.versions.bun : 'Node ' + process.versions.node";
    return execFileSync(this.runtime, ['--print', name], { encoding: 'utf8' }).trim();
  }

  /** Passes `request` to a script, and returns its last line of output. Earlier lines are V8's traces, and are shown. */
  run<Result>(script: string, request: unknown, nodeOptions: readonly string[] = []): Result {
    const args = [...this.nodeOptions, ...nodeOptions, join(this.folder, `${script}.mjs`), JSON.stringify(request)];
    const lines = execFileSync(this.runtime, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
      maxBuffer: Infinity,
    })
      .trimEnd()
      .split('\n');
    const [result] = lines.splice(
      lines.findLastIndex((line) => line.startsWith('{"')),
      1,
    );
    for (const line of lines) console.error(line);
    return JSON.parse(result!) as Result;
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
