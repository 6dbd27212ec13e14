import type { Context } from './context.js';
import type { Converter } from './converter.js';
import type { Resolver } from './model.js';
import type { Reader } from './reader.js';
import type { Omission } from './settings.js';
import type { Writer } from './writer.js';

/**
 * How a value is spread over the members of one JSON object. It is a description, which `resolver.object` carries out:
 * fields claim names, one catch-all takes the rest, and the other parts combine those into a value.
 */
export type Members<T = unknown, Input = never> =
  Field<T, Input> | Rest<T, Input> | Fragment | Group | Mapped<T, Input> | Choice<Input> | Pending<T, Input>;

/** One member with a fixed wire name. */
export interface Field<T = unknown, Input = never> {
  readonly part: 'field';
  readonly name: string;
  /** Other names that are read as this one. `name` wins if both are present. */
  readonly aliases?: readonly string[];
  /** Takes the place of the owner's setting, for a field that was declared in another scope. */
  readonly ignoreCase?: boolean;
  readonly converter: Converter<T, Input>;
  /** It may be absent, and `undefined` is not written. */
  readonly optional?: boolean;
  /** The value when it is absent on read, or `undefined` on write. */
  readonly fallback?: ((context: Context) => T) | undefined;
  /** JSON text that absence stands for: the member is left out when it would be written as exactly this. */
  readonly implied?: string;
  /** The same for a field with a fallback: whether a value is the one that absence stands for. */
  readonly isImplied?: (value: never, writer: Writer) => boolean;
  /** A member that is there gets its property even if it reads as `undefined`, and that value is the converter's to write. */
  readonly keepsUndefined?: boolean;
  /** Gives the message for when the member is required and the input lacks it, or nothing for the usual one. */
  readonly missingMessage?: (() => string | undefined) | undefined;
  /** The name is claimed, but its value is only checked to be JSON. */
  readonly skipRead?: boolean;
  readonly skipWrite?: boolean;
}

interface CatchAll {
  /** Two catch-alls of one rank are an error. Otherwise the highest gets the members. The default is 0. */
  readonly rank?: number;
}

/** The catch-all: every member that no field claims. */
export interface Rest<T = unknown, Input = never> extends CatchAll {
  readonly part: 'rest';
  /** Reads each member's value. */
  readonly converter: Converter<unknown, never>;
  /** Gets the members in source order. Without it, that map is the value. */
  read?(entries: Map<string, unknown>, reader: Reader): T;
  /** Calls `writer.writeName`, then writes a value, for each member. The writer refuses names that fields claim. */
  write(writer: Writer, value: Input): void;
}

/** A catch-all whose value is the members' own text, without braces: `"p":1, "q":2`. */
export interface Fragment extends CatchAll {
  readonly part: 'fragment';
}

/** A plain object, with one part behind each property. */
export interface Group {
  readonly part: 'group';
  readonly properties: readonly Property[];
  /** Members that nothing in the object declares are an error, whatever the `unknownMembers` setting. */
  readonly closed?: boolean | undefined;
}

/** One property of a group. A part that reads as `undefined` leaves its property off. */
export interface Property {
  readonly key: string | symbol;
  readonly members: Members;
  /** Gives the value to write, in place of `parent[key]`. */
  readonly supply?: (parent: never, writer: Writer) => unknown;
  /** Leaves a field out. */
  readonly omitWhen?: (value: never, parent: never, writer: Writer) => boolean;
  /** Takes the place of the `omit` setting for this property of an `object` model. */
  readonly omit?: readonly Omission[];
}

/** Another part, with its value converted on the way in and out. */
export interface Mapped<T = unknown, Input = never> {
  readonly part: 'mapped';
  readonly inner: Members;
  /** Parts that are written first, from the same value, and whose own values are dropped on read: metadata. */
  readonly leading?: readonly Members[];
  /** Runs after the closing brace. `start` is the position of the opening one, and `created` comes from `create`. */
  read(inner: unknown, reader: Reader, start: number, created: T | undefined): T;
  write(value: Input, writer: Writer): unknown;
  /** Makes the value before its members are read, for when one of them refers back to it. */
  readonly create?: (() => T) | undefined;
  /** The value has the inner value's properties, so `populate` can set them. */
  readonly transparent?: boolean | undefined;
  readonly match?: ((value: unknown) => number) | undefined;
}

/** One of several parts. Only the chosen one claims names. */
export interface Choice<Input = never> {
  readonly part: 'choice';
  readonly options: readonly Members[];
  /**
   * Makes the function that reads the whole enclosing object. `wholes[i]` is that object's converter with option `i`
   * in place, so the function looks ahead, then hands over to one of them.
   */
  chooser<R>(wholes: readonly Converter<R, never>[]): (reader: Reader) => R;
  /** The index of the option that writes this value. */
  pick(value: Input, writer: Writer): number;
  /** Names that a catch-all must not write beside an option, since reading would then choose another. */
  readonly reserves?: ((option: number) => readonly string[]) | undefined;
  /** For a choice by tag: whether the object that comes next has it. `populate` keeps the current option if not. */
  readonly hasTag?: ((reader: Reader) => boolean) | undefined;
}

/** The members of a recursive model that is still being bound. Look at `target` only inside `resolver.settle`. */
export interface Pending<T = unknown, Input = never> {
  readonly part: 'pending';
  readonly target: Members<T, Input> | undefined;
}

/** Whether a property is always there, may be there, or never is. */
export type Presence = 'required' | 'optional' | 'absent';

/** What the compiler knows about a member, beyond its types. */
export interface MemberTraits {
  /** Its presence in what reading gives. */
  readonly read: Presence;
  /** Its presence in what writing takes. */
  readonly write: Presence;
  /** A field has one wire name, and a spread has any number. */
  readonly form: 'field' | 'spread';
}

/**
 * A declaration that makes sense only as a property of an object model, such as `optional(m)` or `extensionData()`.
 * It is not a model, so `array(optional(m))` does not compile.
 */
export interface Member<out T, in Input = T, out Needs = never, out Traits extends MemberTraits = RequiredField> {
  /** Never set, as on `Model`. */
  readonly '~types'?: { value: T; input: (input: Input) => void; needs: Needs };
  readonly '~traits'?: Traits;
  bindMember(resolver: Resolver, key: string): Property;
}

/** Any member at all. */
export type AnyMember = Member<unknown, never, unknown, MemberTraits>;

/** The traits that a plain model has as a property, and a member by default. */
export interface RequiredField {
  readonly read: 'required';
  readonly write: 'required';
  readonly form: 'field';
}

/** The traits of a member that reading always fills in and writing can do without, such as a catch-all. */
export interface FilledSpread {
  readonly read: 'required';
  readonly write: 'optional';
  readonly form: 'spread';
}
