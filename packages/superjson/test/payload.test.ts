import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { superjsonPayload } from '@wirefit/superjson';
import fc from 'fast-check';
import { SuperJSON } from 'superjson';
import { describe, expect, it } from 'vitest';

const Payload = superjsonPayload();
const errorOf = (result: w.ParseResult<unknown>) => (result.ok ? undefined : result.error);

describe('superjsonPayload', () => {
  it('writes what superjson writes, and reads what it reads', () => {
    const key = fc.constantFrom('a', 'b.c', 'json', '0', '\\', '');
    const values = fc.anything({
      key,
      maxDepth: 3,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
    });
    fc.assert(
      fc.property(values, fc.boolean(), (part, dedupe) => {
        const real = new SuperJSON({ dedupe });
        const text = real.stringify([part, part]);
        expect(w.stringify(superjsonPayload(real), [part, part])).toBe(text);
        expect(w.parse(superjsonPayload(real), text)).toEqual(real.parse(text));
      }),
      { numRuns: 300 },
    );
  });

  it('restores cycles', () => {
    const ring: any = { at: new Date(0) };
    ring.self = ring;
    const read: any = w.parse(Payload, w.stringify(Payload, ring));
    expect(read.self).toBe(read);
  });

  it('sits anywhere in a document, and keeps its own names under a naming policy', () => {
    const Job = w.object({ args: embedded(Payload), result: Payload });
    const serializer = w.createSerializer({ naming: w.pascalCase });
    const job = { args: new Set([1n]), result: new Date(0) };
    const text = serializer.stringify(Job, job);
    expect(JSON.parse(text)).toEqual({ Args: SuperJSON.stringify(job.args), Result: SuperJSON.serialize(job.result) });
    expect(serializer.parse(Job, text)).toEqual(job);
  });

  it.each([
    ['{"a":1}', 'missing_member', ['json']],
    ['[1]', 'wrong_type', []],
    ['{"json":1,"meta":[]}', 'wrong_type', ['meta']],
    ['{"json":1,"meta":{"values":[["custom","money"]]}}', 'wrong_value', ['meta']],
    ['{"json":{},"meta":{"values":{"__proto__.a":["undefined"]}}}', 'wrong_value', ['meta']],
  ])('refuses %s', (text, code, path) => {
    expect(errorOf(w.safeParse(Payload, text))).toMatchObject({ code, path });
  });

  it('keeps the digits of an integer that has no annotation', () => {
    expect(w.parse(Payload, '{"json":[9007199254740993]}')).toEqual([9007199254740993n]);
  });

  it('refuses to write what superjson would lose or cannot hold', () => {
    class Unregistered {}
    expect(() => w.stringify(Payload, { a: new Unregistered() })).toThrow(
      expect.objectContaining({ path: ['json', 'a'] }),
    );
    expect(() => w.stringify(Payload, { constructor: 1 })).toThrow(/no key named constructor/);
  });

  it('keeps data and annotations together in an edit', () => {
    const Job = w.object({ n: w.number(), args: superjsonPayload<{ id: bigint }>() });
    const job = (n: number, args: string) => `{"n": ${n}, "fee": 2.50, "args": ${args}}`;
    const args = '{"json": {"id": 9007199254740993}}';
    const doc = open(Job, job(1, args));
    doc.value.n = 2;
    expect(doc.text()).toBe(job(2, args));
    doc.value.args.id++;
    expect(doc.text()).toContain('"fee": 2.50');
    expect(SuperJSON.deserialize(JSON.parse(doc.text()).args)).toEqual({ id: 9007199254740994n });
  });
});

describe('meta', () => {
  it('stands for no annotations if it is null, and stays in an edit', () => {
    const text = '{"json":1,"meta":null}';
    expect(w.parse(Payload, text)).toBe(1);
    expect(open(Payload, text).text(2)).toBe('{"json":2,"meta":null}');
  });

  it('is otherwise an object', () => {
    expect(errorOf(w.safeParse(Payload, '{"json":1,"meta":[]}'))).toMatchObject({ code: 'wrong_type', path: ['meta'] });
  });
});
