import { wrongType, type Converter, type Model } from '@wirefit/contract';
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

const KEY = Buffer.alloc(32, 7);
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** UTF-16 goes into the cipher, since UTF-8 would lose a lone surrogate. */
export function seal(text: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', KEY, iv);
  const body = Buffer.concat([cipher.update(text, 'utf16le'), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64');
}

function unseal(sealed: string): string {
  const bytes = Buffer.from(sealed, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', KEY, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString('utf16le');
}

/** A string under AES-GCM, with a new IV each time it is written. */
export const encrypting: Converter<string> = {
  shape: { type: 'string' },
  read(reader) {
    const sealed = reader.readString();
    try {
      return unseal(sealed);
    } catch {
      return reader.fail('wrong_value', 'Expected a string that was encrypted with this key');
    }
  },
  write(writer, value) {
    if (typeof value !== 'string') wrongType(writer, 'a string', value);
    writer.writeString(seal(value));
  },
};

export const Encrypted: Model<string> = { kind: 'encrypted', bind: () => encrypting };
