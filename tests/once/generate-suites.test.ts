import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as w from '@wirefit/core';
import { raw } from '@wirefit/raw';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as arbitrary from '../../packages/cli/test/arbitrary-schema.js';
import { accepts, generated } from '../../packages/cli/test/generated.js';
import { loadModel, loadModels } from '../../packages/cli/test/load-module.js';
import { wirefit } from '../../packages/cli/test/wirefit.js';
import { repositoryRoot } from '../../tools/workspace/layout.mjs';
import { findSuite, NEEDS_SUITES } from '../support/suites.js';
import { COMPILING, typeErrors } from './type-errors.js';

/** Every module that the tests print. The last test gives them all to one run of the compiler. */
const modules: string[] = [];

async function moduleFor(path: string) {
  const { code, out, err } = await wirefit(['generate', path]);
  expect(code, err).toBe(0);
  modules.push(out);
  return out;
}

const filesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);
const installed = (path: string) => join(repositoryRoot, 'node_modules', path);

describe('generate on SchemaStore', () => {
  const suite = findSuite('schemastore');
  if (suite === undefined) return it.skip(NEEDS_SUITES);

  it.for(readdirSync(suite))('tells the valid files of %s from the invalid', async (name) => {
    const model = loadModel(await moduleFor(join(suite, name, 'schema.json')));
    const [valid, invalid] = [filesIn(join(suite, name, 'valid')), filesIn(join(suite, name, 'invalid'))];
    expect(valid).not.toEqual([]);
    expect([...valid, ...invalid].filter((path) => accepts(model, readFileSync(path)))).toEqual(valid);
    for (const path of valid) w.stringify(model, w.parse(model, readFileSync(path)));
  });
});

describe('generate on the JSON Schema Test Suite', () => {
  const suite = findSuite('json-schema-test-suite');
  if (suite === undefined) return it.skip(NEEDS_SUITES);

  const Case = w.object({ description: w.string(), data: raw(), valid: w.boolean() });
  const Groups = w.array(w.object({ description: w.string(), schema: raw(), tests: w.array(Case) }));
  /** Besides all of refRemote.json and vocabulary.json, these need the suite's remote files or have `contentSchema`. */
  const LEFT_OUT = [
    'validation of binary-encoded media type documents with schema',
    'strict-tree schema, guards against misspelled properties',
    'tests for implementation dynamic anchor and reference link',
    '$ref and $dynamicAnchor are independent of order - $defs first',
    '$ref and $dynamicAnchor are independent of order - $ref first',
    '$ref to $dynamicRef finds detached $dynamicAnchor',
  ];

  it.for([
    ['draft7', { valid: 538, invalid: 366, caught: 364 }],
    ['draft2020-12', { valid: 733, invalid: 509, caught: 497 }],
  ] as const)(
    'in %s reads every valid instance, and only misses what it reports',
    COMPILING,
    async ([draft, counts]) => {
      const found = { valid: 0, invalid: 0, caught: 0 };
      const files = filesIn(join(suite, draft)).filter((path) => !/(refRemote|vocabulary)\.json$/.test(path));
      for (const group of files.flatMap((path) => w.parse(Groups, readFileSync(path)))) {
        if (LEFT_OUT.includes(group.description)) continue;
        const { source, model, err } = await generated(group.schema.text);
        modules.push(source);
        for (const { description, data, valid } of group.tests) {
          const isRead = accepts(model, data.text);
          if (valid || !err.includes('widened')) expect(isRead, `${group.description}: ${description}`).toBe(valid);
          found[valid ? 'valid' : 'invalid']++;
          if (!isRead) found.caught++;
        }
      }
      expect(found).toEqual(counts);
    },
  );
});

it("agrees with Ajv on each of GitHub's webhook examples", COMPILING, async () => {
  const path = installed('@octokit/webhooks-schemas/schema.json');
  const model = loadModel(await moduleFor(path));
  const ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } });
  const isValid = ajv.compile(JSON.parse(readFileSync(path, 'utf8')));
  const index = readFileSync(installed('@octokit/webhooks-examples/api.github.com/index.json'));
  const examples = w.parse(w.array(w.object({ examples: w.array(raw()) })), index).flatMap((event) => event.examples);
  const verdicts = examples.map(({ text }) => accepts(model, text));
  expect(verdicts).toEqual(examples.map(({ text }) => isValid(JSON.parse(text))));
  expect([verdicts.length, verdicts.filter(Boolean).length]).toEqual([329, 277]);
});

describe.for(['3.0', '3.1'])('generate on the examples of OpenAPI %s', (version) => {
  const folder = installed(`@readme/oas-examples/${version}`);
  const read = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
  const withSchemas = filesIn(join(folder, 'json')).filter(
    (path) => path.endsWith('.json') && Object.keys(read(path).components?.schemas ?? {}).length > 0,
  );

  it('prints models that bind, and the same from YAML as from JSON', async () => {
    let twins = 0;
    for (const path of withSchemas) {
      const source = await moduleFor(path);
      w.createSerializer().verify(...Object.values(loadModels(source)));
      const twin = join(folder, 'yaml', `${basename(path, '.json')}.yaml`);
      if (existsSync(twin)) expect(await moduleFor(twin), path).toBe(source);
      twins += Number(existsSync(twin));
    }
    expect(twins).toBeGreaterThan(4);
  });
});

it('reads the examples in an OpenAPI 3.1 document with the models of their operations', async () => {
  const path = installed('@readme/oas-examples/3.1/json/train-travel.json');
  const { paths } = JSON.parse(readFileSync(path, 'utf8'));
  const models = loadModels(await moduleFor(path));
  const json = 'application/json';
  const trips = paths['/trips'].get.responses[200].content[json].example;
  expect(w.parse(models.GetTripsResponse!, JSON.stringify(trips)).data[0].price).toBe(trips.data[0].price);
  const { examples } = paths['/bookings/{bookingId}/payment'].post.requestBody.content[json];
  const [card, bank] = [examples.Card, examples.Bank].map(({ value }) =>
    w.parse(models.BookingPayment!, JSON.stringify(value)),
  );
  expect(card).toEqual({
    ...examples.Card.value,
    source: { ...examples.Card.value.source, exp_month: 12n, exp_year: 2025n },
  });
  expect(bank).toEqual(examples.Bank.value);
});

it.for([
  ['generate', 'docs/generate.md', []],
  ['infer', 'docs/command-line.md', ['--name', 'Message']],
] as const)('%s prints the module that %s opens with', async ([command, path, flags]) => {
  const page = readFileSync(join(repositoryRoot, path), 'utf8');
  const stdin = /^\$ cat .*\n([^]*?)^\$ /m.exec(page)![1]!;
  const shown = /^```ts\n(.*?)^```/ms.exec(page)![1];
  expect((await wirefit([command, '-', ...flags], { stdin })).out).toBe(shown);
});

it('prints modules that type-check', COMPILING, async () => {
  for (const schema of fc.sample(arbitrary.schema, 40)) modules.push((await generated(schema)).source);
  const { source } = await generated({
    type: 'object',
    required: ['id'],
    properties: { id: { format: 'int64', type: 'integer' } },
  });
  // One wrong use shows that the compiler looks, and that the types are no `any`.
  const errors = typeErrors([...modules, `${source}export const order: Root = { id: 1 };`]);
  expect(errors.trim().split('\n')).toEqual([expect.stringContaining("not assignable to type 'bigint'")]);
});
