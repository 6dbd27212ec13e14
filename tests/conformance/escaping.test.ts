import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { raw, rawMembers, renamedRaw, sourced, tolerant } from '@wirefit/raw';
import { expect, it } from 'vitest';
import { rewrite } from '../support/outcome.js';

const escape = { unicode: /[<>&]/ };
const text = '{"<k>":["</script>"],"t":"&"}';

it.each<[string, w.AnyModel]>([
  ['raw', raw()],
  ['renamedRaw', renamedRaw()],
  ['sourced', sourced(w.object({}))],
  ['tolerant', tolerant(w.integer())],
  ['rawMembers', w.object({ rest: rawMembers() })],
  ['extensionData', w.object({ rest: extensionData() })],
  ['keepUnknown', w.scoped(w.object({}), { unknownMembers: keepUnknown })],
  ['an unknown variant', tagged('t', [w.object({ t: w.literal('a') })], { unknown: 'keep' })],
  ['sortedKeys', w.sortedKeys(raw())],
])('escape.unicode reaches the text that %s keeps', (_, model) => {
  const written = rewrite(model, text, { escape });
  expect(written).not.toMatch(/[<>&]/);
  expect(JSON.parse(written)).toEqual(JSON.parse(text));
  expect(rewrite(embedded(model), JSON.stringify(text), { escape })).not.toMatch(/[<>&]/);
});

it('leaves all other spelling, and what is outside strings', () => {
  const kept = String.raw`[ 1.0, "\u00E9\/ 1\"\\" ]`;
  expect(rewrite(raw(), kept, { escape: { unicode: /[1"]/ } })).toBe(String.raw`[ 1.0, "\u00E9\/ \u0031\u0022\\" ]`);
});
