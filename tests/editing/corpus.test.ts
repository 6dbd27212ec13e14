import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import fc from 'fast-check';
import jsonPatch from 'fast-json-patch';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { contentOf } from '../corpus/content.js';
import { modelledFiles } from '../support/corpus-models.js';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../support/corpus.js';

const isContainer = (value: unknown): value is any =>
  typeof value === 'object' && value !== null && !(value instanceof w.Decimal);

/** A model that declares every member of a sample, or every other one. */
function modelOf(sample: unknown, all: boolean): w.Model<any, any> {
  if (Array.isArray(sample))
    return sample.length > 50 ? w.array(w.json()) : w.tuple(sample.map((item) => modelOf(item, all)));
  if (typeof sample === 'string') return w.string();
  if (!isContainer(sample)) return typeof sample === 'number' ? w.number() : w.json();
  const members = Object.entries(sample).filter((_, i) => all || i % 2 === 0);
  return w.object(Object.fromEntries(members.map(([name, value]) => [name, modelOf(value, all)])));
}

/** Follows a list of random numbers down to some member or item. */
function pathIn(root: unknown, choices: readonly number[]): (string | number)[] {
  const path: (string | number)[] = [];
  let value = root;
  for (const choice of choices) {
    const keys = isContainer(value) ? Object.keys(value) : [];
    if (keys.length === 0) break;
    const key = keys[choice % keys.length]!;
    path.push(Array.isArray(value) ? Number(key) : key);
    value = (value as any)[key];
  }
  return path;
}

const at = (root: any, path: readonly (string | number)[]) => path.reduce((value, key) => value[key], root);
const choices = fc.array(fc.nat(), { minLength: 1, maxLength: 8 });

describeCorpus('editing the corpus', () => {
  const valid = corpusFiles('.').filter((path) => w.safeParse(w.json(), corpusBytes(path)).ok);
  const everyday = valid.filter((path) => !path.includes('jsontestsuite') && corpusBytes(path).length < 20_000);

  test('every valid file comes back byte for byte, under json(), a full model and a partial one', () => {
    expect(valid.length).toBeGreaterThan(200);
    for (const path of valid) {
      const bytes = corpusBytes(path);
      const sample = w.parse(w.json(), bytes);
      for (const model of [w.json(), modelOf(sample, true), modelOf(sample, false)]) {
        const doc = open(model, bytes);
        expect(Buffer.from(doc.bytes()).equals(bytes), path).toBe(true);
        // A second reading is an equal copy, which makes the merge run instead of being passed over.
        if (bytes.length < 100_000)
          expect(Buffer.from(doc.bytes(w.parse(model, bytes))).equals(bytes), path).toBe(true);
      }
    }
  }, 120_000);

  test.each(modelledFiles.filter(({ path }) => !path.includes('countries')))(
    '$path comes back under its own model',
    ({ path, model }) => {
      const text = corpusText(path);
      const doc = open(model, text);
      expect(doc.text()).toBe(text);
      expect(doc.text(w.parse(model, text))).toBe(text);
    },
  );

  test('random edits change their own span only, read back, and equal their patch', () => {
    const step = fc.tuple(choices, fc.constantFrom('set', 'remove', 'insert', 'reverse'), fc.json({ maxDepth: 2 }));
    const property = fc.property(
      fc.constantFrom(...everyday),
      fc.array(step, { minLength: 1, maxLength: 4 }),
      (file, steps) => {
        const source = corpusText(file).replace(/^\ufeff/, '');
        const whole = open(w.json(), source);
        let text = source;
        for (const [route, action, json] of steps) {
          const single = open(w.json(), text);
          const path = pathIn(single.value, route);
          const key = path.pop();
          if (key === undefined) continue;
          for (const { value } of [single, whole]) {
            const parent = at(value, path);
            const fresh = JSON.parse(json.replaceAll('__proto__', 'proto'));
            if (action === 'set') parent[key] = fresh;
            else if (!Array.isArray(parent) && action === 'remove') delete parent[key];
            else if (!Array.isArray(parent)) parent.added = fresh;
            else if (action === 'reverse') parent.reverse();
            else parent.splice(key as number, ...((action === 'remove' ? [1] : [0, fresh]) as [number]));
          }
          const { offset, length } = findNodeAtLocation(parseTree(text)!, action === 'set' ? [...path, key] : path)!;
          const edited = single.text();
          expect(edited.startsWith(text.slice(0, offset)) && edited.endsWith(text.slice(offset + length))).toBe(true);
          text = edited;
        }
        expect(w.parse(w.json(), whole.text())).toEqual(whole.value);
        // The outside library cannot copy a bigint, so this comparison is in doubles.
        const patch = JSON.parse(w.stringify(w.json(), whole.changes()));
        expect(jsonPatch.applyPatch(JSON.parse(source), patch).newDocument).toEqual(JSON.parse(whole.text()));
      },
    );
    fc.assert(property, { numRuns: 150 });
  }, 120_000);

  test('random edits under the typed models change one string and lose nothing else', () => {
    const small = modelledFiles.filter(({ path }) => corpusBytes(path).length < 20_000);
    let applied = 0;
    const property = fc.property(
      fc.constantFrom(...small),
      fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
      ({ path: file, model }, route) => {
        const text = corpusText(file);
        const doc = open(model, text);
        const path = pathIn(doc.value, route);
        const [parent, key] = [at(doc.value, path.slice(0, -1)), path.at(-1)!];
        if (typeof parent[key] !== 'string' || parent.constructor !== Object || key === 'tag') return;
        parent[key] += 'MARK';
        // A tag or an enumeration refuses it, on an ordinary write too.
        try {
          w.stringify(model, doc.value);
        } catch {
          return;
        }
        applied++;
        const edited = doc.text();
        expect(w.parse(model, edited)).toEqual(doc.value);
        expect(JSON.stringify(contentOf(edited)).replace('MARK', '')).toBe(JSON.stringify(contentOf(text)));
      },
    );
    fc.assert(property, { numRuns: 300 });
    expect(applied).toBeGreaterThan(50);
  }, 120_000);
});
