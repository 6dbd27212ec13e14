import type { FilledSpread, Member } from '@wirefit/contract';

/** A member that holds the text of the whole object around it, exactly as it was read. It is never written. */
export function sourceText(): Member<string, string, never, FilledSpread> {
  return {
    bindMember: (_, key) => ({
      key,
      members: {
        part: 'mapped',
        inner: { part: 'group', properties: [] },
        read: (_nothing, reader, start) => reader.textFrom(start),
        write: () => ({}),
      },
    }),
  };
}

/**
 * A member that holds all undeclared members as text without braces, such as `"p":1,"q":2`, and splices that text into
 * the object on write. Malformed text is an error, and so is a name that the object already has.
 */
export function rawMembers(): Member<string, string, never, FilledSpread> {
  return { bindMember: (_, key) => ({ key, members: { part: 'fragment' } }) };
}
