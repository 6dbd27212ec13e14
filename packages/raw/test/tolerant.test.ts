import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { isBadValue, tolerant } from '@wirefit/raw';
import { assert, describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Item = w.object({ n: w.integer() });
const List = w.array(tolerant(Item));

describe('tolerant', () => {
  const text = '[{"n":1},\n{ "n": true, "x": 1.0 },null,{"n":2}]';

  it('keeps a bad item with its located error, and reads the others', () => {
    const [first, bad, none, last] = w.parse(List, text);
    assert(isBadValue(bad));
    expect([first, isBadValue(none), last]).toEqual([{ n: 1 }, true, { n: 2 }]);
    expect(bad.raw.text).toBe('{ "n": true, "x": 1.0 }');
    expect(bad.error).toBeInstanceOf(w.WireError);
    expect(bad.error).toMatchObject({ code: 'wrong_type', path: [1, 'n'], ...placeOf(text, 'true') });
  });

  it('writes a bad item back as it was', () => {
    expect(rewrite(List, text)).toBe(text.replace('\n', ''));
  });

  it('keeps a string whose embedded JSON is broken', () => {
    expect(rewrite(w.array(tolerant(embedded(Item))), '["{","{ \\"n\\":1}"]')).toBe('["{","{\\"n\\":1}"]');
  });

  it('keeps a value whose transform threw, with the cause', () => {
    const value = w.parse(tolerant(w.transform(w.string(), { read: BigInt, write: String })), '"ten"');
    assert(isBadValue(value));
    expect(value.error.cause).toBeInstanceOf(SyntaxError);
  });

  it("adds none of a bad item's issues to those of the document", () => {
    const { issues } = readError(w.tuple([List, w.string()]), '[[{"n":true}],0]');
    expect(issues.map(({ path }) => path)).toEqual([[1]]);
  });

  it('still fails on malformed JSON and on a limit', () => {
    expect(readError(List, '[{"n":true,"x":[,]}]').code).toBe('invalid_json');
    expect(readError(List, '[{"n":[[]]}]', { limits: { depth: 3 } }).code).toBe('depth_limit');
  });

  it('still checks what it writes, and takes no look-alike for a kept value', () => {
    expect(writeError(List, [{ n: 0.5 }]).path).toEqual([0, 'n']);
    expect(writeError(List, [{ raw: new w.RawJson('1'), error: null }]).code).toBe('missing_member');
  });
});

it('JSON.stringify shows a bad value as it came', () => {
  expect(JSON.stringify(w.parse(w.array(tolerant(w.integer())), '[1,{"a":"x"}]'))).toBe('[1,{"a":"x"}]');
});
