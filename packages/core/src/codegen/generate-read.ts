import type { Field, Property } from '@wirefit/contract';
import { planOf, type Erased, type Plan, type Read, type Tiers } from '../converters/plan.js';
import { readRestOfArray } from '../models/array.js';
import { ABSENT, isRequired, layoutOf, type Collected, type Layout } from '../objects/layout.js';
import { buildValue, readRestOfObject, valueOfAbsent } from '../objects/read-object.js';
import { note, type MemberProblems } from '../read/member-problems.js';
import type { TextReader } from '../read/reader.js';
import { hashOf } from '../text/name-hash.js';
import { isPlain, toWords } from '../text/names.js';
import { COPY_IN_LARGE_DOCUMENT } from '../text/scanner.js';
import {
  eightBytes,
  END,
  nextField,
  OTHER,
  passLong,
  passMedium,
  passNull,
  passShort,
  report,
  STRANGE,
} from './steps.js';
import { ifAllowed, literal, MOST_FIELDS, Unit } from './unit.js';

export function fastRead(plan: Plan, tiers: Tiers): Read {
  return (tiers.fastRead ??= ifAllowed(() => generateRead(plan, tiers.slowRead)) ?? tiers.slowRead);
}

/** Code for an object or an array, if it is of a sort that gains from it. `slow` is the interpreter's function. */
function generateRead(plan: Plan, slow: Read): Read | undefined {
  const unit = new Unit();
  const enter = (opener: number): string => `
    if (r.next() !== ${opener} || r.unique || r.createAt === r.pos || r.depth >= r.maxDepth) return ${unit.use(slow)}(r);
    const start = r.pos, depth = ++r.depth; let at = 0;`;
  if (plan.kind === 'array')
    return unit.build(`return function readArray(r) { ${enter(91)} ${arrayBody(unit, plan.inner)} }`);
  if (plan.kind === 'tuple' && plan.items.every(isScalar)) {
    return unit.build(`return function readTuple(r) { ${enter(91)} ${tupleBody(unit, plan.items, slow)} }`);
  }
  if (plan.kind !== 'object' || layoutOf(plan).fields.length > MOST_FIELDS) return undefined;
  const { setUp, make } = construction(unit, layoutOf(plan));
  return unit.build(
    `${setUp} return function readObject(r) { ${enter(123)} ${objectBody(unit, layoutOf(plan), make)} }`,
  );
}

/** An expression that reads the next value. */
function value(unit: Unit, converter: Erased): string {
  const plan = planOf(converter);
  if (plan === undefined) return `${unit.use(converter)}.read(r)`;
  switch (plan.kind) {
    case 'string':
      return 'r.readString()';
    case 'boolean':
      return 'r.readBoolean()';
    case 'nullable':
      return `(${unit.use(passNull)}(r) ? null : ${value(unit, plan.inner)})`;
    case 'enum': {
      const read = `${unit.use(Reflect.get(converter, 'read'))}(r)`;
      return plan.values.includes(null) ? `(${unit.use(passNull)}(r) ? null : ${read})` : read;
    }
    default:
      // A part that has not turned up yet is left to get hot by itself, as the order of its members is still to be learnt.
      return `${unit.use(plan.tiers?.readHeat ? fastRead(plan, plan.tiers) : Reflect.get(plan.kind === 'forward' ? plan.target() : converter, 'read'))}(r)`;
  }
}

function isScalar(converter: Erased): boolean {
  const plan = planOf(converter);
  return plan?.kind === 'nullable'
    ? isScalar(plan.inner)
    : ['string', 'number', 'integer', 'boolean', 'enum'].includes(plan?.kind ?? '');
}

/** Statements that return the container which was read, and report it to an edit. */
function give(unit: Unit, container: string, names = 'undefined'): string {
  return `const made = ${container}; if (r.trace !== undefined) ${unit.use(report)}(r, start, made, ${names}); return made;`;
}

