import {
  setProperty,
  type Field,
  type Fragment,
  type Members,
  type MemberShape,
  type ModelSettings,
  type ObjectShape,
  type Property,
  type Rest,
} from '@wirefit/contract';
import { planOf, type Plan } from '../converters/plan.js';
import type { TextReader } from '../read/reader.js';
import { NameTable } from '../text/names.js';

export type Leaf = Field<unknown, unknown> | Rest<unknown, unknown> | Fragment;

/** Fills the slot of a member that has not been seen, since `undefined` is a value that a converter can give. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol('absent');

/** Whether a field's slot makes a property. Only a field that keeps `undefined` is still `ABSENT` by then. */
export function hasProperty(field: Field, slot: unknown): boolean {
  return slot === undefined ? field.keepsUndefined === true : slot !== ABSENT;
}

/** What has been read of one object. */
export interface Collected {
  readonly start: number;
  /** One value for each field. */
  readonly slots: unknown[];
  /** The other members, if a catch-all wants them. For a fragment each is its span. */
  rest: Map<string, unknown> | undefined;
  /** The value, if it was made before its members. */
  readonly created: object | undefined;
}

/** Where a member is: from its name to the end of its value, and which member of the object it is. */
export interface MemberPlace {
  readonly start: number;
  readonly end: number;
  readonly ordinal: number;
}

type Builder = (reader: TextReader, collected: Collected, created: object | undefined) => unknown;

/** An object's members once every choice is made: a flat list of fields to read, and the way to a value from there. */
export class Layout {
  readonly root: Members;
  readonly settings: ModelSettings;
  /** In the order they are written. */
  readonly leaves: Leaf[] = [];
  readonly fields: Field<unknown, unknown>[] = [];
  /** The leaves that are metadata. */
  readonly leading = new Set<Leaf>();
  readonly catchAll: Rest<unknown, unknown> | Fragment | undefined;
  /** The properties that lead to a catch-all, for messages. */
  catchAllKeys: readonly string[] = [];
  /** Whether a group refuses other members by itself. */
  isStrict = false;
  readonly names: NameTable;
  /** Whether a catch-all must not write this name. */
  readonly isTaken: (name: string) => boolean;
  readonly shape: ObjectShape;
  readonly build: Builder;
  /** How each field's value is read. */
  readonly reads: readonly ((reader: TextReader) => unknown)[];
  /** Whether any field is passed over on read. */
  readonly skips: boolean;
  /** The property for each field, if the value is a plain object with nothing more to it. */
  readonly keys: readonly string[] | undefined;
  /** The field that last came after each field. The extra entry at the end is the one that came first. */
  readonly successors: Int32Array;

