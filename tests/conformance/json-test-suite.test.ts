import { basename } from 'node:path';
import * as w from '@wirefit/core';
import { raw } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../support/corpus.js';

const Json = w.json();
const Raw = raw();
const Skipping = w.object({});

const asMember = (bytes: Uint8Array) => Buffer.concat([Buffer.from('{"skipped":'), bytes, Buffer.from('}')]);
const verdict = (result: w.ParseResult<unknown>) => (result.ok ? 'accepted' : result.error.code);

/** What `json()`, `raw()` and skipping make of a file. */
function verdicts(bytes: Uint8Array) {
  return [w.safeParse(Json, bytes), w.safeParse(Raw, bytes), w.safeParse(Skipping, asMember(bytes))].map(verdict);
}

/** The file as `json()` reads and writes it, cut short if need be, or the code that refuses it. */
function rewritten(file: string) {
  const result = w.safeParse(Json, corpusBytes(file));
  const text = result.ok ? w.stringify(Json, result.value, { escape: { unicode: /[^ -~]/ } }) : result.error.code;
  return text.length > 60 ? `${text.slice(0, 20)}… (${text.length} characters)` : text;
}

const listing = (files: string[], show: (file: string) => string) =>
  files.map((file) => `${basename(file, '.json')}: ${show(file)}`).join('\n');

