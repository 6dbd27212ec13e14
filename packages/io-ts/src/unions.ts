import { describeValue, kindsOf, type Attempt, type Converter, type Writer } from '@wirefit/contract';
import { nameOf, structureOf, type Codec, type Erased, type Translate } from './codecs.js';
import { byTag, tagOf } from './tags.js';

type Variant = Converter<unknown>;
type Miss = Attempt<unknown> & { readonly ok: false };

/** A union that reads as the first variant that fits and writes as the first whose `is` holds, as io-ts does. */
export function unionModel(union: Codec, all: readonly Codec[], translate: Translate): Erased | undefined {
  // JSON has no `undefined`. The object or tuple around the union sees to absence.
  const codecs = all.filter((codec) => !/^(Undefined|Void)Type$/.test(structureOf(codec)._tag ?? ''));
  if (codecs.length < 2) return codecs[0] && translate(codecs[0]);
  const tag = tagOf(union, codecs);
  return {
    kind: 'io-ts union',
    bind(resolver) {
      const variants = codecs.map((codec) => resolver.resolve(translate(codec)));
      function pick(value: unknown, writer: Writer): Variant {
        const tagged = variants[tag?.indexOf(value) ?? -1];
        if (tagged !== undefined) return tagged;
        const own = variants.filter((_, index) => codecs[index]!.is(value));
        // With none of its own, a variant that looks alike can best say what is wrong.
        const candidates = own.length > 0 ? own : variants.filter((variant) => variant.match?.(value));
        if (candidates.length === 0)
          writer.fail('no_matching_variant', `Expected ${nameOf(union)}, found ${describeValue(value)}`);
        // `is` can claim too much: t.UnknownRecord takes a Date for its own.
        return (candidates.length > 1 && candidates.find((variant) => writer.fits(variant, value))) || candidates[0]!;
      }
      return resolver.settle(() => ({
        shape: { type: 'union', variants: variants.map(({ shape }) => shape) },
        read: tag ? byTag(tag, variants, resolver) : firstThatFits(union, variants),
        write(writer, value) {
          const variant = pick(value, writer);
          writer.writeVariant(variant, variant, value);
        },
        match: (value) => Number(union.is(value)),
      }));
    },
  };
}

function firstThatFits(union: Codec, variants: readonly Variant[]): Variant['read'] {
  const kinds = variants.map(({ shape }) => kindsOf(shape));
  return (reader) => {
    const kind = reader.peek();
    const candidates = variants.filter((_, index) => kinds[index]!.has(kind));
    if (candidates.length === 1) return candidates[0]!.read(reader);
    let nearest: Miss | undefined;
    for (const candidate of candidates) {
      const attempt = reader.attempt(candidate);
      if (attempt.ok) return attempt.accept();
      if (nearest === undefined || attempt.count < nearest.count) nearest = attempt;
    }
    return nearest === undefined
      ? reader.fail('no_matching_variant', `Expected ${nameOf(union)}, found the kind ${kind}`)
      : nearest.raise(`No variant of ${nameOf(union)} fits, and the nearest says: `, 'no_matching_variant');
  };
}
