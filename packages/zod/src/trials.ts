import type { Attempt, Reader, Writer } from '@wirefit/contract';
import { Decimal, RawJson } from '@wirefit/core';
import { contentOf } from '@wirefit/core/engine';
import type { ErasedConverter } from './schemas.js';

export type Miss = Attempt<unknown> & { readonly ok: false };

/** zod lets an exception from the user's code through every union and `catch`. */
export function raiseIfThrown(miss: Miss): void {
  if (miss.mismatches().some(({ code }) => code === 'converter_threw')) miss.raise();
}

/** Whether zod would have taken the value, with some number in it rounded. No fallback may hide that. */
export function isOnlyInexact(miss: Miss): boolean {
  return miss.mismatches().every(({ code }) => code === 'inexact_number');
}

/** Whether a value holds, with all its digits, each number that a trial refused to round. */
export function keepsNumbersOf(miss: Miss, value: unknown, reader: Reader): boolean {
  const content = [...contentOf(value)];
  const kept = new Set(content.flatMap((leaf) => (isExact(leaf) ? String(leaf) : [])));
  return miss.mismatches().every(({ at }) => {
    const token = at === undefined ? undefined : reader.readAt(at, (there) => there.readRaw().strictText);
    if (token === undefined || /^[[{]/.test(token)) return false;
    const digits = token.startsWith('"') ? (JSON.parse(token) as string) : token;
    return kept.has(digits) || kept.has(digits.replace(/\.0+$/, ''));
  });
}

function isExact(leaf: unknown): leaf is bigint | string | Decimal | RawJson {
  return typeof leaf === 'bigint' || typeof leaf === 'string' || leaf instanceof Decimal || leaf instanceof RawJson;
}

/** Set while a value is written on trial. */
let isPreviewing = false;

/**
 * The text that a converter would write. Nothing if it cannot, or inside another preview: that one has this text in it,
 * and nested ones would double the work at each level.
 */
export function preview(writer: Writer, converter: ErasedConverter, value: unknown): string | undefined {
  if (isPreviewing || !writer.fits(converter, value)) return undefined;
  isPreviewing = true;
  try {
    return writer.capture(converter, value);
  } finally {
    isPreviewing = false;
  }
}
