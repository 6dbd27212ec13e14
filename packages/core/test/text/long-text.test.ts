import * as w from '@wirefit/core';
import { expect, test } from 'vitest';

// The low bytes of these are a quote, a backslash, a line feed and zero.
const DISGUISED = '\u0122\u015c\u010a\u0100\uff22\ud83d\ude22é';

test('a long text reads as it does natively, wherever its wide characters fall', () => {
  for (let padding = 8176; padding < 8200; padding++) {
    const value = ['a'.repeat(padding) + DISGUISED, { [DISGUISED]: `"${DISGUISED.repeat(1200)}` }, 1];
    expect(w.parse(w.json(), JSON.stringify(value))).toEqual(value);
  }
});

test('a wide character outside a string is not taken for its low byte', () => {
  for (let padding = 8188; padding < 8196; padding++) {
    const result = w.safeParse(w.json(), `[${' '.repeat(padding)}1\u015d`);
    expect(result).toMatchObject({ ok: false, error: { code: 'invalid_json', offset: padding + 2 } });
  }
});

test('lenient text is located as it was written, however many and long its differences from JSON', () => {
  const lengths = [0, 1, 123, 124, 127, 128, 16_379, 16_380, 16_384, 70_000];
  const items = Array.from({ length: 100 }, (_, i) => {
    const [comment, space] = [lengths[i % 10]!, lengths[Math.floor(i / 10)]!];
    return `/*${'c'.repeat(comment)}*/${' '.repeat(space)}{${'n'.repeat(comment + 1)}:'v',}`;
  });
  const text = `[${items.join()}]`;
  const result = w.safeParse(w.array(w.string()), text, { dialect: 'lenient' });
  const offsets = [...text.matchAll(/\{/g)].map(({ index }) => index);
  expect(result).toMatchObject({ error: { issues: offsets.map((offset) => ({ offset })) } });
});
