// The TypeScript side of peer/Shop.cs. The two files declare the same types, and build the same values.
import * as w from '@wirefit/core';
import {
  anyKnown,
  DateTime,
  dateTime,
  dateTimeOffset,
  dotNetEnum,
  double,
  flagsEnum,
  guid,
  knownType,
  polymorphic,
  TimeSpan,
  timeSpan,
} from '@wirefit/json-net';

const Colour = dotNetEnum({ Red: 0, DarkGreen: 1, Blue: 7 }, { names: { Blue: 'sky-blue' }, open: true });
const Access = flagsEnum({ None: 0, Read: 1, Write: 2, ReadWrite: 3, Run: 4 }, { open: true });

export const Animal = w.object({ Name: w.string() });
const Tag = w.object({ TagID: w.integer() });
const Dog = w.extend(Animal, { Collar: Tag, Barks: w.boolean() });
export const Cat = w.extend(Animal, { Lives: w.integer() });
export const AnyAnimal = polymorphic([Dog, Cat], { base: Animal });
const DogBox = w.object({ Content: Dog });
const DogArray = w.array(Dog);

const Kennel = w.object({
  URLValue: w.string(),
  Animals: w.array(w.nullable(AnyAnimal)),
  SameAnimals: w.array(w.nullable(AnyAnimal)),
  Favourite: AnyAnimal,
  ByName: w.record(AnyAnimal),
  Coats: w.map(w.integer(), w.array(w.nullable(Colour))),
  Tags: w.set(w.string()),
  Photo: w.bytes(),
  Crate: DogBox,
  Opened: dateTime(),
});

const Pets = w.object({ Animals: w.array(AnyAnimal), Guard: Dog, Ages: w.record(w.integer()) });

class Person {
  Name = '';
  Partner: Person | null = null;
  Friends: Person[] = [];
}

const PersonModel: w.Model<Person> = w.instance(
  Person,
  w.object({
    Name: w.string(),
    Partner: w.nullable(w.lazy(() => PersonModel)),
    Friends: w.array(w.lazy(() => PersonModel)),
  }),
);

const Bag = w.object({ Items: w.array(anyKnown()) });

const Scalars = w.object({
  Text: w.string(),
  Big: w.int64(),
  Price: w.decimal(),
  Doubles: w.array(double()),
  Id: guid(),
  Dates: w.array(dateTime()),
  Offsets: w.array(dateTimeOffset()),
  Spans: w.array(timeSpan()),
  Colours: w.array(Colour),
  Rights: w.array(Access),
  Nothing: w.nullable(w.integer()),
});

const keyedBy = <K>(key: w.Model<K, NoInfer<K>>): w.Model<Map<K, number>> => w.map(key, w.integer());

const Keys = w.object({
  Colours: keyedBy(Colour),
  Rights: keyedBy(Access),
  Booleans: keyedBy(w.boolean()),
  Doubles: keyedBy(double()),
  Prices: keyedBy(w.decimal()),
  Longs: keyedBy(w.int64()),
  Unsigned: keyedBy(w.int64({ unsigned: true })),
  Ids: keyedBy(guid()),
  Dates: keyedBy(dateTime()),
  Offsets: keyedBy(dateTimeOffset()),
  Spans: keyedBy(timeSpan()),
});

const Square = w.array(w.array(w.integer()));
const Cube = w.array(w.array(w.array(w.integer())));
const Lists = w.array(w.array(w.array(w.integer())));
const Grids = w.object({ Square, Cube, Lists });

/** System.Text.Json names only the types that `[JsonDerivedType]` lists. */
export const textJsonTypes = [
  knownType(Animal, 'Shop.Animal'),
  knownType(Dog, 'Shop.Dog', { shortName: 'dog' }),
  knownType(Cat, 'Shop.Cat', { shortName: 2 }),
];

export const types = [
  knownType(Keys, 'Shop.Keys, App'),
  knownType(Grids, 'Shop.Grids, App'),
  knownType(Square, 'System.Int32[,], mscorlib'),
  knownType(Cube, 'System.Int32[,,], mscorlib'),
  knownType(Lists, 'System.Collections.Generic.List`1[[System.Int32, mscorlib]][,], mscorlib'),
  knownType(Colour, 'Shop.Colour, App'),
  knownType(Access, 'Shop.Access, App'),
  knownType(Animal, 'Shop.Animal, App'),
  knownType(Tag, 'Shop.Dog+Tag, App'),
  knownType(Dog, 'Shop.Dog, App'),
  knownType(Cat, 'Shop.Cat, App'),
  knownType(DogBox, 'Shop.Box`1[[Shop.Dog, App]], App', { contract: 'BoxOfDogSaTnBy87:#Shop' }),
  knownType(DogArray, 'Shop.Dog[], App'),
  knownType(Kennel, 'Shop.Kennel, App'),
  knownType(Pets, 'Shop.Pets, App'),
  knownType(PersonModel, 'Shop.Person, App'),
  knownType(Bag, 'Shop.Bag, App'),
  knownType(Scalars, 'Shop.Scalars, App'),
];

