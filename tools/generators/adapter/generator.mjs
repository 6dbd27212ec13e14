// nx loads this file itself, so it is plain JavaScript.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { pathsUnder, repositoryRoot } from '../../workspace/layout.mjs';

/** @typedef {import('nx/src/generators/tree').Tree} Tree */

const TEMPLATES = fileURLToPath(new URL('files', import.meta.url));
const RULES = 'tools/boundaries/rules.ts';
/** Names that strict code, or the scaffold itself, has another use for. */
const CLASHES = ['arguments', 'eval', 'index', 'wrongType'];
const ADAPTER_LIST = /(?<=^const ADAPTERS = \[)[^\]]*?(?=,?\s*\];)/m;

/**
 * @param {Tree} tree
 * @param {{ name: string }} options
 * @returns {Promise<() => void>}
 */
export default async function generateAdapter(tree, { name }) {
  const model = modelName(name);
  const folder = `packages/${name}`;
  const rules = tree.read(RULES, 'utf8') ?? '';
  if (tree.exists(folder) || rules.includes(`['${name}',`))
    throw new Error(`The name ${name} is taken by another package.`);
  if (!ADAPTER_LIST.test(rules)) throw new Error(`${RULES} has no ADAPTERS list to add ${name} to.`);

  const { version, engines } = JSON.parse(tree.read('packages/contract/package.json', 'utf8') ?? '');
  /** @type {Record<string, string>} */
  const values = { name, model, version, node: engines.node };
  /** @param {string} text */
  const fill = (text) => text.replace(/__(name|model|version|node)__/g, (_, key) => values[key] ?? '');

  for (const path of pathsUnder(TEMPLATES).filter((each) => each.endsWith('.template'))) {
    const target = `${folder}/${fill(path).slice(0, -'.template'.length)}`;
    await write(tree, target, fill(readFileSync(join(TEMPLATES, path), 'utf8')));
  }
  tree.write(`${folder}/LICENSE`, readFileSync(join(repositoryRoot, 'LICENSE')));
  await write(tree, RULES, rules.replace(ADAPTER_LIST, `$&, '${name}'`));
  return () =>
    console.log(`\nRun \`npm install\` to link the package, then put your model in ${folder}/src/${name}.ts.`);
}

/**
 * @param {string} name
 * @returns {string}
 */
function modelName(name) {
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) throw new Error('Give the name in kebab-case, such as web-link.');
  const model = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const isKeyword =
    ts.createScanner(ts.ScriptTarget.Latest, true, undefined, model).scan() !== ts.SyntaxKind.Identifier;
  if (isKeyword || CLASHES.includes(model)) throw new Error(`A model cannot be named ${model}. Choose another name.`);
  return model;
}

/**
 * Where lines break depends on the length of the name, so the text is formatted once it is filled in.
 * @param {Tree} tree
 * @param {string} path
 * @param {string} text
 * @returns {Promise<void>}
 */
async function write(tree, path, text) {
  const filepath = join(repositoryRoot, path);
  tree.write(path, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}
