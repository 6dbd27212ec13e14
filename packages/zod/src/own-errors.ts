import type { ErrorCode } from '@wirefit/contract';
import { messageOf } from './issues.js';
import { anyJson } from './opaque.js';
import { decode } from './run.js';
import type { Erased, Schema } from './schemas.js';

/** For each issue that a schema raises by itself, the codes that its model gives for the same fault. */
const SAME_FAULTS: Readonly<Record<string, readonly ErrorCode[] | undefined>> = {
  invalid_type: ['wrong_type', 'wrong_value'],
  invalid_value: ['wrong_type', 'wrong_value'],
  too_small: ['wrong_value'],
  too_big: ['wrong_value'],
  unrecognized_keys: ['unknown_member'],
  invalid_union: [
    'no_matching_variant',
    'unknown_variant',
    'ambiguous_variant',
    'missing_member',
    'wrong_type',
    'wrong_value',
  ],
};

/** A model whose errors lead with the message that its schema was given, as by `z.string('Give a name')`. */
export function withOwnErrors(model: Erased, schema: Schema): Erased {
  return {
    kind: 'zod messages',
    bind(resolver) {
      const inner = resolver.resolve(model);
      const plain = resolver.resolve(anyJson);
      return {
        shape: inner.shape,
        read(reader) {
          const attempt = reader.attempt(inner);
          if (attempt.ok) return attempt.accept();
          const [{ code }] = attempt.mismatches() as [{ code: ErrorCode; at: undefined }];
          if (!Object.values(SAME_FAULTS).flat().includes(code)) return attempt.raise();
          const { issues } = decode(schema, plain.read(reader));
          const own = issues.find(
            (issue) =>
              (issue.inst as Schema | undefined)?._zod.def.error === schema._zod.def.error &&
              SAME_FAULTS[issue.code]?.includes(code),
          );
          const message = own && messageOf(own);
          return attempt.raise(message && `${message.replace(/[.:]$/, '')}: `);
        },
        write: (writer, value) => inner.write(writer, value),
        members: inner.members,
        match: inner.match,
        fill: inner.fill,
      };
    },
  };
}
