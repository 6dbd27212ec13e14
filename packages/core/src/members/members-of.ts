import type { Converter, Members } from '@wirefit/contract';

/** A converter's members. If it has none, the object that they were meant for says so when it is bound. */
export function membersOf(converter: Converter<unknown, never>): Members {
  return converter.members ?? { part: 'pending', target: undefined };
}
