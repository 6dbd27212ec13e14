import {
  describeValue,
  kindsOf,
  type Choice,
  type Converter,
  type JsonKind,
  type Reader,
  type Writer,
} from '@wirefit/contract';
import { safeParse } from '@wirefit/core';
import { nearestMiss, type Candidate } from './nearest-miss.js';
import type { Erased, ErasedConverter, Schema, Translate } from './schemas.js';
import { isOnlyInexact, keepsNumbersOf, preview, raiseIfThrown, type Miss } from './trials.js';

const SEVERAL = 'More than one option of the exclusive union fits';

/** A union that reads as its first option that fits. An exclusive one, `z.xor`, needs that to be the only one. */
export function unionModel(options: readonly Schema[], isExclusive: boolean, translate: Translate): Erased {
  // JSON has no `undefined`. The object or tuple around the union sees to absence.
  const present = options.filter(({ _zod }) => !['undefined', 'void', 'never'].includes(_zod.def.type));
  if (present.length === 1) return translate(present[0]!);
  return {
    kind: 'zod union',
    bind(resolver) {
      const variants = present.map((option) => resolver.resolve(translate(option)));
      return resolver.settle(() => {
        const read = readerOf(variants, isExclusive);
        const union: ErasedConverter = {
          shape: {
            type: 'union',
            variants: variants.map(({ shape }) => shape),
            checks: isExclusive ? { opaque: true } : undefined,
          },
          read,
          write(writer, value) {
            const variant = variants[pick(variants, value, writer)]!;
            if (isExclusive) checkExclusive(union, variant, value, writer);
            writer.writeVariant(variant, variant, value);
          },
          members: choiceOf(variants, isExclusive),
          match: (value) => Math.max(0, ...variants.map((variant) => variant.match?.(value) ?? 1)),
        };
        return union;
      });
    },
  };
}

function choiceOf(variants: readonly ErasedConverter[], isExclusive: boolean): Choice<unknown> | undefined {
  const options = variants.flatMap(({ members }) => members ?? []);
  if (options.length === 0 || options.length < variants.length) return undefined;
  return {
    part: 'choice',
    options,
    chooser: (wholes) => readerOf(wholes, isExclusive),
    pick: (value, writer) => pick(variants, value, writer),
  };
}

function readerOf<T>(variants: readonly Converter<T, never>[], isExclusive: boolean): (reader: Reader) => T {
  const byKind = new Map<JsonKind, Converter<T, never>[]>();
  for (const variant of variants)
    for (const kind of kindsOf(variant.shape)) byKind.set(kind, [...(byKind.get(kind) ?? []), variant]);
  const wanted = [...byKind.keys()].join(' or ') || 'nothing';
  return (reader) => {
    const candidates = byKind.get(reader.peek());
    if (candidates === undefined)
      return reader.fail('no_matching_variant', `Expected ${wanted}, found ${reader.peek()}`);
    // An edit learns from a trial which option was read, and keeps to it.
    if (candidates.length === 1 && !reader.isEditing) return candidates[0]!.read(reader);
    return firstThatFits(candidates, isExclusive, reader);
  };
}

function firstThatFits<T>(candidates: readonly Converter<T, never>[], isExclusive: boolean, reader: Reader): T {
  const misses: Candidate[] = [];
  let inexact: Miss | undefined;
  let fit: { accept(): T } | undefined;
  for (const candidate of candidates) {
    const attempt = reader.attempt(candidate);
    if (!attempt.ok) {
      raiseIfThrown(attempt);
      if (isOnlyInexact(attempt)) inexact ??= attempt;
      misses.push({ shape: candidate.shape, miss: attempt });
      continue;
    }
    if (fit !== undefined) reader.fail('ambiguous_variant', SEVERAL);
    fit = attempt;
    if (!isExclusive) break;
  }
  if (fit !== undefined) {
    const value = fit.accept();
    // zod would have taken the earlier option. A later one only stands in for it if it has what that would have rounded.
    return inexact === undefined || keepsNumbersOf(inexact, value, reader) ? value : inexact.raise();
  }
  if (inexact !== undefined || misses.length === 1) return (inexact ?? misses[0]!.miss).raise();
  return nearestMiss(misses, reader).raise(
    'No option of the union fits, and the nearest says: ',
    'no_matching_variant',
  );
}

/** The index of the option to write with: of those that can, the one that accounts for most of the value, and then the first. */
function pick(variants: readonly ErasedConverter[], value: unknown, writer: Writer): number {
  const ranked = variants
    .map((variant, index) => ({ variant, index, score: variant.match?.(value) ?? 1 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  if (ranked.length === 0)
    writer.fail('no_matching_variant', `No option of the union takes ${describeValue(value)} like this one`);
  if (ranked.length === 1) return ranked[0]!.index;
  // If none can, the nearest will say what is wrong.
  return (ranked.find(({ variant }) => writer.fits(variant, value)) ?? ranked[0]!).index;
}

/** Fails if a second option would read what one writes. An edit has its own check, which reads the real text back. */
function checkExclusive(union: ErasedConverter, variant: ErasedConverter, value: unknown, writer: Writer): void {
  const text = writer.editing === undefined ? preview(writer, variant, value) : undefined;
  const result = text === undefined ? undefined : safeParse({ bind: () => union }, text);
  if (result?.ok === false && result.error.code === 'ambiguous_variant') writer.fail('ambiguous_variant', SEVERAL);
}
