import { quote, type Field } from '@wirefit/contract';
import { asMismatch, raise, type Problem } from '../errors/failure.js';
import { note, raiseAny, type MemberProblems } from '../read/member-problems.js';
import { readInstead } from '../read/read-instead.js';
import type { TextReader } from '../read/reader.js';
import { EXACTNESS_SHIFT, INDEX_MASK } from '../text/names.js';
import { ABSENT, hasProperty, isRequired, type Collected, type Layout, type MemberPlace } from './layout.js';

export function readObject(reader: TextReader, layout: Layout): unknown {
  const start = reader.enter(123, 'an object');
  const { fields, names, successors, keys, reads } = layout;
  const { depth } = reader;
  const count = fields.length;
  const slots = new Array<unknown>(count);
  for (let slot = 0; slot < count; slot++) slots[slot] = ABSENT;
  const created = reader.createAt === start ? createEarly(reader, layout, start) : undefined;
  let more = reader.more(125, true);
  let found: MemberProblems | undefined;
  // For as long as members come in the usual order, there is nothing to look up or to check.
  let filled = 0;
  let last = count;
  for (
    let slot = successors[count]!;
    more && slots[slot] === ABSENT && names.pass(reader, slot);
    slot = successors[slot]!
  ) {
    const at = reader.pos;
    slots[slot] = undefined;
    try {
      slots[slot] = reads[slot]!(reader);
    } catch (error) {
      found = note(found, slot, reader.recover(error, at, depth));
    }
    filled++;
    last = slot;
    more = reader.more(125, false);
  }
  if (more || found !== undefined || created !== undefined || keys === undefined || filled < count || layout.skips) {
    return readRestOfObject(reader, layout, { start, slots, rest: undefined, created }, more, found, last);
  }
  const object = plainObject(keys, layout.fields, slots);
  reader.trace?.made(start, object);
  return object;
}

function plainObject(keys: readonly string[], fields: readonly Field[], slots: readonly unknown[]): object {
  const object: Record<string, unknown> = {};
  for (let slot = 0; slot < keys.length; slot++)
    if (hasProperty(fields[slot]!, slots[slot])) object[keys[slot]!] = slots[slot];
  return object;
}

function createEarly(reader: TextReader, layout: Layout, start: number): object | undefined {
  try {
    const created = layout.create();
    return created && reader.announceAt(start, created);
  } catch (error) {
    return reader.blame(error, 'A constructor', start);
  }
}

/**
 * Reads the rest of an object from the name at the reader's position, or from its end if `more` is false. Generated
 * code hands over here whenever it meets something out of the ordinary, so there is one behaviour for all of that.
 */
export function readRestOfObject(
  reader: TextReader,
  layout: Layout,
  collected: Collected,
  more: boolean,
  earlier: MemberProblems | undefined,
  last: number = layout.fields.length,
): unknown {
  const { fields, names, catchAll, successors } = layout;
  const { slots } = collected;
  const { depth, unique } = reader;
  const wantsNames = catchAll !== undefined || layout.shape.closed || unique;
  let found = earlier;
  let previous = last;
  /** How loosely each field's name matched, once any has matched other than exactly. */
  let loose: number[] | undefined;
  for (let ordinal = 0, goOn = more; goOn; ordinal++, goOn = reader.more(125, false)) {
    const nameStart = reader.pos;
    const match = names.read(reader, successors[previous]!);
    let member: number | string = match & INDEX_MASK;
    if (match < 0 && wantsNames) {
      reader.pos = nameStart;
      member = reader.string();
    }
    reader.colon();
    const at = reader.pos;
    try {
      if (typeof member === 'string') {
        found?.delete(member);
        readOther(reader, layout, collected, member, nameStart, ordinal);
        continue;
      }
      if (match < 0) {
        reader.skipValue(false);
        continue;
      }
      const field = fields[member]!;
      const looseness = match >> EXACTNESS_SHIFT;
      const repeated = slots[member] !== ABSENT;
      const shadowed = repeated && looseness > (loose?.[member] ?? 0);
      successors[previous] = member;
      previous = member;
      if (looseness > 0) reader.trace?.alias(nameStart, field.name, shadowed);
      if (repeated && unique) found = note(found, -nameStart, [reader.duplicate(nameStart)]);
      if (shadowed || (repeated && unique)) {
        reader.skip();
        continue;
      }
      if (looseness > 0 || loose !== undefined) (loose ??= [])[member] = looseness;
      found?.delete(member);
      slots[member] = undefined;
      slots[member] = layout.reads[member]!(reader);
    } catch (error) {
      found = note(found, member, reader.recover(error, at, depth));
    }
  }
  for (let slot = 0; slot < fields.length; slot++) {
    if (slots[slot] !== ABSENT && !fields[slot]!.skipRead) continue;
    try {
      slots[slot] = valueOfAbsent(reader, fields[slot]!, collected.start);
    } catch (error) {
      found = note(found, slot, asMismatch(error).problems);
    }
  }
  raiseAny(found);
  return buildValue(reader, layout, collected);
}

