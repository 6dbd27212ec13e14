import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { keepUnknown } from '@wirefit/extension-data';
import { isBadValue, renamedRaw, tolerant, type RawJson } from '@wirefit/raw';
import { expectTypeOf, it } from 'vitest';

const n = w.number();
const s = w.string();
const User = w.object({ id: n, name: s, role: w.withDefault(s, 'guest') });
type User = { id: number; name: string; role: string };

it('keeps the type where only the wire changes', () => {
  expectTypeOf(w.parse(w.row(User), '')).toEqualTypeOf<User>();
  expectTypeOf(w.parse(w.canonical(w.sortedKeys(User)), '')).toEqualTypeOf<User>();
  expectTypeOf(w.parse(w.scoped(User, { unknownMembers: keepUnknown }), '')).toEqualTypeOf<User>();
  expectTypeOf(w.parse(w.orEmptyArray(w.record(w.quoted(n))), '')).toEqualTypeOf<Record<string, number>>();
  expectTypeOf(w.parse(renamedRaw(), '')).toEqualTypeOf<RawJson>();
});

it('reads collections as mutable, and writes read-only ones', () => {
  const M = w.object({ a: w.oneOrMany(s), b: w.set(n), c: w.map(w.enumeration(['x', 'y']), w.bytes()) });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{
    a: string[];
    b: Set<number>;
    c: Map<'x' | 'y', Uint8Array<ArrayBuffer>>;
  }>();
  expectTypeOf<w.InferInput<typeof M>>().toEqualTypeOf<{
    a: readonly string[];
    b: ReadonlySet<number>;
    c: ReadonlyMap<'x' | 'y', Uint8Array>;
  }>();
});

it('reads bytes that web APIs take', () => {
  expectTypeOf(w.parse(w.bytes(), '')).toExtend<BufferSource>();
  w.stringify(w.bytes(), Buffer.from(''));
});

it('derives object types', () => {
  expectTypeOf(w.parse(w.pick(User, ['id', 'role']), '')).toEqualTypeOf<Pick<User, 'id' | 'role'>>();
  expectTypeOf(w.parse(w.omit(User, ['id']), '')).toEqualTypeOf<Omit<User, 'id'>>();
  expectTypeOf(w.parse(w.partial(User), '')).toEqualTypeOf<Partial<User>>();
  expectTypeOf(w.parse(w.extend(w.pick(User, ['id']), { id: s }), '')).toEqualTypeOf<{ id: string }>();
  expectTypeOf(w.parse(w.dictionary({ A: n, B: User }), '')).toEqualTypeOf<{ A?: number; B?: User }>();
  // @ts-expect-error: no such member
  w.pick(User, ['ID']);
  // @ts-expect-error: no such member
  w.omit(User, ['ID']);
});

it('offers each check for its own kind, and keeps the type', () => {
  const M = w.object({
    a: w.length(w.pattern(w.enumeration(['x', 'y']), /x/), { min: 1 }),
    b: w.range(w.int64(), { min: 0n }),
    c: w.length(w.array(User), { max: 1 }),
    d: w.refine(User, (user) => user.id > 0, ''),
  });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{ a: 'x' | 'y'; b: bigint; c: User[]; d: User }>();
  // @ts-expect-error: not a number
  w.range(s, { min: 1 });
  // @ts-expect-error: has no length
  w.length(n, { min: 1 });
  // @ts-expect-error: the check goes inside nullable()
  w.pattern(w.nullable(s), /x/);
});

it('keeps branded types apart', () => {
  const UserId = w.brand(w.int64(), 'UserId');
  const OrderId = w.brand(w.int64(), 'OrderId');
  const id = w.parse(w.range(UserId, { min: 1 }), '');
  expectTypeOf(id).toEqualTypeOf<bigint & w.Brand<'UserId'>>();
  w.stringify(w.int64(), id);
  w.stringify(w.map(UserId, s), new Map([[id, '']]));
  w.stringify(UserId, w.parse(w.brand(UserId, 'Admin'), ''));
  // @ts-expect-error: another brand
  w.stringify(OrderId, id);
  // @ts-expect-error: no brand
  w.stringify(UserId, 1n);
});

