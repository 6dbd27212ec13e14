import {
  getProperty,
  kindsOf,
  quote,
  type Converter,
  type Field,
  type Members,
  type Property,
  type Writer,
} from '@wirefit/contract';
import { syntaxProblem } from '../text/syntax-check.js';
import { isObject } from '../values/is-object.js';
import type { OutputContainer } from '../write/structure.js';
import type { TextWriter } from '../write/writer.js';
import { ABSENT, type Layout, type Leaf } from './layout.js';
import { MISSING } from './read-object.js';

/** A value taken apart: what each leaf is to write, and the option that each choice picked, both in tree order. */
export interface Parts {
  readonly values: unknown[];
  readonly picks: number[];
  /** Whether nothing may be left out, as in a row, where position is all there is. */
  readonly whole: boolean;
  /** The indexes of values that are only written because an edit needs to see them. */
  omitted?: Set<number>;
  /** The indexes of values by which a variant is recognised, and which `omit` therefore leaves in. */
  telling?: Set<number>;
  /** The index of the value that was moved to the front. */
  first?: number | undefined;
}

/** Runs all the user's code that an object needs before its first byte, since choices decide which names are taken. */
export function takeApart(writer: TextWriter, root: Members, value: unknown, whole = false): Parts {
  const parts: Parts = { values: [], picks: [], whole };
  writer.slot();
  try {
    split(writer, root, value, parts, writer.wholeAt === writer.length);
  } catch (error) {
    writer.blame(error, 'A transform', writer.length);
  }
  return parts;
}

function split(
  writer: TextWriter,
  part: Members,
  value: unknown,
  parts: Parts,
  telling: boolean,
  flattened?: string,
): void {
  if (part.part === 'group') {
    if (!isObject(value))
      writer.refuse(flattened === undefined ? 'an object' : `an object as the flattened ${quote(flattened)}`, value);
    for (const property of part.properties) {
      const { key, members, omitWhen } = property;
      if (members.part === 'field' && members.skipWrite) {
        parts.values.push(ABSENT);
        writer.lossy = true;
        writer.trace?.withheld(key, !members.skipRead);
        continue;
      }
      let item = valueOf(writer, property, value);
      if (members.part === 'field') {
        if (item === undefined && !holdsUndefined(writer, members, value, key)) item = members.fallback?.(writer);
        const implied = item !== undefined && !telling && members.isImplied?.(item as never, writer);
        if (item !== undefined && !parts.whole && (implied || omitWhen?.(item as never, value as never, writer))) {
          if (writer.trace === undefined) item = ABSENT;
          else (parts.omitted ??= new Set()).add(parts.values.length);
        }
      }
      split(writer, members, item, parts, telling, typeof key === 'string' ? key : undefined);
    }
  } else if (part.part === 'mapped') {
    for (const lead of part.leading ?? []) split(writer, lead, value, parts, false);
    split(writer, part.inner, part.write(value as never, writer), parts, telling, flattened);
  } else if (part.part === 'choice') {
    const pick = part.pick(value as never, writer);
    parts.picks.push(pick);
    split(writer, part.options[pick]!, value, parts, telling || part.hasTag === undefined);
  } else {
    if (telling) (parts.telling ??= new Set()).add(parts.values.length);
    parts.values.push(value);
  }
}

/** Whether a property's `undefined` is a value that was read, and so no gap for a default to fill. */
function holdsUndefined(writer: TextWriter, field: Field, parent: object, key: PropertyKey): boolean {
  if (!field.keepsUndefined || !Object.hasOwn(parent, key)) return false;
  return field.optional === true || writer.fits(field.converter as Converter<unknown, unknown>, undefined);
}

function valueOf(writer: TextWriter, { key, members, supply }: Property, parent: object): unknown {
  try {
    return supply ? supply(parent as never, writer) : getProperty(parent, key);
  } catch (error) {
    return writer.blame(
      error,
      supply ? 'A computed member' : 'A getter',
      writer.length,
      members.part === 'field' ? [members.name] : [],
    );
  }
}

