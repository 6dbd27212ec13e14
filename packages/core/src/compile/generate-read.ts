import type { Field, Group } from '@wirefit/contract';
import { readItems } from '../models/array.js';
import { isRequired, type Layout } from '../objects/layout.js';
import { ABSENT, buildValue, readMembers, valueOfAbsent } from '../objects/read-object.js';
import type { TextReader } from '../read/reader.js';
import { note } from '../read/shadowed.js';
import { plainEnd } from '../text/buffers.js';
import { INDEX_MASK, isPlain, toWords } from '../text/names.js';
import { planOf, type Erased, type Plan } from './plan.js';
import { literal, MOST_FIELDS, Unit } from './unit.js';

export type Read = (reader: TextReader) => unknown;

// In the generated code `r` is the reader, `b` its bytes, `v` their view, `t` the text, `p` the position and `c` the byte there.
const PROLOGUE = 'const b = r.bytes, v = r.view, t = r.text; let p = r.pos, c = b[p], e = 0, x = 0, at = 0;';
const SPACE = 'if (c <= 32) { if (c === 32) c = b[++p]; if (c <= 32) c = b[p = r.afterSpace(p)]; }';

/** Code for an object or an array, if it is of a sort that gains from it. `slow` is the interpreter's function. */
export function generateRead(plan: Plan, slow: Read): Read | undefined {
  const unit = new Unit();
  const enter = (opener: number): string => `${PROLOGUE} ${SPACE}
    if (c !== ${opener} || r.unique || r.createAt === p || r.depth >= r.maxDepth) return ${unit.use(slow)}(r);
    const start = p, depth = ++r.depth; c = b[++p]; ${SPACE}`;
  if (plan.kind === 'array')
    return unit.build(`return function readArray(r) { ${enter(91)} ${arrayBody(unit, plan.inner)} }`);
  if (plan.kind === 'tuple' && plan.items.every(isScalar)) {
    return unit.build(`return function readTuple(r) { ${enter(91)} ${tupleBody(unit, plan.items, slow)} }`);
  }
  if (plan.kind !== 'object' || plan.layout.fields.length > MOST_FIELDS) return undefined;
  const { setUp, make } = construction(unit, plan.layout);
  return unit.build(`${setUp} return function readObject(r) { ${enter(123)} ${objectBody(unit, plan.layout, make)} }`);
}

/** Whether `text` is at `p`. A word past the end is never loaded, since the zeros there fail the comparison first. */
function isNext(text: string): string {
  const words = toWords(text);
  const tests: string[] = [];
  for (let i = 0; i < words.length; i += 2) {
    const load = `v.getInt32(p + ${i * 2}, true)`;
    tests.push(`${words[i + 1] === -1 ? load : `(${load} & ${words[i + 1]})`} === ${words[i]}`);
  }
  return tests.join(' && ');
}

/** Reads the value at `p` into `target`, and moves `p` past it. */
function value(unit: Unit, converter: Erased, target: string): string {
  const plan = planOf(converter);
  const read = plan?.generated?.read() ?? (plan?.kind === 'forward' ? plan.target() : converter).read;
  const call = `{ r.pos = p; ${target} = ${plan ? unit.use(read) : `${unit.use(converter)}.read`}(r); p = r.pos; }`;
  const word = (text: string, result: string): string =>
    `if (${isNext(text)}) { ${target} = ${result}; p += ${text.length}; } else `;
  switch (plan?.kind) {
    case 'string':
      return `if (c === 34 && b[e = ${unit.use(plainEnd)}(v, p + 1)] === 34 && e - p <= r.copyFrom) { ${target} = t.slice(p + 1, e); p = e + 1; } else ${call}`;
    case 'number':
    case 'integer':
      // -2, 21 and 53 are the point, E and e, less 48.
      return `x = c - 48; e = p;
        if (x >>> 0 <= 9) { c = b[++e] - 48; if (x !== 0) for (; c >>> 0 <= 9; c = b[++e] - 48) x = x * 10 + c; }
        if (e > p && e - p <= r.shortNumber && c !== -2 && c !== 21 && c !== 53) { ${target} = x; p = e; } else ${call}`;
    case 'boolean':
      return word('false', 'false') + word('true', 'true') + call;
    case 'enum':
      return (
        plan.values
          .slice(0, 4)
          .map((known) => (typeof known === 'string' && isPlain(known) ? word(`"${known}"`, literal(known)) : ''))
          .join('') + call
      );
    case 'nullable':
      return `${word('null', 'null')} if (c === 110) ${call} else { ${value(unit, plan.inner, target)} }`;
    default:
      return call;
  }
}

