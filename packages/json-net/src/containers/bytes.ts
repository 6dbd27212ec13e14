import { isBuiltIn, mapConverter, wrongType, type AnyModel, type Resolver, type Shape } from '@wirefit/contract';
import { array, integer, range } from '@wirefit/core';
import type { Erased } from '../info/model-info.js';

/** No shape tells bytes from other base64, so the `kind` is a hint, believed only where the converter agrees. */
export function isBytes({ kind }: AnyModel, shape: Shape): boolean {
  return kind === 'bytes' && shape.type === 'string';
}

/** Bytes as an array of numbers, which is WCF's form. */
export function byteArray(resolver: Resolver): Erased {
  const numbers = resolver.resolve(array(range(integer(), { min: 0, max: 255 })));
  return mapConverter<number[], readonly number[], unknown>(numbers, {
    read: (items) => Uint8Array.from(items),
    write: (value, writer) => (isBuiltIn(value, Uint8Array) ? [...value] : wrongType(writer, 'a Uint8Array', value)),
    match: (value) => Number(isBuiltIn(value, Uint8Array)),
  });
}

/** The bytes that an edited document has as arrays, which is how they stay. */
function newReadAsNumbers(): Set<unknown> {
  return new Set();
}

/** Json.NET writes base64 and reads that array too. The shape stays a string, so a union leaves arrays to its lists. */
export function alsoFromNumbers(base64: Erased, resolver: Resolver): Erased {
  const numbers = byteArray(resolver);
  return {
    shape: base64.shape,
    read(reader) {
      if (reader.peek() !== 'array') return base64.read(reader);
      const value = numbers.read(reader);
      if (reader.isEditing) reader.state(newReadAsNumbers).add(value);
      return value;
    },
    write(writer, value) {
      const { editing } = writer;
      const wasNumbers = editing?.readState(newReadAsNumbers)?.has(editing.originalOf(value));
      (wasNumbers ? numbers : base64).write(writer, value);
    },
    match: base64.match,
  };
}
