import * as w from '@wirefit/core';
import { describe, expectTypeOf, it } from 'vitest';

const Zone = w.token('zone').of<string>();
const Label = w.token('label').of<string>();
const zone = w.provide(Zone, 'UTC');
const label = w.provide(Label, 'here');
const Plain = w.string();
const Local = w.transform(Plain, {
  needs: [Zone],
  read: (text, { service }) => text + service(Zone),
  write: (text) => text,
});

describe('a missing service', () => {
  it('is a compile error in each function and method', () => {
    const bare = w.createSerializer();
    // @ts-expect-error: no zone
    w.parse(Local, '');
    // @ts-expect-error: no zone
    w.safeParse(Local, '', { indent: 2 });
    // @ts-expect-error: no zone
    w.stringify(Local, '');
    // @ts-expect-error: no zone
    w.toBytes(Local, '', { services: [] });
    // @ts-expect-error: no zone
    bare.parse(Local, '');
    // @ts-expect-error: no zone
    bare.safeParse(Local, '');
    // @ts-expect-error: no zone
    bare.stringify(Local, '');
    // @ts-expect-error: no zone
    bare.toBytes(Local, '');
  });

  it('is named in the error', () => {
    expectTypeOf<w.Supplied<typeof Zone | typeof Label, typeof label>>().toEqualTypeOf<{
      readonly 'missing service': 'zone';
    }>();
  });

  it('is supplied by the call, the serializer, a derived one or a container', () => {
    expectTypeOf(w.parse(Local, '', { services: [label, zone] })).toEqualTypeOf<string>();
    w.createSerializer({ services: [zone] }).stringify(Local, '');
    w.createSerializer()
      .with({ services: [zone] })
      .with({ indent: 2 })
      .parse(Local, '');
    w.parse(Local, '', { services: [w.provideFrom([Label, Zone], (key) => key)] });
  });

  it('is not supplied by another of its type, the same key with another type, or a promise to bring it', () => {
    // @ts-expect-error: a label is not a zone
    w.parse(Local, '', { services: [label] });
    // @ts-expect-error: this zone is a number
    w.parse(Local, '', { services: [w.provide(w.token('zone').of<number>(), 1)] });
    // @ts-expect-error: the container does not declare it
    w.parse(Local, '', { services: [w.provideFrom([Label], (key) => key)] });
    // @ts-expect-error: the call has to bring it
    w.createSerializer({ services: [w.providedPerCall(Zone)] }).parse(Local, '');
  });

  it('is checked through the serializer option', () => {
    w.parse(Local, '', { serializer: w.createSerializer({ services: [zone] }) });
    w.stringify(Local, '', { serializer: w.createSerializer(), services: [zone] });
    // @ts-expect-error: no zone
    w.parse(Local, '', { serializer: w.createSerializer({ services: [label] }) });
    // @ts-expect-error: no zone
    w.stringify(Local, '', { serializer: w.createSerializer() });
  });

  it("is found among a provider's own needs", () => {
    const derived = w.provideFactory(Zone, { needs: [Label], create: (text) => text.toUpperCase() });
    w.createSerializer({ services: [derived] }).parse(Local, '', { services: [label] });
    w.parse(Plain, '', { services: [derived] });
    // @ts-expect-error: no label for the zone
    w.parse(Local, '', { services: [derived] });
  });

  it("is found among a factory's needs", () => {
    const converters = [w.override(Plain, (next) => next(), { needs: [Zone] })];
    const serializer = w.createSerializer({ converters });
    serializer.parse(Plain, '', { services: [zone] });
    // @ts-expect-error: no zone for the factory
    serializer.parse(Plain, '');
    // @ts-expect-error: nor through the option
    w.parse(Plain, '', { serializer });
    // @ts-expect-error: nor in a derived serializer
    w.createSerializer().with({ converters }).parse(Plain, '');
    // @ts-expect-error: nor in a scope
    w.parse(w.scoped(Plain, { converters }), '');
  });
});

describe('needs', () => {
  it('rise through every model and member', () => {
    const list = w.array(w.tuple([Plain, w.nullable(w.lazy(() => Local))]));
    const keyed = w.record(
      w.map(
        w.refine(list, () => true, ''),
        Plain,
      ),
    );
    const base = w.object({ a: w.optional(w.named('A', w.scoped(w.map(Plain, keyed), {}))) });
    const All = w.transform(w.object({ b: w.flatten(w.extend(base, { c: Plain })) }), {
      needs: [Label],
      read: (value) => value,
      write: (value) => value,
    });
    expectTypeOf<w.InferNeeds<typeof All>>().toEqualTypeOf<typeof Zone | typeof Label>();
    expectTypeOf<w.InferNeeds<typeof Plain>>().toBeNever();
  });

  it('are part of the annotation of a recursive model', () => {
    interface Tree {
      at: string;
      kids: Tree[];
    }
    const Tree: w.Model<Tree, Tree, typeof Zone> = w.object({ at: Local, kids: w.array(w.lazy(() => Tree)) });
    w.parse(Tree, '', { services: [zone] });
    // @ts-expect-error: no zone
    w.parse(Tree, '');
    // @ts-expect-error: the annotation hides a need
    const Hiding: w.Model<Tree> = w.object({ at: Local, kids: w.array(w.lazy(() => Hiding)) });
  });

  it('must be declared before they are asked for', () => {
    // @ts-expect-error: only the zone is declared
    w.transform(Plain, { needs: [Zone], read: (_, { service }) => service(Label), write: () => '' });
    // @ts-expect-error: nothing is declared
    w.transform(Plain, { read: (_, { service }) => service(Zone), write: () => '' });
  });
});

describe('a provider', () => {
  it("gives the token's type, from the types of its needs", () => {
    const Size = w.token('size').of<number>();
    w.provideFactory(Label, {
      needs: [Zone, Size],
      create: (...needs) => String(expectTypeOf(needs).toEqualTypeOf<[string, number]>()),
    });
    // @ts-expect-error: a zone is a string
    w.provide(Zone, 1);
    // @ts-expect-error: also from a factory
    w.provideFactory(Zone, { create: () => 1 });
  });
});
