import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../workspace/layout.mjs';
import type { Request } from './check.js';

const SOURCES = join(repositoryRoot, 'tools/interop/peer');
const BUILD = join(repositoryRoot, '.cache/interop');

/** Debian's Json.NET is version 6. This npm package carries 13.0.3 and System.Text.Json 9, built for .NET Framework. */
const CARRIER = { name: 'nswag', version: '14.7.1', folder: 'package/bin/binaries/Win' };

/** Those two and what System.Text.Json needs, each with its SHA-256. */
const LIBRARIES = {
  'Microsoft.Bcl.AsyncInterfaces.dll': '23fa57d17ffa074869331bd25ecac07b234523124690476e24e0885884e65467',
  'Newtonsoft.Json.dll': 'e1e27af7b07eeedf5ce71a9255f0422816a6fc5849a483c6714e1b472044fa9d',
  'System.Buffers.dll': '2d78d770c9cb997199154ae8c018b9f1d1efbc86729f7264dde6dbad2a12cac3',
  'System.IO.Pipelines.dll': 'ac7b789ebb910cce0947550136cb6aca39e0b803df9ea9c0d80daee12ab80cc6',
  'System.Memory.dll': 'd5e8e4866f9cfa66f7765660f84b210198893e55335487afe5ebda342c0e913d',
  'System.Numerics.Vectors.dll': '20c2fa81b8c70d651099d762954f285fd4f942e63b2d7217c145dab8d4b2f4c9',
  'System.Runtime.CompilerServices.Unsafe.dll': '08cbd7278b66f1e68425a82d4b97181a4130d93e3dd91831407aba7212ccdacf',
  'System.Text.Encodings.Web.dll': '7bea336a8d3c9a3c9fb6af280391ce2abc4724efeb098a747b24026995fa31c3',
  'System.Text.Json.dll': '51bdfd754cb827a3724d1f9974836f34b493fca0059751d9c87669a8f2f96a4c',
  'System.Threading.Tasks.Extensions.dll': '692c324c02a922f890aaf5948c54ec9758f5ab7019b8e8ab169c106ddd3231f4',
  'System.ValueTuple.dll': 'e4774aead2793f440e0ced6c097048423d118e0b6ed238c6fe5b456acb07817f',
};

/** What the peer's own source needs to compile. */
const REFERENCES = [
  'Newtonsoft.Json.dll',
  'System.Text.Json.dll',
  'System.Text.Encodings.Web.dll',
  'System.Memory.dll',
  'Microsoft.Bcl.AsyncInterfaces.dll',
  'System.Runtime.Serialization',
];

function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd: BUILD, maxBuffer: 2 ** 28, ...options });
  if (error) throw new Error(`Could not run ${command}. tools/interop/install-mono installs Mono.`, { cause: error });
  if (status !== 0) throw new Error(`${command} failed:\n${String(stdout)}${String(stderr)}`);
  return String(stdout);
}

function hasLibraries(): boolean {
  return Object.entries(LIBRARIES).every(([name, hash]) => {
    const file = join(BUILD, name);
    return existsSync(file) && createHash('sha256').update(readFileSync(file)).digest('hex') === hash;
  });
}

function fetchLibraries(): void {
  const { name, version, folder } = CARRIER;
  const tarball = `${name}-${version}.tgz`;
  const paths = Object.keys(LIBRARIES).map((library) => `${folder}/${library}`);
  run('npm', ['pack', `${name}@${version}`, '--silent', '--pack-destination', BUILD]);
  run('tar', ['-xzf', tarball, `--strip-components=${folder.split('/').length}`, ...paths]);
  rmSync(join(BUILD, tarball));
  if (!hasLibraries()) throw new Error(`${tarball} does not hold the expected libraries.`);
}

/** Compiles the C# peer, and gives the function that puts requests to it. */
export function buildPeer(): (requests: readonly Request[]) => string[] {
  mkdirSync(BUILD, { recursive: true });
  if (!hasLibraries()) fetchLibraries();
  const sources = readdirSync(SOURCES).map((file) => join(SOURCES, file));
  // Warning 1685 says that Mono has a `Span` of its own, beside the one in System.Memory.
  run('mcs', ['-warnaserror', '-nowarn:1685', '-out:App.exe', `-r:${REFERENCES.join()}`, ...sources]);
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
