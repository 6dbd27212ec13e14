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