export function writeObject(writer: TextWriter, layout: Layout, value: unknown, parts: Parts): void {
  const start = writer.enter(123, layout, value);
  writer.trace?.shape(layout.shape);
  const { leaves } = layout;
  let container: OutputContainer | undefined;
  const order = writer.first?.at === start ? startingWith(layout, writer.first.name) : undefined;
  writer.first = undefined;
  if (order !== undefined) parts.first = order[layout.leading.size];
  for (let place = 0; place < leaves.length; place++) {
    const i = order === undefined ? place : order[place]!;
    const leaf = leaves[i]!;
    if (leaf.part === 'field') writeField(writer, layout, parts, i);
    else
      writeCatchAll(
        writer,
        leaf,
        parts.values[i],
        (container ??= { closer: 0, parent: undefined, start, isTaken: layout.isTaken }),
      );
  }
  writer.leave(125);
}

/** The indexes of the leaves with one field moved to the front. Metadata, such as `$id`, stays ahead of it. */
function startingWith({ leaves, leading }: Layout, name: string): number[] {
  const rank = (leaf: Leaf): number => (leading.has(leaf) ? 2 : Number(leaf.part === 'field' && leaf.name === name));
  return [...leaves.keys()].sort((a, b) => rank(leaves[b]!) - rank(leaves[a]!));
}

/**
 * The converter for a required member's value, or one that fails there if it has none. A transform may hold `null` as
 * `undefined`, but anything else that it makes of nothing would be invented.
 */
export function writerOf(
  writer: TextWriter,
  converter: Converter<unknown, unknown>,
  value: unknown,
  keepsUndefined = false,
): Converter<unknown, unknown> {
  if (value !== undefined) return converter;
  const isValue = writer.fits(converter, value) && (keepsUndefined || writer.capture(converter, value) === 'null');
  return isValue ? converter : missing;
}

const missing: Converter<never, unknown> = {
  shape: { type: 'any' },
  read: (reader) => reader.fail(MISSING.code, MISSING.message, MISSING),
  write: (writer: Writer) => writer.fail(MISSING.code, MISSING.message, MISSING),
};

export function writeField(writer: TextWriter, layout: Layout, parts: Parts, index: number): void {
  const field = layout.leaves[index] as Field<unknown, unknown>;
  const value = parts.values[index];
  if (value === ABSENT || field.skipWrite || (value === undefined && field.optional)) return;
  const { converter, implied } = field;
  const { trace } = writer;
  // A document cannot have supplied a member that is never read, so an edit must not demand it.
  if (value === undefined && field.skipRead && trace !== undefined) return;
  const omitCycles = layout.settings.cycles === 'omit';
  const before = writer.length;
  writer.member(field.name);
  const start = writer.length;
  if (parts.omitted?.has(index)) trace!.flag(start, 'omitted');
  if (trace !== undefined && (layout.leading.has(field) || parts.first === index)) trace.flag(start, 'leading');
  // A back-reference is only left out where reading can do without it.
  const droppable =
    omitCycles && (field.optional || field.skipRead || field.fallback !== undefined || implied !== undefined);
  const nullable = omitCycles && !droppable && kindsOf(converter.shape).has('null');
  if (!writer.put(writerOf(writer, converter, value, field.keepsUndefined), value, droppable || nullable)) {
    if (nullable) writer.writeNull();
    else writer.truncate(before);
  } else if (
    implied?.length === writer.length - start &&
    !parts.telling?.has(index) &&
    writer.decode(start) === implied
  ) {
    if (trace === undefined) writer.truncate(before);
    else trace.flag(start, 'omitted');
  }
}

export function writeCatchAll(
  writer: TextWriter,
  leaf: Exclude<Leaf, Field>,
  value: unknown,
  container: OutputContainer,
): void {
  const { container: outer, current, converterName } = writer;
  writer.container = container;
  writer.current = container.start;
  writer.converterName = 'A catch-all member';
  try {
    if (leaf.part === 'rest') leaf.write(writer, value);
    else if (value !== undefined) writeFragment(writer, value);
    if (writer.pending || writer.container !== container) writer.misused('left a member unfinished');
  } catch (error) {
    writer.blame(error, 'A catch-all member', container.start);
  } finally {
    writer.container = outer;
    writer.current = current;
    writer.converterName = converterName;
  }
}

function writeFragment(writer: TextWriter, text: unknown): void {
  if (typeof text !== 'string') writer.fail('wrong_type', 'Expected the raw members as a string');
  const source = writer.keptSource(`{${text}}`);
  const problem = syntaxProblem(source, writer.limits, writer.depth - 1);
  if (problem !== undefined) writer.refuseText('The raw members are malformed', problem, 1);
  if (text.trim() === '') return;
  source.outline.eachEntry(0, ({ name }) => writer.claim(name));
  writer.separate();
  writer.pending = false;
  writer.copyKept(text.trim());
}
