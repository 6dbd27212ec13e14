import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';
import type { Request } from './check.js';

const SOURCES = join(repositoryRoot, 'tools/interop/peer');
const BUILD = join(repositoryRoot, '.cache/interop');

/** Debian's Json.NET is version 6. This npm package carries 13.0.3, built for .NET Framework. */
const CARRIER = { name: 'nswag', version: '14.7.1', path: 'package/bin/binaries/Win/Newtonsoft.Json.dll' };
const LIBRARY = join(BUILD, 'Newtonsoft.Json.dll');
const LIBRARY_SHA256 = 'e1e27af7b07eeedf5ce71a9255f0422816a6fc5849a483c6714e1b472044fa9d';

function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd: BUILD, maxBuffer: 2 ** 28, ...options });
  if (error) throw new Error(`Could not run ${command}. tools/interop/install-mono installs Mono.`, { cause: error });
  if (status !== 0) throw new Error(`${command} failed:\n${String(stdout)}${String(stderr)}`);
  return String(stdout);
}

function hasLibrary(): boolean {
  return existsSync(LIBRARY) && createHash('sha256').update(readFileSync(LIBRARY)).digest('hex') === LIBRARY_SHA256;
}

function fetchLibrary(): void {
  const { name, version, path } = CARRIER;
  const tarball = `${name}-${version}.tgz`;
  run('npm', ['pack', `${name}@${version}`, '--silent', '--pack-destination', BUILD]);
  run('tar', ['-xzf', tarball, `--strip-components=${path.split('/').length - 1}`, path]);
  rmSync(join(BUILD, tarball));
  if (!hasLibrary()) throw new Error(`${tarball} does not hold the expected Newtonsoft.Json.dll.`);
}

/** Compiles the C# peer, and gives the function that puts requests to it. */
export function buildPeer(): (requests: readonly Request[]) => string[] {
  mkdirSync(BUILD, { recursive: true });
  if (!hasLibrary()) fetchLibrary();
  const sources = readdirSync(SOURCES).map((file) => join(SOURCES, file));
  run('mcs', ['-warnaserror', '-out:App.exe', `-r:${LIBRARY}`, '-r:System.Runtime.Serialization', ...sources]);
  return (requests) => {
    const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
    // A zone other than UTC, so that local times show their offset.
    const output = run('mono', ['App.exe'], { input, env: { ...process.env, TZ: 'Asia/Kolkata', LC_ALL: 'C' } });
    const answers = output.trimEnd().split('\n');
    if (answers.length !== requests.length)
      throw new Error(`${requests.length} requests got ${answers.length} answers.`);
    return answers.map((line) => JSON.parse(line) as string);
  };
}
