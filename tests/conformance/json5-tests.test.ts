import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import JSON5 from 'json5';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../support/outcome.js';
import { findSuite, NEEDS_SUITES } from '../support/suites.js';

const json5 = { dialect: 'json5' } as const;

describe('json5-tests', () => {
  const folder = findSuite('json5-tests');
  if (folder === undefined) return it.skip(NEEDS_SUITES);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const textOf = (file: string) => readFileSync(join(folder, file), 'utf8');

  it.for(files.filter((file) => /\.json5?$/.test(file)))('reads %s, and keeps it through an edit', (file) => {
    const text = textOf(file);
    expect(w.parse(w.json(), text, json5)).toEqual(JSON5.parse(text));
    expect(w.safeParse(w.json(), text).ok).toBe(file.endsWith('.json'));
    expect(edit(w.array(w.json()), `[0,${text}\n]`, (list) => void (list[0] = 1), json5)).toBe(`[1,${text}\n]`);
  });

  it.for(files.filter((file) => /\.(js|txt)$/.test(file)))('refuses %s', (file) => {
    expect(errorOf(() => w.parse(w.json(), textOf(file), json5)).code).toBe('invalid_json');
  });
});
