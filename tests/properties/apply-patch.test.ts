import * as w from '@wirefit/core';
import { applyPatch, mergePatch, type JsonPatchOperation } from '@wirefit/document';
import fc from 'fast-check';
import reference, { type Operation } from 'fast-json-patch';
import { expect, it } from 'vitest';

type Json = null | boolean | number | string | Json[] | { [name: string]: Json };
/** Chooses a whole number below `count`. */
type Choose = (count: number) => number;

const NAMES = ['a', 'b', 'c', '', 'a/b', '~0', "it's"];
const KINDS = ['add', 'remove', 'replace', 'move', 'move', 'copy', 'test'] as const;
const lenient = { dialect: 'lenient' } as const;

const json = fc.letrec<{ value: Json }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom(null, true, 0, -1.5, '', 'x', 'q"\'\\\n', '// no', 'é😀'),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.nat(9), { minLength: 12, maxLength: 20 }),
    fc.dictionary(fc.constantFrom(...NAMES), tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
})).value;

const chooser = fc.infiniteStream(fc.noBias(fc.nat())).map(
  (numbers): Choose =>
    (count) =>
      numbers.next().value % count,
);

const isContainer = (value: Json | undefined) => typeof value === 'object' && value !== null;

function pointersIn(value: Json, pointer = ''): string[] {
  const children = isContainer(value) ? Object.entries(value) : [];
  return [
    pointer,
    ...children.flatMap(([step, child]) => pointersIn(child, `${pointer}/${reference.escapePathComponent(step)}`)),
  ];
}

const at = (doc: Json, pointer: string): Json => reference.getValueByPointer(doc, pointer);
const applied = (doc: Json, operation: JsonPatchOperation): Json =>
  reference.applyOperation(structuredClone(doc), structuredClone(operation) as Operation).newDocument;

/** A place where a value can be added. */
function gapIn(doc: Json, choose: Choose): string {
  const parents = pointersIn(doc).filter((pointer) => isContainer(at(doc, pointer)));
  if (parents.length === 0 || choose(30) === 0) return '';
  const pointer = parents[choose(parents.length)]!;
  const parent = at(doc, pointer);
  if (!Array.isArray(parent)) return `${pointer}/${reference.escapePathComponent(NAMES[choose(NAMES.length)]!)}`;
  return `${pointer}/${choose(4) === 0 ? '-' : choose(parent.length + 1)}`;
}

/** An operation that fits the document, and the document after it. */
function step(doc: Json, value: Json, choose: Choose): [JsonPatchOperation, Json] {
  const pointers = pointersIn(doc);
  const path = pointers[choose(pointers.length)]!;
  const op = KINDS[choose(KINDS.length)]!;
  const found = at(doc, path);
  if (op === 'test' || (path === '' && (op === 'remove' || op === 'move')))
    return [{ op: 'test', path, value: found }, doc];
  if (op === 'remove') return [{ op, path }, applied(doc, { op, path })];
  if (op === 'add' || op === 'replace') {
    const operation = { op, path: op === 'add' ? gapIn(doc, choose) : path, value };
    return [operation, applied(doc, operation)];
  }
  // The RFC defines these by `remove` and `add`. The reference's own `move` looks up the target before it removes.
  const rest = op === 'move' ? applied(doc, { op: 'remove', path }) : doc;
  const to = gapIn(rest, choose);
  if (op === 'move' && to.startsWith(`${path}/`)) return [{ op: 'test', path, value: found }, doc];
  return [{ op, from: path, path: to }, applied(rest, { op: 'add', path: to, value: found })];
}

function patchFor(doc: Json, values: Json[], choose: Choose) {
  let expected = doc;
  const operations = values.map((value) => {
    const [operation, next] = step(expected, value, choose);
    expected = next;
    return operation;
  });
  return { operations, expected };
}