it('keeps null in a branded model that is nullable', () => {
  expectTypeOf(w.parse(w.brand(w.nullable(s), 'Note'), '')).toEqualTypeOf<(string & w.Brand<'Note'>) | null>();
});

it('narrows what tolerant kept', () => {
  const items = w.parse(w.array(tolerant(User)), '');
  expectTypeOf(items.flatMap((item) => (isBadValue(item) ? [] : item))).toEqualTypeOf<User[]>();
  expectTypeOf(items.filter(isBadValue)[0]!.error).toEqualTypeOf<w.WireError>();
});

it('holds a class and its model to each other', () => {
  class Dog {
    name = '';
    size: 'small' | 'big' = 'small';
  }
  class Tag {
    constructor(readonly text: string) {}
  }
  const DogModel = w.instance(Dog, w.object({ kind: w.constant('dog'), name: s }));
  const TagModel = w.instance(Tag, w.object({ kind: w.constant('tag'), text: s }), {
    create: ({ text }) => new Tag(text),
  });
  expectTypeOf(w.parse(tagged('kind', [DogModel, TagModel]), '')).toEqualTypeOf<Dog | Tag>();
  // @ts-expect-error: the class has no such property to write
  w.instance(Dog, w.object({ age: n }));
  // @ts-expect-error: the property has another type
  w.instance(Dog, w.object({ name: n }));
  // @ts-expect-error: reading would put any string into the property
  w.instance(Dog, w.object({ size: s }));
  // @ts-expect-error: the constructor needs arguments
  w.instance(Tag, w.object({ text: s }));
});

it("returns the target's own type from populate", () => {
  const target = { id: 1, name: '', role: '', mine: true };
  expectTypeOf(w.populate(User, target, '')).toEqualTypeOf<typeof target>();
  // @ts-expect-error: not a value of the model
  w.populate(User, { id: '' }, '');
});

it('carries the need for a service through every piece', () => {
  const Zone = w.token('zone').of<string>();
  const time = w.transform(s, { needs: [Zone], read: (text) => text, write: (text) => text });
  const Has = w.object({ time });
  type Needs<M extends w.AnyModel[]> = { [K in keyof M]: [w.InferNeeds<M[K]>] extends [never] ? K : never }[number];
  const lost = <M extends w.AnyModel[]>(..._: M) => ({}) as { at: Needs<M> };
  expectTypeOf(lost(time, s)).toEqualTypeOf<{ at: '1' }>();
  expectTypeOf(
    lost(
      w.row(Has),
      w.partial(w.pick(Has, ['time'])),
      w.dictionary({ time }),
      w.map(time, n),
      w.set(w.brand(w.length(time, { min: 1 }), 'T')),
      w.oneOrMany(tolerant(w.canonical(w.masked(time, String)))),
      w.object({ a: w.flatten(Has) }),
      w.object({ a: w.computed(time, () => '') }),
      w.object({ a: w.omitWhen(w.withDefault(time, ''), () => true) }),
    ),
  ).toEqualTypeOf<{ at: never }>();
  w.parse(w.omit(Has, ['time']), '');
  // @ts-expect-error: zone is missing
  w.populate(Has, { time: '' }, '');
  w.populate(Has, { time: '' }, '', { services: [w.provide(Zone, 'UTC')] });
});

it('takes an annotation for a recursive model, Needs included', () => {
  const Zone = w.token('zone').of<string>();
  const at = w.transform(s, { needs: [Zone], read: (text) => text, write: (text) => text });
  type Task = { at: string; subtasks: Task[] };
  const Task: w.Model<Task, Task, typeof Zone> = w.object({ at, subtasks: w.array(w.lazy(() => Task)) });
  // @ts-expect-error: the annotation hides the need
  const Hidden: w.Model<Task> = w.object({ at, subtasks: w.array(w.lazy(() => Hidden)) });
  // @ts-expect-error: zone is missing
  w.parse(Task, '');
});
