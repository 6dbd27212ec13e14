import {
  modelError,
  RawJson,
  type Choice,
  type Converter,
  type Members,
  type ModelSettings,
  type ObjectShape,
  type Reader,
  type Scalar,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import { objectsIn, type Variant } from './variants.js';
import { isUnknownVariant, UnknownVariant, type UnionOptions } from './unknown-variant.js';

/** A variant's index, or the tag of one that is to be kept. */
export type Decision = number | { readonly unknownTag: Scalar };

/** What sets `tagged` and `wrapped` apart. */
export interface Labelling {
  readonly variants: readonly Variant[];
  readonly keep: boolean;
  /** Looks ahead and comes back. `around` is the object that the union is flattened into, if it is. */
  readonly decide: (reader: Reader, around: readonly ObjectShape[]) => Decision;
  readonly pick: (value: unknown, writer: Writer) => number;
  readonly reserves?: () => readonly string[];
  readonly hasTag?: Choice['hasTag'];
}

export function keepsUnknown({ unknown = 'error' }: UnionOptions): boolean {
  if (unknown === 'keep' || unknown === 'error') return unknown === 'keep';
  throw modelError('The option `unknown` of a union is not valid', "Use 'keep' or 'error'.");
}

const ANY_OBJECT: Shape = { type: 'object', members: [], rest: { type: 'any' } };

/** A union in which the input names its variant. */
export function labelledUnion(labelling: Labelling, settings: ModelSettings): Converter<unknown, unknown> {
  const { variants, keep, decide, pick } = labelling;
  const members = choiceOf(labelling);
  return {
    shape: { type: 'union', variants: [...variants.map(({ shape }) => shape), ...(keep ? [ANY_OBJECT] : [])] },
    read(reader) {
      const decision = decide(reader, []);
      return typeof decision === 'number'
        ? variants[decision]!.read(reader)
        : new UnknownVariant(decision.unknownTag, reader.readRaw());
    },
    write(writer, value) {
      if (keep && isUnknownVariant(value)) return writer.writeVariant(kept, kept, value);
      const variant = variants[pick(value, writer)]!;
      writer.writeVariant(variant, variant, value);
    },
    members,
    match: (value) =>
      isUnknownVariant(value) ? Number(keep) : Math.max(...variants.map((variant) => variant.match?.(value) ?? 1)),
    fill: members && ((reader, target, filler) => filler.fillMembers(reader, members, settings, target)),
  };
}

const kept: Converter<RawJson, UnknownVariant> = {
  shape: ANY_OBJECT,
  read: (reader) => reader.readRaw(),
  write: (writer, value) => writer.writeRaw(value.raw),
};

function choiceOf({ variants, keep, decide, pick, hasTag, reserves }: Labelling): Choice<unknown> | undefined {
  const options = variants.flatMap(({ members }) => members ?? []);
  if (options.length < variants.length) return undefined;
  /** The tags of the unknown variants being read. Other members of the same object may hold more of them. */
  const tags: Scalar[] = [];
  const unknown: Members<UnknownVariant, UnknownVariant> = {
    part: 'mapped',
    // Nobody can say which of the other members are this variant's, so it takes them all, ahead of any catch-all.
    inner: { part: 'fragment', rank: 1 },
    read: (text) => new UnknownVariant(tags.at(-1)!, new RawJson(`{${text as string}}`)),
    write: (value, writer) => {
      const text = writer.capture(kept, value).trim();
      return text[0] === '{'
        ? text.slice(1, -1)
        : writer.fail('wrong_value', 'A flattened unknown variant must be an object');
    },
    match: (value) => Number(isUnknownVariant(value)),
  };
  return {
    part: 'choice',
    options: keep ? [...options, unknown] : options,
    hasTag,
    reserves,
    chooser(wholes) {
      const around = keep ? objectsIn(wholes.at(-1)!.shape) : [];
      return (reader) => {
        const decision = decide(reader, around);
        if (typeof decision === 'number') return wholes[decision]!.read(reader);
        tags.push(decision.unknownTag);
        try {
          return wholes.at(-1)!.read(reader);
        } finally {
          tags.pop();
        }
      };
    },
    pick: (value, writer) => (keep && isUnknownVariant(value) ? variants.length : pick(value, writer)),
  };
}
