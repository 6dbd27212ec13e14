import * as w from '@wirefit/core';
import { hasTag, tagged } from '@wirefit/discriminated-union';
import { base64, embedded } from '@wirefit/embedded-literal';
import { raw } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Base = w.object({ name: w.optional(w.string()) });
const Bike = w.extend(Base, { config: w.object({ wheels: w.integer() }), kind: w.literal(1) });
const Boat = w.extend(Base, { config: w.object({ sails: raw() }), kind: w.literal(2) });
const Vehicle = tagged('kind', [Bike, Boat]);

describe('a tag beside the payload', () => {
  it('types the payload that comes before it', () => {
    const text = '{"config":{"wheels":2},"kind":1}';
    expect(w.parse(Vehicle, text)).toEqual({ config: { wheels: 2 }, kind: 1 });
    expect(rewrite(Vehicle, text)).toBe(text);
  });

  it.each([
    '{"kind":2,"name":"n","config":{"sails":[ 1.0 ]}}',
    '{"config":{"sails":[ 1.0 ],"kind":1},"kind":2,"name":"n"}',
    '{"name":"n","config":{"sails":[ 1.0 ]}, "kind" : 2.0 }',
    String.raw`{"\u006bind":2e0,"name":"n","config":{"sails":[ 1.0 ]}}`,
  ])('is found in %s, with raw text intact', (text) => {
    expect(rewrite(Vehicle, text)).toBe('{"name":"n","config":{"sails":[ 1.0 ]},"kind":2}');
  });

  it('can be any scalar, and kinds are not mixed up', () => {
    const tags = ['1', 1, 'true', true, false, 'null', null, '', '__proto__'];
    const union = tagged(
      'k',
      tags.map((tag, i) => w.object({ k: w.literal(tag), i: w.withDefault(w.integer(), i) })),
    );
    const values = w.parse(w.array(union), JSON.stringify(tags.map((k) => ({ k }))));
    expect(values).toEqual(tags.map((k, i) => ({ k, i })));
    expect(w.stringify(w.array(union), values)).toBe(JSON.stringify(values));
  });

  it('leaves a variant without a payload as its tag alone', () => {
    const Inline = tagged('t', [w.object({ t: w.literal('Str'), c: w.string() }), w.object({ t: w.literal('Space') })]);
    expect(rewrite(w.array(Inline), '[{"c":"A","t":"Str"},{"t":"Space"}]')).toBe('[{"t":"Str","c":"A"},{"t":"Space"}]');
  });

  it('may be left out by one variant', () => {
    const union = tagged('v', [w.object({ v: w.withDefault(w.literal(1), 1) }), w.object({ v: w.literal(2) })]);
    expect(rewrite(w.array(union), '[{},{"v":2}]')).toBe('[{"v":1},{"v":2}]');
  });

  it('is supplied on write by constant(), and the most derived class picks the variant', () => {
    class Animal {}
    class Dog extends Animal {}
    const union = tagged('is', [
      w.instance(Animal, w.object({ is: w.constant('animal') })),
      w.instance(Dog, w.object({ is: w.constant('dog') })),
    ]);
    expect(w.stringify(w.array(union), [new Dog(), new Animal()])).toBe('[{"is":"dog"},{"is":"animal"}]');
    expect(w.parse(union, '{"is":"dog"}')).toBeInstanceOf(Dog);
  });

  it('is not confused by tags that are other values in memory', () => {
    const tag = (wire: number) => w.transform(w.literal(wire), { read: () => wire - 1, write: () => wire });
    const only = (wire: number) => w.refine(tag(wire), (value) => value === wire - 1, 'Expected another tag');
    const union = tagged('k', [w.object({ k: only(1) }), w.object({ k: only(2), b: w.optional(w.integer()) })]);
    expect(rewrite(union, '{"k":2,"b":5}')).toBe('{"k":2,"b":5}');
  });
});

describe("the tag's wire name", () => {
  const variant = <K extends string>(tag: K) =>
    w.object({ eventType: w.aliased(['old'], w.literal(tag, { aliases: [`was-${tag}`] })) });
  const Event = tagged('eventType', [variant('a'), variant('b')]);

  it('follows the naming policy, and named()', () => {
    expect(rewrite(Event, '{"event_type":"b"}', { naming: w.snakeCase })).toBe('{"event_type":"b"}');
    const union = tagged('type', [w.object({ type: w.named('$type', w.literal('a')) })]);
    expect(w.parse(union, '{"type":"b","$type":"a"}')).toEqual({ type: 'a' });
  });

  it.each([
    '{"old":"b"}',
    '{"eventType":"was-b"}',
    '{"EVENTTYPE":"B"}',
    '{"old":"a","eventType":"b"}',
    '{"eventType":"b","old":"a"}',
    '{"eventType":"b","EventType":"a"}',
  ])('takes aliases and other letter cases, and the exact one wins, in %s', (text) => {
    expect(w.parse(Event, text, { serializer: w.createSerializer({ ignoreCase: true }) })).toEqual({ eventType: 'b' });
  });
});

