import type { Dialect } from '@wirefit/core';

export interface DialectFlags {
  readonly lenient?: boolean | undefined;
  readonly json5?: boolean | undefined;
}

export function dialectOf(flags: DialectFlags): Dialect {
  if (flags.json5) return 'json5';
  return flags.lenient ? 'lenient' : 'strict';
}
