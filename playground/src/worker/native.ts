import { fromUtf8, toUtf8 } from '../../../packages/cli/src/memory/utf8.js';
import { unwrapped, wrapped, wrappingOf, type Wrapping } from '../../../packages/cli/src/tree/wrappings.js';

/**
 * What a careful program would write for the same edit with `JSON.parse` and `JSON.stringify`. It keeps the indentation
 * and the line ends, and opens only the strings that the edit is in. It throws a `SyntaxError` where they do.
 */
export function throughNative(original: string, edited: string, isNdjson: boolean): string {
  if (!isNdjson) return rewritten(edited, stringsIn([original]));
  const originalLines = original.split(/[\r\n]+/).filter(hasRecord);
  const untouchedLines = new Set(originalLines);
  const untouched = stringsIn(originalLines);
  return edited.replace(/[^\r\n]+/g, (line) =>
    hasRecord(line) && !untouchedLines.has(line) ? rewritten(line, untouched) : line,
  );
}

function hasRecord(line: string): boolean {
  return line.trim() !== '';
}

/** Every string in the documents, and in the documents inside those. */
function stringsIn(documents: readonly string[]): Set<string> {
  const strings = new Set<string>();

  function collect(document: string): void {
    JSON.parse(document.trim(), (_, value: unknown) => {
      if (typeof value !== 'string' || strings.has(value)) return value;
      strings.add(value);
      const wrapping = wrappingOf(value, 'strict');
      if (wrapping !== undefined) collect(contentOf(value, wrapping));
      return value;
    });
  }

  for (const document of documents) collect(document);
  return strings;
}

function rewritten(document: string, untouched: ReadonlySet<string>): string {
  const body = document.trim();
  const value: unknown = JSON.parse(body, (_, part: unknown) =>
    typeof part === 'string' && !untouched.has(part) ? rewrittenString(part, untouched) : part,
  );
  const indent = /\n([ \t]+)/.exec(body)?.[1];
  const lineEnd = body.includes('\r\n') ? '\r\n' : '\n';
  const text = JSON.stringify(value, null, indent).replaceAll('\n', lineEnd);
  const start = document.length - document.trimStart().length;
  return document.slice(0, start) + text + document.slice(start + body.length);
}

function rewrittenString(text: string, untouched: ReadonlySet<string>): string {
  const wrapping = wrappingOf(text, 'strict');
  if (wrapping === undefined) return text;
  const content = contentOf(text, wrapping);
  const result = rewritten(content, untouched);
  // Another way to pad or compress the same content is no fault of the two functions.
  return result === content ? text : wrapped(toUtf8(result), wrapping);
}

function contentOf(text: string, wrapping: Wrapping): string {
  return fromUtf8(unwrapped(text, wrapping));
}
