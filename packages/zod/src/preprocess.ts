import type { Reader } from '@wirefit/contract';
import { parse } from '@wirefit/core';
import { alteredIn, sameValue } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { failWith, INEXACT, valueOf } from './issues.js';
import { leaveOrRefuse } from './one-way.js';
import { anyJson, decodeExactly } from './opaque.js';
import { decode } from './run.js';
import type { Erased, Translate } from './schemas.js';
import { preview } from './trials.js';

/**
 * `z.preprocess`. Its function sees what `json()` reads. Where it changes nothing, the schema behind it is a model like
 * any other, and can be written. Where it does, zod runs that schema on the result.
 */
export function preprocessModel({ in: prepare, out }: z.$ZodPipeDef, translate: Translate): Erased {
  return {
    kind: 'zod preprocess',
    bind(resolver) {
      const inner = resolver.resolve(translate(out));
      const plain = resolver.resolve(anyJson);

      function read(reader: Reader): unknown {
        // The function may change its argument, so there is a second reading to compare with.
        const [given, original] = [peek(reader), peek(reader)];
        const prepared = valueOf(decode(prepare, given), reader);
        if (sameValue(prepared, original)) return inner.read(reader);
        const altered = alteredIn(original, prepared);
        if (altered.length > 0)
          failWith(
            reader,
            altered.map((path) => ({ ...INEXACT, path })),
          );
        reader.skip();
        return decodeExactly(out, prepared, reader);
      }

      function peek(reader: Reader): unknown {
        const mark = reader.mark();
        const value = plain.read(reader);
        reader.rewind(mark);
        return value;
      }

      return {
        shape: {
          type: 'union',
          variants: [inner.shape, plain.shape],
          checks: { opaque: true },
          description: { shape: inner.shape },
        },
        read,
        write(writer, value) {
          const text = preview(writer, inner, value);
          if (text === undefined || leavesAlone(prepare, text)) inner.write(writer, value);
          else leaveOrRefuse(writer, value);
        },
        match: inner.match,
      };
    },
  };
}

function leavesAlone(prepare: z.$ZodType, text: string): boolean {
  try {
    const { value, issues } = decode(prepare, parse(anyJson, text));
    return issues.length === 0 && sameValue(value, parse(anyJson, text));
  } catch {
    // It only knows the form that it is there to change.
    return false;
  }
}
