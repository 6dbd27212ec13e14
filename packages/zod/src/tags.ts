import { tagged } from '@wirefit/discriminated-union';
import type * as z from 'zod/v4/core';
import { checksOf, definitionOf, innerOf, type Erased, type Schema, type Translate } from './schemas.js';
import { unionModel } from './unions.js';

/** A discriminated union. Nothing, if zod would choose by the tag and trying the options in order might not agree. */
export function discriminatedModel(def: z.$ZodDiscriminatedUnionDef, translate: Translate): Erased | undefined {
  const { options, discriminator: key } = def;
  const tags = options.map((option) => tagsIn(option, key));
  const untagged = options.filter((option) => option._zod.propValues?.[key]?.has(undefined));
  if (untagged.length > 1 || tags.flat().some((tag) => tag === undefined || hasFallback(tag))) return undefined;
  const isPlain =
    !def.unionFallback && options.length > 0 && tags.flat().every((tag) => isLiteral(tag!)) && options.every(keepsTag);
  return isPlain ? (tagged(key, options.map(translate)) as Erased) : unionModel(options, false, translate);
}

/** The schema of the tag in each object that an option can be. */
function tagsIn(option: Schema, key: string): (Schema | undefined)[] {
  const def = definitionOf(option);
  if (def.type === 'object') return [def.shape[key]];
  if (def.type === 'union') return def.options.flatMap((inner) => tagsIn(inner, key));
  const inner = innerOf(option);
  return inner === undefined ? [undefined] : tagsIn(inner, key);
}

/** Whether a tag's schema takes values that do not select its option. */
function hasFallback(tag: Schema): boolean {
  const def = definitionOf(tag);
  const parts = def.type === 'union' ? def.options : [innerOf(tag) ?? []].flat();
  return def.type === 'catch' || parts.some(hasFallback);
}

function isLiteral(tag: Schema): boolean {
  const def = definitionOf(tag);
  if (def.type === 'union') return def.options.length > 0 && def.options.every(isLiteral);
  if (def.type === 'optional' || def.type === 'default') return isLiteral(def.innerType);
  const values = [...(tag._zod.values ?? [])];
  const isJson = values.length > 0 && values.every((value) => value !== undefined && typeof value !== 'bigint');
  return ['literal', 'enum', 'null'].includes(def.type) && isJson && checksOf(tag).length === 0;
}

/** Whether an option's value has the tag that its text has, so that writing can go by it. */
function keepsTag(option: Schema): boolean {
  const def = definitionOf(option);
  if (def.type === 'union') return def.options.every(keepsTag);
  return def.type === 'object' || (def.type !== 'pipe' && keepsTag(innerOf(option)!));
}
