import type { Model, Path } from '@wirefit/core';

/** Stands before the faulty token in a bad text, and travels with it through quoting. */
export const MARK = '§';

/** A model, and what it must do. All of it is put together from strings, so none of it depends on wirefit. */
export interface Sample {
  readonly name: string;
  readonly model: Model<any>;
  readonly text: string;
  /** What `text` reads as. */
  readonly value: unknown;
  /** What `value` is written as. */
  readonly written: string;
  /** The same where its members tell a variant, so that `omit` leaves none out. */
  readonly whole?: string | undefined;
  /** `text` with a fault in the leaf. */
  readonly badText: string;
  readonly readPath: Path;
  /** `value` with a fault in the leaf. */
  readonly badValue: unknown;
  /** Nothing, if the leaf is not written. */
  readonly writePath: Path | undefined;
  readonly traits: Traits;
}

export interface Traits {
  /** It is an object on the wire, whose members can be lifted into another. */
  readonly members?: boolean;
  /** One of those members takes all that are left over. */
  readonly catchAll?: boolean;
  /** The fault in `badText` is one of syntax, for a leaf that takes any value. */
  readonly malformed?: boolean;
  /** The fault in `badText` is kept in the value instead of being thrown. */
  readonly tolerates?: boolean;
  /** It reads something that it must not write, so its source text cannot stand for it. */
  readonly hides?: boolean;
  /** Its text spells something otherwise than canonical JSON does. */
  readonly uncanonical?: boolean;
}

/** A piece that goes around any sample. */
export interface Wrapper {
  readonly name: string;
  /** The default is every sample. */
  readonly applies?: (inner: Sample) => boolean;
  /** The start of the message with which binding must fail, for the exceptions to "anything inside anything". */
  readonly refuses?: (inner: Sample) => RegExp | undefined;
  readonly model: (model: Model<any>, inner: Sample) => Model<any>;
  /** Each of these three is the identity by default, except that `written` follows `text`, less its white space. */
  readonly text?: (text: string, inner: Sample) => string;
  readonly value?: (value: any, text: string, inner: Sample) => unknown;
  readonly written?: (written: string, inner: Sample) => string;
  readonly whole?: (written: string) => string;
  readonly path?: Path;
  /** Where it is not `path`. `null` says that the inner value is not written. */
  readonly writePath?: Path | null;
  /** A wrapper with a `text` of its own has no `members` or `catchAll` but those given here. */
  readonly traits?: Traits;
}

export function wrap(wrapper: Wrapper, inner: Sample): Sample {
  const { text: around = (text) => text, value = (same) => same, path = [], writePath = path } = wrapper;
  const text = around(inner.text, inner);
  return {
    name: `${wrapper.name} > ${inner.name}`,
    model: wrapper.model(inner.model, inner),
    text,
    value: value(inner.value, text, inner),
    written: wrapper.written?.(inner.written, inner) ?? compactly(around, inner),
    whole: wrapper.whole?.(inner.written),
    badText: around(inner.badText, inner),
    readPath: [...path, ...inner.readPath],
    badValue: value(inner.badValue, '', inner),
    writePath: writePath && inner.writePath ? [...writePath, ...inner.writePath] : undefined,
    traits: { ...inner.traits, ...(wrapper.text && { members: false, catchAll: false }), ...wrapper.traits },
  };
}

/** Takes out the wrapper's own white space, but not that of kept text inside it. */
function compactly(around: NonNullable<Wrapper['text']>, inner: Sample): string {
  return around(MARK, inner)
    .replace(/\s/g, '')
    .replace(MARK, () => inner.written);
}
