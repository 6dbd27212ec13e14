import type { Source } from '@wirefit/core/engine';

/** How to lay out a new container so that it looks like those around it. */
export interface Style {
  readonly newline: string;
  /** The indentation of its closing bracket. */
  readonly indent: string;
  /** What each level adds to that. Nothing, if it goes on one line. */
  readonly unit: string | undefined;
  /** The text between a name and its value, once an object has shown it. */
  readonly colon: string | undefined;
  /** On one line: what follows a comma, and what pads the inside of braces and of square brackets. */
  readonly afterComma: string;
  readonly objectPadding: string;
  readonly arrayPadding: string;
  /** What goes around a string, and around a name that could do without. */
  readonly quote: Quote;
  readonly nameQuote: Quote | '';
}

export type Quote = '"' | "'";

/** The style at the root of a document, before any container has shown more. A new string has no `source`. */
export function rootStyle(source: Source | undefined, indent: string, newline: string): Style {
  return {
    newline: /\r\n|\r|\n/.exec(source?.original.slice(0, 4096) ?? '')?.[0] ?? newline,
    indent: '',
    unit: indent || undefined,
    colon: undefined,
    afterComma: '',
    objectPadding: '',
    arrayPadding: '',
    ...firstQuotes(source),
  };
}

/** How the first string value and the first name are quoted. Either stands in for the other. */
function firstQuotes(source: Source | undefined): Pick<Style, 'quote' | 'nameQuote'> {
  let quote: Quote | '' | undefined;
  let nameQuote: Quote | '' | undefined;
  if (source?.grammar !== undefined) {
    const { text, outline } = source;
    const colon = /\s*:/y;
    for (let at = text.indexOf('"'); at >= 0 && (quote === undefined || nameQuote === undefined);) {
      const end = (colon.lastIndex = outline.endOf(at));
      if (colon.test(text)) nameQuote ??= quoteAt(source, at);
      else quote ??= quoteAt(source, at);
      at = text.indexOf('"', end);
    }
  }
  return { quote: quote || nameQuote || '"', nameQuote: nameQuote ?? (quote || '"') };
}

/** The quote that the string or name at a position was written with. */
export function quoteAt(source: Source, position: number): Quote | '' {
  const char = source.original[source.toOriginal(position)];
  return char === '"' || char === "'" ? char : '';
}

export function canBeBare(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** A JSON string in other quotes. */
export function requote(json: string, quote: Quote): string {
  if (quote === '"') return json;
  const swapped = json
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found));
  return `'${swapped}'`;
}

/** A name, given as a JSON string, as its neighbours are spelled. */
export function spellName(json: string, style: Style): string {
  const isBare = style.nameQuote === '' && canBeBare(json.slice(1, -1));
  return isBare ? json.slice(1, -1) : requote(json, style.nameQuote || style.quote);
}

/** The style of a container's children, if none of them shows it. */
export function nested(style: Style): Style {
  return style.unit === undefined ? style : { ...style, indent: style.indent + style.unit };
}

export function colonOf(style: Style): string {
  return style.colon ?? (style.unit !== undefined || style.afterComma !== '' ? ': ' : ':');
}

/** The white space before the first entry, before each later one, and before the closing bracket. */
export function spacing(style: Style, opener: string): { first: string; between: string; last: string } {
  const padding = opener === '{' ? style.objectPadding : style.arrayPadding;
  if (style.unit === undefined) return { first: padding, between: style.afterComma, last: padding };
  const line = style.newline + style.indent;
  return { first: line + style.unit, between: line + style.unit, last: line };
}

/** The line break and the indentation that some white space ends with, if it has a line break. */
export function lastLine(space: string): { newline: string; indent: string } | undefined {
  const at = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'));
  return at < 0
    ? undefined
    : { newline: space.startsWith('\r\n', at - 1) && at > 0 ? '\r\n' : space[at]!, indent: space.slice(at + 1) };
}

/** The indentation of the line that a position is on. */
export function indentAt(text: string, position: number): string {
  let start = position;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return /^[ \t]*/.exec(text.slice(start, position))![0];
}

/** Whether a value in strict JSON closes on a line of its own at `indent`, and has its entries further in. */
export function isIndentedFrom(json: string, indent: string): boolean {
  const lines = json.split(/[\r\n]+/).slice(1);
  const fits = (line: string): boolean => line.startsWith(indent) && /^[ \t\]}]/.test(line.slice(indent.length));
  const closesOnOwnLine = /^[\]}]/.test(lines.at(-1)?.slice(indent.length) ?? '');
  return closesOnOwnLine && lines.every((line) => fits(line) || line.trim() === '');
}