/** Reads a member that no field claims. */
function readOther(
  reader: TextReader,
  layout: Layout,
  collected: Collected,
  name: string,
  start: number,
  ordinal: number,
): void {
  const { catchAll } = layout;
  if (layout.shape.closed) {
    const hint = layout.isStrict
      ? 'Remove it, or declare it: the object is strict.'
      : "Declare it, keep it with extensionData(), or set `unknownMembers: 'ignore'`.";
    reader.fail('unknown_member', 'The model has no such member', { at: start, hint });
  }
  const rest = (collected.rest ??= new Map<string, unknown>());
  if (reader.unique) {
    if (rest.has(name)) raise([reader.duplicate(start)], false);
    rest.set(name, undefined);
  }
  if (catchAll?.part === 'rest') {
    reader.nameStart = start;
    rest.set(name, catchAll.converter.read(reader));
  } else {
    reader.skip();
    rest.set(name, { start, end: reader.pos, ordinal } satisfies MemberPlace);
  }
}

export function valueOfAbsent(reader: TextReader, field: Field, start: number): unknown {
  const nothing = field.keepsUndefined && (field.optional || field.skipRead) ? ABSENT : undefined;
  if (field.fallback !== undefined) {
    const { current } = reader;
    reader.current = start;
    try {
      const value = field.fallback(reader);
      return value === undefined ? nothing : value;
    } catch (error) {
      return reader.blame(error, `The default of ${quote(field.name)}`, start);
    } finally {
      reader.current = current;
    }
  }
  if (field.implied !== undefined && !field.skipRead) {
    try {
      return readInstead(reader, start, field.implied, field.converter);
    } catch (error) {
      // The converter refuses what absence stands for, so the member is needed after all.
      asMismatch(error);
    }
  } else if (!isRequired(field)) return nothing;
  return reader.fail('missing_member', field.missingMessage?.() ?? MISSING.message, {
    ...MISSING,
    at: start,
    path: [field.name],
  });
}

export const MISSING: Omit<Problem, 'at'> = {
  code: 'missing_member',
  message: 'A required member is missing',
  hint: 'Supply it, or declare it with optional() or withDefault().',
};

export function buildValue(reader: TextReader, layout: Layout, collected: Collected): unknown {
  const { current } = reader;
  reader.current = collected.start;
  try {
    const { keys } = layout;
    const { slots, created } = collected;
    const value =
      keys === undefined || created !== undefined
        ? layout.build(reader, collected, created)
        : plainObject(keys, layout.fields, slots);
    if (layout.root.part === 'group') reader.trace?.made(collected.start, value as object);
    else reader.trace?.value(collected.start, value);
    return value;
  } catch (error) {
    return reader.blame(error, 'A transform', collected.start);
  } finally {
    reader.current = current;
  }
}
