import * as t from 'io-ts';
import { structureOf, unwrapped, type Codec } from './codecs.js';

/** One declared property of an object codec. */
export interface Declared {
  readonly codec: Codec;
  /** Whether only `t.partial` declares it. */
  readonly partial: boolean;
}

/** An object codec, with its intersections merged. */
export interface Properties {
  readonly declared: ReadonlyMap<string, Declared>;
  /** Whether undeclared members stay on the value, as `t.type` has it, or are stripped, as by `t.exact`. */
  readonly keepsOthers: boolean;
  /** Whether the keys are data, which no naming policy may touch. */
  readonly verbatim?: boolean;
}

/** A codec's properties, if it is made of nothing but `t.type`, `t.partial`, `t.exact` and `t.intersection`. */
export function propertiesOf(codec: Codec): Properties | undefined {
  const structure = structureOf(unwrapped(codec));
  switch (structure._tag) {
    case 'InterfaceType':
    case 'PartialType': {
      const partial = structure._tag === 'PartialType';
      const entries = Object.entries(structure.props).map(([key, prop]) => [key, { codec: prop, partial }] as const);
      return { declared: new Map(entries), keepsOthers: true };
    }
    case 'ExactType': {
      const inner = propertiesOf(structure.type);
      return inner && { ...inner, keepsOthers: false };
    }
    case 'IntersectionType': {
      const parts = structure.types.map(propertiesOf);
      return parts.length > 0 && parts.every((part) => part !== undefined) ? merge(parts) : undefined;
    }
    default:
      return undefined;
  }
}

function merge(parts: readonly Properties[]): Properties {
  const declared = new Map<string, Declared>();
  for (const [key, next] of parts.flatMap((part) => [...part.declared])) {
    const earlier = declared.get(key);
    declared.set(key, earlier === undefined ? next : both(earlier, next));
  }
  return { declared, keepsOthers: parts.some((part) => part.keepsOthers) };
}

/** A property that two parts declare has to satisfy both, and takes the later one's value if that one changes it. */
function both(a: Declared, b: Declared): Declared {
  const partial = a.partial && b.partial;
  if (a.codec === b.codec) return { codec: a.codec, partial };
  const [first, second] = [allowing(a), allowing(b)];
  const later = (given: unknown, x: unknown, y: unknown): unknown => (y === given ? x : y);
  const codec: Codec = new t.Type(
    `${a.codec.name} & ${b.codec.name}`,
    (value): value is unknown => first.is(value) || second.is(value),
    (input, context) => {
      const [x, y] = [first.validate(input, context), second.validate(input, context)];
      return x._tag === 'Left' ? x : y._tag === 'Left' ? y : t.success(later(input, x.right, y.right));
    },
    (value) =>
      later(value, first.is(value) ? first.encode(value) : value, second.is(value) ? second.encode(value) : value),
  );
  return { codec, partial };
}

function allowing({ codec, partial }: Declared): Codec {
  return partial ? (t.union([codec, t.undefined]) as Codec) : codec;
}

/** Turns `A & (B | C)` into `(A & B) | (A & C)`, if each of those is an object whose properties are known. */
export function distribute(codec: Codec): Codec | undefined {
  const variants = variantsOf(codec);
  const translatable = variants.length > 1 && variants.every((variant) => propertiesOf(variant) !== undefined);
  return translatable ? t.union(variants as [Codec, Codec], codec.name) : undefined;
}

function variantsOf(codec: Codec): Codec[] {
  const structure = structureOf(unwrapped(codec));
  if (structure._tag === 'UnionType') return structure.types.flatMap(variantsOf);
  if (structure._tag !== 'IntersectionType') return [codec];
  return structure.types
    .map(variantsOf)
    .reduce<Codec[][]>((rows, options) => rows.flatMap((row) => options.map((option) => [...row, option])), [[]])
    .map((row) => t.intersection(row as [Codec, Codec]));
}