  /** `reserved` lists the names that no field has here, but that would make reading choose otherwise. */
  constructor(root: Members, settings: ModelSettings, reserved: readonly string[] = []) {
    const members: MemberShape[] = [];
    this.root = root;
    this.settings = settings;
    this.build = this.builder(root, [], members);
    const isDirect = ({ key, members }: Property): boolean =>
      members.part === 'field' && typeof key === 'string' && key !== '__proto__';
    this.keys =
      root.part === 'group' && root.properties.every(isDirect)
        ? root.properties.map(({ key }) => key as string)
        : undefined;
    this.reads = this.fields.map(readOf);
    this.skips = this.fields.some(({ skipRead }) => skipRead);
    const count = this.fields.length;
    this.successors = Int32Array.from({ length: count + 1 }, (_, slot) => (slot === count ? 0 : slot + 1));
    this.names = new NameTable(
      this.fields.map(({ name, aliases = [] }) => [name, ...aliases]),
      this.fields.map(({ ignoreCase }) => ignoreCase ?? settings.ignoreCase),
    );
    const others = reserved.length > 0 ? new NameTable([reserved], [settings.ignoreCase]) : undefined;
    this.isTaken = (name) => this.names.lookup(name) >= 0 || (others?.lookup(name) ?? -1) >= 0;
    const [catchAll] = this.leaves
      .filter((leaf) => leaf.part !== 'field')
      .sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0));
    // The catch-all of a setting ranks below any that is declared.
    this.catchAll = this.isStrict && (catchAll?.rank ?? 0) < 0 ? undefined : catchAll;
    const rest =
      this.catchAll && (this.catchAll.part === 'rest' ? this.catchAll.converter.shape : ({ type: 'any' } as const));
    const closed = rest === undefined && (this.isStrict || settings.unknownMembers === 'error');
    this.shape = { type: 'object', members, rest, closed, ignoreCase: settings.ignoreCase };
  }

  /** Every field, in the order in which they have been arriving. */
  usualOrder(): number[] {
    const count = this.fields.length;
    const order = new Set<number>();
    for (const first of [this.successors[count]!, ...this.fields.keys()]) {
      for (let slot = first; slot < count && !order.has(slot); slot = this.successors[slot]!) order.add(slot);
    }
    return [...order];
  }

  /** Makes the value ahead of its members, if it is of a sort that can be. */
  create(part: Members = this.root): object | undefined {
    if (part.part === 'mapped') return part.create ? (part.create() as object) : this.create(part.inner);
    return part.part === 'group' ? {} : undefined;
  }

  private isFilledIn({ fallback, optional, skipWrite, isImplied }: Field): boolean {
    return fallback !== undefined && !optional && !skipWrite && !isImplied && this.settings.cycles !== 'omit';
  }

  private builder(part: Members, keys: readonly string[], shapes: MemberShape[]): Builder {
    switch (part.part) {
      case 'field': {
        const { name, aliases, ignoreCase, converter, skipRead, skipWrite } = part;
        const slot = this.fields.push(part) - 1;
        this.leaves.push(part);
        shapes.push({
          name,
          aliases,
          ignoreCase,
          keys,
          shape: converter.shape,
          required: isRequired(part),
          skipRead,
          skipWrite,
        });
        return (_, { slots }) => slots[slot];
      }
      case 'rest':
        this.leaves.push(part);
        this.catchAllKeys = keys;
        return (reader, { rest }) => {
          const entries = (part === this.catchAll && rest) || new Map<string, unknown>();
          return part.read ? part.read(entries, reader) : entries;
        };
      case 'fragment':
        this.leaves.push(part);
        this.catchAllKeys = keys;
        return (reader, { rest }) =>
          part === this.catchAll && rest ? joinSpans(reader, rest as Map<string, MemberPlace>) : '';
      case 'group': {
        this.isStrict ||= part.closed === true;
        const properties = part.properties.map(({ key, members, omitWhen }) => {
          const build = this.builder(members, [...keys, String(key)], shapes);
          const field = members.part === 'field' ? members : undefined;
          if (field && !omitWhen && this.isFilledIn(field)) shapes.push({ ...shapes.pop()!, filledIn: true });
          return { key, field, build };
        });
        return (reader, collected, created) => {
          const object = created ?? {};
          for (const { key, field, build } of properties) {
            const value = build(reader, collected, undefined);
            if (field ? hasProperty(field, value) : value !== undefined) setProperty(object, key, value);
          }
          return object;
        };
      }
      case 'mapped': {
        const before = this.leaves.length;
        const leading = (part.leading ?? []).map((child) => this.builder(child, keys, shapes));
        for (const leaf of this.leaves.slice(before)) this.leading.add(leaf);
        const inner = this.builder(part.inner, keys, shapes);
        return (reader, collected, created) => {
          for (const build of leading) build(reader, collected, undefined);
          const value = inner(reader, collected, part.create ? undefined : created);
          return part.read(value, reader, collected.start, part.create && created);
        };
      }
      default:
        throw new TypeError(`A layout has no place for the part ${part.part}`);
    }
  }
}

export function layoutOf(plan: Plan & { readonly kind: 'object' }): Layout {
  return plan.layout as Layout;
}

function readOf({ skipRead, converter }: Field): (reader: TextReader) => unknown {
  if (skipRead) return (reader) => reader.skip();
  // The engine's own functions do not use `this`, and a bound one is slower to call.
  return planOf(converter) ? Reflect.get(converter, 'read') : converter.read.bind(converter);
}

export function isRequired(field: Field): boolean {
  return !field.optional && !field.skipRead && field.fallback === undefined && field.implied === undefined;
}

/** Members that were neighbours keep the text between them. */
function joinSpans(reader: TextReader, spans: Map<string, MemberPlace>): string {
  let text = '';
  let previous: MemberPlace | undefined;
  for (const span of [...spans.values()].sort((a, b) => a.start - b.start)) {
    reader.needSource(span.start);
    if (previous?.ordinal === span.ordinal - 1) text += reader.cut(previous.end, span.end);
    else text += (previous ? ',' : '') + reader.cut(span.start, span.end);
    previous = span;
  }
  return text;
}