function isScalar(converter: Erased): boolean {
  const plan = planOf(converter);
  return plan?.kind === 'nullable'
    ? isScalar(plan.inner)
    : /^(string|number|integer|boolean|enum)$/.test(plan?.kind ?? '');
}

/** A short array is made as a literal, which gives it no spare room. */
function arrayBody(unit: Unit, inner: Erased): string {
  const blank = /^(number|integer)$/.test(planOf(inner)?.kind ?? '') ? '0' : 'null';
  return `if (c === 93) { r.pos = p + 1; r.depth = depth - 1; return []; }
    let n = 0, item = ${blank}, i0 = ${blank}, i1 = ${blank}, i2 = ${blank}, items;
    try {
      for (;;) {
        at = p; ${value(unit, inner, 'item')}
        if (r.trace !== undefined) r.trace.value(at, item);
        if (n > 3) items.push(item); else if (n === 0) i0 = item; else if (n === 1) i1 = item; else if (n === 2) i2 = item; else items = [i0, i1, i2, item];
        n++; c = b[p]; if (c <= 32) c = b[p = r.afterSpace(p)];
        if (c !== 44) break;
        c = b[++p]; ${SPACE}
      }
    } catch (error) {
      const problems = r.recover(error, at, depth);
      return ${unit.use(readItems)}(r, ${unit.use(inner)}, [], r.more(93, false), problems);
    }
    if (c !== 93) { r.pos = p; r.more(93, false); }
    r.pos = p + 1; r.depth = depth - 1;
    return n === 2 ? [i0, i1] : n === 1 ? [i0] : n === 3 ? [i0, i1, i2] : n > 4 && r.copyFrom === 13 ? items.slice() : items;`;
}

/** Scalars run none of the user's code, so on any trouble the interpreter can simply start again. */
function tupleBody(unit: Unit, items: readonly Erased[], slow: Read): string {
  const names = items.map((_, i) => `i${i}`);
  const steps = items.map(
    (item, i) =>
      `${i > 0 ? `if (c !== 44) break tuple; c = b[++p]; ${SPACE}` : ''} let i${i}; ${value(unit, item, `i${i}`)} c = b[p]; ${SPACE}`,
  );
  return `tuple: try { ${steps.join('\n')}
      if (c === 93) { r.pos = p + 1; r.depth = depth - 1; return [${names.join(', ')}]; }
    } catch {}
    r.pos = start; r.depth = depth - 1;
    return ${unit.use(slow)}(r);`;
}

