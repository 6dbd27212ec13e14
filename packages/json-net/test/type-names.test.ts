import * as w from '@wirefit/core';
import { byShape, isUnknownVariant, tagged } from '@wirefit/discriminated-union';
import { edit } from '@wirefit/document';
import { anyKnown, guid, jsonNet, knownType, polymorphic, typeLabel, wcf } from '@wirefit/json-net';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Dog = w.object({ kind: typeLabel('dog'), Name: w.string() });
const Cat = w.object({ kind: typeLabel('cat'), Name: w.string() });
const Pet = polymorphic([Dog, Cat]);
const types = [
  knownType(Dog, 'Shop.Dog, App', { shortName: 'dog', aliases: ['Old.Hound, Legacy'] }),
  knownType(Cat, 'Shop.Cat, App'),
  knownType(Pet, 'Shop.IPet, App'),
];
const pets = net({ types });
const rex = { kind: 'dog', Name: 'Rex' } as const;

describe('known types', () => {
  it.each(['dog', 'Shop.Dog', 'Shop.Dog, App, Version=1.0.0.0, Culture=neutral', 'Old.Hound, Legacy'])(
    'reads %s',
    (name) => {
      expect(pets.parse(Pet, `{"Name":"Rex","$type":"${name}"}`)).toEqual(rex);
    },
  );

  it('writes the short name, or else the name', () => {
    expect(pets.stringify(w.array(Pet), [rex, { kind: 'cat', Name: 'Tom' }])).toBe(
      '[{"$type":"dog","Name":"Rex"},{"$type":"Shop.Cat, App","Name":"Tom"}]',
    );
  });

  it.each(['System.Diagnostics.Process, System', 'constructor', '__proto__', 'DOG', '', '[[[', ']],'])(
    'looks up nothing for the unlisted name %j',
    (name) => {
      for (const model of [Pet, Dog, anyKnown()] as w.Model<unknown>[]) {
        const error = errorOf(() => pets.parse(model, `{"$type":${JSON.stringify(name)},"Name":"x"}`));
        expect(error).toMatchObject({ code: 'unknown_variant', path: ['$type'], column: 10 });
        expect(error.message).not.toContain('Process');
      }
    },
  );

  it('selects only among the variants of the place', () => {
    expect(errorOf(() => pets.parse(polymorphic([Dog]), '{"$type":"Shop.Cat","Name":"x"}')).code).toBe(
      'unknown_variant',
    );
  });

  it('keeps an unlisted type when asked, while a listed one must still fit', () => {
    const Kept = w.array(polymorphic([Dog], { unknown: 'keep' }));
    const text = '[{"$type":"Shop.Eel, App", "Volts":6.0e2}]';
    const value = pets.parse(Kept, text);
    expect(isUnknownVariant(value[0]) && value[0].unknownTag).toBe('Shop.Eel, App');
    expect(pets.stringify(Kept, value)).toBe(text);
    expect(errorOf(() => pets.parse(Kept, '[{"$type":"dog","Name":1}]')).path).toEqual([0, 'Name']);
  });

  it('needs a name where there is no base', () => {
    expect(errorOf(() => pets.parse(Pet, '{"Name":"x"}')).message).toBe(
      'The object\'s type is missing at $type (line 1, column 1). It is one of "dog", "Shop.Cat, App". If the declared class is not abstract, give it as `base`.',
    );
  });

  it('uses another tag name', () => {
    const dynamo = net({ types, typeTag: 'ConcreteType' });
    expect(dynamo.stringify(Pet, rex)).toBe('{"ConcreteType":"dog","Name":"Rex"}');
    expect(dynamo.parse(Pet, '{"ConcreteType":"dog","Name":"Rex"}')).toEqual(rex);
  });

  it("reads System.Text.Json's form, with a number as the discriminator", () => {
    const stj = net({ types: [knownType(Dog, 'Shop.Dog', { shortName: 3 })], preserveReferences: 'all' });
    const model = w.array(polymorphic([Dog]));
    const text = '{"$id":"1","$values":[{"$id":"2","$type":3,"Name":"Rex"},{"$ref":"2"}]}';
    expect(stj.parse(model, text)).toEqual([rex, rex]);
    expect(stj.stringify(model, stj.parse(model, text))).toBe(text);
  });

  it('gives one type references of its own', () => {
    const some = net({ types: [knownType(Dog, 'Dog', { isReference: true })] });
    expect(some.stringify(w.object({ a: Dog, b: Dog }), { a: rex, b: rex })).toBe(
      '{"a":{"$id":"1","Name":"Rex"},"b":{"$ref":"1"}}',
    );
    const most = net({ types: [knownType(Dog, 'Dog', { isReference: false })], preserveReferences: 'objects' });
    expect(most.stringify(w.object({ a: Dog }), { a: rex })).toBe('{"$id":"1","a":{"Name":"Rex"}}');
  });

  it('tells apart classes, and objects that were read, without a label', () => {
    class Base {
      Name = 'x';
    }
    class Derived extends Base {}
    const fields = w.object({ Name: w.string() });
    const [B, D, P, Q] = [
      w.instance(Base, fields),
      w.instance(Derived, fields),
      w.extend(fields, {}),
      w.extend(fields, {}),
    ];
    const serializer = net({ types: [knownType(B, 'B'), knownType(D, 'D'), knownType(P, 'P'), knownType(Q, 'Q')] });
    const model = w.array(polymorphic([D, P, Q], { base: B }));
    const text = '[{"Name":"a"},{"$type":"D","Name":"b"},{"$type":"Q","Name":"c"},{"$type":"P","Name":"d"}]';
    const value = serializer.parse(model, text);
    expect(value.map((item) => item.constructor)).toEqual([Base, Derived, Object, Object]);
    expect(serializer.stringify(model, value)).toBe(text);
    expect(errorOf(() => serializer.stringify(model, [{ Name: 'new' }])).code).toBe('ambiguous_variant');
  });

  it('does not write a faulty value as its base', () => {
    const Animal = w.object({ Name: w.string() });
    const Bird = w.extend(Animal, { Wings: w.integer() });
    const zoo = net({ types: [knownType(Animal, 'Animal'), knownType(Bird, 'Bird')] });
    const write = () => zoo.stringify(polymorphic([Bird], { base: Animal }), { Name: 'x', Wings: 1.5 });
    expect(errorOf(write)).toMatchObject({ code: 'wrong_value', path: ['Wings'] });
  });

  it('follows a label that has changed', () => {
    const pet = Object.assign(pets.parse(Pet, '{"$type":"dog","Name":"x"}'), { kind: 'cat' });
    expect(pets.stringify(Pet, pet)).toBe('{"$type":"Shop.Cat, App","Name":"x"}');
  });
});

