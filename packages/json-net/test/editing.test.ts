import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { knownType, polymorphic, typeLabel, wcf } from '@wirefit/json-net';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOf, net } from './support.js';

const Item = w.object({ n: w.string() });
const Items = w.array(Item);
const serializer = net({ preserveReferences: 'objects' });

function edited<T>(
  model: w.Model<T, NoInfer<T>>,
  text: string,
  edit: (value: T) => unknown,
  using = serializer,
): string {
  const doc = open(model, text, { serializer: using });
  expect(doc.text()).toBe(text);
  edit(doc.value);
  return doc.text();
}

describe('editing a document with references', () => {
  const shared = '[{"$id":"7", "n":"a", "x":1.0}, {"$ref":"7"}, {"$ref":"7"}]';

  it('keeps ids as they were read, whatever the option says', () => {
    for (const using of [serializer, net(), net({ preserveReferences: 'all' })]) {
      expect(edited(Items, shared, (items) => (items[2]!.n = 'b'), using)).toBe(shared.replace('"a"', '"b"'));
    }
  });

  it('gives a new object an id that is nowhere in the text', () => {
    const model = w.object({ items: Items });
    const text = '{"$id":"1","hidden":{"$id":"2"},"items":[{"$id":"3","n":"a"}]}';
    const fresh = { n: 'new' };
    expect(edited(model, text, ({ items }) => items.splice(0, 1, fresh, fresh))).toBe(
      '{"$id":"1","hidden":{"$id":"2"},"items":[{"$id":"4","n":"new"},{"$ref":"4"}]}',
    );
  });

  it('keeps the id and the type of an object that is replaced by its copy', () => {
    const text = '{"$id":"7","$type":"A.B, C","n":"a"}';
    for (const using of [serializer, net()])
      expect(open(Item, text, { serializer: using }).text({ n: 'b' })).toBe(text.replace('"a"', '"b"'));
  });

  it('does so for an item that has something in common with its original', () => {
    const text = '[{"$id":"7","$type":"A.B, C","n":"a","m":1}]';
    const doc = open(w.array(w.extend(Item, { m: w.number() })), text, { serializer });
    expect(doc.text(doc.value.map((item) => ({ ...item, m: 2 })))).toBe(text.replace(':1', ':2'));
  });

  it('does so through a deep copy with shared objects, given a key', () => {
    const model = w.object({ boss: Item, all: Items });
    const [a, b] = ['{"$id":"2","n":"a","pay":1}', '{"$id":"3","n":"b","pay":2}'];
    const text = `{"$id":"1","boss":${a},"all":[{"$ref":"2"},${b}]}`;
    const doc = open(model, text, { serializer, key: 'n' });
    const next = structuredClone(doc.value);
    expect(doc.text(next)).toBe(text);
    next.boss = next.all[1]!;
    expect(doc.text(next)).toBe(`{"$id":"1","boss":${b},"all":[${a},{"$ref":"3"}]}`);
  });

  it('gives no id to an object that had none', () => {
    expect(edited(Items, '[{"n":"a"}]', (items) => items.unshift({ n: 'b' }))).toBe('[{"$id":"1","n":"b"},{"n":"a"}]');
  });

  it('moves the body to the next occurrence when the first is removed', () => {
    expect(edited(Items, shared, (items) => items.shift())).toBe('[{"$id":"7", "n":"a", "x":1.0}, {"$ref":"7"}]');
  });

  it('moves the body between members, and forward to a new first occurrence', () => {
    const model = w.object({ a: w.nullable(Item), b: Item });
    const first = '{"a":{"$id":"7", "n":"a", "x":1.0},"b":{"$ref":"7"}}';
    const second = '{"a":null,"b":{"$id":"7", "n":"a", "x":1.0}}';
    expect(edited(model, first, (value) => (value.a = null))).toBe(second);
    expect(edited(model, second, (value) => (value.a = value.b))).toBe(first);
  });

  it('edits the body where the source has it, when the model has another order', () => {
    const model = w.object({ a: w.nullable(Item), b: w.nullable(Item), c: w.nullable(Item) });
    const text = '{"c":null,"b":{"$id":"7","n":"a","x":1.0},"a":{"$ref":"7"}}';
    expect(edited(model, text, ({ a }) => (a!.n = 'z'))).toBe(text.replace('"n":"a"', '"n":"z"'));
    expect(edited(model, text, (value) => (value.b = null))).toBe(
      '{"c":null,"b":null,"a":{"$id":"7","n":"a","x":1.0}}',
    );
    expect(edited(model, text, (value) => (value.a = null))).toBe(
      '{"c":null,"b":{"$id":"7","n":"a","x":1.0},"a":null}',
    );
    expect(edited(model, text, (value) => (value.c = value.a))).toBe(
      '{"c":{"$id":"7","n":"a","x":1.0},"b":{"$ref":"7"},"a":{"$ref":"7"}}',
    );
  });

  it("follows the source's order of keys, which a record does not keep", () => {
    const text = '{"30":{"$id":"7","n":"a"},"4":{"$ref":"7"}}';
    expect(edited(w.record(Item), text, (items) => (items[4]!.n = 'z'))).toBe(text.replace('"a"', '"z"'));
    expect(edited(w.map(w.integer(), Item), text, (items) => items.delete(30))).toBe('{"4":{"$id":"7","n":"a"}}');
  });

  it('edits inside $values', () => {
    const text = '{"$id":"1","$type":"L","$values":[{"$id":"2","n":"a"}]}';
    expect(edited(Items, text, (items) => items.push(items[0]!))).toBe(
      '{"$id":"1","$type":"L","$values":[{"$id":"2","n":"a"},{"$ref":"2"}]}',
    );
  });

  it('refuses an edit to a body in text that the model skips, and allows others', () => {
    const model = w.object({ a: Item, n: w.integer() });
    const text = '{"x":{"$id":"5","n":"v"},"a":{"$ref":"5"},"n":1}';
    expect(edited(model, text, (value) => value.n++)).toBe(text.replace('1}', '2}'));
    expect(errorOf(() => edited(model, text, ({ a }) => (a.n = 'w'))).code).toBe('lost_edit');
  });

  it('refuses to remove an object that skipped text refers to', () => {
    const model = w.object({ items: Items });
    const text = '{"items":[{"$id":"5","n":"v"}],"x":{"$ref":"5"}}';
    expect(errorOf(() => edited(model, text, ({ items }) => items.pop())).code).toBe('dangling_reference');
  });

  it('keeps any graph whole through any rewiring', () => {
    const Node: w.Model<any> = w.object({
      n: w.integer(),
      p: w.nullable(w.lazy(() => Node)),
      to: w.array(w.lazy(() => Node)),
    });
    // The sender has one more member, and another order.
    const Sent: w.Model<any> = w.object({
      to: w.array(w.lazy(() => Sent)),
      x: w.integer(),
      p: w.nullable(w.lazy(() => Sent)),
      n: w.integer(),
    });
    const wiring = fc.array(fc.array(fc.nat(4), { maxLength: 3 }), { minLength: 5, maxLength: 5 });
    const wire = (nodes: any[], edges: number[][]) =>
      edges.forEach(([p, ...to], n) => {
        nodes[n].p = nodes[p ?? -1] ?? null;
        nodes[n].to.splice(0, Infinity, ...to.map((i) => nodes[i]));
      });
    fc.assert(
      fc.property(wiring, wiring, (before, after) => {
        const nodes = before.map((_, n) => ({ n, x: n * 10, to: [] }));
        wire(nodes, before);
        const text = edited(w.array(Node), serializer.stringify(w.array(Sent), nodes), (read) => wire(read, after));
        wire(nodes, after);
        expect(serializer.stringify(w.array(Sent), serializer.parse(w.array(Sent), text))).toBe(
          serializer.stringify(w.array(Sent), nodes),
        );
      }),
    );
  });
});

