import type { Mismatch } from '@wirefit/contract';
import { altersScalar } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { INEXACT, mismatchesOf } from './issues.js';
import { decode, encode } from './run.js';
import { checksOf, definitionOf, type Schema } from './schemas.js';

/** The key that a name is read as, or why it is none. */
export type KeyReading = { readonly key: string; readonly problem?: undefined } | { readonly problem: Mismatch };

/** How the names of a record become its keys, and back. */
export class RecordKeys {
  /** The names that every value has, if the key schema lists them and the record is not partial. */
  readonly required: readonly string[] | undefined;
  /** Whether any name is a key as it stands. */
  readonly arePlain: boolean;
  private readonly schema: Schema;

  constructor({ keyType, partial }: z.$ZodRecordDef) {
    const def = definitionOf(keyType);
    const listed = [...(keyType._zod.values ?? [])].filter((key) => typeof key === 'string' || typeof key === 'number');
    this.schema = keyType;
    this.required = keyType._zod.values && !partial ? listed.map(String) : undefined;
    this.arePlain = def.type === 'string' && checksOf(keyType).length === 0;
  }

  read(name: string): KeyReading {
    const unlisted: KeyReading = {
      problem: { code: 'unknown_member', message: 'The record has no such key', path: [name] },
    };
    if (this.required?.includes(name) === false) return unlisted;
    const asString = decode(this.schema, name);
    // zod tries a name that looks like a number as one too.
    const asNumber =
      asString.issues.length > 0 && z.regexes.number.test(name) ? decode(this.schema, Number(name)) : undefined;
    const { value, issues } = asNumber?.issues.length === 0 ? asNumber : asString;
    if (issues.length === 0)
      return altersScalar(name, value) ? { problem: { ...INEXACT, path: [name] } } : { key: String(value) };
    if (this.schema._zod.values !== undefined) return unlisted;
    const [first] = mismatchesOf(issues);
    return { problem: { ...first!, code: 'failed_check', message: `Invalid key: ${first!.message}`, path: [name] } };
  }

  /** The name that is read as a key, if there is one. */
  nameOf(key: string): string | undefined {
    const readsAsKey = (name: unknown): boolean => {
      const reading = this.read(String(name));
      return reading.problem === undefined && reading.key === key;
    };
    if (readsAsKey(key)) return key;
    const encoded = encode(this.schema, key);
    return encoded?.issues.length === 0 && readsAsKey(encoded.value) ? String(encoded.value) : undefined;
  }
}