describeCorpus('JSONTestSuite', () => {
  const files = corpusFiles('jsontestsuite/test_parsing');
  const [valid, invalid, open] = ['y_', 'n_', 'i_'].map((mark) =>
    files.filter((file) => basename(file).startsWith(mark)),
  );

  it('is all there', () => {
    expect([valid!.length, invalid!.length, open!.length]).toEqual([95, 186, 34]);
  });

  it.each(valid!)('accepts %s', (file) => {
    const [bytes, text] = [corpusBytes(file), corpusText(file)];
    expect(verdicts(bytes)).toEqual(['accepted', 'accepted', 'accepted']);
    expect(w.parse(Json, bytes)).toStrictEqual(JSON.parse(text));
    expect(w.parse(Json, bytes, { dialect: 'lenient' })).toStrictEqual(JSON.parse(text));
    expect(w.stringify(Raw, w.parse(Raw, bytes))).toBe(text.trim());
  });

  it.each(invalid!)('refuses %s', (file) => {
    const refusal = expect.toBeOneOf(['invalid_json', 'invalid_encoding', 'depth_limit']);
    expect(verdicts(corpusBytes(file))).toEqual([refusal, refusal, refusal]);
  });

  it('has the lenient dialect accept only what its switches are for', () => {
    const accepted = invalid!.filter((file) => w.safeParse(Json, corpusBytes(file), { dialect: 'lenient' }).ok);
    expect(accepted.map((file) => basename(file, '.json')).join('\n')).toMatchInlineSnapshot(`
      "n_array_extra_comma
      n_array_number_and_comma
      n_object_key_with_single_quotes
      n_object_non_string_key
      n_object_non_string_key_but_huge_number_instead
      n_object_repeated_null_null
      n_object_single_quote
      n_object_trailing_comma
      n_object_trailing_comment
      n_object_trailing_comment_slash_open
      n_object_unquoted_key
      n_string_single_quote
      n_string_unescaped_ctrl_char
      n_string_unescaped_newline
      n_string_unescaped_tab
      n_structure_object_with_comment"
    `);
  });

  describe('where the standard leaves a choice', () => {
    it('makes these', () => {
      expect(listing(open!, rewritten)).toMatchInlineSnapshot(`
        "i_number_double_huge_neg_exp: [123.456e-789]
        i_number_huge_exp: [0.4e006699999999999… (137 characters)
        i_number_neg_int_huge_exp: [-1e+9999]
        i_number_pos_double_huge_exp: [1.5e+9999]
        i_number_real_neg_overflow: [-123123e100000]
        i_number_real_pos_overflow: [123123e100000]
        i_number_real_underflow: [123e-10000000]
        i_number_too_big_neg_int: [-123123123123123123123123123123]
        i_number_too_big_pos_int: [100000000000000000000]
        i_number_very_big_negative_int: [-237462374673276894279832749832423479823246327846]
        i_object_key_lone_2nd_surrogate: {"\\udfaa":0}
        i_string_1st_surrogate_but_2nd_missing: ["\\udada"]
        i_string_1st_valid_surrogate_2nd_invalid: ["\\ud888\\u1234"]
        i_string_UTF-16LE_with_BOM: ["\\u00e9"]
        i_string_UTF-8_invalid_sequence: invalid_encoding
        i_string_UTF8_surrogate_U+D800: invalid_encoding
        i_string_incomplete_surrogate_and_escape_valid: ["\\ud800\\u000a"]
        i_string_incomplete_surrogate_pair: ["\\udd1ea"]
        i_string_incomplete_surrogates_escape_valid: ["\\ud800\\ud800\\u000a"]
        i_string_invalid_lonely_surrogate: ["\\ud800"]
        i_string_invalid_surrogate: ["\\ud800abc"]
        i_string_invalid_utf-8: invalid_encoding
        i_string_inverted_surrogates_U+1D11E: ["\\udd1e\\ud834"]
        i_string_iso_latin_1: invalid_encoding
        i_string_lone_second_surrogate: ["\\udfaa"]
        i_string_lone_utf8_continuation_byte: invalid_encoding
        i_string_not_in_unicode_range: invalid_encoding
        i_string_overlong_sequence_2_bytes: invalid_encoding
        i_string_overlong_sequence_6_bytes: invalid_encoding
        i_string_overlong_sequence_6_bytes_null: invalid_encoding
        i_string_truncated-utf-8: invalid_encoding
        i_string_utf16BE_no_BOM: ["\\u00e9"]
        i_string_utf16LE_no_BOM: ["\\u00e9"]
        i_structure_UTF-8_BOM_empty_object: {}"
      `);
    });

    it.each(open!)('makes the same one for %s, however it is read', (file) => {
      const [asJson, asRaw, skipped] = verdicts(corpusBytes(file));
      expect(asRaw).toBe(asJson);
      // An encoding and its mark belong to a whole file, so those cannot be put inside a member.
      if (!/utf-?16|BOM/i.test(file)) expect(skipped).toBe(asJson);
    });

    it('keeps every digit and every name, and the last of two equal names', () => {
      expect(listing(corpusFiles('jsontestsuite/test_transform'), rewritten)).toMatchInlineSnapshot(`
        "number_-9223372036854775808: [-9223372036854775808]
        number_-9223372036854775809: [-9223372036854775809]
        number_1.0: [1]
        number_1.000000000000000005: [1]
        number_1000000000000000: [1000000000000000]
        number_10000000000000000999: [10000000000000000999]
        number_1e-999: [1E-999]
        number_1e6: [1000000]
        number_9223372036854775807: [9223372036854775807]
        number_9223372036854775808: [9223372036854775808]
        object_key_nfc_nfd: {"\\u00e9":"NFC","e\\u0301":"NFD"}
        object_key_nfd_nfc: {"e\\u0301":"NFD","\\u00e9":"NFC"}
        object_same_key_different_values: {"a":2}
        object_same_key_same_value: {"a":1}
        object_same_key_unclear_values: {"a":-0}
        string_1_escaped_invalid_codepoint: ["\\ud800"]
        string_1_invalid_codepoint: invalid_encoding
        string_2_escaped_invalid_codepoints: ["\\ud800\\ud800"]
        string_2_invalid_codepoints: invalid_encoding
        string_3_escaped_invalid_codepoints: ["\\ud800\\ud800\\ud800"]
        string_3_invalid_codepoints: invalid_encoding
        string_with_escaped_NULL: ["A\\u0000B"]"
      `);
    });
  });
});
