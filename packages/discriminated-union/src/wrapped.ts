import {
  quote,
  readsName,
  wrongType,
  type AnyModel,
  type Context,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Members,
  type Model,
  type ObjectShape,
  type Reader,
  type Resolver,
  type Writer,
} from '@wirefit/contract';
import { keepsUnknown, labelledUnion, type Decision } from './labelled-union.js';
import type { Kept, UnionOptions } from './unknown-variant.js';
import { checkSome, type Variant } from './variants.js';

/** Each wrapper key with the model of its payload, or `null` for a variant that has none. */
export type Payloads = { readonly [tag: string]: AnyModel | null };

type Read<P extends Payloads> = {
  [K in keyof P & (string | number)]: P[K] extends AnyModel ? { tag: `${K}`; value: Infer<P[K]> } : { tag: `${K}` };
}[keyof P & (string | number)];

type Written<P extends Payloads> = {
  [K in keyof P & (string | number)]: P[K] extends AnyModel
    ? { tag: `${K}`; value: InferInput<P[K]> }
    : { tag: `${K}` };
}[keyof P & (string | number)];

/**
 * A union whose tag is the name of the member that holds the payload: `{"S":"text"}` is `{ tag: 'S', value: 'text' }`.
 * A variant without a payload is the tag alone, as a string. Tags are data, so no naming policy touches them.
 */
export function wrapped<const P extends Payloads, const Options extends UnionOptions = {}>(
  payloads: P,
  options?: Options,
): Model<
  Read<P> | Kept<NoInfer<Options>, 'tag'>,
  Written<P> | Kept<NoInfer<Options>, 'tag'>,
  InferNeeds<NonNullable<P[keyof P]>>
> {
  return {
    kind: 'wrapped',
    bind(resolver) {
      checkSome(Object.keys(payloads));
      return wrappedUnion(payloads, keepsUnknown(options ?? {}), resolver) as never;
    },
  };
}

function wrappedUnion(payloads: Payloads, keep: boolean, resolver: Resolver): Variant {
  const tags = Object.keys(payloads);
  const variants = Object.entries(payloads).map(([tag, model]) =>
    model === null
      ? bareVariant(tag)
      : resolver.object<unknown, unknown>(wrapper(tag, model, resolver) as Members<unknown, unknown>),
  );
  const exact = new Map<unknown, number>(tags.map((tag, index) => [tag, index]));
  const folded = new Map(resolver.settings.ignoreCase ? tags.map((tag, index) => [tag.toLowerCase(), index]) : []);
  const hasBare = Object.values(payloads).includes(null);

  function indexOf(name: string, bare: boolean): number | undefined {
    const index = exact.get(name) ?? folded.get(name.toLowerCase());
    return index !== undefined && (payloads[tags[index]!] === null) === bare ? index : undefined;
  }

  function unknown(context: Context, found: string, hint: string, at?: number): never {
    return context.fail(
      'unknown_variant',
      `Expected one of the variants ${tags.map(quote).join(', ')}, found ${found}`,
      { at, hint },
    );
  }

  function decide(reader: Reader, around: readonly ObjectShape[]): Decision {
    const at = reader.position;
    const bare = hasBare && reader.peek() === 'string';
    if (hasBare && !bare && reader.peek() !== 'object')
      unknown(reader, 'another kind of value', 'A variant is an object or a string.', at);
    const names = bare ? [peekString(reader)] : reader.peekNames();
    const [index, other] = new Set(names.flatMap((name) => indexOf(name, bare) ?? []));
    if (other !== undefined) {
      const both = `${quote(tags[index!]!)} and ${quote(tags[other]!)}`;
      reader.fail('ambiguous_variant', `The object has the variants ${both} at once`, {
        at,
        hint: 'It must have exactly one.',
      });
    }
    if (index !== undefined) return index;
    const name = names.find(
      (each) => !around.some((object) => object.members.some((member) => readsName(object, member, each))),
    );
    if (name === undefined)
      return unknown(reader, 'none', 'The object needs a member that is named for its variant.', at);
    const misshapen = indexOf(name, !bare);
    if (misshapen !== undefined) {
      const form = bare ? 'an object with its payload' : 'a bare string';
      reader.fail('wrong_type', `Expected the variant ${quote(tags[misshapen]!)} as ${form}`, { at });
    }
    return keep
      ? { unknownTag: name }
      : unknown(reader, 'another', "Add a variant for it, or pass `{ unknown: 'keep' }` to keep such values.", at);
  }

  function pick(value: unknown, writer: Writer): number {
    if (typeof value !== 'object' || value === null) wrongType(writer, 'an object with a `tag`', value);
    return exact.get((value as { tag?: unknown }).tag) ?? unknown(writer, 'another `tag`', 'Use the tag of a variant.');
  }

  return labelledUnion({ variants, keep, decide, pick, reserves: () => tags }, resolver.settings);
}

function peekString(reader: Reader): string {
  const mark = reader.mark();
  const text = reader.readString();
  reader.rewind(mark);
  return text;
}

function wrapper(tag: string, model: AnyModel, resolver: Resolver): Members {
  const label: Members = {
    part: 'mapped',
    inner: { part: 'group', properties: [] },
    read: () => tag,
    write: () => ({}),
    match: (value) => (value === tag ? 2 : 0),
  };
  const payload: Members = { part: 'field', name: tag, converter: resolver.resolve(model) };
  return {
    part: 'group',
    properties: [
      { key: 'tag', members: label },
      { key: 'value', members: payload },
    ],
  };
}

function bareVariant(tag: string): Variant {
  return {
    shape: { type: 'enum', values: [tag] },
    read(reader) {
      reader.skip();
      return { tag };
    },
    write: (writer) => writer.writeString(tag),
    match: (value) => Number((value as { tag?: unknown } | undefined)?.tag === tag),
  };
}
