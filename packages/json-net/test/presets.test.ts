import * as w from '@wirefit/core';
import { jsonNetCamelCase, knownType, polymorphic, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Base = w.object({ z: w.integer() });
const Derived = w.extend(Base, { b: w.integer(), A: w.integer() });
const value = { z: 1, b: 2, A: 3 };

describe('jsonNet', () => {
  it('prefers an exact name to one in another case', () => {
    expect(net().parse(Base, '{"z":1,"Z":2}')).toEqual({ z: 1 });
    expect(net().parse(Base, '{"Z":2}')).toEqual({ z: 2 });
  });

  it("writes a class's own members first, unless told otherwise", () => {
    expect(net().stringify(Derived, value)).toBe('{"b":2,"A":3,"z":1}');
    expect(net({ memberOrder: 'declared' }).stringify(Derived, value)).toBe('{"z":1,"b":2,"A":3}');
  });

  it('renames neither dictionary keys nor explicit names', () => {
    const model = w.object({ ByName: w.record(w.integer()), x: w.named('TheX', w.integer()) });
    expect(
      net()
        .with({ naming: jsonNetCamelCase })
        .stringify(model, { ByName: { Tom: 1 }, x: 2 }),
    ).toBe('{"byName":{"Tom":1},"TheX":2}');
  });

  it.each(['0x', '0x1G', '-0x1', '0x11111111111111111', 'NaNa', 'new Date()', 'new Date(1', 'new Map(1)', '.'])(
    'refuses %s',
    (text) => {
      expect(errorOf(() => net().parse(w.json(), `[${text}]`)).code).toBe('invalid_json');
    },
  );

  it('locates an error after a relaxed token', () => {
    expect(errorOf(() => net().parse(w.array(w.integer()), '[0x10, true]')).column).toBe(8);
  });
});

describe('wcf', () => {
  const service = w.createSerializer(wcf());

  it("writes a base's members first and sorts the rest, unless told otherwise", () => {
    expect(service.stringify(Derived, value)).toBe('{"z":1,"A":3,"b":2}');
    expect(w.createSerializer(wcf({ memberOrder: 'declared' })).stringify(Derived, value)).toBe('{"z":1,"b":2,"A":3}');
  });

  it('matches names exactly, and has no references', () => {
    expect(errorOf(() => service.parse(Base, '{"Z":1}')).code).toBe('missing_member');
    expect(errorOf(() => service.parse(Base, '{"$ref":"1"}')).code).toBe('missing_member');
  });

  it('takes any value as a key, and any string as the key of a record', () => {
    const text = '[{"Key":{"z":1},"Value":2}]';
    const model = w.map(Base, w.integer());
    expect(service.stringify(model, service.parse(model, text))).toBe(text);
    expect(Object.keys(service.parse(w.record(w.integer()), '[{"Key":"__proto__","Value":1}]'))).toEqual(['__proto__']);
  });

  it('leaves Key and Value to no naming policy, and flattens a record as members', () => {
    const model = w.object({ Pairs: w.record(w.integer()), rest: w.flatten(w.record(w.integer())) });
    expect(service.with({ naming: w.camelCase }).stringify(model, { Pairs: { a: 1 }, rest: { b: 2 } })).toBe(
      '{"pairs":[{"Key":"a","Value":1}],"b":2}',
    );
  });

  it('binds a dictionary of itself', () => {
    const Tree: w.Model<any> = w.record(w.lazy(() => Tree));
    expect(service.parse(Tree, '[{"Key":"a","Value":[]}]')).toEqual({ a: {} });
  });

  it('refuses a repeated key, and a number that is no byte', () => {
    const twice = '[{"Key":"a","Value":1},{"Key":"a","Value":2}]';
    expect(errorOf(() => service.parse(w.record(w.integer()), twice))).toMatchObject({
      code: 'duplicate_member',
      path: [1],
    });
    expect(errorOf(() => service.parse(w.bytes(), '[0,256]')).path).toEqual([1]);
  });

  it('splits a hint at its first colon, and needs the contract of a generic class', () => {
    const types = [
      knownType(Base, 'A.B', { contract: 'Thing:urn:x:y' }),
      knownType(Derived, 'A.Box`1[[A.B, App]], App'),
    ];
    const hinted = w.createSerializer(wcf({ types }));
    const model = polymorphic([Base, Derived]);
    expect(hinted.stringify(model, hinted.parse(model, '{"z":1,"__type":"Thing:urn:x:y"}'))).toBe(
      '{"__type":"Thing:urn:x:y","z":1}',
    );
    expect(errorOf(() => hinted.stringify(model, value)).hint).toMatch(/`contract`/);
  });
});
