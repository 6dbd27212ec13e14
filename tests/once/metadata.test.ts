import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readManifest, repositoryRoot, workspacePackages } from '../../tools/workspace/layout.mjs';

const root: any = readManifest(repositoryRoot);
const packages: { folder: string; path: string; manifest: any }[] = workspacePackages(repositoryRoot);
const ENGINE_USERS: Record<string, string[]> = {
  '@wirefit/core': ['cli', 'document', 'http', 'standard-schema', 'stream', 'testkit', 'zod'],
  '@wirefit/document': ['cli'],
};
const isSibling = ([name]: [string, unknown]) => name.startsWith('@wirefit/');

describe.each(packages)('$folder', ({ folder, path, manifest }) => {
  test('describes itself, and is released in step with the others', () => {
    const { version, license, engines } = root;
    expect(manifest).toMatchObject({ version, license, engines, type: 'module', sideEffects: false });
    expect(manifest.description).toMatch(/\S+ \S+ \S+/);
    expect(manifest.keywords).toContain('wirefit');
    expect(manifest.files).toEqual([...(manifest.bin ? ['bin'] : []), 'dist', 'src', '!dist/*.tsbuildinfo']);
    for (const [name, range] of Object.entries(manifest.dependencies ?? {}).filter(isSibling)) {
      const usesEngine = ENGINE_USERS[name]?.includes(folder);
      expect(range, name).toBe(usesEngine ? version : `^${version}`);
    }
  });

  test('has the licence and a README', () => {
    expect(readFileSync(join(path, 'LICENSE'), 'utf8')).toBe(readFileSync(join(repositoryRoot, 'LICENSE'), 'utf8'));
    expect(existsSync(join(path, 'README.md'))).toBe(true);
  });

  test('points at no address that the root does not have', () => {
    for (const field of ['repository', 'homepage', 'bugs']) expect(manifest[field], field).toEqual(root[field]);
  });

  test('exports each module to bundlers, to import, and as CommonJS where require cannot load the other', () => {
    for (const [subpath, conditions] of Object.entries<Record<string, string>>(manifest.exports)) {
      const name = subpath === '.' ? 'index' : subpath.slice(2);
      const forRuntimes = `./dist/${conditions['import']?.includes('/bundle/') ? 'bundle/' : ''}${name}.js`;
      const expected = {
        '@wirefit/source': `./src/${name}.ts`,
        types: { require: `./dist/${name}.d.cts`, default: `./dist/${name}.d.ts` },
        ...(folder === 'core' && { 'wirefit-no-codegen': `./dist/${name}.js` }),
        module: `./dist/${name}.js`,
        'module-sync': forRuntimes,
        bun: forRuntimes,
        import: forRuntimes,
        require: `./dist/${name}.cjs`,
      };
      // As text, since the first condition that holds is the one that counts.
      expect(JSON.stringify(conditions, null, 2)).toBe(JSON.stringify(expected, null, 2));
    }
    // For `moduleResolution: node10`, which knows no `exports`.
    expect(manifest.types).toBe('./dist/index.d.ts');
  });

  test('is exported by the root in the same forms', () => {
    for (const [subpath, conditions] of Object.entries<Record<string, string>>(manifest.exports)) {
      const { '@wirefit/source': _, ...built } = conditions;
      const exported = root.exports[`./${folder}${subpath.slice(1)}`] ?? root.exports['./*'];
      expect(JSON.stringify(exported).replaceAll('*', folder)).toBe(
        JSON.stringify(built).replaceAll('"./', `"./lib/${folder}/`),
      );
    }
  });
});

test.each(['dependencies', 'peerDependencies'])('the root repeats the outside %s of every package', (field) => {
  const outside = packages
    .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
    .filter((it) => !isSibling(it));
  expect(new Set(Object.entries(root[field]).map(String))).toEqual(new Set(outside.map(String)));
});

test('every peer of the root is optional', () => {
  for (const name of Object.keys(root.peerDependencies))
    expect(root.peerDependenciesMeta[name]).toEqual({ optional: true });
});
