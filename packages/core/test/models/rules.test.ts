import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { edit } from '@wirefit/document';
import { checkConformance } from '@wirefit/testkit';
import { describe, expect, it } from 'vitest';
import { bindError, readError, rewrite, writeError } from '../../../../tests/support/outcome.js';

describe('closed', () => {
  const Order = w.closed(w.object({ kind: w.literal('order'), buyer: w.object({ id: w.integer() }) }));

  it('refuses its own unknown members, and not those of the objects inside', () => {
    expect(rewrite(Order, '{"kind":"order","buyer":{"id":1,"x":2}}')).toBe('{"kind":"order","buyer":{"id":1}}');
    for (const model of [Order, tagged('kind', [Order]), byShape([Order, w.string()])]) {
      const { issues } = readError(model, '{"kind":"order","buyer":{"id":1},"x":2}');
      expect(issues).toMatchObject([{ code: 'unknown_member', path: ['x'] }]);
    }
  });

  it('needs an object', () => {
    expect(bindError(w.closed(w.string()))).toContain('is not an object on the wire');
  });
});

describe('constrained', () => {
  const Payment = w.constrained(w.object({ card: w.optional(w.string()), iban: w.optional(w.string()) }), {
    oneOf: [{ required: ['card'] }, { required: ['iban'] }],
  });

  it.for<[w.Rule, string, string, w.Path]>([
    [{ multipleOf: 0.1 }, '0.3', '0.31', []],
    [{ multipleOf: 8n }, '1e999999999', '1e2', []],
    [{ maximum: 2n ** 53n }, '9007199254740992', '9007199254740993', []],
    [{ type: ['integer', 'null'] }, '1.0', '1e-1', []],
    [{ maxLength: 1, pattern: /./g }, '"𠀀"', '"ab"', []],
    [{ enum: [{ a: 1, b: [0] }] }, '{"b":[-0],"a":1e0}', '{"a":1}', []],
    [{ uniqueItems: true }, '[1,"1",[1]]', '[{"a":1,"b":2},{"b":2,"a":1.0}]', [1]],
    [{ prefixItems: [w.string()], items: false }, '["a"]', '["a",1]', [1]],
    [{ contains: w.string(), maxContains: 1 }, '[1,"a"]', '["a","b"]', []],
    [{ maxProperties: 1 }, '{"a":1,"a":2}', '{"a":1,"b":2}', []],
    [{ propertyNames: { maxLength: 1 } }, '{"a":1}', '{"a":1,"bc":2}', ['bc']],
    [{ patternProperties: [[/^a/, w.string()]], additionalProperties: false }, '{"ab":""}', '{"b":""}', ['b']],
    [{ properties: { a: { required: ['b'] } } }, '{"a":1}', '{"a":{}}', ['a', 'b']],
    [{ dependentSchemas: { a: { required: ['b'] } } }, '{}', '{"a":1}', ['b']],
    [{ if: w.string(), else: { minimum: 1 } }, '""', '0', []],
    [{ not: w.string() }, '1', '""', []],
  ])('holds reading and writing to %o', ([rule, good, bad, path]) => {
    const any = w.json({ numbers: 'exact' });
    const model = w.array(w.constrained(any, rule));
    expect(rewrite(model, `[${good},${good}]`)).toBe(rewrite(w.array(any), `[${good},${good}]`));
    const issues = [{ path: [1, ...path] }];
    expect(readError(model, `[${good},${bad}]`).issues).toMatchObject(issues);
    expect(writeError(model, w.parse(any, `[${good},${bad}]`)).issues).toMatchObject(issues);
  });

  it('says what the model finds before what the rule does', () => {
    expect(readError(Payment, '{"card":1,"iban":"a"}').code).toBe('wrong_type');
    expect(writeError(Payment, { card: 1, iban: 'a' }).issues).toMatchObject([{ code: 'wrong_type', path: ['card'] }]);
    expect(readError(Payment, '{"card":"a","iban":"a"}').message).toContain('fits alternatives 0 and 1');
  });

  it('sees the members that the model drops, and passes over those that it declares', () => {
    const model = w.constrained(w.object({ a: w.named('A', w.integer()) }), { additionalProperties: w.string() });
    expect(w.parse(model, '{"A":1,"b":""}')).toEqual({ a: 1 });
    expect(readError(model, '{"A":1,"b":2}').issues).toMatchObject([{ path: ['b'] }]);
  });

  it('sees undeclared members in an edit', () => {
    const Rows = w.constrained(w.array(w.object({ n: w.number() })), { uniqueItems: true });
    const model = w.object({ rows: Rows });
    const setSecond = (text) => edit(model, text, ({ rows }) => void (rows[1]!.n = 1));
    expect(setSecond('{"rows":[{"n":1,"id":"a"},{"n":2,"id":"b"}]}')).toBe(
      '{"rows":[{"n":1,"id":"a"},{"n":1,"id":"b"}]}',
    );
    expect(() => setSecond('{"rows":[{"n":1,"id":"a"},{"n":2,"id":"a"}]}')).toThrow(/rows/);
  });

  it('is checked under a model that rewrites its output, and in an edit', () => {
    expect(writeError(w.canonical(Payment), {}).code).toBe('missing_member');
    expect(edit(Payment, '{ "card": "a", "n": 1.0 }', (value) => void (value.card = 'b'))).toBe(
      '{ "card": "b", "n": 1.0 }',
    );
    expect(() => edit(Payment, '{"card":"a"}', (value) => void (value.iban = 'b'))).toThrow('may fit only one');
  });

  it('does not double its work at each level', () => {
    const Next = w.lazy((): w.Model<unknown, any> => Chain);
    const Chain = w.constrained(w.object({ next: w.optional(Next) }), {
      properties: { next: { allOf: [Next, Next] } },
    });
    const text = `${'{"next":'.repeat(40)}{}${'}'.repeat(40)}`;
    expect(rewrite(Chain, text)).toBe(text);
  });

  it.for([{ minimun: 1 }, { multipleOf: 0 }, { not: () => true }])('refuses the rule %o when it is bound', (rule) => {
    expect(() => w.createSerializer().verify(w.constrained(w.json(), rule as w.Rule))).toThrow(w.WireError);
  });
});

it.for<[string, w.AnyModel]>([
  ['closed', w.closed(w.object({ id: w.int64() }))],
  ['constrained', w.constrained(w.array(w.object({ id: w.int64() })), { items: { required: ['id'] } })],
])('conforms: %s', ([, model]) => {
  checkConformance(model, { runs: 10, include: ['edits'] });
});
