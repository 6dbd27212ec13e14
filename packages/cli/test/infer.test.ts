import { gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonText } from './arbitrary-json.js';
import { loadModel } from './load-module.js';
import { printed, wirefit } from './wirefit.js';

/** The module for some samples, which must read each and write what it reads. */
async function infer(...samples: unknown[]) {
  const texts = samples.map((sample) => (typeof sample === 'string' ? sample : JSON.stringify(sample)));
  const source = String(await printed(['infer', '-', '--ndjson'], { stdin: texts.join('\n') }));
  const model = loadModel(source);
  for (const text of new Set(texts)) {
    expect(open(model, text).text()).toBe(text);
    w.stringify(model, w.parse(model, text));
  }
  return source;
}

/** The model that is inferred for a member with these values. */
async function modelFor(...values: unknown[]) {
  const source = await infer(
    ...values.map((value) => `{"v":${typeof value === 'string' ? value : JSON.stringify(value)}}`),
  );
  return /const Root = w\.object\(\{\s+v: (.*?),?\s+\}\);/s.exec(source)?.[1];
}

const inString = (value: unknown) => JSON.stringify(JSON.stringify(value));

it('prints a whole module', async () => {
  const sample =
    '{"id":9007199254740993,"body":"{\\"lines\\":[{\\"sku\\":\\"a\\",\\"note\\":null},{\\"sku\\":\\"b\\",\\"note\\":\\"x\\",\\"price\\":2.50}]}"}';
  expect(String(await printed(['infer', 'order-17.json'], { files: { 'order-17.json': sample } })))
    .toMatchInlineSnapshot(`
    "import * as w from '@wirefit/core';
    import { embedded } from '@wirefit/embedded-literal';

    export const Line = w.object({
      sku: w.string(),
      note: w.nullable(w.string()),
      price: w.optional(w.number()),
    });
    export type Line = w.Infer<typeof Line>;

    export const Body = w.object({ lines: w.array(Line) });
    export type Body = w.Infer<typeof Body>;

    export const Order = w.object({ id: w.int64(), body: embedded(Body) });
    export type Order = w.Infer<typeof Order>;

    export default Order;
    "
  `);
});

describe('scalars', () => {
  it.for([
    [['1', '-2'], 'w.integer()'],
    [['1', '840.0'], 'w.number()'],
    [['-65.613616999999977'], 'w.number()'],
    [['1', '9007199254740992'], 'w.int64()'],
    [['1', '18446744073709551615'], 'w.int64({ unsigned: true })'],
    [['-1', '18446744073709551615'], 'w.decimal()'],
    [['0.5', '9007199254740993'], 'w.decimal()'],
    [['9007199254740993.0'], 'w.decimal()'],
    [['1e999'], 'w.decimal()'],
    [['0.12345678901234567890123'], 'w.decimal()'],
    [['"a"', 'null'], 'w.nullable(w.string())'],
    [['"a"', '1'], 'byShape([w.string(), w.integer()])'],
    [['null'], 'w.json()'],
    [['[]'], 'w.array(w.json())'],
  ] as const)('%j is %s', async ([values, model]) => {
    expect(await modelFor(...values)).toBe(model);
  });
});

describe('embedded JSON', () => {
  const base64 = (bytes: Uint8Array | string) => `"${Buffer.from(bytes).toString('base64')}"`;
  const list = 'w.array(w.integer())';

  it.for([
    [[inString([1])], `embedded(${list})`],
    [[inString([1]), '[2]'], `embedded(${list})`],
    [[JSON.stringify(inString([1]))], `embedded(embedded(${list}))`],
    [[inString([1]), '"plain"'], `byShape([embedded(${list}), w.string()])`],
    [[base64('[1]')], `embedded(${list}, { layers: [base64] })`],
    [[base64(gzipSync('[1]'))], `embedded(${list}, { layers: [base64, gzip] })`],
    [[`"${Buffer.from('[1000001,2]').toString('base64url')}"`], `embedded(${list}, { layers: [base64url] })`],
    [['"12"', '"true"', '"[oops"', '"W10"', '"{a}"'], 'w.string()'],
  ] as const)('%j is %s', async ([values, model]) => {
    expect(await modelFor(...values)).toBe(model);
  });
});

