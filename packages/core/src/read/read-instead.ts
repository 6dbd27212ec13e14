import type { Converter, Reader } from '@wirefit/contract';
import { Source } from '../text/source.js';
import type { TextReader } from './reader.js';

/** Reads other text in the place of the value at `at`, which gets the blame for whatever is wrong with it. */
export function readInstead<T>(given: Reader, at: number, text: string, converter: Converter<T, never>): T {
  const reader = given as TextReader;
  const source = new Source(text, undefined, { parent: reader.source, at, lead: undefined });
  return reader.readDocument(source, (inner) => converter.read(inner));
}
