import * as w from '@wirefit/core';
import { asFunction, asValue, createContainer } from 'awilix';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

const Zone = w.token('zone').of<string>();
const Label = w.token('label').of<string>();
const Serial = w.token('serial').of<number>();

/** Reads any value as the service, and writes the service in the place of any value. */
const asking = <K extends w.Token>(token: K) =>
  w.transform(w.json(), {
    needs: [token],
    read: (_, { service }): unknown => service(token),
    write: (_, { service }) => untyped(service(token)),
  });

/** The same, with the service taken once, when it is bound. */
const taking = (token: w.Token): w.Model<unknown> => ({
  bind(resolver) {
    const service = resolver.service(token);
    return {
      shape: { type: 'any' },
      read: (reader) => (reader.skip(), service),
      write: (writer) => writer.writeNull(),
    };
  },
});

function serials(lifetime?: w.Lifetime) {
  let count = 0;
  return w.provideFactory(Serial, { ...(lifetime && { lifetime }), create: () => ++count });
}

const labels = (lifetime: w.Lifetime = 'serializer') =>
  w.provideFactory(Label, { needs: [Zone], lifetime, create: (zone) => `in ${zone}` });

describe('a service', () => {
  it('reaches reading and writing, from the serializer or for one call', () => {
    const serializer = w.createSerializer({ services: [w.provide(Zone, 'UTC')] });
    const services = [w.provide(Zone, 'CET')];
    expect([serializer.parse(asking(Zone), '0', { services }), serializer.parse(asking(Zone), '0')]).toEqual([
      'CET',
      'UTC',
    ]);
    expect([w.stringify(asking(Zone), 0, { services }), serializer.stringify(asking(Zone), 0)]).toEqual([
      '"CET"',
      '"UTC"',
    ]);
  });

  it.each([
    [undefined, [1, 1, 1, 1]],
    ['call', [1, 1, 2, 2]],
    ['use', [1, 2, 3, 4]],
  ] as const)('with the lifetime %s is built that often', (lifetime, seen) => {
    const { parse, stringify } = w.createSerializer({ services: [serials(lifetime)] });
    const Two = w.array(asking(Serial));
    expect([...parse(Two, '[0,0]'), ...JSON.parse(stringify(Two, [0, 0]))]).toEqual(seen);
  });

  it('is not built until it is asked for, even by verify', () => {
    const serializer = w.createSerializer({ services: [serials('use')] });
    serializer.verify(asking(Serial));
    expect(serializer.parse(w.array(asking(Serial)), '[]')).toEqual([]);
    expect(serializer.parse(asking(Serial), '0')).toBe(1);
  });

  it('is built from the services that it needs, in whatever order they are listed', () => {
    expect(w.parse(asking(Label), '0', { services: [labels(), w.provide(Zone, 'UTC')] })).toBe('in UTC');
  });

  it('is rebuilt for a call that replaces what it needs, and for that call only', () => {
    const { parse } = w.createSerializer({ services: [labels(), w.provide(Zone, 'UTC')] });
    for (const model of [asking(Label), taking(Label)]) {
      expect([parse(model, '0'), parse(model, '0', { services: [w.provide(Zone, 'CET')] }), parse(model, '0')]).toEqual(
        ['in UTC', 'in CET', 'in UTC'],
      );
    }
  });

  it('that only calls bring is not kept from one call to the next', () => {
    const Taken = taking(Zone);
    expect(['UTC', 'CET'].map((zone) => w.parse(Taken, '0', { services: [w.provide(Zone, zone)] }))).toEqual([
      'UTC',
      'CET',
    ]);
    expect(issuesOf(() => w.parse(Taken, '0'))).toEqual(['missing_service']);
  });

  it('is rebuilt by with() if it needs a replaced one, and shared if not', () => {
    const parent = w.createSerializer({ services: [labels(), serials(), w.provide(Zone, 'UTC')] });
    const derived = parent.with({ services: [w.provide(Zone, 'CET')] });
    const Both = w.tuple([asking(Label), asking(Serial)]);
    expect([derived, parent, derived.with({})].map(({ parse }) => parse(Both, '[0,0]'))).toEqual([
      ['in CET', 1],
      ['in UTC', 1],
      ['in CET', 1],
    ]);
  });

  it('that is missing is a clear, located error from JavaScript', () => {
    expect(errorOf(() => w.parse(untyped(w.array(asking(Zone))), '[0,0]')).message).toMatchInlineSnapshot(
      `"Nothing provides the service "zone" at [0] (line 1, column 2). Add \`provide(token, service)\` to the \`services\` of the serializer or the call."`,
    );
    expect(
      errorOf(() => w.stringify(untyped(asking(Label)), 0, { services: [labels()] })).message,
    ).toMatchInlineSnapshot(
      `"Nothing provides the service "zone". The service "label" needs it. Add \`provide(token, service)\` to the \`services\` of the serializer or the call."`,
    );
  });

  it('that throws has that as the cause, and is tried again', () => {
    const cause = new Error('down');
    let tries = 0;
    const create = () => {
      if (tries++ === 0) throw cause;
      return 'UTC';
    };
    const { parse } = w.createSerializer({ services: [w.provideFactory(Zone, { create })] });
    expect(errorOf(() => parse(w.array(asking(Zone)), '[0]'))).toMatchObject({
      code: 'service_threw',
      path: [0],
      cause,
    });
    expect(parse(asking(Zone), '0')).toBe('UTC');
  });

  it('cannot have a lifetime that does not exist', () => {
    expect(issuesOf(() => serials(untyped('request')))).toEqual(['invalid_option']);
  });
});