const noon = DateTime.parse('2031-03-04T12:06:07.12Z');
/** The peer runs in India's zone, which has no summer time. */
const LOCAL = 330;

const rex = (): w.Infer<typeof Dog> => ({ Name: 'Rex', Barks: true, Collar: { TagID: 7 } });
const tom = (): w.Infer<typeof Cat> => ({ Name: 'Tom', Lives: 9 });

function kennel(): w.Infer<typeof Kennel> {
  const dog = rex();
  const animals = [dog, tom(), { Name: 'Eel' }, null];
  return {
    URLValue: 'a/b',
    Animals: animals,
    SameAnimals: animals,
    Favourite: dog,
    ByName: { TopDog: dog },
    Coats: new Map([
      [30, ['Blue' as const, null]],
      [4, []],
    ]),
    Tags: new Set(['quiet']),
    Photo: Uint8Array.of(0, 255, 254),
    Crate: { Content: dog },
    Opened: noon,
  };
}

function people(): Person {
  const [a, b] = [new Person(), new Person()];
  Object.assign(b, { Name: 'b', Partner: a });
  return Object.assign(a, { Name: 'a', Partner: b, Friends: [b, a] });
}

const scalars: w.Infer<typeof Scalars> = {
  Text: "</a> 'q' \"\\ \b\f\n\r\t\u0001\u001f\u007f \u0085\u2028\u2029 \u00e9\uffff \ud83d\ude00",
  Big: -(2n ** 63n),
  Price: new w.Decimal('2.50'),
  Doubles: [0, 1, -1.5, 0.1 + 0.2, 1e14, 1e15, 1e21, 1e-4, 1e-5, Number.MAX_VALUE],
  Id: '0f8fad5b-d9cb-469f-a165-70867728950e',
  Dates: [noon, DateTime.fromDate(noon.toDate(), LOCAL), DateTime.parse('1969-12-31T00:00:00Z')],
  Offsets: [DateTime.fromDate(noon.toDate(), -210), DateTime.fromDate(noon.toDate(), 0)],
  Spans: [0n, 1_728_000_000_000n, 937_845_000_000n, -1n, 54_000_000_000n, 2n ** 63n - 1n, -(2n ** 63n)].map(
    (ticks) => new TimeSpan(ticks),
  ),
  Colours: ['Red', 'DarkGreen', 'Blue', 42n],
  Rights: [[], ['Read', 'Run'], ['Read', 'Write', 'Run'], ['Read', 8n]],
  Nothing: null,
};

function numbered<K>(...keys: K[]): Map<K, number> {
  return new Map(keys.map((key, index) => [key, index]));
}

const keys: w.Infer<typeof Keys> = {
  Colours: numbered<w.Infer<typeof Colour>>('DarkGreen', 'Blue', 42n),
  Rights: numbered<w.Infer<typeof Access>>([], ['Read', 'Run'], ['Read', 8n]),
  Booleans: numbered(true, false),
  Doubles: numbered(2.5, 1, 1e21, 1e-5),
  Prices: numbered(new w.Decimal('2.50'), new w.Decimal('5')),
  Longs: numbered(-(2n ** 63n), 7n),
  Unsigned: numbered(2n ** 64n - 1n),
  Ids: numbered(scalars.Id),
  Dates: numbered(noon, DateTime.parse('2031-03-05T17:36:07.12+05:30')),
  Offsets: numbered(DateTime.fromDate(noon.toDate(), -210)),
  Spans: numbered(new TimeSpan(937_845_000_000n), new TimeSpan(-1n)),
};

/** A value, with the model that both reads and writes it. */
export interface Sample {
  readonly model: w.Model<unknown>;
  readonly value: unknown;
}

function sample<T>(model: w.Model<T, NoInfer<T>>, value: NoInfer<T>): Sample {
  return { model: model as w.Model<unknown>, value };
}

/** Each is named for the method of `Samples` that builds it in C#. */
export const samples = {
  Kennel: sample(Kennel, kennel()),
  Pets: sample(Pets, { Animals: [tom(), { Name: 'Eel' }], Guard: rex(), Ages: { Tom: 3 } }),
  People: sample(PersonModel, people()),
  Bag: sample(Bag, {
    Items: [rex(), 1n, 1, 'x', true, null, Uint8Array.of(1), [rex()], [tom()], { cat: tom() }, { Content: rex() }],
  }),
  PetBag: sample(Bag, { Items: [rex(), tom(), 'x', true, null] }),
  Scalars: sample(Scalars, scalars),
  Keys: sample(Keys, keys),
  Grids: sample(Grids, {
    Square: [
      [1, 2],
      [3, 4],
    ],
    Cube: [[[1], [2]]],
    Lists: [[[1]]],
  }),
  Ticks: sample(w.array(dateTime()), [
    DateTime.parse('2031-03-04T12:06:07.1234567Z'),
    DateTime.parse('2031-03-04T17:36:07.1234567+05:30'),
    new DateTime(0n, 'unspecified'),
    DateTime.parse('9999-12-31T23:59:59.9999999'),
  ]),
  NotFinite: sample(w.array(double()), [NaN, Infinity, -Infinity]),
};
