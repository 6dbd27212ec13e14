import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { keepUnknown } from '@wirefit/extension-data';
import { sourced } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { deepFreeze, errorOf } from './expectations.js';

const Pair = w.object({ a: w.number(), b: w.number() });

class Box {
  a = 0;
  b = 0;
}

const Everything = w.object({
  top: w.number(),
  added: w.optional(w.number()),
  nested: w.object({ pair: Pair }),
  lifted: w.flatten(w.object({ c: w.number() })),
  same: tagged('k', [w.extend(Pair, { k: w.literal('p') })]),
  changed: byShape([Pair, w.object({ z: w.number() })]),
  box: w.instance(Box, Pair),
  inside: embedded(Pair),
  list: w.array(w.number()),
  last: w.object({ n: w.number() }),
});

const original = (): w.Infer<typeof Everything> => ({
  top: 0,
  nested: { pair: { a: 0, b: 0 } },
  lifted: { c: 0 },
  same: { a: 0, b: 0, k: 'p' },
  changed: { a: 0, b: 0 },
  box: new Box(),
  inside: { a: 0, b: 0 },
  list: [0],
  last: { n: 0 },
});

const PATCH =
  '{"top":1,"added":1,"nested":{"pair":{"a":1}},"c":1,"same":{"a":1},"changed":{"z":1},"box":{"a":1},' +
  '"inside":"{\\"a\\":1}","list":[1],"last":{"n":1}}';

describe('a populate that fails leaves the target as it was', () => {
  it('starts from a patch that changes every member', () => {
    const before: Record<string, unknown> = original();
    const after = Object.entries(w.populate(Everything, original(), PATCH));
    expect(after).toHaveLength(10);
    for (const [key, value] of after) expect(value, key).not.toEqual(before[key]);
  });

  it('wherever the mismatch is', () => {
    const ones = [...PATCH.matchAll(/1/g)];
    expect(ones).toHaveLength(10);
    for (const { index } of ones) {
      const target = original();
      errorOf(() => w.populate(Everything, target, `${PATCH.slice(0, index)}true${PATCH.slice(index + 1)}`));
      expect(target).toStrictEqual(original());
    }
  });

  it('wherever the text breaks off, and when more text follows', () => {
    for (const text of [...Array.from(PATCH, (_, end) => PATCH.slice(0, end)), `${PATCH}x`]) {
      const target = original();
      expect(errorOf(() => w.populate(Everything, target, text)).code).toBe('invalid_json');
      expect(target).toStrictEqual(original());
    }
  });

  it.each(['lifted', 'same', 'box', 'inside', 'last'] as const)('when %s is frozen', (key) => {
    const target = original();
    const parts = Object.values(target);
    Object.freeze(target[key]);
    expect(errorOf(() => w.populate(Everything, target, PATCH)).cause).toBeInstanceOf(TypeError);
    expect(target).toStrictEqual(original());
    Object.values(target).forEach((part, i) => expect(part).toBe(parts[i]));
  });

  it.each([Object.freeze, Object.seal])('when the root takes no new member, after its children were filled', (lock) => {
    const target = original();
    lock(target);
    errorOf(() => w.populate(Everything, target, PATCH));
    expect(target).toStrictEqual(original());
  });

  it('when a setter throws, and says which member that was', () => {
    const cause = new RangeError('no');
    const last = {
      get n() {
        return 0;
      },
      set n(_) {
        throw cause;
      },
    };
    const target = { ...original(), last };
    expect(errorOf(() => w.populate(Everything, target, PATCH))).toMatchObject({ cause, path: ['last', 'n'], line: 1 });
    expect(target).toEqual(original());
  });

  it('when a setter throws after it has stored the value', () => {
    let stored = 0;
    const target = {
      a: 0,
      get b() {
        return stored;
      },
      set b(value) {
        stored = value;
        if (value > 0) throw new Error('a listener failed');
      },
    };
    errorOf(() => w.populate(Pair, target, '{"a":1,"b":1}'));
    expect({ ...target }).toEqual({ a: 0, b: 0 });
  });

  it('as far as can be, when a setter refuses its old value too', () => {
    let version = 0;
    const target = {
      a: 0,
      get version() {
        return version;
      },
      set version(value) {
        if (value < version) throw new RangeError('only upwards');
        version = value;
      },
      get b() {
        return 0;
      },
    };
    const model = w.object({ a: w.number(), version: w.number(), b: w.number() });
    errorOf(() => w.populate(model, target, '{"a":1,"version":1,"b":1}'));
    expect(target.a).toBe(0);
  });

  it('when a getter throws', () => {
    const target = {
      a: 0,
      get b(): number {
        throw new Error('not loaded');
      },
    };
    expect(errorOf(() => w.populate(Pair, target, '{"a":1,"b":1}')).code).toBe('converter_threw');
    expect(target.a).toBe(0);
  });
});

