/** What a workload looks like, in no library's terms. Every contender's schema is derived from this. */
export type Description =
  | { readonly kind: 'string' | 'boolean' | 'null' | 'integer' | 'long' | 'number' }
  | { readonly kind: 'literal'; readonly value: string }
  | { readonly kind: 'nullable' | 'array' | 'record' | 'embedded'; readonly inner: Description }
  | { readonly kind: 'tagged'; readonly key: string; readonly variants: readonly Description[] }
  | ObjectDescription;

export interface ObjectDescription {
  readonly kind: 'object';
  readonly members: readonly MemberDescription[];
}

export interface MemberDescription {
  readonly name: string;
  readonly optional: boolean;
  readonly value: Description;
}

type Plain = Record<string, unknown>;

/** The tightest description of all the samples. An object whose names are all digits is a record. */
export function describe(samples: readonly unknown[]): Description {
  const values = samples.filter((value) => value !== null);
  if (values.length === 0) return { kind: 'null' };
  if (values.length < samples.length) return { kind: 'nullable', inner: describe(values) };
  if (values.every((value) => typeof value === 'string')) return { kind: 'string' };
  if (values.every((value) => typeof value === 'boolean')) return { kind: 'boolean' };
  if (values.every(Number.isSafeInteger)) return { kind: 'integer' };
  if (values.every(Number.isInteger)) return { kind: 'long' };
  if (values.every((value) => typeof value === 'number')) return { kind: 'number' };
  if (values.every(Array.isArray)) return { kind: 'array', inner: describe(values.flat()) };
  if (values.some((value) => typeof value !== 'object' || Array.isArray(value))) {
    throw new Error('The samples hold values of different kinds in one place.');
  }
  const objects = values as Plain[];
  const names = namesInOrder(objects);
  if (names.every((name) => /^\d+$/.test(name))) {
    return { kind: 'record', inner: describe(objects.flatMap((object) => Object.values(object))) };
  }
  const members = names.map((name) => {
    const found = objects.filter((object) => name in object).map((object) => object[name]);
    return { name, optional: found.length < objects.length, value: describe(found) };
  });
  return { kind: 'object', members };
}

/** A name that only some objects have goes after the name that it follows there. */
function namesInOrder(objects: readonly Plain[]): string[] {
  const names: string[] = [];
  for (const object of objects) {
    let at = -1;
    for (const name of Object.keys(object)) {
      if (names.includes(name)) at = names.indexOf(name);
      else names.splice(++at, 0, name);
    }
  }
  return names;
}

/** Rebuilds every object in a description, innermost first. */
export function mapObjects(description: Description, change: (object: ObjectDescription) => Description): Description {
  if ('inner' in description) return { ...description, inner: mapObjects(description.inner, change) };
  if (description.kind !== 'object') return description;
  const members = description.members.map((member) => ({ ...member, value: mapObjects(member.value, change) }));
  return change({ kind: 'object', members });
}

/** Keeps one in `step` of the members that hold no object, and the members that lead to them. */
export function thinned(description: Description, step: number): Description {
  let leaves = 0;
  const thin = (node: Description): Description | undefined => {
    if ('inner' in node) {
      const inner = thin(node.inner);
      return inner && { ...node, inner };
    }
    if (node.kind !== 'object') return leaves++ % step === 0 ? node : undefined;
    const members = node.members.flatMap((member) => {
      const value = thin(member.value);
      return value ? [{ ...member, value }] : [];
    });
    return members.length > 0 ? { kind: 'object', members } : undefined;
  };
  return thin(description)!;
}

/** What a reader should make of a natively parsed value: undeclared members dropped, embedded JSON parsed. */
export function expected(description: Description, value: unknown): unknown {
  if (value === null) return null;
  switch (description.kind) {
    case 'nullable':
      return expected(description.inner, value);
    case 'embedded':
      return expected(description.inner, JSON.parse(value as string));
    case 'array':
      return (value as unknown[]).map((item) => expected(description.inner, item));
    case 'record':
      return Object.fromEntries(
        Object.entries(value as Plain).map(([key, item]) => [key, expected(description.inner, item)]),
      );
    case 'object':
      return Object.fromEntries(
        description.members
          .filter(({ name }) => name in (value as Plain))
          .map((member) => [member.name, expected(member.value, (value as Plain)[member.name])]),
      );
    default:
      return value;
  }
}

/** An object's members as a library's property table. */
export function properties<T>(object: ObjectDescription, build: (member: MemberDescription) => T): Record<string, T> {
  return Object.fromEntries(object.members.map((member) => [member.name, build(member)]));
}

export function unsupported(library: string, description: Description): never {
  throw new Error(`The benchmark has no ${library} schema for the kind ${description.kind}.`);
}