describe('editing a document with type names', () => {
  const Dog = w.object({ kind: typeLabel('dog'), n: w.string() });
  const Cat = w.object({ kind: typeLabel('cat'), n: w.string() });
  const types = [knownType(Dog, 'Dog, App', { aliases: ['Hound'] }), knownType(Cat, 'Cat, App')];
  const Pets = w.array(polymorphic([Dog, Cat], { unknown: 'keep' }));
  const using = net({ types, preserveReferences: 'objects' });

  it('keeps the spelling and the place of a name, and ids in a kept variant', () => {
    const text = '[{"n":"a","$type":"Hound"},{"$id":"1","$type":"Eel"}]';
    expect(
      edited(Pets, text, (pets) => Object.assign(pets[0]!, { n: 'b' }) && pets.push({ kind: 'cat', n: 'c' }), using),
    ).toBe('[{"n":"b","$type":"Hound"},{"$id":"1","$type":"Eel"},{"$id":"2","$type":"Cat, App","n":"c"}]');
  });

  it('moves a body into a place that needs its name', () => {
    const model = w.object({ guard: w.nullable(Dog), pets: Pets });
    const text = '{"guard":{"$id":"1","n":"a","x":1.0},"pets":[{"$ref":"1"}]}';
    expect(edited(model, text, (value) => (value.guard = null), using)).toBe(
      '{"guard":null,"pets":[{"$id":"1","$type":"Dog, App","n":"a","x":1.0}]}',
    );
  });

  it("edits one pair of WCF's dictionary", () => {
    const text = '[{"Key":"a", "Value":1}, {"Key":"b", "Value":2.0}]';
    expect(edited(w.record(w.integer()), text, (value) => (value.a = 3), w.createSerializer(wcf()))).toBe(
      text.replace('1', '3'),
    );
  });
});
