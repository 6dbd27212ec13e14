import { basename } from 'node:path';
import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { raw } from '@wirefit/raw';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonText } from '../../packages/cli/test/arbitrary-json.js';
import { loadModel } from '../../packages/cli/test/load-module.js';
import { printed } from '../../packages/cli/test/wirefit.js';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../support/corpus.js';
import { COMPILING, typeErrors } from './type-errors.js';

it('infers modules that type-check from random samples', COMPILING, async () => {
  const modules: string[] = [];
  for (const texts of fc.sample(fc.array(jsonText, { minLength: 1, maxLength: 6 }), 30)) {
    modules.push(String(await printed(['infer', '-', '--ndjson'], { stdin: texts.join('\n') })));
  }
  // One faulty module shows that the compiler looks.
  expect(
    typeErrors([...modules, 'export const n: number = "";'])
      .trim()
      .split('\n'),
  ).toEqual([expect.stringContaining('TS2322')]);
});

describeCorpus('the command on the corpus', () => {
  const all = corpusFiles('.');
  const documents = all.filter((path) => w.safeParse(raw(), corpusBytes(path)).ok);
  const streams = all.filter((path) => path.endsWith('.ndjson'));
  const modules = new Map<string, Promise<string>>();

  /** Keeps the names of the files, since the models are named after them. */
  function infer(paths: readonly string[]): Promise<string> {
    const files = Object.fromEntries(paths.map((path) => [basename(path), corpusBytes(path)]));
    const key = paths.join();
    if (!modules.has(key)) modules.set(key, printed(['infer', ...Object.keys(files)], { files }).then(String));
    return modules.get(key)!;
  }

  function expectToFit(model: w.Model<unknown>, bytes: Uint8Array): void {
    const document = open(model, bytes);
    expect(Buffer.compare(document.bytes(), bytes)).toBe(0);
    // An unedited document need not be written, and the model must be able to.
    w.stringify(model, document.value);
  }

  it('finds the documents', () => {
    expect(documents).toEqual(
      expect.arrayContaining(all.filter((path) => /\/y_|^(aws|bench|dotnet|unions)\//.test(path))),
    );
    expect(streams).not.toEqual([]);
  });

  it.for(documents)('infers a model that reads and opens %s', async (path) => {
    expectToFit(loadModel(await infer([path])), corpusBytes(path));
  });

  it.for(streams)('infers a model that reads and opens each record of %s', async (path) => {
    const model = loadModel(await infer([path]));
    for (const line of corpusText(path).trim().split('\n')) expectToFit(model, Buffer.from(line));
  });

  const folders = [
    'aws/powertools-python',
    'dotnet',
    'kibana',
    'unions/geojson',
    'unions/github-webhooks',
    'unions/jupyter',
    'unions/pandoc',
  ];
  const within = (folder: string) => documents.filter((path) => path.startsWith(`${folder}/`));

  it.for(folders)('infers one model for all of %s', async (folder) => {
    const model = loadModel(await infer(within(folder)));
    for (const path of within(folder)) expectToFit(model, corpusBytes(path));
  });

  it.for([...documents, ...streams])('unpacks and packs %s to the same bytes', async (path) => {
    const name = basename(path);
    const files = { [name]: corpusBytes(path) };
    const stdin = await printed(['unpack', name], { files });
    expect(Buffer.compare(await printed(['pack', '-', '--like', name], { files, stdin }), files[name]!)).toBe(0);
  });

  it('infers modules that type-check', COMPILING, async () => {
    const sources: string[] = [];
    for (const paths of [...[...documents, ...streams].map((path) => [path]), ...folders.map(within)]) {
      sources.push(await infer(paths));
    }
    expect(typeErrors(sources)).toBe('');
  });
});