describe('the names of collections', () => {
  const nameOf = (model: w.AnyModel, value: unknown, runtime: 'core' | 'framework' = 'framework') =>
    JSON.parse(net({ types, typeNameHandling: 'all', runtime }).stringify(model as w.Model<unknown>, value)).$type;

  it('uses the name of the declared interface, and the library of the runtime', () => {
    expect(nameOf(w.array(w.nullable(Pet)), [])).toBe('System.Collections.Generic.List`1[[Shop.IPet, App]], mscorlib');
    expect(nameOf(w.set(guid()), new Set(), 'core')).toBe(
      'System.Collections.Generic.HashSet`1[[System.Guid, System.Private.CoreLib]], System.Private.CoreLib',
    );
  });

  it('fails where a name is needed and there is none', () => {
    const Nested: w.Model<any> = w.array(w.lazy(() => Nested));
    expect(errorOf(() => nameOf(Nested, [])).code).toBe('unnamed_type');
    expect(errorOf(() => nameOf(w.record(w.object({})), {})).code).toBe('unnamed_type');
    expect(errorOf(() => nameOf(w.object({}), {})).code).toBe('unnamed_type');
  });

  it.each([
    'System.Collections.Generic.List`1[[Shop.Cat, App]], System.Private.CoreLib',
    'System.Collections.Generic.List`1[[Shop.Cat, App, Version=1.0.0.0]], mscorlib, Version=4.0.0.0',
    'System.Collections.Generic.List`1[Shop.Cat]',
  ])('selects a listed one by %s', (name) => {
    const serializer = net({
      types: [...types, knownType(w.array(Cat), 'System.Collections.Generic.List`1[[Shop.Cat, App]], mscorlib')],
    });
    expect(serializer.parse(anyKnown(), `{"$type":"${name}","$values":[{"Name":"x"}]}`)).toEqual([
      { kind: 'cat', Name: 'x' },
    ]);
  });
});

