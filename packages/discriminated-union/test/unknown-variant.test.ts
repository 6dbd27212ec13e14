import * as w from '@wirefit/core';
import { isUnknownVariant, tagged, UnknownVariant } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { assert, describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Box = w.object({ k: w.literal('box'), w: w.number() });
const Part = tagged('k', [Box], { unknown: 'keep' });

describe('a variant that the model does not know', () => {
  it('is kept with its tag, and written back unchanged', () => {
    const text = '[{"len": 1.0, "k":"tube"},{"k":"box","w":2}]';
    const [tube, box] = w.parse(w.array(Part), text);
    assert(isUnknownVariant(tube));
    expect([tube.unknownTag, tube.k, tube.raw.text]).toEqual(['tube', undefined, '{"len": 1.0, "k":"tube"}']);
    expect(isUnknownVariant(box)).toBe(false);
    expect(rewrite(w.array(Part), text)).toBe(text);
  });

  it('is not what a known variant becomes when it fails', () => {
    const text = '[{"k":"tube","len":1.0},{"k":"box","w":"wide"}]';
    const { issues } = readError(w.array(Part), text);
    expect(issues).toMatchObject([{ code: 'wrong_type', path: [1, 'w'], ...placeOf(text, '"wide"') }]);
  });

  it.each([
    ['{"len":1}', 'missing_member'],
    ['{"k":null}', 'unknown_variant'],
    ['{"k":7}', 'unknown_variant'],
    ['{"k":["box"]}', 'unknown_variant'],
    ['"tube"', 'wrong_type'],
    ['{"k":"tube","len":01}', 'invalid_json'],
  ])('is not what the broken %s becomes', (text, code) => {
    expect(readError(Part, text).code).toBe(code);
  });

  it('has the last of its tags', () => {
    expect(w.parse(Part, '{"k":"box","w":1,"k":"tube"}')).toMatchObject({ unknownTag: 'tube' });
    expect(w.parse(Part, '{"k":"tube","w":1,"k":"box"}')).toEqual({ k: 'box', w: 1 });
  });

  it('is written strict after a lenient read, and inside a string after an embedded one', () => {
    expect(rewrite(Part, "{k:'tube',len:1.0}", { dialect: 'lenient' })).toBe('{"k":"tube","len":1.0}');
    const text = JSON.stringify('{ "k": "tube" }');
    expect(rewrite(embedded(Part), text)).toBe(text);
  });

  it('is refused by a union that does not keep, and when its text is malformed', () => {
    expect(writeError(tagged('k', [Box]), w.parse(Part, '{"k":"tube"}')).code).toBe('missing_member');
    const broken = new UnknownVariant('tube', new w.RawJson('{"k":"tube"},1'));
    expect(writeError(w.array(Part), [broken])).toMatchObject({ code: 'invalid_json', path: [0] });
  });

  it('cannot be faked by input', () => {
    const Alike = w.object({ unknownTag: w.string(), raw: w.json() });
    expect(isUnknownVariant(w.parse(Alike, '{"unknownTag":"x","raw":{"text":"1"}}'))).toBe(false);
  });

  it('is kept by any of several unions inside another', () => {
    const actions = (type: string) =>
      tagged('action', [w.object({ type: w.literal(type), action: w.literal('opened') })], { unknown: 'keep' });
    const text = '[{"type":"pull", "action":"new"},{"type":"issue","action":"opened"}]';
    expect(rewrite(w.array(tagged('type', [actions('issue'), actions('pull')])), text)).toBe(text);
  });
});

describe('an unknown variant that is flattened', () => {
  const Line = w.object({ id: w.integer(), part: w.flatten(Part), rest: extensionData() });

  it("takes every member but the parent's own, and follows an edit to those", () => {
    const line = w.parse(Line, '{"len":1.0,"id":1,"k":"tube"}');
    expect(line).toMatchObject({ part: { unknownTag: 'tube', raw: { text: '{"len":1.0,"k":"tube"}' } } });
    expect(line.rest.size).toBe(0);
    expect(w.stringify(Line, { ...line, id: 2 })).toBe('{"id":2,"len":1.0,"k":"tube"}');
  });

  it("leaves the parent's catch-all its members when the variant is known", () => {
    expect([...w.parse(Line, '{"len":1.0,"id":1,"k":"box","w":1}').rest.keys()]).toEqual(['len']);
  });

  it("is refused if it has one of the parent's names", () => {
    const part = w.parse(Part, '{"k":"tube","id":5}');
    expect(writeError(Line, { id: 1, part })).toMatchObject({ code: 'duplicate_member', path: ['id'] });
  });

  it('has its own tag when another is nested in the same object', () => {
    const Tree: w.Model<any> = w.object({ child: w.optional(w.lazy(() => Tree)), part: w.flatten(Part) });
    const tree = w.parse(Tree, '{"child":{"k":"inner"},"k":"outer"}');
    expect([tree.part.unknownTag, tree.child.part.unknownTag]).toEqual(['outer', 'inner']);
  });
});

describe('an enumeration value that the model does not know', () => {
  it('is kept if the enumeration is open, and an error if not', () => {
    expect(rewrite(w.array(w.enumeration(['red'], { open: true })), '["red","teal"]')).toBe('["red","teal"]');
    expect(readError(w.array(w.enumeration(['red'])), '["red","teal"]')).toMatchObject({ path: [1] });
  });
});