/** A short array is made as a literal, which gives it no spare room. In a large document, a copy trims the others. */
function arrayBody(unit: Unit, inner: Erased): string {
  const kind = planOf(inner)?.kind;
  const blank = kind === 'number' || kind === 'integer' ? '0' : 'null';
  const inLargeDocument = `r.copyFrom === ${COPY_IN_LARGE_DOCUMENT}`;
  return `r.pos++;
    if (r.next() === 93) { r.pos++; r.depth--; ${give(unit, '[]')} }
    let n = 0, i0 = ${blank}, i1 = ${blank}, i2 = ${blank}, items;
    try {
      do {
        at = r.pos;
        const item = ${value(unit, inner)};
        if (n > 3) items.push(item); else if (n === 0) i0 = item; else if (n === 1) i1 = item; else if (n === 2) i2 = item; else items = [i0, i1, i2, item];
        n++;
      } while (r.more(93, false));
    } catch (error) {
      const problems = r.recover(error, at, depth);
      return ${unit.use(readRestOfArray)}(r, ${unit.use(inner)}, [], r.more(93, false), problems);
    }
    ${kind === 'number' ? `if (n === 2) { ${doubles(unit, 2)} } if (n === 3) { ${doubles(unit, 3)} }` : ''}
    ${give(unit, `n === 2 ? [i0, i1] : n === 1 ? [i0] : n === 3 ? [i0, i1, i2] : n > 4 && ${inLargeDocument} ? items.slice() : items`)}`;
}

/**
 * Returns the first items as a list of doubles, such as a point. V8 would move a literal that makes so many survivors to
 * the old generation, whose pages cost more than the parsing. It does not track where a copy was made.
 */
function doubles(unit: Unit, count: number): string {
  const blank = Array.from({ length: count }, () => 0.5);
  return `const list = ${unit.use(blank)}.slice(); ${blank.map((_, i) => `list[${i}] = i${i};`).join(' ')} ${give(unit, 'list')}`;
}

/** Scalars run none of the user's code, so on any trouble the interpreter can simply start again. */
function tupleBody(unit: Unit, items: readonly Erased[], slow: Read): string {
  const steps = items.map((item, i) => `if (!r.more(93, ${i === 0})) break tuple; const i${i} = ${value(unit, item)};`);
  return `r.pos++;
    tuple: try { ${steps.join('\n')}
      if (!r.more(93, ${items.length === 0})) { ${give(unit, `[${items.map((_, i) => `i${i}`).join(', ')}]`)} }
    } catch {}
    r.pos = start; r.depth = depth - 1;
    return ${unit.use(slow)}(r);`;
}

/** An expression that moves past `separator` and a field's name, if that is what comes next. */
function pass(unit: Unit, separator: number, field: Field | undefined): string {
  if (field === undefined || field.name === '' || !isPlain(field.name)) return 'false';
  const text = `"${field.name}":`;
  const { length } = text;
  if (length < 8)
    return `${unit.use(passShort)}(r, ${separator}, ${toWords(text)[0]}, ${toWords(text.slice(-4))[0]}, ${length})`;
  const words = Float64Array.from({ length: Math.ceil(length / 8) }, (_, i) =>
    eightBytes(text, Math.min(8 * i, length - 8)),
  );
  if (length > 16) return `${unit.use(passLong)}(r, ${separator}, ${unit.use(words)}, ${length})`;
  return `${unit.use(passMedium)}(r, ${separator}, ${words[0]}, ${words.at(-1)}, ${length})`;
}

/** The fields are tried in the order in which the interpreter saw them come, each falling through to the next. */
function objectBody(unit: Unit, layout: Layout, make: string): string {
  const { fields, catchAll } = layout;
  const absent = unit.use(ABSENT);
  const slots = fields.map((_, slot) => `s${slot}`);
  const order = layout.usualOrder();
  // An edit wants to know the object's names. With a catch-all it looks them up in the text, and reading is spared the sum.
  const addToNames = (hash: string | number): string => (catchAll ? '0' : `names = names + ${hash} | 0`);
  const search = (first: boolean): string => {
    const call = `${unit.use(nextField)}(r, ${unit.use(layout.names)}, ${first}, ${!catchAll && !layout.shape.closed})`;
    return `(k = ${call}, ${addToNames('r.skippedNames')}, k)`;
  };
  const cases = order.map((slot, i) => {
    const field = fields[slot]!;
    const read = field.skipRead ? 'r.skipValue(false)' : value(unit, field.converter);
    return `case ${slot}: ${addToNames(hashOf(field.name))}; at = r.pos; s${slot} = ${read}; if (!${pass(unit, 44, fields[order[i + 1] ?? -1])}) break; k = ${order[i + 1]};`;
  });
  const other =
    catchAll?.part === 'rest'
      ? `r.nameStart = r.pos; k = r.string(); r.colon(); at = r.pos; (rest ??= new Map()).set(k, ${value(unit, catchAll.converter)}); break;`
      : '';
  return `let k = ${order[0]}, names = 0, rest, more = false, found${slots.map((slot) => `, ${slot} = ${absent}`).join('')};
    ordinary: {
      try {
        if (!${pass(unit, 123, fields[order[0] ?? -1])}) { r.pos++; k = ${search(true)}; }
        for (; k !== ${END}; k = r.bytes[r.pos] === 125 ? (r.pos++, r.depth--, ${END}) : ${search(false)}) {
          switch (k) {
            ${cases.join('\n')}
            case ${OTHER}: ${other}
            case ${STRANGE}: more = true; break ordinary;
          }
        }
      } catch (error) {
        found = ${unit.use(note)}(undefined, k, r.recover(error, at, depth));
        more = r.more(125, false);
        break ordinary;
      }
      if (${fields.flatMap((field, slot) => (isRequired(field) ? `s${slot} === ${absent}` : [])).join(' || ') || 'false'}) break ordinary;
      ${fields.map((field, slot) => fill(unit, field, slot)).join('\n')}
      ${make}
    }
    return ${unit.use(handOver)}(r, ${unit.use(layout)}, { start, slots: [${slots.join(', ')}], rest, created: undefined }, more, found, k);`;
}

