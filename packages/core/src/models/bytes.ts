import { fromBase64, isBuiltIn, toBase64, wrongType, type Base64Alphabet, type Model } from '@wirefit/contract';

/** Bytes, as a string of base64 or base64url. */
export function bytes(
  options: { readonly alphabet?: Base64Alphabet } = {},
): Model<Uint8Array<ArrayBuffer>, Uint8Array> {
  const { alphabet = 'base64' } = options;
  const hint = 'Check that `alphabet` is the one that the sender uses.';
  return {
    kind: 'bytes',
    bind: () => ({
      shape: { type: 'string', checks: { format: alphabet } },
      read: (reader) =>
        fromBase64(reader.readString(), alphabet) ??
        reader.fail('wrong_value', `Expected ${alphabet}, found another string`, { hint }),
      write: (writer, value) =>
        writer.writeString(
          isBuiltIn(value, Uint8Array) ? toBase64(value, alphabet) : wrongType(writer, 'a Uint8Array', value),
        ),
      match: (value) => Number(isBuiltIn(value, Uint8Array)),
    }),
  };
}
