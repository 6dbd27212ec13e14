import type { Property } from '@wirefit/contract';
import type { Layout, Leaf } from '../objects/layout.js';
import { ABSENT } from '../objects/read-object.js';
import { takeApart, writeCatchAll, writeField, writerOf } from '../objects/write-object.js';
import { isPlain, toWords } from '../text/names.js';
import { isObject } from '../values/is-object.js';
import { writeDouble, writeNatural } from '../write/numbers.js';
import type { TextWriter } from '../write/writer.js';
import { planOf, type Erased, type Plan } from './plan.js';
import { literal, MOST_FIELDS, Unit } from './unit.js';

/** Writes a value whose punctuation has been written. It leaves `pending` in any state. */
export type Write = (writer: TextWriter, value: unknown) => void;

// In the generated code `w` is the writer, `b` its bytes, `v` their view, and `n` the length.
const RELOAD = 'n = w.length; b = w.bytes; v = w.view;';
/** Room for any number, boolean or null, and a bracket after it. */
const SCALAR = 40;

/** Code for an object or an array, if it is of a sort that gains from it. `slow` is the interpreter's function. */
export function generateWrite(plan: Plan, slow: Write): Write | undefined {
  const unit = new Unit();
  // Cycles are found by the interpreter, which takes over at some depth.
  const build = (name: string, refuse: string, before: string, opener: number, body: string): Write =>
    unit.build(`return function ${name}(w, o) {
      if (${refuse} || w.depth >= w.fastDepth) return ${unit.use(slow)}(w, o);
      ${before}
      let n, b, v, e = 0; ${RELOAD} const start = n; w.depth++;
      ${room(2)} b[n++] = ${opener};
      ${body}
      ${room(1)} b[n] = ${opener + 2}; w.length = n + 1; w.depth--;
    }`);
  if (plan.kind === 'array' && !plan.dropsCycles) {
    const body = `for (let i = 0; i < o.length; i++) { const x = o[i]; ${room(SCALAR)} if (i > 0) b[n++] = 44; ${value(unit, plan.inner, 'x')} }`;
    return build('writeArray', '!Array.isArray(o)', '', 91, body);
  }
  if (plan.kind === 'tuple' && plan.items.length <= MOST_FIELDS) {
    const body = plan.items.map(
      (item, i) =>
        `const x${i} = o[${i}]; ${room(SCALAR)} ${i > 0 ? 'b[n++] = 44;' : ''} ${value(unit, item, `x${i}`)}`,
    );
    return build('writeTuple', `!Array.isArray(o) || o.length !== ${plan.items.length}`, '', 91, body.join('\n'));
  }
  if (plan.kind !== 'object' || plan.layout.leaves.length > MOST_FIELDS || plan.layout.settings.cycles === 'omit')
    return undefined;
  const { root, leaves } = plan.layout;
  if (root.part === 'group' && root.properties.every(isDirect)) {
    const loads = root.properties.map(({ key }, i) => `const x${i} = o[${literal(key as string)}];`);
    const refuse = `typeof o !== 'object' || o === null || (o.constructor !== Object && !${unit.use(isObject)}(o))`;
    return build('writeObject', refuse, loads.join(' '), 123, objectBody(unit, plan.layout, true));
  }
  const loads = leaves.map((_, i) => `const x${i} = values[${i}];`).join(' ');
  const split = `w.pending = true; const parts = ${unit.use(takeApart)}(w, ${unit.use(root)}, o), { values } = parts; ${loads}`;
  return build('writeObject', 'false', split, 123, objectBody(unit, plan.layout, false));
}

/** Whether a property is written from itself, with none of the user's code in between. */
function isDirect({ key, members, supply, omitWhen }: Property): boolean {
  if (typeof key !== 'string' || key in Object.prototype || supply || omitWhen) return false;
  return members.part === 'field'
    ? !members.fallback && !members.skipWrite && members.implied === undefined && isPlain(members.name)
    : members.part === 'rest' || members.part === 'fragment';
}

function room(size: number): string {
  return `if (n + ${size} > w.capacity) { w.length = n; w.grow(${size}); ${RELOAD} }`;
}

