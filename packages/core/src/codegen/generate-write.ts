import { planOf, type Erased, type Plan, type Tiers, type Write } from '../converters/plan.js';
import { ABSENT, layoutOf, type Layout, type Leaf } from '../objects/layout.js';
import { takeApart, writeCatchAll, writeField, writerOf } from '../objects/write-object.js';
import { isPlain } from '../text/names.js';
import type { TextWriter } from '../write/writer.js';
import { isDirect, isNoObject } from './direct.js';
import { withNativeRoute } from './native/route.js';
import { eightBytes, putBoolean, putInteger, putNumber, putString, putText } from './steps.js';
import { ifAllowed, literal, MOST_FIELDS, Unit } from './unit.js';

export function fastWrite(plan: Plan, tiers: Tiers): Write {
  const interpret: Write = (writer, value) => {
    const { fast } = writer;
    writer.pending = true;
    writer.fast = fast && writer.depth < writer.fastDepth;
    try {
      tiers.slowWrite(writer, value);
    } finally {
      writer.fast = fast;
    }
  };
  const generate = (): Write => withNativeRoute(plan, tiers, generateWrite(plan, interpret) ?? interpret);
  return (tiers.fastWrite ??= ifAllowed(generate) ?? interpret);
}

/** Code for an object or an array, if it is of a sort that gains from it. `slow` is the interpreter's function. */
function generateWrite(plan: Plan, slow: Write): Write | undefined {
  const unit = new Unit();
  // Cycles are found by the interpreter, which takes over at some depth.
  const build = (name: string, refuse: string, before: string, body: string, closer: number): Write =>
    unit.build(`return function ${name}(w, o) {
      if (${refuse} || w.depth >= w.fastDepth) return ${unit.use(slow)}(w, o);
      ${before}
      const start = w.length; w.depth++;
      ${body}
      w.byte(${closer}); w.depth--;
    }`);
  if (plan.kind === 'array' && !plan.dropsCycles) {
    const body = `w.byte(91); for (let i = 0; i < o.length; i++) { const x = o[i]; if (i > 0) w.byte(44); ${value(unit, plan.inner, 'x')}; }`;
    return build('writeArray', '!Array.isArray(o)', '', body, 93);
  }
  if (plan.kind === 'tuple' && plan.items.length <= MOST_FIELDS) {
    const body = plan.items.map(
      (item, i) => `const x${i} = o[${i}]; ${i > 0 ? 'w.byte(44);' : ''} ${value(unit, item, `x${i}`)};`,
    );
    return build(
      'writeTuple',
      `!Array.isArray(o) || o.length !== ${plan.items.length}`,
      '',
      `w.byte(91); ${body.join('\n')}`,
      93,
    );
  }
  if (plan.kind !== 'object') return undefined;
  const layout = layoutOf(plan);
  const { root, leaves, settings } = layout;
  if (leaves.length > MOST_FIELDS || settings.cycles === 'omit') return undefined;
  if (root.part === 'group' && root.properties.every(isDirect)) {
    const loads = root.properties.map(({ key }, i) => `const x${i} = o[${literal(key as string)}];`);
    return build('writeObject', isNoObject(unit), loads.join(' '), objectBody(unit, layout, true), 125);
  }
  const loads = leaves.map((_, i) => `const x${i} = parts.values[${i}];`).join(' ');
  const split = `w.pending = true; const parts = ${unit.use(takeApart)}(w, ${unit.use(root)}, o); ${loads}`;
  return build('writeObject', 'false', split, objectBody(unit, layout, false), 125);
}

/** An expression that writes ASCII text. */
function put(unit: Unit, text: string): string {
  const call = `${unit.use(putText)}(w, ${eightBytes(text, 0)}, ${eightBytes(text, 8)}, ${Math.min(text.length, 16)})`;
  return text.length <= 16 ? call : `(${call}, ${put(unit, text.slice(16))})`;
}

function objectBody(unit: Unit, layout: Layout, direct: boolean): string {
  const isCertain = (leaf: Leaf | undefined): boolean => direct && leaf?.part === 'field' && !leaf.optional;
  const { leaves } = layout;
  const firstCertain = leaves.findIndex(isCertain) >>> 0;
  const member = (leaf: Leaf, i: number): string => {
    if (leaf.part !== 'field') {
      const container = `container ??= { closer: 0, parent: undefined, start, isTaken: ${unit.use(layout.isTaken)} }`;
      // Where the value is the map of members itself, an empty one has nothing to write.
      const test = leaf.part === 'rest' && !leaf.read ? `!(x${i} instanceof Map) || x${i}.size > 0` : 'true';
      return `if (${test}) { w.pending = false; ${unit.use(writeCatchAll)}(w, ${unit.use(leaf)}, x${i}, ${container}); }`;
    }
    if (leaf.implied !== undefined || leaf.skipWrite || !isPlain(leaf.name)) {
      return `w.pending = false; ${unit.use(writeField)}(w, ${unit.use(layout)}, parts, ${i});`;
    }
    const comma = i > 0 && i <= firstCertain ? 'if (w.length > start + 1) w.byte(44);' : '';
    const name = put(unit, `${i > firstCertain ? ',' : i === 0 && firstCertain === 0 ? '{' : ''}"${leaf.name}":`);
    const tests = [
      ...(direct ? [] : [`x${i} !== ${unit.use(ABSENT)}`]),
      ...(leaf.optional ? [`x${i} !== undefined`] : []),
    ];
    return `if (${tests.join(' && ') || 'true'}) { ${comma} ${name}; ${value(unit, leaf.converter, `x${i}`, writeMember)}; }`;
  };
  return `let container; ${firstCertain === 0 ? '' : 'w.byte(123);'} ${leaves.map(member).join('\n')}`;
}

function writeItem(writer: TextWriter, converter: Erased, item: unknown): void {
  writer.pending = true;
  converter.write(writer, item);
}

function writeMember(writer: TextWriter, converter: Erased, item: unknown): void {
  writer.pending = true;
  writerOf(writer, converter, item).write(writer, item);
}

const STEPS = { string: putString, number: putNumber, integer: putInteger, boolean: putBoolean };

/** An expression that writes the value in `x`. What is not plainly valid goes to the converter, to fail there. */
function value(unit: Unit, converter: Erased, x: string, write: typeof writeItem = writeItem): string {
  const plan = planOf(converter);
  const call = `${unit.use(write)}(w, ${unit.use(plan?.kind === 'forward' ? plan.target() : converter)}, ${x})`;
  switch (plan?.kind) {
    case 'string':
    case 'number':
    case 'integer':
    case 'boolean':
      return `${unit.use(STEPS[plan.kind])}(w, ${x}) || ${call}`;
    case 'enum': {
      const plain = plan.values.filter((known) => known === null || (typeof known === 'string' && isPlain(known))) as (
        string | null
      )[];
      const tests = plain.slice(0, 4).map((known) => (known === null ? 'null' : literal(known)));
      return tests.map((known) => `${x} === ${known} ? ${put(unit, known)} : `).join('') + call;
    }
    case 'nullable':
      return `${x} === null ? ${put(unit, 'null')} : (${value(unit, plan.inner, x, write)})`;
    default:
      return plan?.tiers ? `${x} === undefined ? ${call} : ${unit.use(fastWrite(plan, plan.tiers))}(w, ${x})` : call;
  }
}