describe('a member of type object', () => {
  const Holder = w.object({ Value: anyKnown() });
  const listed = [...types, knownType(Holder, 'Shop.Holder, App'), knownType(w.array(Dog), 'Shop.Dog[], App')];

  it.each(['auto', 'objects', 'all'] as const)(
    'is written, read and written again alike under %s',
    (typeNameHandling) => {
      const serializer = net({ types: listed, typeNameHandling, preserveReferences: 'objects' });
      const value = {
        Value: { Value: [rex, rex, 1, 2n ** 70n, 'x', null, { a: { Value: true } }, [], Uint8Array.of(1)] },
      };
      const text = serializer.stringify(Holder, value);
      expect(serializer.parse(Holder, text)).toEqual(value);
      expect(serializer.stringify(Holder, serializer.parse(Holder, text))).toBe(text);
    },
  );

  it.each([
    '{"Value":{"$type":"Shop.Dog[], App","$values":[]}}',
    '{"Value":{"$type":"Shop.Holder, App","Value":{"$type":"dog","Name":"Rex"}}}',
    '{"Value":{"Value":[1,1.0,1e999]}}',
  ])('writes %s back as it came', (text) => {
    const serializer = net({ types: listed });
    expect(serializer.stringify(Holder, serializer.parse(Holder, text))).toBe(text);
  });

  it('does not take an object for a type that would drop a property', () => {
    expect(JSON.parse(net({ types: listed }).stringify(anyKnown(), { Value: 'a', More: 'b' }))).toMatchObject({
      $type: expect.stringContaining('Dictionary`2'),
      More: 'b',
    });
  });

  it.each([new Date(0), undefined, () => 1])('refuses %s', (Value) => {
    expect(errorOf(() => net({ types: listed }).stringify(w.array(anyKnown()), [Value]))).toMatchObject({
      code: 'no_matching_variant',
      path: [0],
    });
  });

  it('is plain JSON without a preset', () => {
    expect(w.parse(anyKnown(), '{"a":[1,1.5]}')).toEqual({ a: [1n, 1.5] });
  });
});

describe('one model on two wires', () => {
  const Row = w.object({ id: w.integer(), secret: w.optional(w.string()) });
  const Car = w.extend(Row, { config: w.object({ wheels: w.integer() }), kind: w.literal(1) });
  const Boat = w.extend(Row, { config: w.object({ sails: w.integer() }), kind: w.literal(2) });
  const Vehicle = tagged('kind', [Car, Boat]);
  const fleet = [knownType(Car, 'Fleet.Car, App'), knownType(Boat, 'Fleet.Boat, App')];
  const car = { id: 7, config: { wheels: 2 }, kind: 1 } as const;

  it('has a sibling tag in the database, and __type first for WCF', () => {
    const service = w.createSerializer(wcf({ types: fleet })).with({
      members: [
        w.memberRule(Car, 'kind', () => typeLabel(1)),
        w.memberRule(Boat, 'kind', () => typeLabel(2)),
        w.memberRule(Row, 'secret', w.ignored),
        w.memberRule(Row, 'id', (id) => w.named('ID', id)),
      ],
    });
    expect(w.stringify(Vehicle, { ...car, secret: 's' })).toBe('{"id":7,"secret":"s","config":{"wheels":2},"kind":1}');
    const text = '{"__type":"Car:#Fleet","ID":7,"config":{"wheels":2}}';
    expect(service.stringify(Vehicle, { ...car, secret: 's' })).toBe(text);
    expect(service.parse(Vehicle, text)).toEqual(car);
  });

  it('can have both the name and the tag, which must agree', () => {
    const both = net({ types: fleet });
    expect(both.stringify(Vehicle, car)).toBe('{"$type":"Fleet.Car, App","config":{"wheels":2},"kind":1,"id":7}');
    expect(both.parse(Vehicle, '{"id":7,"config":{"wheels":2},"kind":1}')).toEqual(car);
    expect(
      errorOf(() => both.parse(Vehicle, '{"$type":"Fleet.Car","id":7,"config":{"wheels":2},"kind":2}')).path,
    ).toEqual(['kind']);
  });

  it('lets a name decide where byShape could not', () => {
    expect(pets.parse(byShape([Dog, Cat]), '{"$type":"dog","Name":"Rex"}')).toEqual(rex);
  });

  it('takes the preset of a derived serializer in place of its parent', () => {
    expect(pets.with(wcf({ types })).stringify(Pet, rex)).toBe('{"__type":"Dog:#Shop","Name":"Rex"}');
  });
});