/** Lenient text with comments and odd white space everywhere, and some containers inside strings. */
function untidy(value: Json, choose: Choose, embeds = 0, repeatsNames = true): string {
  const gap = () => ['', '', ' ', '\n  ', '\r\n\n\t', ' /* c */', ' // c\n', '\n// "x": 1,\n'][choose(8)]!;
  const quoted = (text: string) =>
    choose(3) > 0 ? JSON.stringify(text) : `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (!isContainer(value)) return typeof value === 'string' ? quoted(value) : JSON.stringify(value);
  const embedded = embeds > 0 && choose(3) === 0;
  const entries = Object.entries(value).map(([name, child]) => {
    const text = untidy(child, choose, embedded ? embeds - 1 : embeds, repeatsNames);
    if (Array.isArray(value)) return gap() + text + gap();
    const shadowed = repeatsNames && choose(8) === 0 ? `${quoted(name)}:0,` : '';
    return `${shadowed}${gap()}${/^\w$/.test(name) && choose(2) ? name : quoted(name)}${gap()}:${gap()}${text}${gap()}`;
  });
  const inside = entries.join(',') + (entries.length > 0 && choose(3) === 0 ? ',' : '') + gap();
  const text = Array.isArray(value) ? `[${inside}]` : `{${inside}}`;
  // The comment shows that the string is lenient too. One of strict JSON takes no value with comments.
  return embedded ? quoted(`${text}/**/`) : text;
}

/** The value of such text, with what is embedded in the place of its string. */
function unpacked(text: string): unknown {
  return JSON.parse(JSON.stringify(w.parse(w.json(), text, lenient)), (_, value: unknown) =>
    typeof value === 'string' && /^[[{]/.test(value) ? unpacked(value) : value,
  );
}

const values = fc.array(json, { minLength: 1, maxLength: 8 });

it('gives the value that fast-json-patch gives', () => {
  const property = fc.property(json, values, chooser, (doc, news, choose) => {
    const { operations, expected } = patchFor(doc, news, choose);
    expect(JSON.parse(applyPatch(JSON.stringify(doc, null, choose(3)), operations))).toEqual(expected);
    expect(unpacked(applyPatch(untidy(doc, choose), JSON.stringify(operations), lenient))).toEqual(expected);
    // To `test`, a string is a string whatever it holds.
    const edits = operations.filter(({ op }) => op !== 'test');
    expect(unpacked(applyPatch(untidy(doc, choose, 2), edits, lenient))).toEqual(expected);
  });
  fc.assert(property, { numRuns: 500 });
});

it('keeps compact text compact, and indented text indented', () => {
  const property = fc.property(json, values, chooser, fc.constantFrom(0, 2), (value, news, choose, indent) => {
    const doc = { a: value };
    const result = applyPatch(JSON.stringify(doc, null, indent), patchFor(doc, news, choose).operations);
    expect(result).toBe(JSON.stringify(JSON.parse(result), null, indent));
  });
  fc.assert(property, { numRuns: 300 });
});

it('loses no comment in a move, and repeats none', () => {
  const commentsIn = (text: string) => text.match(/c\d+/g)?.sort();
  const property = fc.property(json, chooser, (value, choose) => {
    let doc: Json = { a: value, b: [] };
    let count = 0;
    // No name is repeated, since a duplicate that goes takes its comments along.
    const text = untidy(doc, choose, 1, false).replace(/(\/[/*] c)/g, (start) => `${start}${count++}`);
    const operations: JsonPatchOperation[] = [];
    for (let i = 0; i < 6; i++) {
      const pointers = pointersIn(doc).slice(1);
      const from = pointers[choose(pointers.length)]!;
      const rest = applied(doc, { op: 'remove', path: from });
      const path = gapIn(rest, choose);
      const overwrites = pointersIn(rest).includes(path) && !/\/\d+$/.test(path);
      if (overwrites || path.startsWith(`${from}/`)) continue;
      operations.push({ op: 'move', from, path });
      doc = applied(rest, { op: 'add', path, value: at(doc, from) });
    }
    const result = applyPatch(text, operations, lenient);
    expect(commentsIn(result), JSON.stringify({ text, operations, result })).toEqual(commentsIn(text));
  });
  fc.assert(property, { numRuns: 300 });
});

it('fails where fast-json-patch fails', () => {
  const property = fc.property(json, json, chooser, (value, other, choose) => {
    const doc = { a: value };
    const pointers = pointersIn({ a: other }).slice(1);
    const path = pointers[choose(pointers.length)]!;
    const operation = { op: (['remove', 'replace', 'test'] as const)[choose(3)]!, path, value: at({ a: other }, path) };
    const apply = () => JSON.parse(applyPatch(JSON.stringify(doc), [operation]));
    if (pointersIn(doc).includes(path) && reference.validate([operation], doc) === undefined) {
      expect(apply()).toEqual(applied(doc, operation));
    } else expect(apply).toThrow(w.WireError);
  });
  fc.assert(property, { numRuns: 300 });
});

it('merges as RFC 7396 describes', () => {
  const isObject = (value: Json | undefined): value is { [name: string]: Json } =>
    isContainer(value) && !Array.isArray(value);
  function merged(target: Json | undefined, patch: Json): Json {
    if (!isObject(patch)) return patch;
    const result = isObject(target) ? { ...target } : {};
    for (const [name, value] of Object.entries(patch)) {
      if (value === null) delete result[name];
      else result[name] = merged(result[name], value);
    }
    return result;
  }
  const property = fc.property(json, json, chooser, (doc, patch, choose) => {
    expect(unpacked(mergePatch(untidy({ a: doc }, choose), { a: patch }, lenient))).toEqual(
      merged({ a: doc }, { a: patch }),
    );
  });
  fc.assert(property, { numRuns: 300 });
});
