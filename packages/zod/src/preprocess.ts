import { WireError, type Reader } from '@wirefit/contract';
import { asDeclared, Decimal, json, parse, stringify } from '@wirefit/core';
import { eachCopy, eachLeaf, isContainer, mapLeaves, readInstead, sameValue } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { refuseAltered, valueOf } from './issues.js';
import { leaveOrRefuse } from './one-way.js';
import { anyJson, decodeExactly } from './opaque.js';
import { decode } from './run.js';
import type { Erased, ErasedConverter, Translate } from './schemas.js';
import { preview } from './trials.js';

const exactJson = /* @__PURE__ */ json({ numbers: 'exact' }) as Erased;

/** The values that were made of JSON in a string while it was opened for editing, and whether they are just that JSON. */
const fromString = /* @__PURE__ */ new WeakMap<object, boolean>();

/** `z.preprocess`. Its function sees what `json()` reads. The schema behind it is a model for as long as the result is JSON. */
export function preprocessModel({ in: prepare, out }: z.$ZodPipeDef, translate: Translate): Erased {
  return {
    kind: 'zod preprocess',
    bind(resolver) {
      const inner = resolver.resolve(translate(out));
      const plain = resolver.resolve(anyJson);
      const exact = resolver.resolve(exactJson);
      const renames = resolver.settings.naming !== asDeclared;

      function read(reader: Reader): unknown {
        // The function may change its argument, so there is a second reading to compare with.
        const [given, original] = [peek(reader, plain), peek(reader, plain)];
        const prepared = valueOf(decode(prepare, given), reader);
        if (sameValue(prepared, original)) return inner.read(reader);
        const isInString = typeof original === 'string' && /^\s*[[{]/.test(original) && isContainer(prepared);
        const isOnlyParsed = isInString && parsesAs(original, prepared);
        const value = isOnlyParsed
          ? reader.readEmbedded((content) => inner.read(content))
          : readChanged(reader, original, prepared);
        if (reader.isEditing && isInString && isContainer(value)) fromString.set(value, isOnlyParsed);
        return value;
      }

      function readChanged(reader: Reader, original: unknown, prepared: unknown): unknown {
        refuseAltered(original, prepared, reader);
        const { position } = reader;
        const text = textOf(withSpellings(prepared, original, () => peek(reader, exact)));
        reader.skip();
        // JSON has no `undefined` and no second kind of integer. zod can tell those apart, and knows nothing of wire names.
        const hasWireNames = renames && isContainer(prepared);
        if (text === undefined && hasWireNames)
          reader.fail(
            'wrong_type',
            'The naming policy cannot apply, as z.preprocess() gave something that is not JSON',
            {
              hint: 'Preprocess the member that it converts, and not the object around it.',
            },
          );
        const isJson = text !== undefined && (hasWireNames || sameValue(parse(anyJson, text), prepared));
        const value = isJson ? readInstead(reader, position, text, inner) : decodeExactly(out, prepared, reader);
        if (reader.isEditing) eachCopy(value, original, true, (copy, source) => reader.noteCopy(copy, source));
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
          const isOnlyParsed = fromString.get(writer.editing?.originalOf(value) as object);
          if (isOnlyParsed) return writer.writeEmbedded((content) => inner.write(content, value));
          const text = preview(writer, inner, value);
          if (isOnlyParsed === undefined && (text === undefined || leavesAlone(prepare, text)))
            inner.write(writer, value);
          else leaveOrRefuse(writer, value);
        },
        match: inner.match,
      };
    },
  };
}

function peek(reader: Reader, converter: ErasedConverter): unknown {
  const mark = reader.mark();
  const value = converter.read(reader);
  reader.rewind(mark);
  return value;
}

function parsesAs(text: string, value: unknown): boolean {
  try {
    return sameValue(JSON.parse(text), value);
  } catch {
    return false;
  }
}

/** A value in which the numbers that came from the input have their own digits again, for a `decimal()` further in. */
function withSpellings(value: unknown, original: unknown, readExactly: () => unknown): unknown {
  if (!isContainer(original)) return value;
  const spellings = new Map<unknown, Decimal>();
  eachLeaf(readExactly(), (leaf) => void (leaf instanceof Decimal && spellings.set(Number(leaf.text), leaf)));
  return spellings.size === 0 ? value : mapLeaves(value, (leaf) => spellings.get(leaf) ?? leaf);
}

function textOf(value: unknown): string | undefined {
  try {
    return stringify(anyJson, value);
  } catch (error) {
    if (error instanceof WireError) return undefined;
    throw error;
  }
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
