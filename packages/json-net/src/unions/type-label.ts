import type { Member } from '@wirefit/contract';

/**
 * A property that is never on the wire, and has this value in every object of its model. It lets TypeScript narrow a
 * `polymorphic` value, and tells writing which type a plain object is.
 */
export function typeLabel<const Label extends string | number>(
  label: Label,
): Member<Label, Label, never, { readonly read: 'required'; readonly write: 'required'; readonly form: 'spread' }> {
  return {
    bindMember: (_, key) => ({
      key,
      members: {
        part: 'mapped',
        inner: { part: 'group', properties: [] },
        read: () => label,
        write: (value: unknown, writer) =>
          value === label
            ? {}
            : writer.fail('wrong_value', `Expected ${JSON.stringify(label)} as the label ${JSON.stringify(key)}`),
        match: (value) => (value === label ? 2 : 0),
      },
    }),
  };
}
