import * as w from '@wirefit/core';
import { describe, expectTypeOf, it } from 'vitest';

const n = w.number();
const Point = w.object({ x: n, y: n });

/** Stricter than `toEqualTypeOf`: it tells a flat object from an intersection, and `?` from `| undefined`. */
type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

describe('Infer', () => {
  it('is one flat object, with ? on optional members', () => {
    const User = w.object({
      id: w.named('ID', w.int64()),
      nick: w.optional(w.string()),
      boss: w.nullable(n),
      home: w.flatten(Point),
    });
    expectTypeOf<
      Identical<
        w.Infer<typeof User>,
        { id: bigint; nick?: string; boss: number | null; home: { x: number; y: number } }
      >
    >().toEqualTypeOf<true>();
    expectTypeOf<Identical<{ a: 1 } & { b: 2 }, { a: 1; b: 2 }>>().toEqualTypeOf<false>();
  });

  it('is flat after extend, where a member can be declared anew', () => {
    const Labelled = w.extend(Point, { x: w.optional(w.string()), z: n });
    expectTypeOf<Identical<w.Infer<typeof Labelled>, { x?: string; y: number; z: number }>>().toEqualTypeOf<true>();
  });

  it('is the same whichever way round optional goes', () => {
    const Outside = w.object({ a: w.optional(w.named('A', n)), b: w.optional(w.flatten(Point)) });
    const Inside = w.object({ a: w.named('A', w.optional(n)), b: w.flatten(w.optional(Point)) });
    expectTypeOf<w.Infer<typeof Outside>>().toEqualTypeOf<{ a?: number; b?: { x: number; y: number } }>();
    expectTypeOf<w.Infer<typeof Inside>>().toEqualTypeOf<w.Infer<typeof Outside>>();
  });

  it('gives each model its value', () => {
    const Scalars = w.tuple([
      w.integer(),
      w.decimal(),
      w.boolean(),
      w.literal('a'),
      w.enumeration(['b', 2]),
      w.isoDate(),
      w.json(),
    ]);
    expectTypeOf<w.Infer<typeof Scalars>>().toEqualTypeOf<
      [number, w.Decimal, boolean, 'a', 'b' | 2, Date, w.JsonValue]
    >();
    const Wrappers = w.tuple([
      w.array(n),
      w.record(n),
      w.map(w.int64(), n),
      w.lazy(() => n),
      w.scoped(n, {}),
      w.refine(n, (value) => value > 0, ''),
    ]);
    expectTypeOf<w.Infer<typeof Wrappers>>().toEqualTypeOf<
      [number[], Record<string, number>, Map<bigint, number>, number, number, number]
    >();
  });

  it('follows a transform, which needs both directions', () => {
    const Link = w.transform(w.string(), { read: (text) => new URL(text), write: (url) => url.href });
    expectTypeOf<w.Infer<typeof Link>>().toEqualTypeOf<URL>();
    // @ts-expect-error: there is no way back
    w.transform(w.string(), { read: (text) => text.length });
    // @ts-expect-error: the way back does not give a string
    w.transform(w.string(), { read: (text) => text.length, write: (length) => length });
  });

  it('holds a recursive model to its annotation', () => {
    interface Tree {
      id: number;
      kids: Tree[];
    }
    const Tree: w.Model<Tree> = w.object({ id: n, kids: w.array(w.lazy(() => Tree)) });
    expectTypeOf(w.parse(Tree, '')).toEqualTypeOf<Tree>();
    // @ts-expect-error: the id is not a number
    const Wrong: w.Model<Tree> = w.object({ id: w.string(), kids: w.array(w.lazy(() => Wrong)) });
  });
});

describe('InferInput', () => {
  const Page = w.object({ size: w.withDefault(n, 20), note: w.optional(w.string()), ids: w.array(n) });

  it('does without defaults, and takes undefined and readonly arrays', () => {
    expectTypeOf<w.Infer<typeof Page>>().toEqualTypeOf<{ size: number; note?: string; ids: number[] }>();
    expectTypeOf<
      Identical<
        w.InferInput<typeof Page>,
        { size?: number | undefined; note?: string | undefined; ids: readonly number[] }
      >
    >().toEqualTypeOf<true>();
  });

  it('is what writing takes, at any depth, and takes what reading gave', () => {
    const Pages = w.record(w.nullable(w.tuple([Page])));
    w.stringify(Pages, { a: [{ ids: [] }] });
    w.toBytes(Pages, w.parse(Pages, ''));
    // @ts-expect-error: the ids are required
    w.stringify(Pages, { a: [{ size: 1 }] });
    // @ts-expect-error: a value does not widen the model
    w.stringify(w.literal('a'), 'b');
    // @ts-expect-error: nor on a serializer
    w.createSerializer().stringify(w.int64(), 1);
  });
});

describe('members', () => {
  it('are not models', () => {
    // @ts-expect-error: an item cannot be missing
    w.array(w.optional(n));
    // @ts-expect-error: optional goes outside
    w.nullable(w.optional(n));
    // @ts-expect-error: a position has no name
    w.tuple([w.named('a', n)]);
    // @ts-expect-error: a document has no parent
    w.parse(w.flatten(Point), '');
  });

  it('cannot contradict themselves', () => {
    // @ts-expect-error: a flattened member has no name
    w.named('a', w.flatten(Point));
    // @ts-expect-error: nor when it is optional
    w.named('a', w.optional(w.flatten(Point)));
    // @ts-expect-error: optional or a default, not both
    w.optional(w.withDefault(n, 1));
    // @ts-expect-error: in either order
    w.withDefault(w.optional(n), 1);
  });
});

describe('the entry points', () => {
  it('narrow a result on ok', () => {
    const result = w.safeParse(n, '');
    if (result.ok) expectTypeOf(result.value).toEqualTypeOf<number>();
    else expectTypeOf(result.error).toEqualTypeOf<w.WireError>();
  });

  it('take settings only on a serializer', () => {
    w.createSerializer({ naming: w.snakeCase, dialect: 'lenient' });
    // @ts-expect-error: converters are bound once, so a call cannot rename
    w.parse(n, '', { naming: w.snakeCase });
  });

  it('have AnyModel for any model, which Model<unknown> is not', () => {
    expectTypeOf(Point).toExtend<w.AnyModel>();
    expectTypeOf(Point).not.toExtend<w.Model<unknown>>();
    expectTypeOf(w.optional(n)).not.toExtend<w.AnyModel>();
  });
});

it('an enum, a nullish member and a checked value have their types', () => {
  const Color = { Red: 'r', Green: 'g' } as const;
  const model = w.object({ color: w.enumeration(Color), note: w.nullish(w.string()), at: w.timestamp() });
  expectTypeOf<w.Infer<typeof model>>().toEqualTypeOf<{ color: 'r' | 'g'; note?: string | null; at: w.Timestamp }>();
  const result = w.validate(w.array(w.bigint()), JSON.parse('[]'));
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<readonly bigint[]>();
});
