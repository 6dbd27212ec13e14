import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { base64, embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { readError, rewrite } from '../../../tests/support/outcome.js';

const Form = w.object({ v: w.integer() });
const settings = { converters: [embedEverywhere(Form)] };
const IN_STRING = String.raw`"{\"v\":1}"`;

describe('embedEverywhere', () => {
  it('embeds each use of the model, on that serializer alone', () => {
    const Page = w.object({ one: Form, many: w.array(Form), maybe: w.nullable(Form), alike: w.object(Form.fields) });
    const plain = '{"one":{"v":1},"many":[{"v":1}],"maybe":null,"alike":{"v":1}}';
    const text = `{"one":${IN_STRING},"many":[${IN_STRING}],"maybe":null,"alike":{"v":1}}`;
    expect(rewrite(Page, text, settings)).toBe(text);
    expect(rewrite(Page, plain, settings)).toBe(text);
    expect(rewrite(Page, plain)).toBe(plain);
  });

  it('leaves the root alone', () => {
    expect(rewrite(Form, '{"v":1}', settings)).toBe('{"v":1}');
    expect(rewrite(w.nullable(w.lazy(() => Form)), '{"v":1}', settings)).toBe('{"v":1}');
  });

  it('does not embed again what is embedded already', () => {
    expect(rewrite(w.array(embedded(Form)), `[${IN_STRING}]`, settings)).toBe(`[${IN_STRING}]`);
    const twice = { converters: [embedEverywhere(Form), embedEverywhere(Form)] };
    expect(rewrite(w.array(Form), `[${IN_STRING}]`, twice)).toBe(`[${IN_STRING}]`);
  });

  it('embeds a use further down in an embedded document', () => {
    expect(rewrite(embedded(w.array(Form)), '[{"v":1}]', settings)).toBe(JSON.stringify(`[${IN_STRING}]`));
  });

  it('embeds a recursive model once at each level', () => {
    type Node = { kids: Node[] };
    const Node: w.Model<Node> = w.object({ kids: w.array(w.lazy(() => Node)) });
    const serializer = w.createSerializer({ converters: [embedEverywhere(Node)] });
    const text = String.raw`{"kids":["{\"kids\":[\"{\\\"kids\\\":[]}\"]}"]}`;
    const tree = { kids: [{ kids: [{ kids: [] }] }] };
    expect(serializer.parse(Node, text)).toEqual(tree);
    expect(serializer.stringify(Node, tree)).toBe(text);
  });

  it('matches the models that extend it', () => {
    const Signed = w.extend(w.extend(Form, {}), { by: w.string() });
    expect(rewrite(w.array(Signed), '[{"v":1,"by":""}]', settings)).toBe(String.raw`["{\"v\":1,\"by\":\"\"}"]`);
  });

  it('leaves a flattened use as members', () => {
    expect(rewrite(w.array(w.object({ form: w.flatten(Form) })), '[{"v":1}]', settings)).toBe('[{"v":1}]');
  });

  it('takes the options of embedded', () => {
    const strict = { converters: [embedEverywhere(Form, { layers: [base64], requireString: true, empty: { v: 0 } })] };
    expect(rewrite(w.array(Form), '["eyJ2IjoxfQ==",""]', strict)).toBe('["eyJ2IjoxfQ==","eyJ2IjowfQ=="]');
    expect(readError(w.array(Form), '[{"v":1}]', strict)).toMatchObject({ code: 'wrong_type', path: [0] });
  });

  it('can hold for one subtree', () => {
    const model = w.tuple([w.scoped(w.array(Form), settings), Form]);
    expect(rewrite(model, '[[{"v":1}],{"v":1}]')).toBe(`[[${IN_STRING}],{"v":1}]`);
  });

  it('embeds a whole tagged union', () => {
    const Union = tagged('k', [w.object({ k: w.literal(1) }), w.object({ k: w.literal(2) })]);
    expect(rewrite(w.array(Union), '[{"k":2}]', { converters: [embedEverywhere(Union)] })).toBe('["{\\"k\\":2}"]');
  });

  it.each([false, true])('is seen by byShape, at the root and below, with requireString %s', (requireString) => {
    const Either = byShape([Form, w.integer()]);
    const wire = { converters: [embedEverywhere(Form, { requireString })] };
    expect(rewrite(w.array(Either), `[${IN_STRING},2]`, wire)).toBe(`[${IN_STRING},2]`);
    expect(rewrite(Either, '{"v":1}', wire)).toBe('{"v":1}');
  });
});
