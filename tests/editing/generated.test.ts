import { isPlainObject } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcomeOf, twinWires } from '../support/containers.js';
import { randomModels, withoutSources } from '../support/random-models.js';

interface Node {
  id: number;
  label?: string;
  kids: Node[];
  packed?: Node;
}

const Node: w.Model<Node> = w.object({
  id: w.integer(),
  label: w.optional(w.string()),
  kids: w.array(w.lazy(() => Node)),
  packed: w.optional(embedded(w.lazy(() => Node))),
});

/** The same with the member that says whose the undeclared data is. */
const Witness: w.Model<any> = w.object({
  id: w.integer(),
  owner: w.optional(w.decimal()),
  kids: w.array(w.lazy(() => Witness)),
  packed: w.optional(embedded(w.lazy(() => Witness))),
});

const options = { dialect: 'lenient', key: 'id' } as const;
const TRIVIA = ['', '', '', ' ', '\n  ', '\r\n', ' /* c, */ ', ' // d]\n', '\n\n// e\n\n'];

/** A document in a random layout, with the text of each node that is outside any string. */
function generate(random: () => number) {
  const spans = new Map<number, string>();
  let count = 0;
  const gap = () => TRIVIA[random() % TRIVIA.length]!;
  const list = (parts: string[]) =>
    parts.map((part) => gap() + part + gap()).join(',') + (parts.length > 0 && random() % 4 === 0 ? `,${gap()}` : '');
  function node(depth: number, outermost: boolean): string {
    const id = ++count;
    const kids = Array.from({ length: depth > 0 ? random() % 4 : 0 }, () => node(depth - 1, outermost));
    const members = [
      `"id":${gap()}${id}${random() % 2 ? '.0' : ''}`,
      `owner${gap()}:${id}.50`,
      `"kids":[${list(kids)}${gap()}]`,
    ];
    if (random() % 2) members.push(`'label':"\\u00e9😀"`);
    if (depth > 0 && random() % 3 === 0) members.push(`"packed":${JSON.stringify(node(depth - 1, false))}`);
    const text = `{${list(
      members
        .map((member) => [random(), member] as const)
        .sort((a, b) => a[0] - b[0])
        .map(([, member]) => member),
    )}}`;
    if (outermost) spans.set(id, text);
    return text;
  }
  return { text: gap() + node(3, true) + gap(), spans, count };
}

const walk = (node: Node, intoStrings = true): Node[] => [
  node,
  ...[...node.kids, ...(intoStrings && node.packed ? [node.packed] : [])].flatMap((kid) => walk(kid, intoStrings)),
];

function change(root: Node, random: () => number, freshId: number): void {
  const pick = (from: Node[]) => from[random() % from.length]!;
  const node = pick(walk(root));
  const index = random() % (node.kids.length + 1);
  const action = random() % 9;
  if (action === 0) node.label = 'new "\\\'';
  else if (action === 1) delete node.label;
  else if (action === 2) node.kids.reverse();
  else if (action === 3) node.kids.splice(index, 1);
  else if (action === 4) node.kids.splice(index, 0, { id: freshId, kids: [] });
  else if (action === 5) node.kids = node.kids.filter(({ id }) => id % 3 > 0).sort((a, b) => (a.id % 5) - (b.id % 5));
  else if (action === 6) delete node.packed;
  else {
    const [moved] = node.kids.splice(index, 1);
    if (moved && action === 7) pick(walk(root)).kids.push(moved);
    else if (moved) pick(walk(root)).packed = moved;
  }
}

test('random edit sequences read back, keep undeclared members on their own items, and leave other text alone', () => {
  const property = fc.property(
    fc.infiniteStream(fc.noBias(fc.nat())),
    fc.integer({ min: 1, max: 5 }),
    (stream, steps) => {
      const random = () => stream.next().value;
      const { text, spans, count } = generate(random);
      const doc = open(Node, text, options);
      const before = new Map(walk(doc.value).map((node) => [node.id, { node, json: JSON.stringify(node) }]));
      for (let step = 1; step <= steps; step++) change(doc.value, random, count + step);
      const edited = doc.text();

      expect(w.parse(Node, edited, { dialect: 'lenient' })).toEqual(doc.value);
      for (const { id, owner } of walk(w.parse(Witness, edited, { dialect: 'lenient' })) as any[]) {
        expect(owner?.text).toBe(id <= count ? `${id}.50` : undefined);
      }
      for (const node of walk(doc.value, false)) {
        if (spans.has(node.id) && before.get(node.id)!.json === JSON.stringify(node))
          expect(edited).toContain(spans.get(node.id));
      }
      expect(doc.changes().length > 0).toBe(edited !== text);
    },
  );
  fc.assert(property, { numRuns: 400 });
}, 120_000);

/** The text of `rawMembers` takes on the document's layout and order, so it is compared by what it says. */
function comparable(read: unknown): unknown {
  const visit = (value: any): unknown => {
    if (typeof value === 'string') return value.startsWith('"+') ? JSON.parse(`{${value}}`) : value;
    if (Array.isArray(value)) return value.map(visit);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, visit(item)]));
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, visit(item)]))
      : value;
  };
  return visit(withoutSources(read));
}

test('under a random model, any value can be edited into any other', () => {
  const cases = randomModels(3).chain((random) =>
    fc.tuple(fc.constant(random), random.value, random.value, fc.constantFrom(0, 2)),
  );
  const property = fc.property(cases, ([{ model }, first, second, indent]) => {
    const text = w.stringify(model, first, { indent });
    const doc = open(model, text);
    expect(doc.text(w.parse(model, text))).toBe(text);
    expect(comparable(w.parse(model, doc.text(second)))).toEqual(
      comparable(w.parse(model, w.stringify(model, second))),
    );
  });
  fc.assert(property, { numRuns: 500 });
}, 120_000);

test.each(twinWires)('random edit sequences give the same text and changes under the $name twins', ({ serializer }) => {
  const property = fc.property(fc.array(fc.noBias(fc.nat()), { minLength: 97, maxLength: 97 }), (numbers) => {
    const edited = (more: object) => {
      let drawn = 0;
      const random = () => numbers[drawn % numbers.length]! + Math.floor(drawn++ / numbers.length);
      const { text, count } = generate(random);
      const doc = open(Node, text, { ...options, ...more });
      for (let step = 1; step <= 3; step++) change(doc.value, random, count + step);
      return [doc.text(), doc.changes()];
    };
    expect(edited({ serializer })).toEqual(edited({}));
  });
  fc.assert(property, { numRuns: 150 });
});

test.each(twinWires)('under a random model, the $name twins edit as the built-ins do', ({ serializer }) => {
  const cases = randomModels(3).chain((random) => fc.tuple(fc.constant(random), random.value, random.value));
  const property = fc.property(cases, ([{ model }, first, second]) => {
    // Spellings that a model would not write show whether an item was kept or written again.
    const text = w
      .stringify(model, first, { indent: 1, escape: { unicode: /[a-c]/ } })
      .replace(/^( +\d+)(,?)$/gm, '$1.0$2');
    const edited = (more: object) => outcomeOf(() => open(model, text, more).text(second));
    expect(edited({ serializer })).toEqual(edited({}));
  });
  fc.assert(property, { numRuns: 300 });
});
