import type { Grammar } from '@wirefit/contract';
import { lenient } from '@wirefit/core';

type Spelling = readonly [pattern: RegExp, toJson: (match: RegExpExecArray) => string | undefined];

/** Each pattern is sticky, and must reach the end of the token. */
function scalars(spellings: readonly Spelling[]): NonNullable<Grammar['scalars']> {
  return (text, start) => {
    for (const [pattern, toJson] of spellings) {
      pattern.lastIndex = start;
      const match = pattern.exec(text);
      if (match === null) continue;
      const end = start + match[0].length;
      const json = /^[\s,\]}/]?$/.test(text.charAt(end)) ? toJson(match) : undefined;
      if (json !== undefined) return { end, json };
    }
    return undefined;
  };
}

/** Json.NET takes hex and octal digits for the bits of a signed 64-bit integer. */
function bits(literal: string): string | undefined {
  const value = BigInt(literal);
  return value < 2n ** 64n ? String(BigInt.asIntN(64, value)) : undefined;
}

/** `new Date(ms)`, or `new Date(year, month, …)` with January as 0 and no offset. */
function constructedDate(list: string): string | undefined {
  const parts = list.split(',').map((part) => part.trim());
  if (parts.length > 7 || !parts.every((part) => /^-?\d{1,15}$/.test(part))) return undefined;
  if (parts.length === 1) return `"\\/Date(${parts[0]})\\/"`;
  const [year, month, day = 1, hour = 0, minute = 0, second = 0, fraction = 0] = parts.map(Number);
  if (fraction > 999) return undefined;
  const two = (value: number): string => String(value).padStart(2, '0');
  const date = `${String(year).padStart(4, '0')}-${two(month! + 1)}-${two(day)}`;
  return `"${date}T${two(hour)}:${two(minute)}:${two(second)}.${String(fraction).padStart(3, '0')}"`;
}

/** What `JsonTextReader` accepts. Values that JSON lacks become the strings that Json.NET also reads for them. */
export const JSON_NET_GRAMMAR: Grammar = {
  ...lenient,
  scalars: /* @__PURE__ */ scalars([
    [/0[xX][\da-fA-F]{1,16}/y, ([hex]) => bits(hex)],
    [/0([0-7]{1,22})/y, ([, octal]) => bits(`0o${octal}`)],
    [/(-?)(\.\d+(?:[eE][+-]?\d+)?)/y, ([, sign, rest]) => `${sign}0${rest}`],
    [/(-?\d+\.)([eE][+-]?\d+)?/y, ([, whole, exponent = '']) => `${whole}0${exponent}`],
    [/NaN|-?Infinity/y, ([word]) => `"${word}"`],
    [/undefined/y, () => 'null'],
    [/new\s+Date\s*\(([\s\d,-]*)\)/y, ([, list]) => constructedDate(list!)],
  ]),
};

/** Strict JSON, and the bare words that WCF writes for a double that is not finite. */
export const WCF_GRAMMAR: Grammar = {
  scalars: /* @__PURE__ */ scalars([[/NaN|-?INF/y, ([word]) => `"${word}"`]]),
};
