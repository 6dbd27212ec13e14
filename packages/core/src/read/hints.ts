import type { JsonKind } from '@wirefit/contract';

export const KIND_WORDS: Record<JsonKind, string> = {
  object: 'an object',
  array: 'an array',
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  null: 'null',
};

/** The wrapper that would accept a value of this kind where another was wanted. */
export function kindHint(kind: JsonKind, wanted: string): string | undefined {
  if (kind === 'null') return 'If null is allowed here, wrap the model in nullable().';
  if (kind === 'number' && wanted.startsWith('a timestamp'))
    return "For a time as a number, use epoch('s') or epoch('ms').";
  if (kind !== 'string') return undefined;
  if (wanted === 'an object' || wanted === 'an array') return 'If the string holds JSON, wrap the model in embedded().';
  return wanted === 'a number' || wanted === 'an integer'
    ? 'If numbers arrive in quotes, wrap the model in quoted().'
    : undefined;
}