describe("populate does not lend the target's parts to another instance", () => {
  class Line {
    order: object | undefined;
    qty = 0;
  }
  class Order {
    id = 0;
    lines: Line[] = [];
    add(line: Line) {
      line.order = this;
      this.lines.push(line);
    }
  }
  const OrderModel = w.instance(
    Order,
    w.object({ id: w.integer(), lines: w.array(w.instance(Line, w.object({ qty: w.integer() }))) }),
    {
      fill(order, { id, lines }) {
        order.id = id;
        for (const line of lines) order.add(line);
      },
    },
  );
  const Sale = w.object({ order: OrderModel, n: w.number() });
  const sale = () => w.parse(Sale, '{"order":{"id":1,"lines":[{"qty":1}]},"n":0}');

  it('on failure', () => {
    const target = sale();
    errorOf(() => w.populate(Sale, target, '{"order":{"id":2},"n":"x"}'));
    errorOf(() => w.populate(Sale, target, '{"order":{"id":2,"lines":[]},"n":"x"}'));
    expect(target.order.id).toBe(1);
    expect(target.order.lines[0]!.order).toBe(target.order);
  });

  it('on success', () => {
    const target = w.populate(Sale, sale(), '{"order":{"id":2,"lines":[{"qty":2}]}}');
    expect(target.order.id).toBe(2);
    expect(target.order.lines).toHaveLength(1);
    expect(target.order.lines[0]!.order).toBe(target.order);
  });
});

describe('writing changes nothing', () => {
  it('whether it succeeds or fails', () => {
    const sorted = w.sortedKeys(Everything);
    expect(w.parse(Everything, w.stringify(sorted, deepFreeze(original())))).toStrictEqual(original());
    const broken = () => ({ ...original(), last: { n: NaN } });
    const value = broken();
    expect(errorOf(() => w.stringify(sorted, value)).path).toEqual(['last', 'n']);
    expect(value).toStrictEqual(broken());
  });

  it('where it supplies or replaces a member', () => {
    const model = w.object({
      kind: w.constant('k'),
      size: w.withDefault(w.number(), 1),
      twice: w.computed(w.number(), () => 2),
      secret: w.masked(w.string(), () => '*'),
    });
    const value = { secret: 's' };
    expect(w.stringify(model, value)).toBe('{"kind":"k","size":1,"twice":2,"secret":"*"}');
    expect(Reflect.ownKeys(value)).toEqual(['secret']);
    expect(value.secret).toBe('s');
  });

  it.each<[string, w.Model<any>]>([
    ['sourced', sourced(Pair)],
    ['transform', w.transform(Pair, { read: (value) => ({ value }), write: ({ value }) => value })],
  ])('where %s carries kept members over to an object of the user', (_, model) => {
    const serializer = w.createSerializer({ unknownMembers: keepUnknown });
    const holder = serializer.parse(model, '{"a":1,"b":2,"x":3}');
    const mine = { a: 4, b: 5 };
    holder.value = mine;
    serializer.stringify(model, holder);
    expect(Reflect.ownKeys(mine)).toEqual(['a', 'b']);
  });
});
