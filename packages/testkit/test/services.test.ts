import type { Context, Converter, Model, Resolver } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { describe, expect, it } from 'vitest';
import { failureOf } from './failure-of.js';

const Log = w.token('log').of<string>();
const Other = w.token('other').of<string>();
const services = [w.provide(Log, 'log'), w.provide(Other, 'other')];
const options = { runs: 5, include: ['services'], services } as const;

type Needs = readonly (typeof Log | typeof Other)[];
const ask = (context: Pick<Context, 'service'>): string => context.service(Log);
const Named = w.object({ name: w.string() });
type Changes = (inner: Converter<any>) => Partial<Converter<any>>;

const asking = (needs: Needs, changes: Changes): Model<any> => ({
  bind(resolver) {
    resolver.need(...needs);
    const inner = resolver.resolve(Named);
    return { ...inner, ...changes(inner) };
  },
});
const onRead: Changes = (inner) => ({
  read(reader) {
    ask(reader);
    return inner.read(reader);
  },
});
const onWrite: Changes = (inner) => ({
  write(writer, value) {
    ask(writer);
    inner.write(writer, value);
  },
});
const onRefusal: Changes = (inner) => ({
  read: (reader) => (reader.peek() === 'object' ? inner.read(reader) : reader.fail('wrong_type', ask(reader))),
});
const onFill: Changes = (inner) => ({
  fill(reader, target, filler) {
    ask(reader);
    return filler.fill(reader, inner, target);
  },
});
const inMembers: Changes = (inner) => ({
  members: {
    part: 'mapped',
    inner: inner.members!,
    read: (value) => value,
    write(value, writer) {
      ask(writer);
      return value;
    },
  },
});

const transformed = (needs: Needs) =>
  w.transform(w.string(), {
    needs,
    read: (text, context) => context.service(Log) + text,
    write: (text) => text.slice('log'.length),
  });
const overriding = (needs: Needs) => w.override(Named, (next) => ({ ...next(), ...onRead(next()) }), { needs });

describe.each<[string, (needs: Needs) => [w.AnyModel, ConformanceOptions?]]>([
  ['read', (needs) => [asking(needs, onRead)]],
  ['write', (needs) => [asking(needs, onWrite)]],
  ['a refusal', (needs) => [asking(needs, onRefusal)]],
  ['fill', (needs) => [asking(needs, onFill)]],
  ['members', (needs) => [asking(needs, inMembers)]],
  ['a transform', (needs) => [transformed(needs)]],
  ['an embedded scope', (needs) => [embedded(w.scoped(asking(needs, onRead), { naming: w.snakeCase }))]],
  ['a factory', (needs) => [w.array(Named), { serializer: w.createSerializer({ converters: [overriding(needs)] }) }]],
  ['a factory of a scope', (needs) => [w.scoped(Named, { converters: [overriding(needs)] })]],
  [
    'a call that takes it from the serializer',
    (needs) => [asking(needs, onRead), { serializer: w.createSerializer({ services }), services: undefined }],
  ],
])('a service used in %s', (_, make) => {
  it('passes if it is declared', () => {
    const [model, more] = make([Log]);
    expect(checkConformance(model, { ...options, ...more }).passed).toBe(5);
  });

  it('fails if only another is, and only when the check is included', () => {
    const [model, more] = make([Other]);
    expect(failureOf(() => checkConformance(model, { ...options, ...more })).check).toBe('services');
    expect(checkConformance(model, { ...options, ...more, include: [] }).passed).toBe(5);
  });
});

it('names the service and the place', () => {
  const model = w.object({ owner: asking([], onRead) });
  const error = failureOf(() => checkConformance(model, { ...options, values: [{ owner: { name: 'a' } }] }));
  expect(error.message).toMatchInlineSnapshot(`
    "The check "services" failed: Reading fails in a call that has only the declared services, which are all that \`verify\` checks. Name the missing one in \`resolver.need\`, or in the \`needs\` of the transform or factory.
      input: {"owner":{"name":"a"}}
      error: Nothing provides the service "log" at owner (line 1, column 10). Add \`provide(token, service)\` to the \`services\` of the serializer or the call."
  `);
});

it('counts a service that binding takes, since `verify` misses that too', () => {
  const model: Model<any> = {
    bind(resolver: Resolver) {
      resolver.service(Log);
      return resolver.resolve(asking([], onRead));
    },
  };
  expect(checkConformance(model, options).passed).toBe(5);
});

it('hears the declarations of a model that the serializer has bound before, and leaves `verify` working', () => {
  const serializer = w.createSerializer();
  const model = asking([Log], onRead);
  serializer.parse(model, '{"name":""}', { services });
  expect(checkConformance(model, { ...options, serializer }).passed).toBe(5);
  expect(() => serializer.verify(model)).toThrow(expect.objectContaining({ code: 'missing_service' }));
});

it.each(['services', ['service'], ['shape'], true])('refuses the option include: %j', (include) => {
  expect(() => checkConformance(w.string(), { include: include as never })).toThrow(
    expect.objectContaining({ code: 'invalid_option' }),
  );
});
