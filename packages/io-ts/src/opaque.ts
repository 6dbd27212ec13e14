import { describeValue, mapConverter, type Issue, type Mismatch, type Path } from '@wirefit/contract';
import { json, type JsonInput, type JsonValue } from '@wirefit/core';
import type * as t from 'io-ts';
import { nameOf, validate, type Codec, type Erased } from './codecs.js';

/** A model that runs a codec's own functions, on and for what `json()` reads and writes. */
export function opaqueModel(codec: Codec): Erased {
  const anything = json();
  return {
    kind: 'io-ts codec',
    bind: (resolver) =>
      mapConverter<JsonValue, JsonInput, unknown>(resolver.resolve(anything), {
        shape: { type: 'any', checks: { opaque: true } },
        read(input, reader) {
          const result = validate(codec, input);
          if (result._tag === 'Right') return result.right;
          const [first = { code: 'wrong_value', message: `Expected ${nameOf(codec)}` }, ...also] = mismatches(
            result.left,
          );
          return reader.fail(first.code, first.message, { ...first, also });
        },
        write: (value, writer) =>
          codec.is(value)
            ? (codec.encode(value) as JsonInput)
            : writer.fail('wrong_value', `Expected ${nameOf(codec)}, found ${describeValue(value)} that it refuses`),
        match: (value) => Number(codec.is(value)),
      }),
  };
}

/** An error from `toIoTs`, which knows more than io-ts has a place for. */
export interface EmbeddedError extends t.ValidationError {
  readonly issue: Issue;
}

/** Enough for the hundred issues that an error lists. */
const MOST_PLACES = 1000;

/** A union gives errors for all its variants. This keeps one for each place, and none where a variant got further in. */
function mismatches(errors: t.Errors): Mismatch[] {
  const places = new Map<string, Mismatch>();
  const passed = new Set<string>();
  for (const error of errors) {
    const mismatch = toMismatch(error);
    const { path = [] } = mismatch;
    const place = JSON.stringify(path);
    if (!places.has(place)) places.set(place, mismatch);
    for (const length of path.keys()) passed.add(JSON.stringify(path.slice(0, length)));
    if (places.size === MOST_PLACES) break;
  }
  return [...places].flatMap(([place, mismatch]) => (passed.has(place) ? [] : mismatch));
}

function toMismatch(error: t.ValidationError): Mismatch {
  const { path, entry } = follow(error.context);
  if ('issue' in error) {
    const { code, message, hint, path: inner } = (error as EmbeddedError).issue;
    return { code, message, hint, path: [...path, ...inner] };
  }
  if (entry === undefined) return { code: 'wrong_value', message: error.message ?? 'The codec refuses the value' };
  const wanted = `Expected ${nameOf(entry.type)}`;
  if (entry.actual === undefined)
    return { code: 'missing_member', message: error.message ?? `${wanted}, found nothing`, path };
  return {
    code: 'wrong_value',
    message: error.message ?? `${wanted}, found ${describeValue(entry.actual)} that it refuses`,
    hint: typeof entry.actual === 'bigint' ? 'A double would alter this integer. Use t.bigint to keep it.' : undefined,
    path,
  };
}

/**
 * The JSON path in a context, and the entry for the value at its end. A context also has an entry for each branch of a
 * union or an intersection, whose codec may be hidden in a custom one, so only the values tell those from steps.
 */
function follow([root, ...rest]: t.Context): { readonly path: Path; readonly entry: t.ContextEntry | undefined } {
  const path: (string | number)[] = [];
  let entry = root;
  let parent = root?.actual;
  for (const next of rest) {
    const isIndex = /^\d+$/.test(next.key);
    if (isIndex && Object.is(next.actual, parent)) continue;
    const holds =
      typeof parent === 'object' && parent !== null && Object.is(Reflect.get(parent, next.key), next.actual);
    // After a pipe, the parent is a value that the context does not show, and a number may be either.
    if (isIndex && !holds) break;
    path.push(isIndex && Array.isArray(parent) ? Number(next.key) : next.key);
    entry = next;
    parent = next.actual;
  }
  return { path, entry };
}
