import { lenient, type Dialect, type Grammar } from '@wirefit/core';

export interface DialectFlags {
  readonly lenient?: boolean | undefined;
  readonly json5?: boolean | undefined;
}

export function dialectOf(flags: DialectFlags): Dialect {
  if (flags.json5) return 'json5' as Dialect;
  return flags.lenient ? 'lenient' : 'strict';
}

export function grammarOf(dialect: Dialect): Grammar | undefined {
  return dialect === 'strict' ? undefined : lenient;
}