describe('maps', () => {
  it.for([
    { 101: 'a', 205: 'b' },
    { '2031-03-04': 1 },
    { 'a@example.com': true },
    { 'Content-Type': 'a', 'User-Agent': 'b', 'X-Trace': 'c', Host: 'd' },
    Object.fromEntries(['red', 'green', 'blue', 'black'].map((name) => [name, { hex: name, dark: true }])),
  ])('takes %j for one', async (value) => {
    expect(await modelFor(value)).toMatch(/^w\.record\(/);
  });

  it('takes names that never recur for data', async () => {
    expect(await modelFor({ a: 1, b: 2 }, { c: 1, d: 2 }, { e: 1, f: 2 })).toBe('w.record(w.integer())');
  });

  it.for([
    { street: 'a', city: 'b', zip: 'c', country: 'd' },
    { 'app/name': 'a', 'app/state': '{"up":true}' },
  ])('does not take %j for one', async (value) => {
    expect(await modelFor(value)).toBe('V');
  });
});

describe('unions', () => {
  it('finds a tag, and names the variants after it', async () => {
    expect(
      await infer({
        shapes: [
          { r: 1, kind: 'circle' },
          { kind: 'box', w: 1 },
        ],
      }),
    ).toMatchInlineSnapshot(`
      "import * as w from '@wirefit/core';
      import { tagged } from '@wirefit/discriminated-union';

      export const CircleShape = w.object({ kind: w.literal('circle'), r: w.integer() });
      export type CircleShape = w.Infer<typeof CircleShape>;

      export const BoxShape = w.object({ kind: w.literal('box'), w: w.integer() });
      export type BoxShape = w.Infer<typeof BoxShape>;

      export const Shape = tagged('kind', [CircleShape, BoxShape], { unknown: 'keep' });
      export type Shape = w.Infer<typeof Shape>;

      export const Root = w.object({ shapes: w.array(Shape) });
      export type Root = w.Infer<typeof Root>;

      export default Root;
      "
    `);
  });

  it('needs evidence for a tag with an ordinary name', async () => {
    const [sent, lost] = [
      { state: 'sent', to: 'a' },
      { state: 'lost', code: 1 },
    ];
    expect(await infer([sent, lost])).not.toContain('tagged');
    expect(await infer([sent, lost, sent, lost])).toContain(
      "tagged('state', [SentItem, LostItem], { unknown: 'keep' })",
    );
  });

  it('sees no union where the members are the same', async () => {
    expect(
      await infer([
        { type: 'a', n: 1 },
        { type: 'b', n: 2 },
      ]),
    ).not.toContain('tagged');
  });

  it('names classes by $type, and keeps references apart', async () => {
    const pets = [{ $id: '1', $type: 'Zoo.Cat, Zoo' }, { $id: '2', $type: 'Zoo.Dog, Zoo' }, { $ref: '1' }];
    const source = await infer({ pets });
    expect(source).toContain("const Pet = tagged('$type', [Cat, Dog], { unknown: 'keep' });");
    expect(source).toContain('pets: w.array(byShape([Reference, Pet]))');
  });
});

describe('repeated and recursive shapes', () => {
  it('declares a repeated shape once, wide enough for each use', async () => {
    const source = await infer({ from: { x: 1, label: null }, to: { x: 1.5, label: 'b' } });
    expect(source).toContain('const XAndLabel = w.object({ x: w.number(), label: w.nullable(w.string()) });');
    expect(source).toContain('{ from: XAndLabel, to: XAndLabel }');
  });

  it('annotates a recursive model', async () => {
    const sample = { name: 'a', children: [{ name: 'b', children: [{ name: 'c', size: 1 }] }] };
    expect(await infer(sample)).toMatchInlineSnapshot(`
      "import * as w from '@wirefit/core';

      export type Root = { name: string; children?: Root[]; size?: number };
      export const Root: w.Model<Root> = w.object({
        name: w.string(),
        children: w.optional(w.array(w.lazy(() => Root))),
        size: w.optional(w.integer()),
      });

      export default Root;
      "
    `);
  });

  it('finds a recursive union', async () => {
    const one = { type: 'num', value: 1 };
    const source = await infer({ type: 'add', left: one, right: { type: 'add', left: one, right: one } });
    expect(source).toContain('export type Root = AddRoot | NumRoot | (UnknownVariant & { type?: undefined });');
    expect(source).toContain('left: w.lazy(() => Root)');
  });

  it('does not take a part for the whole', async () => {
    expect(await infer({ id: 1, name: 'a', owner: { id: 2, name: 'b' } })).not.toContain('lazy');
  });

  it('sees a long chain as one model, and stops at depth where nothing recurs', async () => {
    const chain = `${'{"n":1,"next":'.repeat(200)}null${'}'.repeat(200)}`;
    expect(await infer(chain)).toContain('export type Root = { n: number; next: Root | null };');
    expect(await infer('['.repeat(200) + ']'.repeat(200))).toContain('w.array(w.json())');
  });
});

describe('the next message', () => {
  const reads = async (samples: unknown[], next: string) => {
    const model = loadModel(await infer(...samples));
    return w.safeParse(model, next).ok && w.stringify(model, w.parse(model, next)) === next;
  };

  it('may have a new variant, though not a broken known one', async () => {
    const samples = [
      { type: 'paid', sum: 1 },
      { type: 'sent', to: 'a' },
    ];
    expect(await reads(samples, '{"type":"lost","at":1.0}')).toBe(true);
    expect(await reads(samples, '{"type":"paid","sum":"1"}')).toBe(false);
  });

  it.for([
    ['{"lat":52,"lng":13}', '{"lat":52.5,"lng":13.4}'],
    ['{"coordinates":[[[100,0]]]}', '{"coordinates":[[[100.5,0,7.5]]]}'],
    ['{"path":[[1,2],[3,4]]}', '{"path":[[1.5,2]]}'],
    ['{"unitPrice":3,"X2":1}', '{"unitPrice":2.5,"X2":0.5}'],
  ])('may have fractions where %s has none', async ([sample, next]) => {
    expect(await reads([sample], next!)).toBe(true);
  });

  it.for(['id', 'max', 'count', 'index'])('has no fraction in %s', async (name) => {
    expect(await reads([{ [name]: 1 }], `{"${name}":1.5}`)).toBe(false);
  });

  it('may have a reference where the sample has the object, and the reverse', async () => {
    const sample = { $id: '1', author: { $id: '2', name: 'a' }, editor: { $ref: '2' } };
    expect(await reads([sample], '{"$id":"1","author":{"$ref":"2"},"editor":{"$id":"2","name":"b"}}')).toBe(true);
    expect(await reads([sample], '{"$id":"1","author":{"$ref":"2"},"editor":{"$id":"2","name":7}}')).toBe(false);
  });
});

describe('tuples', () => {
  it.for([
    [['["a",1]', '["b",null,true]'], 'w.array(w.nullable(byShape([w.string(), w.integer(), w.boolean()])))'],
    [['["a",1]', '[2,"b"]'], 'w.array(byShape([w.string(), w.integer()]))'],
    [['["a",1]'], 'w.array(byShape([w.string(), w.integer()]))'],
    [['[1,2]', '[3,4]'], 'w.array(w.integer())'],
    [['["a",1,null]', '["b",2.5,true]'], 'w.tuple([w.string(), w.number(), w.nullable(w.boolean())])'],
  ] as const)('%j is %s', async ([values, model]) => {
    expect(await modelFor(...values)).toBe(model);
  });

  it('gives one up for a late record of another order', async () => {
    expect(await infer(...Array.from({ length: 1100 }, () => ['a', 1]), [1, 'a'])).not.toContain('tuple');
  });
});

it.for([
  ['a.json', '{"$schema":"http://json-schema.org/draft-07/schema#"}', true],
  ['a.json', '{"openapi":"3.1.0","info":{}}', true],
  ['a.json', '{"type":"object","properties":{}}', true],
  ['a.yaml', 'type: object', true],
  ['a.json', '{"$schema":"./tsconfig.schema.json"}', false],
] as const)('for %s with %s, points to generate: %s', async ([name, text, isTold]) => {
  const { err } = await wirefit(['infer', name], { files: { [name]: text } });
  expect(err.includes('use `wirefit generate`')).toBe(isTold);
});

describe('names', () => {
  it.for([
    [{ billingAddress: { a: 1 }, shippingAddress: { a: 1 } }, 'Address'],
    [{ from: { x: 1, y: 2 }, to: { x: 3, y: 4 } }, 'Point'],
    [{ sender: { login: 'a', id: 1 }, owner: { login: 'b', id: 2 } }, 'User'],
    [{ self: { href: 'a' }, next: { href: 'b' } }, 'Href'],
  ] as const)('names the model that %j shares %s', async ([sample, name]) => {
    expect(await infer(sample)).toContain(`export const ${name} = `);
  });

  it('gives a second shape of one name the name of its owner, and hides no built-in', async () => {
    const source = await infer({ meta: { a: 1 }, user: { meta: { b: 1 } }, categories: [{ c: 1 }], error: { d: 1 } });
    const names = [...source.matchAll(/export const (\w+)/g)].map(([, name]) => name);
    expect(names).toEqual(['Meta', 'UserMeta', 'User', 'Category', 'RootError', 'Root']);
  });

  it('names items after the file, and takes --name', async () => {
    const files = { 'orders.json': '[{"a":1}]' };
    expect(String(await printed(['infer', 'orders.json'], { files }))).toContain('const Orders = w.array(Order);');
    expect(String(await printed(['infer', 'orders.json', '--name', 'Rows'], { files }))).toContain(
      'Rows = w.array(Row);',
    );
    expect((await wirefit(['infer', 'orders.json', '--name', 'a;b'], { files })).code).toBe(2);
  });

  const odd = [
    "'); throw 1; ('",
    '\\',
    '\\"',
    '${1}`',
    '*/',
    '\n\u2028',
    '\x1b[2J\x9b',
    '\u202e',
    '\ud800',
    '',
    '__proto__',
    '名前',
  ];

  it.for(odd)('writes %j only as a literal', async (text) => {
    const member = JSON.stringify(text);
    const sample = `{"n":1,${member}:[{"$type":${member}},{"$type":"B"}]}`;
    const source = await infer(sample);
    expect(source).not.toMatch(/[^\n -~名前]/);
    expect(Object.entries(w.parse(loadModel(source), sample))).toEqual([
      ['n', 1],
      [text, [{ $type: text }, { $type: 'B' }]],
    ]);
  });
});

it('still learns from the end of a long stream', async () => {
  const usual = Array.from({ length: 3000 }, (_, i) => ({ type: 'a', n: i % 7 }));
  const source = await infer(...usual, { type: 'b', s: '' }, { type: 'c', n: 1 }, { type: 'a', n: 0.5 });
  expect(source).toContain("tagged('type', [ARoot, BRoot, CRoot], { unknown: 'keep' })");
  expect(source).toContain("{ type: w.literal('a'), n: w.number() }");
});

it('refuses to infer from nothing', async () => {
  expect(await wirefit(['infer', '-', '--ndjson'], { stdin: '\n' })).toMatchObject({
    code: 1,
    err: '<stdin>: there are no records to infer a model from\n',
  });
});

it('infers a model that reads whatever samples it is given', async () => {
  const samples = fc.array(jsonText, { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(samples, async (texts) => {
      await infer(...texts);
    }),
    { numRuns: 100 },
  );
});

it('names a model after the class that follows a GUID in its $type', async () => {
  const source = await infer({ Data: { $type: '0123456789abcdef0123456789abcdef, Spell', Rank: 1 } });
  expect(source).toContain('export const Spell = ');
});
