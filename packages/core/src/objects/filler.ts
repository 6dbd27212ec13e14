import {
  alternatives,
  getProperty,
  isBuiltIn,
  readsName,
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
  type Shape,
  type Writer,
} from '@wirefit/contract';
import type { Call } from '../call/call.js';
import type { TextReader } from '../read/reader.js';
import { isObject } from '../values/is-object.js';
import { writeDocument } from '../write/write-document.js';
import type { Change, SourcePosition } from './commit.js';
import { objectConverter } from './owner.js';

/** What the read of one member comes to. Its changes only count if it is the occurrence that wins. */
interface Outcome {
  readonly value: unknown;
  /** Whether that value needs no assignment. */
  readonly inPlace: boolean;
  readonly changes?: readonly Change[];
  readonly place?: SourcePosition;
}

/**
 * The changes of one `populate` call. Each object is read through a copy of its members in which an absent field has
 * the target's value, so checks see the whole result. Changes are effects, which a union's failed trial takes back.
 */
export class PendingChanges implements Filler {
  private changes: Change[] = [];
  private reader: Reader | undefined = undefined;

  fill<T>(reader: Reader, converter: Converter<T, never>, target: unknown): T {
    this.reader = reader;
    return converter.fill && typeof target === 'object' && target !== null
      ? converter.fill(reader, target, this)
      : converter.read(reader);
  }

  outcomeOf(reader: Reader, converter: Converter<unknown, never>, target: unknown): Outcome {
    const outer = this.changes;
    const changes: Change[] = (this.changes = []);
    const place = placeOf(reader);
    try {
      const value = this.fill(reader, converter, target);
      return { value, inPlace: changes.length > 0 && changes.at(-1)![0] === target, changes, place };
    } finally {
      this.changes = outer;
    }
  }

  fillMembers<T>(reader: Reader, members: Members<T, never>, settings: ModelSettings, target: unknown): T {
    return objectConverter(this.over(members, target), settings, { mode: 'never', native: 'never' }).read(reader) as T;
  }

  assign(target: object, key: PropertyKey, value: unknown): void {
    this.record([[target, key, value, placeOf(this.reader!)]]);
  }

  private record(added: readonly Change[]): void {
    const { changes } = this;
    const redo = (): boolean => added.every((change) => changes.push(change));
    redo();
    this.reader!.effect({ undo: () => void (changes.length -= added.length), redo });
  }

  /** The members, changed to fill `target` as far as it is the sort of value that they describe. */
  private over(part: Members, target: unknown): Members {
    if (!isObject(target)) return part;
    if (part.part === 'group') return this.overGroup(part, target);
    if (part.part === 'choice') return this.overChoice(part, target);
    if (part.part !== 'mapped' || !part.transparent || part.match?.(target) === 0) return part;
    return { ...part, inner: this.over(part.inner, target) };
  }

  private overChoice(choice: Choice, target: object): Choice {
    const current = currentOption(choice, target, (this.reader as TextReader).call);
    const { hasTag } = choice;
    if (current === undefined) return choice;
    return {
      ...choice,
      options: [...choice.options, this.over(choice.options[current]!, target)],
      chooser(wholes) {
        const plain = wholes.slice(0, -1);
        const filling = wholes.at(-1)!;
        return (reader) => {
          if (hasTag?.(reader) === false) return filling.read(reader);
          // The current variant needs no member while it is filled, so it would fit input that is meant for another.
          const names = reader.peekNames();
          const counts = plain.map(({ shape }) => declaredIn(shape, names));
          const stays = hasTag !== undefined || counts[current] === Math.max(...counts);
          return choice.chooser(plain.map((whole, i) => (stays && i === current ? filling : whole)))(reader);
        };
      },
    };
  }

  private overGroup(group: Group, target: object): Members {
    const properties = group.properties.map((property) => {
      const current = getProperty(target, property.key);
      const { members } = property;
      return {
        ...property,
        members: members.part === 'field' ? this.overField(members, current) : this.overSpread(members, current),
      };
    });
    return {
      part: 'mapped',
      inner: { ...group, properties },
      read: (outcomes) => {
        const result = {};
        for (const { key, supply } of properties) {
          const {
            value,
            inPlace,
            changes = [],
            place,
          } = (getProperty(outcomes as object, key) ?? { inPlace: true }) as Outcome;
          const filled = inPlace ? changes.at(-1)?.[0] : undefined;
          // A getter may hand out a copy, which then has to be put back.
          if (filled !== undefined && filled !== getProperty(target, key))
            this.record([...changes, [target, key, filled, place!]]);
          else if (inPlace) this.record(changes);
          else if (!supply) this.record([[target, key, value, place ?? placeOf(this.reader!)]]);
          if (value !== undefined) setProperty(result, key, value);
        }
        const kept = getProperty(outcomes as object, UNKNOWN_MEMBERS) as Map<string, unknown> | undefined;
        const before = getProperty(target, UNKNOWN_MEMBERS) as typeof kept;
        if (kept !== undefined) this.assign(target, UNKNOWN_MEMBERS, new Map([...(before ?? []), ...kept]));
        this.record([[target]]);
        return result;
      },
      write: (value) => value,
    };
  }

  private overField(field: Field, current: unknown): Field {
    const { implied: _, keepsUndefined: __, ...declared } = field;
    const { skipRead, converter } = field;
    const filling = { ...converter, read: (reader: Reader) => this.outcomeOf(reader, converter, current) };
    return {
      ...declared,
      converter: filling,
      fallback: () => (skipRead ? undefined : { value: current, inPlace: true }),
    };
  }

  /** A flattened object is filled like a nested one. A catch-all is replaced, if the input has anything for it. */
  private overSpread(members: Members, current: unknown): Members {
    return {
      part: 'mapped',
      inner: this.over(members, current),
      read: (value) => {
        const nothing =
          value === undefined ||
          value === '' ||
          (isBuiltIn(value, Map) ? value.size === 0 : isEmptyRest(members, value));
        if (nothing) return { value: current, inPlace: true };
        return { value, inPlace: current !== undefined && this.changes.at(-1)?.[0] === current };
      },
      write: (value) => value,
    };
  }
}

/** The option that would write the target. Nothing, if none would. */
function currentOption(choice: Choice, target: object, call: Call): number | undefined {
  let option: number | undefined;
  const write = (writer: Writer): void => {
    option = choice.pick(target as never, writer);
    writer.writeNull();
  };
  try {
    writeDocument(
      { shape: { type: 'null' }, read: (reader) => reader.readNull(), write },
      undefined,
      call.fork(),
      () => undefined,
    );
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
  }
  return option;
}

function placeOf(reader: Reader): SourcePosition {
  return { at: reader.position, source: (reader as TextReader).source };
}

function declaredIn(shape: Shape, names: readonly string[]): number {
  const count = (form: Shape): number =>
    form.type === 'object'
      ? form.members.filter((member) => names.some((name) => readsName(form, member, name))).length
      : 0;
  return Math.max(...alternatives(shape).map(count));
}

function isEmptyRest(members: Members, value: unknown): boolean {
  return members.part === 'rest' && isObject(value) && Object.keys(value).length === 0;
}
