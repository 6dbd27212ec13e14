import type { Converter, MemberShape, Reader } from '@wirefit/contract';
import type { Wire } from '../wire/wire.js';

/** A piece of metadata, and where its value is. */
export interface Found<T> {
  readonly value: T;
  readonly at: number;
}

/** The metadata of the object that comes next, wherever in the object it stands. */
export interface Head {
  /** The names of all its members. */
  readonly names?: readonly string[];
  readonly id?: Found<string> | undefined;
  readonly ref?: Found<string> | undefined;
  readonly type?: Found<string | number> | undefined;
}

const NONE: Head = {};

/** Looks ahead for the metadata in `names`, which is the wire's less any that the model declares itself. */
export function peekHead(reader: Reader, wire: Wire, names: readonly string[]): Head {
  if (reader.peek() !== 'object') return NONE;
  const present = reader.peekNames();
  if (!names.some((name) => present.includes(name))) return { names: present };
  const find = (name: string): Found<string | number> | undefined =>
    names.includes(name) && present.includes(name) ? peekMember(reader, name) : undefined;
  const ref = asText(find('$ref'));
  if (ref !== undefined && present.some((name) => name !== '$ref' && name !== wire.typeTag)) {
    const hint = "If `$ref` is data here, declare it as a member, or set `metadata: 'ignore'`.";
    reader.fail('invalid_reference', 'A reference has other members beside `$ref`', { at: reader.position, hint });
  }
  return { names: present, id: asText(find('$id')), ref, type: find(wire.typeTag) };
}

function asText(found: Found<string | number> | undefined): Found<string> | undefined {
  return found && { value: String(found.value), at: found.at };
}

function peekMember(reader: Reader, name: string): Found<string | number> | undefined {
  const mark = reader.mark();
  reader.seekMember([name], false);
  const at = reader.position;
  const kind = reader.peek();
  const value = kind === 'null' ? undefined : kind === 'number' ? reader.readNumber() : reader.readString();
  reader.rewind(mark);
  return value === undefined ? undefined : { value, at };
}

/** The value of a metadata member. Reading has looked ahead for it already. */
export const METADATA_VALUE: Converter<void, unknown> = {
  shape: { type: 'union', variants: [{ type: 'string' }, { type: 'integer' }] },
  read: (reader) => reader.skip(),
  write: (writer, value) =>
    typeof value === 'number' ? writer.writeNumber(value) : writer.writeString(value as string),
};

/** The metadata members of an object's shape. */
export function metadataShapes(names: readonly string[]): MemberShape[] {
  return names.map((name) => ({ name, shape: METADATA_VALUE.shape, required: false, skipRead: true }));
}
