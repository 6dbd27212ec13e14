import { runInNewContext } from 'node:vm';
import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { edit } from '@wirefit/document';
import { extensionData } from '@wirefit/extension-data';
import { jsonNet, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';

const n = w.integer();

describe.each<[string, w.Model<any>]>([
  ['new Date(5000)', w.isoDate()],
  ['new Date(5000)', w.timestamp()],
  ['new Date(5000)', w.epoch('s')],
  ['new Map([["a", 1]])', w.map(w.string(), n)],
  ['new Set([1])', w.set(n)],
  ['new Uint8Array([1])', w.bytes()],
  ['({ rest: new Map([["a", 1]]) })', w.object({ rest: extensionData(n) })],
  ['({ a: [{ b: null }] })', w.json()],
])('%s from another realm', (code, model) => {
  const foreign = () => runInNewContext(code);
  const own = () => runInNewContext(code, { Date, Map, Set, Uint8Array });

  it.each([{}, jsonNet(), wcf()])('is written as one of our own is, on wire %#', (settings) => {
    const wire = w.createSerializer(settings);
    expect(wire.stringify(model, foreign())).toBe(wire.stringify(model, own()));
  });

  it('finds its variant', () => {
    expect(w.stringify(byShape([w.boolean(), model]), foreign())).toBe(w.stringify(model, own()));
  });

  it('can be put into a document', () => {
    const edited = edit(
      w.object({ a: w.nullable(model) }),
      '{"a":null, "u":1.0}',
      (value) => void (value.a = foreign()),
    );
    expect(edited).toBe(`{"a":${w.stringify(model, own())}, "u":1.0}`);
  });
});

it('such a value is still known as empty, or as the default', () => {
  const model = w.object({ at: w.withDefault(w.isoDate(), new Date(0)), ids: w.withDefault(w.set(n), new Set()) });
  const value = runInNewContext('({ at: new Date(0), ids: new Set() })');
  expect(w.stringify(w.scoped(model, { omit: 'defaults' }), value)).toBe('{}');
});

it('so is a regular expression in the options', () => {
  expect(w.stringify(w.string(), '<', { escape: { unicode: runInNewContext('/</') } })).toBe('"\\u003c"');
});