describe('contradictions', () => {
  it.each<[string, () => unknown]>([
    ['In polymorphic(), variant 1 is not a known type', () => net({ types: types.slice(0, 1) }).verify(Pet)],
    ['In polymorphic(), variant 0 is not a known type', () => w.parse(Pet, '{}')],
    [
      'The known types "A, X" and "A, Y" both answer to "A"',
      () => jsonNet({ types: [knownType(Dog, 'A, X'), knownType(Cat, 'A, Y')] }),
    ],
    [
      'The known types "A" and "B" have the same model',
      () => jsonNet({ types: [knownType(Dog, 'A'), knownType(Dog, 'B')] }),
    ],
    ['A known type has no name', () => jsonNet({ types: [Dog as never] })],
    [
      'The option `unknown` of polymorphic() is not valid',
      () => pets.verify(polymorphic([Dog], { unknown: 'skip' as never })),
    ],
    ['The option "preserveReferences" is not valid', () => jsonNet({ preserveReferences: true as never })],
    ['The option "typeTag" is not valid', () => jsonNet({ typeTag: '$id' })],
    ['The option "naming" is not valid', () => wcf({ naming: w.camelCase } as never)],
  ])('%s', (message, run) => {
    expect(errorOf(run).issues[0]!.message).toBe(message);
  });
});

describe('short names', () => {
  const [First, Second] = [w.object({ a: w.integer() }), w.object({ a: w.integer(), b: w.optional(w.integer()) })];
  const versions = net({
    types: [
      knownType(First, 'Shop.First', { shortName: 'p,v1' }),
      knownType(Second, 'Shop.Second', { shortName: 'p,v2' }),
    ],
  });
  const Either = polymorphic([First, Second]);

  it('are told apart by all their characters', () => {
    for (const text of ['{"$type":"p,v1","a":1}', '{"$type":"p,v2","a":1,"b":2}'])
      expect(versions.stringify(Either, versions.parse(Either, text))).toBe(text);
  });

  it.each(['p,v3', 'p', 'p, v1', ' p,v1'])('do not answer to %j', (name) => {
    for (const model of [Either, First, anyKnown()] as w.Model<unknown>[])
      expect(errorOf(() => versions.parse(model, `{"$type":"${name}","a":1}`)).code).toBe('unknown_variant');
  });
});

describe('an array of several dimensions', () => {
  const Row = w.array(w.integer());
  const Grid = w.array(Row);
  const types = [knownType(Grid, 'System.Int32[,], mscorlib')];

  it('has rows without metadata, even one that is shared', () => {
    const row = [1];
    const model = w.tuple([Row, Grid, Row]);
    expect(net({ types, preserveReferences: 'all' }).stringify(model, [row, [row, row], row])).toBe(
      '{"$id":"1","$values":[{"$id":"2","$values":[1]},{"$id":"3","$values":[[1],[1]]},{"$ref":"2"}]}',
    );
  });

  it('gets a new row without metadata in an edit', () => {
    const serializer = net({ types, typeNameHandling: 'all' });
    const text = '{"$type":"System.Int32[,], mscorlib","$values":[[1]]}';
    expect(edit(Grid, text, (rows) => void rows.push([2]), { serializer })).toBe(text.replace('[1]', '[1],[2]'));
  });
});

describe('a reference in a member of type object', () => {
  const graphs = net({ preserveReferences: 'all' });

  it.each<[w.Model<any, any>, string]>([
    [w.array(w.integer()), '"$values":[1]'],
    [w.set(w.string()), '"$values":["a"]'],
    [w.map(w.integer(), w.integer()), '"1":2'],
    [w.object({ a: w.integer() }), '"a":1'],
  ])('stands for a value of any model: %#', (A, body) => {
    const model = w.object({ A, B: anyKnown() });
    const text = `{"$id":"1","A":{"$id":"2",${body}},"B":{"$ref":"2"}}`;
    const pair = graphs.parse(model, text);
    expect(pair.B).toBe(pair.A);
    expect(graphs.stringify(model, pair)).toBe(text);
  });

  it('is not written for a body that lacks some of the value', () => {
    const wide = { a: 1, b: 'kept' };
    const model = w.object({ A: w.object({ a: w.integer() }), B: anyKnown() });
    expect(graphs.stringify(model, { A: wide, B: wide })).toContain('kept');
  });
});
