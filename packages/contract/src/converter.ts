import type { Members } from './members.js';
import type { Reader } from './reader.js';
import type { ModelSettings } from './settings.js';
import type { Shape } from './shape.js';
import type { Writer } from './writer.js';

/**
 * Reads and writes exactly one JSON value. This one holds a string as a `URL`:
 *
 * ```ts
 * const url: Converter<URL> = {
 *   shape: { type: 'string' },
 *   read: (reader) => new URL(reader.readString()),
 *   write: (writer, value) => writer.writeString(value.href),
 * };
 * ```
 *
 * The engine locates whatever it throws, and reports it by name if it handles other than one value. The optional
 * abilities of a resolved converter are not enumerable: a spread with a new `read` must not inherit `members` that
 * would bypass it.
 */
export interface Converter<T, Input = T> {
  /** The wire form, once factories and settings apply. */
  readonly shape: Shape;
  read(reader: Reader): T;
  write(writer: Writer, value: Input): void;
  /** The same value as members of an object that someone else owns, for `flatten` and for adding members to it. */
  readonly members?: Members<T, Input> | undefined;
  /** How well a value suits this converter, at a glance: 0 is not at all, and a union writes with the highest. */
  readonly match?: ((value: unknown) => number) | undefined;
  /** Reads into `target` for `populate`. It changes nothing itself, and returns what the value will be afterwards. */
  readonly fill?: ((reader: Reader, target: unknown, filler: Filler) => T) | undefined;
}

/** Collects the changes of one `populate` call, which are made only once the whole input has been read. */
export interface Filler {
  /** Reads the next value into `target` if the converter can do that, and afresh if not. */
  fill<T>(reader: Reader, converter: Converter<T, never>, target: unknown): T;
  /** Reads the next object into `target`, where these members say how. */
  fillMembers<T>(reader: Reader, members: Members<T, never>, settings: ModelSettings, target: unknown): T;
  /** Schedules `target[key] = value`, and marks `target` as kept rather than replaced. */
  assign(target: object, key: PropertyKey, value: unknown): void;
}
