import type { AnyModel, ConverterFactory } from './model.js';
import type { AnyMember, Members } from './members.js';

/** Turns a declared property name into its wire name. */
export type NamingPolicy = (name: string) => string;

/** A sort of value that is left out on write, and filled in again on read. */
export type Omission = 'nulls' | 'defaults' | 'empty';

/** Changes one member of an object model, and of the models made from it, on one serializer's wire. */
export interface MemberRule {
  readonly model: AnyModel;
  readonly key: string;
  readonly change: (declared: AnyModel | AnyMember) => AnyModel | AnyMember;
}

/** The settings that shape converters. A serializer gives them to all its models, and `scoped` to a subtree. */
export interface ModelSettings {
  /** Asked in order, before a model's own `bind`. Those of a scope or derived serializer come first. */
  readonly converters: readonly ConverterFactory[];
  readonly members: readonly MemberRule[];
  readonly naming: NamingPolicy;
  /** A function is given each object's members, and adds a catch-all to them. `keepUnknown` is one. */
  readonly unknownMembers: 'ignore' | 'error' | ((members: Members) => Members);
  readonly duplicates: 'last' | 'error';
  /** Matches member names, tags and enumeration values in any letter case. An exact match wins. */
  readonly ignoreCase: boolean;
  readonly omit: Omission | readonly Omission[];
  /** What writing does with a value that contains itself. */
  readonly cycles: 'error' | 'omit';
}

/** One switch for each departure from RFC 8259 that reading accepts. */
export interface Grammar {
  readonly comments?: boolean;
  readonly trailingCommas?: boolean;
  /** Unescaped line breaks, tabs and other control characters in strings. */
  readonly controlCharacters?: boolean;
  readonly singleQuotes?: boolean;
  readonly bareNames?: boolean;
  /** White space beyond ASCII, such as a no-break space. */
  readonly unicodeSpaces?: boolean;
  /** What JSON5 has beyond the other switches: its numbers with `NaN` and `Infinity`, escapes, names and white space. */
  readonly json5?: boolean;
  /**
   * Adds spellings of scalars, such as `0x1F`. It is asked wherever an unquoted value starts, and answers with the
   * token's end and its strict JSON, or with nothing to leave the token alone.
   */
  readonly scalars?: (text: string, start: number) => { readonly end: number; readonly json: string } | undefined;
}

/** `'strict'` is RFC 8259. `'lenient'` turns on every switch of `Grammar` but `json5`. `'json5'` is exactly JSON5. */
export type Dialect = 'strict' | 'lenient' | 'json5' | Grammar;