describe('verify', () => {
  const perCallZone = w.provideFactory(Zone, { lifetime: 'call', create: () => 'UTC' });
  const verifying =
    (services: w.Provider[], ...models: w.AnyModel[]) =>
    () =>
      w.createSerializer({ services }).verify(...models);

  it('lists missing services and name clashes together, each once', () => {
    const Clash = w.object({ a: w.string(), b: w.named('a', w.string()) });
    const { issues } = errorOf(verifying([labels()], w.array(asking(Serial)), asking(Serial), Clash));
    expect(issues.map(({ message, hint }) => `${message}. ${hint}`)).toMatchInlineSnapshot(`
      [
        "Both a and b claim the wire name "a". Give one another name with named().",
        "Nothing provides the service "serial". Add \`provide(token, service)\` to the \`services\` of the serializer or the call.",
        "Nothing provides the service "zone". The service "label" needs it. Add \`provide(token, service)\` to the \`services\` of the serializer or the call.",
      ]
    `);
  });

  it('finds what a model needs even after it has been used', () => {
    const serializer = w.createSerializer();
    const Zones = w.array(asking(Zone));
    serializer.parse(untyped(Zones), '[]');
    expect(issuesOf(() => serializer.verify(Zones))).toEqual(['missing_service']);
  });

  it('finds what a factory needs', () => {
    const Name = w.string();
    const serializer = w.createSerializer({ converters: [w.override(Name, (next) => next(), { needs: [Zone] })] });
    expect(issuesOf(() => serializer.verify(w.array(Name)))).toEqual(['missing_service']);
  });

  it('finds a cycle of providers, and names its members', () => {
    const zones = w.provideFactory(Zone, { needs: [Label], create: (label) => label });
    expect(errorOf(verifying([labels(), zones])).message).toMatchInlineSnapshot(
      `"Services need each other: "label" needs "zone" needs "label". Remove one of these dependencies."`,
    );
  });

  it('finds a long-lived service that captures a per-call one, also by way of another', () => {
    expect(errorOf(verifying([labels(), perCallZone])).message).toMatchInlineSnapshot(
      `"The service "label" lasts as long as the serializer, and would keep the per-call service "zone". Give the holder the lifetime 'call', or ask the reader or writer for the service each time."`,
    );
    const lengths = w.provideFactory(Serial, { needs: [Label], create: (label) => label.length });
    expect(issuesOf(verifying([lengths, labels('use'), perCallZone]))).toEqual(['captive_service']);
    expect(issuesOf(verifying([perCallZone], taking(Zone)))).toEqual(['captive_service']);
    expect(verifying([labels('call'), perCallZone], asking(Label))).not.toThrow();
  });

  it('takes the word of providedPerCall, which a call then has to keep', () => {
    const serializer = w.createSerializer({ services: [labels('call'), w.providedPerCall(Zone)] });
    serializer.verify(asking(Label));
    expect(serializer.parse(asking(Label), '0', { services: [w.provide(Zone, 'CET')] })).toBe('in CET');
    expect(issuesOf(() => serializer.parse(untyped(asking(Label)), '0'))).toEqual(['missing_service']);
  });
});

describe('an awilix container as the fallback', () => {
  function setUp() {
    let count = 0;
    const container = createContainer().register({ zone: asValue('UTC'), serial: asFunction(() => ++count).scoped() });
    const from = (scope: typeof container) => w.provideFrom([Zone, Serial], (key) => scope.resolve(key));
    return { container, from };
  }

  it('supplies converters and other providers', () => {
    const { container, from } = setUp();
    const serializer = w.createSerializer({ services: [labels(), from(container)] });
    const All = w.tuple([asking(Zone), asking(Label)]);
    serializer.verify(All);
    expect(serializer.parse(All, '[0,0]')).toEqual(['UTC', 'in UTC']);
  });

  it('gives way to any other provider, listed before it, after it or in a parent', () => {
    const { container, from } = setUp();
    const [own, fallback] = [w.provide(Zone, 'CET'), from(container)];
    expect(w.parse(asking(Zone), '0', { services: [own, fallback] })).toBe('CET');
    expect(w.parse(asking(Zone), '0', { services: [fallback, own] })).toBe('CET');
    expect(w.createSerializer({ services: [own] }).parse(asking(Zone), '0', { services: [fallback] })).toBe('CET');
  });

  it('keeps its own lifetimes, with a scope for each request', () => {
    const { container, from } = setUp();
    const { parse } = w.createSerializer({ services: [from(container)] });
    const request = () => parse(w.array(asking(Serial)), '[0,0]', { services: [from(container.createScope())] });
    expect([request(), request()]).toEqual([
      [1, 1],
      [2, 2],
    ]);
  });

  it('has its own error become the cause', () => {
    const services = [w.provideFrom([Label], (key) => createContainer().resolve(key))];
    expect(errorOf(() => w.parse(asking(Label), '0', { services }))).toMatchObject({
      code: 'service_threw',
      cause: { name: 'AwilixResolutionError' },
    });
  });
});
