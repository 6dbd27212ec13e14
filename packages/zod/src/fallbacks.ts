// Schemas that put a value of their own in the place of the input's. zod does not check such a value, so it may not fit.
import { freshly, mapConverter, type Context, type Reader, type Writer } from '@wirefit/contract';
import { isContainer, sameValue } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { finalized } from './issues.js';
import { anyJson } from './opaque.js';
import { decode } from './run.js';
import type { Erased, ErasedConverter, Translate } from './schemas.js';
import { isOnlyInexact, raiseIfThrown } from './trials.js';

const UNFIT = {
  message: 'The value does not fit its schema, so it cannot be written',
  hint: 'Correct it. Only a fallback that an edit leaves alone can do without fitting.',
};

/** For each object that a `catch` gave while its text was opened for editing, a copy of it as it was then. */
const caught = /* @__PURE__ */ new WeakMap<object, unknown>();

/** zod hands out one and the same fallback each time, which an edit in place would change for all later readings. */
export function unshared(value: unknown, context: Context): unknown {
  return (context as Partial<Reader>).isEditing && typeof value === 'object' ? freshly(value)(context) : value;
}

function writeOrLeave(writer: Writer, inner: ErasedConverter, value: unknown): void {
  if (writer.fits(inner, value) || !writer.leaveAsRead(value, UNFIT)) inner.write(writer, value);
}

/** `.catch()`. It does not catch a number that would be altered, since zod would have taken that. */
export function catchModel({ innerType, catchValue }: z.$ZodCatchDef, translate: Translate): Erased {
  return {
    kind: 'zod catch',
    bind(resolver) {
      const inner = resolver.resolve(translate(innerType));
      const plain = resolver.resolve(anyJson);
      return {
        shape: { type: 'union', variants: [inner.shape, plain.shape], description: { shape: inner.shape } },
        read(reader) {
          const attempt = reader.attempt(inner);
          if (attempt.ok) return attempt.accept();
          raiseIfThrown(attempt);
          if (isOnlyInexact(attempt)) attempt.raise();
          const value = unshared(catchValue(catchContext(innerType, plain.read(reader))), reader);
          if (reader.isEditing && isContainer(value)) caught.set(value, unshared(value, reader));
          return value;
        },
        write(writer, value) {
          // Its parts have nothing to do with those of the text that was caught, so an edit must not pair them.
          const asCaught = caught.get(writer.editing?.originalOf(value) as object);
          if (asCaught !== undefined && sameValue(value, asCaught)) writer.leaveAsRead(value, UNFIT);
          else writeOrLeave(writer, inner, value);
        },
        match: (value) => inner.match?.(value) || 0.5,
      };
    },
  };
}

/** Most functions never look at the issues, so zod only works them out for one that does. */
function catchContext(schema: z.$ZodType, input: unknown): z.$ZodCatchCtx {
  let issues: z.$ZodRawIssue[] | undefined;
  const raw = (): z.$ZodRawIssue[] => (issues ??= decode(schema, input).issues);
  return {
    input,
    value: input,
    get issues() {
      return raw();
    },
    get error() {
      return { issues: raw().map(finalized) };
    },
  };
}

/** `.default()`. The member or tuple around it fills in what is missing. This sees to a transform that gives `undefined`. */
export function defaultModel(def: z.$ZodDefaultDef, translate: Translate): Erased {
  return {
    kind: 'zod default',
    bind(resolver) {
      const inner = resolver.resolve(translate(def.innerType));
      const converter = mapConverter<unknown, unknown, unknown>(inner, {
        read: (value, reader) => (value === undefined ? unshared(def.defaultValue, reader) : value),
        write: (value) => value,
        match: inner.match,
        transparent: true,
      });
      return {
        ...converter,
        write(writer, value) {
          if (sameValue(value, def.defaultValue)) writeOrLeave(writer, inner, value);
          else inner.write(writer, value);
        },
      };
    },
  };
}
