import { FsTree } from 'nx/src/generators/tree';
import { expect, it } from 'vitest';
import { repositoryRoot } from '../../workspace/layout.mjs';
import generateAdapter from './generator.mjs';

// A tree holds its changes in memory. `npm run authoring` builds and tests what is generated.
const workspace = () => new FsTree(repositoryRoot, false);

it('adds each new package to the adapters, which may import the contract alone', async () => {
  const tree = workspace();
  await generateAdapter(tree, { name: 'a-name-so-long-that-the-list-is-broken-over-lines' });
  await generateAdapter(tree, { name: 'sha-256' });
  expect(tree.read('tools/boundaries/rules.ts', 'utf8')).toMatch(/over-lines',\s+'sha-256',\s+\];/);
  expect(tree.read('packages/sha-256/src/index.ts', 'utf8')).toBe("export { sha256 } from './sha-256.js';\n");
});

it.each([
  ['raw', 'is taken'],
  ['cli', 'is taken'],
  ['WebLink', 'kebab-case'],
  ['../tools', 'kebab-case'],
  ["a'b", 'kebab-case'],
  ['class', 'cannot be named'],
  ['index', 'cannot be named'],
])('refuses the name %s, and changes nothing', async (name, message) => {
  const tree = workspace();
  await expect(generateAdapter(tree, { name })).rejects.toThrow(message);
  expect(tree.listChanges()).toEqual([]);
});
