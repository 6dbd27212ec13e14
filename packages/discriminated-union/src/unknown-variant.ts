import { shareIdentity, type RawJson, type Scalar } from '@wirefit/contract';

/** A variant that the model does not know, kept whole so that it can be written back. */
export class UnknownVariant {
  /** Its tag. It is not under the tag's own name, where it would stop the compiler from narrowing the known variants. */
  readonly unknownTag: Scalar;
  /** The whole value, tag included. */
  readonly raw: RawJson;

  constructor(unknownTag: Scalar, raw: RawJson) {
    this.unknownTag = unknownTag;
    this.raw = raw;
  }

  /** The value as it came, for `JSON.stringify`. */
  toJSON(): unknown {
    return this.raw.toJSON();
  }

  static {
    shareIdentity(this, 'UnknownVariant');
  }
}

/** An unknown variant in a union whose tag is `Key`. Testing that property then narrows it away. */
export type Unknown<Key extends string> = UnknownVariant & { readonly [K in Key]?: undefined };

/** Tells the variants that `{ unknown: 'keep' }` kept from those that the model declares. */
export function isUnknownVariant(value: unknown): value is UnknownVariant {
  return value instanceof UnknownVariant;
}

/** What to do with a tag that no variant has. The default is an error. */
export interface UnionOptions {
  readonly unknown?: 'error' | 'keep';
}

/** The unknown variant's type, if the options keep it. */
export type Kept<Options extends UnionOptions, Key extends string> = 'keep' extends Options['unknown' & keyof Options]
  ? Unknown<Key>
  : never;