function handOver(
  reader: TextReader,
  layout: Layout,
  collected: Collected,
  more: boolean,
  found: MemberProblems | undefined,
  member: unknown,
): unknown {
  // A member that failed has been seen all the same.
  if (found !== undefined && typeof member === 'number') collected.slots[member] = undefined;
  return readRestOfObject(reader, layout, collected, more, found);
}

/** Gives an absent member its value. If that fails, the interpreter fails again and reports it with the rest. */
function fill(unit: Unit, field: Field, slot: number): string {
  if (isRequired(field)) return '';
  const test = field.skipRead ? 'true' : `s${slot} === ${unit.use(ABSENT)}`;
  if (field.fallback === undefined && field.implied === undefined)
    return `if (${test}) s${slot} = ${nothing(unit, field)};`;
  return `if (${test}) try { s${slot} = ${unit.use(valueOfAbsent)}(r, ${unit.use(field)}, start); } catch { break ordinary; }`;
}

/** An expression for what a field's slot holds when it makes no property. */
function nothing(unit: Unit, field: Field): string {
  return field.keepsUndefined ? unit.use(ABSENT) : 'undefined';
}

/** A plain object is made in one step. With optional members that takes a constructor, so that the engine reserves room for them all. */
function construction(unit: Unit, layout: Layout): { setUp: string; make: string } {
  const { root, fields, catchAll } = layout;
  const slots = fields.map((_, slot) => `s${slot}`).join(', ');
  const isDirect = ({ key, members }: Property): boolean =>
    typeof key === 'string' &&
    key !== '__proto__' &&
    (members.part === 'field' || (members.part === 'rest' && members === catchAll && !members.read));
  if (root.part !== 'group' || !root.properties.every(isDirect)) {
    const collected = `{ start, slots: [${slots}], rest, created: undefined }`;
    return { setUp: '', make: `return ${unit.use(buildValue)}(r, ${unit.use(layout)}, ${collected});` };
  }
  const properties = root.properties.map(({ key, members }) => ({
    key: literal(key as string),
    value: members.part === 'field' ? `s${fields.indexOf(members)}` : 'rest ?? new Map()',
    absent: members.part === 'field' && !isCertain(members) ? nothing(unit, members) : undefined,
  }));
  const assignments = properties.map(
    ({ key, value, absent }) => `${absent === undefined ? '' : `if (${value} !== ${absent}) `}this[${key}] = ${value};`,
  );
  const made = properties.every(({ absent }) => absent === undefined)
    ? `{ ${properties.map(({ key, value }) => `${key}: ${value}`).join(', ')} }`
    : `new Plain(rest, ${slots})`;
  return {
    setUp: `function Plain(rest, ${slots}) { ${assignments.join(' ')} } Plain.prototype = ${unit.use(Object.prototype)};`,
    make: give(unit, made, catchAll ? 'undefined' : 'names'),
  };
}

/** Whether a field always makes a property. */
function isCertain(field: Field): boolean {
  if (field.keepsUndefined) return !field.optional && !field.skipRead;
  return isRequired(field) && isDefined(field.converter);
}

/** Whether a converter is known never to read `undefined`, which would leave its property off. */
function isDefined(converter: Erased): boolean {
  const plan = planOf(converter);
  if (plan?.kind === 'nullable') return isDefined(plan.inner);
  if (plan?.kind === 'object') return layoutOf(plan).root.part === 'group';
  return plan !== undefined && plan.kind !== 'call' && plan.kind !== 'forward';
}