/** Stores ASCII text. The last store may run up to three bytes over, into room that is reserved. */
function store(text: string): string {
  const words = toWords(text).filter((_, i) => i % 2 === 0);
  return `${words.map((word, i) => `v.setInt32(n + ${i * 4}, ${word}, true);`).join(' ')} n += ${text.length};`;
}

function objectBody(unit: Unit, layout: Layout, direct: boolean): string {
  /** Whether some member has been written by this point: never, maybe, or for certain. */
  let written: 'no' | 'maybe' | 'yes' = 'no';
  const member = (leaf: Leaf, i: number): string => {
    const before = written;
    const certain = leaf.part === 'field' && direct && !leaf.optional;
    written = certain || written === 'yes' ? 'yes' : 'maybe';
    const interpret = (call: string): string => `w.length = n; w.pending = false; ${call}; ${RELOAD}`;
    if (leaf.part !== 'field') {
      return interpret(
        `${unit.use(writeCatchAll)}(w, ${unit.use(leaf)}, x${i}, frame ??= { closer: 0, parent: undefined, start, isTaken: ${unit.use(layout.isTaken)} })`,
      );
    }
    if (leaf.implied !== undefined || leaf.skipWrite || !isPlain(leaf.name)) {
      return interpret(`${unit.use(writeField)}(w, ${unit.use(layout)}, parts, ${i})`);
    }
    const name = `${before === 'yes' ? ',' : ''}"${leaf.name}":`;
    const comma = before === 'maybe' ? 'if (n > start + 1) b[n++] = 44;' : '';
    const missing = `{ w.length = n; w.pending = true; ${unit.use(writerOf)}(w, ${unit.use(leaf.converter)}, x${i}).write(w, x${i}); ${RELOAD} }`;
    const test =
      [direct ? '' : `x${i} !== ${unit.use(ABSENT)}`, leaf.optional ? `x${i} !== undefined` : '']
        .filter(Boolean)
        .join(' && ') || 'true';
    return `if (${test}) { ${room(name.length + SCALAR)} ${comma} ${store(name)} if (x${i} === undefined) ${missing} else { ${value(unit, leaf.converter, `x${i}`)} } }`;
  };
  return `let frame; ${layout.leaves.map(member).join('\n')}`;
}

/** Writes the value in `x`, with `SCALAR` bytes of room. What is not plainly valid goes to the converter, to fail there. */
function value(unit: Unit, converter: Erased, x: string): string {
  const plan = planOf(converter);
  const generated = plan?.generated?.write();
  const write = generated
    ? unit.use(generated)
    : `w.pending = true; ${unit.use(plan?.kind === 'forward' ? plan.target() : converter)}.write`;
  const call = `{ w.length = n; ${write}(w, ${x}); ${RELOAD} }`;
  const natural = `if (typeof ${x} === 'number' && (${x} | 0) === ${x} && (${x} > 0 || 1 / ${x} > 0)) n = ${unit.use(writeNatural)}(v, n, ${x} | 0); else`;
  const double = (test: string): string =>
    `${natural} if (${test} && (e = ${unit.use(writeDouble)}(b, v, n, ${x})) > 0) n = e; else ${call}`;
  switch (plan?.kind) {
    case 'string':
      return `if (typeof ${x} === 'string') { w.length = n; w.string(${x}); ${RELOAD} } else ${call}`;
    case 'number':
      return double(`typeof ${x} === 'number'`);
    case 'integer':
      return double(`Number.isSafeInteger(${x})`);
    case 'boolean':
      return `if (${x} === false) { ${store('false')} } else if (${x} === true) { ${store('true')} } else ${call}`;
    case 'enum': {
      const short = plan.values.filter(
        (known): known is string => typeof known === 'string' && known.length < SCALAR - 8 && isPlain(known),
      );
      return (
        short
          .slice(0, 8)
          .map((known) => `if (${x} === ${literal(known)}) { ${store(`"${known}"`)} } else `)
          .join('') + call
      );
    }
    case 'nullable':
      return `if (${x} === null) { ${store('null')} } else { ${value(unit, plan.inner, x)} }`;
    default:
      return call;
  }
}