describe('a repeated tag', () => {
  it.each([
    '{"kind":1,"config":{"wheels":2,"sails":3},"kind":2}',
    '{"kind":1,"kind":2,"config":{"sails":3}}',
    '{"kind":2,"kind":1,"config":{"sails":3},"kind":2}',
    '{"kind":{},"config":{"sails":3},"kind":2}',
    '{"kind":9,"config":{"sails":3},"kind":2}',
  ])('is decided by its last occurrence in %s', (text) => {
    expect(rewrite(Vehicle, text)).toBe('{"config":{"sails":3},"kind":2}');
  });

  it('is an error if the last is unknown, or if repeats are', () => {
    const text = '{"kind":1,"config":{"wheels":2},"kind":9}';
    expect(readError(Vehicle, text)).toMatchObject({ code: 'unknown_variant', ...placeOf(text, '9') });
    const error = readError(Vehicle, text.replace('9', '1'), { duplicates: 'error' });
    expect(error).toMatchObject({ code: 'duplicate_member', path: ['kind'] });
  });
});

describe('a nested tag', () => {
  const key = ['meta', 'kind'] as const;
  const events = (wrap: (meta: w.Model<any>) => w.Model<any>) =>
    tagged(key, [
      w.object({ data: w.integer(), meta: wrap(w.object({ kind: w.literal('a') })) }),
      w.object({ data: w.string(), meta: wrap(w.object({ kind: w.literal('b') })) }),
    ]);
  const META = '{"kind":"b"}';

  it.each([
    ['an object', events((meta) => meta), META],
    ['a string', events(embedded), JSON.stringify(META)],
    ['two strings', events((meta) => embedded(embedded(meta))), JSON.stringify(JSON.stringify(META))],
    ['base64', events((meta) => embedded(meta, { layers: [base64] })), `"${btoa(META)}"`],
  ])('is found inside %s', (_, model, meta) => {
    expect(rewrite(model, `{"meta":{"kind":"a"},"data":"x","meta":${meta}}`)).toBe(`{"data":"x","meta":${meta}}`);
  });

  it('is found in a flattened member', () => {
    const variant = (tag: string) => w.object({ meta: w.flatten(w.object({ kind: w.literal(tag) })) });
    expect(w.parse(tagged(key, [variant('a'), variant('b')]), META)).toEqual({ meta: { kind: 'b' } });
  });

  it('has its whole path in errors', () => {
    const text = String.raw`{"data":1,"meta":"{\"kind\":404}"}`;
    expect(readError(events(embedded), text)).toMatchObject({ path: key, ...placeOf(text, '404') });
    expect(readError(events(embedded), '{"data":1,"meta":{}}')).toMatchObject({ code: 'missing_member', path: key });
  });

  it('is tested by hasTag, on any value', () => {
    const values: any[] = [{ meta: { kind: 'b' } }, { meta: { kind: 'a' } }, { meta: null }, {}, null];
    expect(values.map((value) => hasTag(value, key, 'b'))).toEqual([true, false, false, false, false]);
  });
});

describe('errors', () => {
  it.each([
    [
      '{"config":{},"kind":"secret"}',
      'Expected one of the tags 1, 2, found another value at kind (line 1, column 21). Use the tag of a variant.',
    ],
    [
      '{"kind":3}',
      'Expected one of the tags 1, 2, found another value at kind (line 1, column 9). ' +
        "Add a variant for it, or pass `{ unknown: 'keep' }` to keep such values.",
    ],
    [' {"config":{"kind":1}}', 'The tag of the union is missing at kind (line 1, column 2). It is one of 1, 2.'],
  ])('say what is wrong with the tag of %s', (text, message) => {
    expect(readError(Vehicle, text).message).toBe(message);
  });

  it("are the chosen variant's own, each listed once", () => {
    for (const text of ['{"kind":1,"name":0,"config":{}}', '{"name":0,"config":{},"kind":1}'])
      expect(readError(Vehicle, text).issues.map(({ path }) => path)).toEqual([['name'], ['config', 'wheels']]);
  });

  it('point at malformed JSON on the way to the tag', () => {
    const text = '{"config":{"wheels":[1,@]},"kind":1}';
    expect(readError(Vehicle, text)).toMatchObject({ code: 'invalid_json', ...placeOf(text, '@') });
  });

  it('count the members of another variant as unknown, but not the tag', () => {
    const union = tagged('k', [w.object({ k: w.literal(1) }), w.object({ k: w.literal(2), p: w.integer() })]);
    expect(readError(union, '{"p":1,"k":1}', { unknownMembers: 'error' }).issues).toMatchObject([{ path: ['p'] }]);
  });

  it.each([
    [{ kind: 3, config: {} }, 'unknown_variant', [0, 'kind']],
    [{ config: { wheels: 2 } }, 'missing_member', [0, 'kind']],
    [{ kind: 2, config: { wheels: 2 } }, 'missing_member', [0, 'config', 'sails']],
    [null, 'wrong_type', [0]],
    [[], 'wrong_type', [0]],
  ])('are located when writing %j', (value, code, path) => {
    expect(writeError(w.array(Vehicle), [value])).toMatchObject({ code, path });
  });
});
