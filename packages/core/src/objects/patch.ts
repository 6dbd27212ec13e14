import {
  getProperty,
  setProperty,
  UNKNOWN_MEMBERS,
  WireError,
  type Choice,
  type Converter,
  type Field,
  type Filler,
  type Group,
  type Members,
  type ModelSettings,
  type Reader,
} from '@wirefit/contract';
import { isObject } from '../values/is-object.js';
import { matchMembers } from './match.js';
import { objectConverter } from './owner.js';

/** What the read of one member comes to: the value that it will have, and whether that needs no assignment. */
interface Outcome {
  readonly value: unknown;
  readonly inPlace: boolean;
}

/** An assignment, or the bare target to say that it has been filled. That comes after the target's assignments. */
type Change = readonly [target: object, key: PropertyKey, value: unknown] | readonly [target: object];

/**
 * The changes of one `populate` call. Each object is read through a copy of its members in which an absent field has
 * the target's value, so checks see the whole result. Changes are effects, which a union's failed trial takes back.
 */
export class Patch implements Filler {
  private readonly changes: Change[] = [];
  private reader: Reader | undefined = undefined;

  fill<T>(reader: Reader, converter: Converter<T, never>, target: unknown): T {
    this.reader = reader;
    return converter.fill && typeof target === 'object' && target !== null
      ? converter.fill(reader, target, this)
      : converter.read(reader);
  }

  fillsInPlace(reader: Reader, converter: Converter<unknown, never>, target: unknown): Outcome {
    const before = this.changes.length;
    const value = this.fill(reader, converter, target);
    return { value, inPlace: this.changes.length > before && this.changes.at(-1)![0] === target };
  }

  fillMembers<T>(reader: Reader, members: Members<T, never>, settings: ModelSettings, target: unknown): T {
    return objectConverter(this.over(members, target, settings), settings, 'never').read(reader) as T;
  }

  assign(target: object, key: PropertyKey, value: unknown): void {
    this.record([target, key, value]);
  }

  private record(change: Change): void {
    this.changes.push(change);
    this.reader!.effect({ undo: () => this.changes.pop(), redo: () => this.changes.push(change) > 0 });
  }

  /** The members, changed to fill `target` as far as it is the sort of value that they describe. */
  private over(part: Members, target: unknown, settings: ModelSettings): Members {
    if (!isObject(target)) return part;
    if (part.part === 'group') return this.overGroup(part, target, settings);
    if (part.part === 'choice') return this.overChoice(part, target, settings);
    if (part.part !== 'mapped' || !part.transparent || part.match?.(target) === 0) return part;
    return { ...part, inner: this.over(part.inner, target, settings) };
  }

  private overChoice(choice: Choice, target: object, settings: ModelSettings): Choice {
    const scores = choice.options.map((option) => matchMembers(option, target));
    const current = scores.indexOf(Math.max(...scores));
    const { decidedBy } = choice;
    return {
      ...choice,
      options: choice.options.map((option, i) =>
        i === current && scores[i]! > 0 ? this.over(option, target, settings) : option,
      ),
      reader(wholes) {
        const choose = choice.reader(wholes);
        return (reader) => {
          const mark = reader.mark();
          const undecided = decidedBy !== undefined && !reader.seekMember(decidedBy, settings.ignoreCase);
          reader.rewind(mark);
          return undecided ? wholes[current]!.read(reader) : choose(reader);
        };
      },
    };
  }

  private overGroup(group: Group, target: object, settings: ModelSettings): Members {
    const properties = group.properties.map((property) => {
      const current = getProperty(target, property.key);
      const { members } = property;
      return {
        ...property,
        members:
          members.part === 'field' ? this.overField(members, current) : this.overSpread(members, current, settings),
      };
    });
    return {
      part: 'mapped',
      inner: { part: 'group', properties },
      read: (outcomes) => {
        const result = {};
        for (const [key, { value, inPlace }] of Object.entries(outcomes as Record<string, Outcome>)) {
          if (!inPlace) this.assign(target, key, value);
          if (value !== undefined) setProperty(result, key, value);
        }
        const kept = getProperty(outcomes as object, UNKNOWN_MEMBERS) as Map<string, unknown> | undefined;
        const before = getProperty(target, UNKNOWN_MEMBERS) as typeof kept;
        if (kept !== undefined) this.assign(target, UNKNOWN_MEMBERS, new Map([...(before ?? []), ...kept]));
        this.record([target]);
        return result;
      },
      write: (value) => value,
    };
  }

  private overField(field: Field, current: unknown): Field {
    const { part, name, aliases = [], skipRead = false, converter } = field;
    const filling = { ...converter, read: (reader: Reader) => this.fillsInPlace(reader, converter, current) };
    return {
      part,
      name,
      aliases,
      skipRead,
      converter: filling,
      fallback: () => (skipRead ? undefined : { value: current, inPlace: true }),
    };
  }

  /** A flattened object is filled like a nested one. A catch-all is replaced, if the input has anything for it. */
  private overSpread(members: Members, current: unknown, settings: ModelSettings): Members {
    return {
      part: 'mapped',
      inner: this.over(members, current, settings),
      read: (value) => {
        const nothing =
          value === undefined ||
          value === '' ||
          (value instanceof Map ? value.size === 0 : isEmptyRest(members, value));
        if (nothing) return { value: current, inPlace: true };
        return { value, inPlace: current !== undefined && this.changes.at(-1)?.[0] === current };
      },
      write: (value) => value,
    };
  }

  /** Makes every change, or none if a setter throws or an object is frozen. */
  apply(): void {
    const undo: (() => unknown)[] = [];
    try {
      for (const [target, key, value] of this.changes) {
        if (key === undefined) continue;
        const had = key === '__proto__' ? Object.hasOwn(target, key) : key in target;
        const old: unknown = Reflect.get(target, key);
        const own = Object.hasOwn(target, key);
        setProperty(target, key, value);
        // A property that was only inherited is now the target's own, unless a setter took it.
        undo.push(() =>
          !had || (!own && Object.hasOwn(target, key))
            ? Reflect.deleteProperty(target, key)
            : setProperty(target, key, old),
        );
      }
    } catch (cause) {
      for (const step of undo.reverse()) step();
      const hint = 'It is frozen, or has a getter with no setter, or its setter threw. The exception is in `cause`.';
      throw new WireError([{ code: 'converter_threw', message: 'The target refused a value', hint, path: [], cause }]);
    }
  }
}

function isEmptyRest(members: Members, value: unknown): boolean {
  return members.part === 'rest' && isObject(value) && Object.keys(value).length === 0;
}
