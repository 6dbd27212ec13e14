import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { keepUnknown } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf, rewritten } from './expectations.js';

class Animal {
  name = '';
}
class Dog extends Animal {
  tricks = 0;
}
class Puppy extends Dog {}

class Money {
  readonly #cents: number;
  constructor(cents: number) {
    if (cents < 0) throw new RangeError('negative');
    this.#cents = cents;
    Object.freeze(this);
  }
  get cents() {
    return this.#cents;
  }
}

const Named = w.object({ name: w.string() });
const Trained = w.extend(Named, { tricks: w.integer() });
const MoneyModel = w.instance(Money, w.object({ cents: w.integer() }), { create: ({ cents }) => new Money(cents) });

describe('instance', () => {
  it('makes a real instance and sets its properties', () => {
    expectWire(w.instance(Dog, Trained), '{"name":"a","tricks":2}', Object.assign(new Dog(), { name: 'a', tricks: 2 }));
  });

  it("leaves the constructor's value where an optional member is missing", () => {
    const model = w.instance(Dog, w.object({ name: w.string(), tricks: w.optional(w.integer()) }));
    expect(w.parse(model, '{"name":"a"}').tricks).toBe(0);
  });

  it('builds through a constructor with arguments, and writes from getters', () => {
    const money = w.parse(MoneyModel, '{"cents":250}');
    expect(money).toBeInstanceOf(Money);
    expect(w.stringify(MoneyModel, money)).toBe('{"cents":250}');
  });

  it('locates what a constructor throws', () => {
    const error = errorOf(() => w.parse(w.array(MoneyModel), '[{"cents":1},{"cents":-1}]'));
    expect(error).toMatchObject({ code: 'converter_threw', path: [1], column: 14, cause: new RangeError('negative') });
  });

  it('fills a read-only collection through a method', () => {
    class Library {
      readonly #movies: string[] = [];
      get movies(): readonly string[] {
        return this.#movies;
      }
      addMovie(title: string) {
        this.#movies.push(title);
      }
    }
    const model = w.instance(Library, w.object({ movies: w.array(w.string()) }), {
      fill: (library, { movies }) => movies.forEach((title) => library.addMovie(title)),
    });
    expect(w.parse(model, '{"movies":["a","b"]}').movies).toEqual(['a', 'b']);
    expect(rewritten(model, '{"movies":["a","b"]}')).toBe('{"movies":["a","b"]}');
  });

  it('gives the constructor its services', () => {
    const Rate = w.token('rate').of<number>();
    const model = w.instance(Money, w.object({ cents: w.integer() }), {
      needs: [Rate],
      create: ({ cents }, { service }) => new Money(cents * service(Rate)),
    });
    expect(w.parse(model, '{"cents":2}', { services: [w.provide(Rate, 3)] }).cents).toBe(6);
  });

  it('refuses a look-alike on write', () => {
    const write = () => w.stringify(w.object({ pet: w.instance(Animal, Named) }), { pet: { name: 'a' } });
    expect(errorOf(write).issues).toMatchObject([
      { message: 'Expected an instance of Animal, found an object', path: ['pet'] },
    ]);
  });

  it('keeps unknown members, and fails rather than lose them on a frozen instance', () => {
    const serializer = w.createSerializer({ unknownMembers: keepUnknown });
    expect(rewritten(w.instance(Animal, Named), '{"name":"a","x":1.0}', serializer)).toBe('{"name":"a","x":1.0}');
    expect(rewritten(MoneyModel, '{"cents":1}', serializer)).toBe('{"cents":1}');
    expect(errorOf(() => serializer.parse(MoneyModel, '{"cents":1,"x":1.0}')).code).toBe('unknown_member');
  });

  it('takes a subclass of Error, but not of a collection, whose items an object would lose', () => {
    class Failure extends Error {
      status = 0;
    }
    class Page extends Array<string> {
      next = 0;
    }
    const status = w.instance(Failure, w.object({ status: w.integer(), message: w.string() }));
    expect(rewritten(status, '{"status":404,"message":"gone"}')).toBe('{"status":404,"message":"gone"}');
    const page = w.instance(Page, w.object({ next: w.integer() }));
    expect(errorOf(() => w.stringify(page, new Page())).code).toBe('wrong_type');
  });
});

describe('subclasses', () => {
  const variants = [
    w.instance(Animal, w.extend(Named, { kind: w.constant('animal') })),
    w.instance(Dog, w.extend(Trained, { kind: w.constant('dog') })),
  ];

  it.each([
    ['base first', variants],
    ['base last', variants.toReversed()],
  ])('are written by the most derived variant, with the %s', (_, listed) => {
    const Pets = w.array(tagged('kind', listed));
    const text = w.stringify(Pets, [new Animal(), new Dog(), new Puppy()]);
    const dog = '{"name":"","tricks":0,"kind":"dog"}';
    expect(text).toBe(`[{"name":"","kind":"animal"},${dog},${dog}]`);
    expect(w.parse(Pets, text).map((pet) => pet.constructor)).toEqual([Animal, Dog, Dog]);
  });

  it('are told apart without a tag', () => {
    const Pets = w.array(byShape([w.instance(Animal, Named), w.instance(Dog, Trained)]));
    expectWire(Pets, '[{"name":""},{"name":"","tricks":0}]', [new Animal(), new Dog()]);
  });

  it('come back without a property that the class does not have', () => {
    expectWire(tagged('kind', variants), '{"name":"","tricks":0,"kind":"dog"}', new Dog());
  });

  it('may have their tag as a getter', () => {
    class Cat {
      get kind() {
        return 'cat' as const;
      }
    }
    expectWire(tagged('kind', [w.instance(Cat, w.object({ kind: w.constant('cat') }))]), '{"kind":"cat"}', new Cat());
  });

  it('refuse a class that no variant has', () => {
    const Dogs = w.array(tagged('kind', [variants[1]!]));
    expect(issuesOf(() => w.stringify(Dogs, [new Animal()]))).toHaveLength(1);
  });
});
