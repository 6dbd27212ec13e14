import { deepStrictEqual } from 'node:assert';
import * as w from '@wirefit/core';
import { keepUnknown } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { modelledFiles, SavedObject } from '../support/corpus-models.js';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../support/corpus.js';
import { contentOf } from './content.js';

const wire = w.createSerializer({ unknownMembers: keepUnknown });
const NDJSON = 'kibana/speed_layer.ndjson';

describe('the oracle', () => {
  const inBase64 = (text: string) => JSON.stringify(Buffer.from(text).toString('base64'));

  it.each([
    ['a lost member', '{"a":1,"b":2}', '{"a":1}'],
    ['a lost trailing zero', '[2.50]', '[2.5]'],
    ['a rounded id', '[9007199254740993]', '[9007199254740992]'],
    ['a lost digit inside a string', '"[1.0]"', '"[1]"'],
    ['a lost digit under base64', inBase64('{"a":1.0}'), inBase64('{"a":1}')],
    ['a lost layer of quoting', '"[1]"', '[1]'],
  ])('notices %s', (_, before, after) => {
    expect(contentOf(after)).not.toEqual(contentOf(before));
  });
});

describeCorpus('reading and rewriting real files', () => {
  it.each(modelledFiles.map(({ path, model }) => [path, model] as const))(
    'loses no member and no digit of %s',
    (path, model) => {
      const written = wire.stringify(model, wire.parse(model, corpusBytes(path)));
      // Node's comparison is many times quicker than vitest's on a megabyte of coordinates.
      deepStrictEqual(contentOf(written), contentOf(corpusText(path)));
      expect(wire.stringify(model, wire.parse(model, written)) === written).toBe(true);
    },
  );

  it('loses nothing of any line of an NDJSON export', () => {
    const lines = corpusText(NDJSON).trim().split('\n');
    const written = lines.map((line) => wire.stringify(SavedObject, wire.parse(SavedObject, line)));
    expect(written.map(contentOf)).toEqual(lines.map(contentOf));
  });

  it('has a model for every file of the folders that it covers', () => {
    const folders = ['bench/int64', 'embedded', 'kibana', 'unions/geojson', 'unions/jupyter', 'unions/pandoc'];
    const messages = corpusFiles('aws').filter((path) => /sqs|sns|dynamo|kinesis|cloudwatch(log|-)/i.test(path));
    const covered = [NDJSON, ...modelledFiles.map(({ path }) => path)];
    expect(covered.sort()).toEqual([...messages, ...folders.flatMap(corpusFiles)].sort());
  });
});