/** The fields are tried in the order in which the interpreter saw them come, each falling through to the next. */
function objectBody(unit: Unit, layout: Layout, make: string): string {
  const { fields, catchAll } = layout;
  const absent = unit.use(ABSENT);
  const slots = fields.map((_, slot) => `s${slot}`);
  const order = layout.usualOrder();
  const expect = (slot: number | undefined, otherwise: string): string => {
    const name = slot === undefined ? undefined : fields[slot]!.name;
    if (name === undefined || !isPlain(name)) return otherwise;
    return `if (${isNext(`"${name}":`)}) { k = ${slot}; p += ${name.length + 3}; } else { ${otherwise} }`;
  };
  const next = `c = b[p]; if (c <= 32) c = b[p = r.afterSpace(p)]; if (c !== 44) break members; c = b[++p]; if (c <= 32) p = r.afterSpace(p);`;
  const cases = order.map((slot, i) => {
    const field = fields[slot]!;
    const read = field.skipRead
      ? `r.pos = p; r.skipValue(false); p = r.pos; s${slot} = undefined;`
      : value(unit, field.converter, `s${slot}`);
    return `case ${slot}: c = b[p]; ${SPACE} at = p; ${read} ${next} ${expect(order[i + 1], 'k = -1; continue;')}`;
  });
  const keeps = catchAll?.part === 'rest';
  const other = keeps
    ? `r.pos = r.nameStart = e; k = r.string(); r.pos = at = p; (rest ??= new Map()).set(k, ${unit.use(catchAll.converter)}.read(r));`
    : 'r.pos = p; r.skipValue(false);';
  const strange = `k > ${INDEX_MASK}${!keeps && (catchAll || layout.shape.closed) ? ' || k < 0' : ''}`;
  const finish = fields.map((field, slot) => fill(unit, field, slot));
  return `let k = -1, rest, more = false, found${slots.map((slot) => `, ${slot} = ${absent}`).join('')};
    ordinary: {
      if (c !== 125) {
        try {
          ${expect(order[0], '')}
          members: for (;;) {
            if (k === -1) {
              if (b[p] !== 34) r.syntax('a name in double quotes', p);
              r.pos = e = p; k = ${unit.use(layout.names)}.search(r);
              if (${strange}) { r.pos = p; more = true; break ordinary; }
              p = r.pos;
              if (b[p] === 58 && b[p + 1] > 32) p++; else { r.colon(); p = r.pos; }
            }
            switch (k) {
              ${cases.join('\n')}
              default: ${other} p = r.pos; ${next} k = -1;
            }
          }
        } catch (error) {
          found = ${unit.use(note)}(undefined, k, r.recover(error, at, depth));
          more = r.more(125, false);
          break ordinary;
        }
        if (c !== 125) { r.pos = p; r.more(125, false); }
      }
      r.pos = p + 1; r.depth = depth - 1;
      if (${fields.flatMap((field, slot) => (isRequired(field) ? `s${slot} === ${absent}` : [])).join(' || ') || 'false'}) break ordinary;
      ${finish.join('\n')}
      ${make}
    }
    const slots = [${slots.join(', ')}];
    if (found !== undefined && typeof k === 'number') slots[k] = undefined;
    return ${unit.use(readMembers)}(r, ${unit.use(layout)}, { start, slots, rest, created: undefined }, more, found);`;
}

/** Gives an absent member its value. If that fails, the interpreter fails again and reports it with the rest. */
function fill(unit: Unit, field: Field, slot: number): string {
  if (isRequired(field)) return '';
  const test = field.skipRead ? 'true' : `s${slot} === ${unit.use(ABSENT)}`;
  if (field.fallback === undefined && field.implied === undefined) return `if (${test}) s${slot} = undefined;`;
  return `if (${test}) try { s${slot} = ${unit.use(valueOfAbsent)}(r, ${unit.use(field)}, start); } catch { break ordinary; }`;
}

/** A plain object is made in one step. With optional members that takes a constructor, so that the engine reserves room for them all. */
function construction(unit: Unit, layout: Layout): { setUp: string; make: string } {
  const { root, fields } = layout;
  const slots = fields.map((_, slot) => `s${slot}`).join(', ');
  const isDirect = ({ key, members }: Group['properties'][number]): boolean =>
    members.part === 'field' && typeof key === 'string' && key !== '__proto__';
  if (root.part !== 'group' || !root.properties.every(isDirect)) {
    return {
      setUp: '',
      make: `return ${unit.use(buildValue)}(r, ${unit.use(layout)}, { start, slots: [${slots}], rest, created: undefined });`,
    };
  }
  const keys = root.properties.map(({ key }) => literal(key as string));
  const certain = fields.map((field) => isRequired(field) && isDefined(field.converter));
  const made = certain.every(Boolean)
    ? `{ ${keys.map((key, slot) => `${key}: s${slot}`).join(', ')} }`
    : `new Plain(${slots})`;
  const assignments = keys.map(
    (key, slot) => `${certain[slot] ? '' : `if (s${slot} !== undefined) `}this[${key}] = s${slot};`,
  );
  return {
    setUp: `function Plain(${slots}) { ${assignments.join(' ')} } Plain.prototype = ${unit.use(Object.prototype)};`,
    make: `const made = ${made}; if (r.trace !== undefined) r.trace.value(start, made); return made;`,
  };
}

/** Whether a converter is known never to read `undefined`, which would leave its property off. */
function isDefined(converter: Erased): boolean {
  const plan = planOf(converter);
  if (plan?.kind === 'nullable') return isDefined(plan.inner);
  if (plan?.kind === 'object') return plan.layout.root.part === 'group';
  return plan !== undefined && plan.kind !== 'call' && plan.kind !== 'forward';
}
