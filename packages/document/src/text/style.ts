/** How to lay out a new container so that it looks like those around it. */
export interface Style {
  readonly newline: string;
  /** The indentation of its closing bracket. */
  readonly indent: string;
  /** What each level adds to that. Nothing, if it goes on one line. */
  readonly unit: string | undefined;
  /** The text between a name and its value, once an object has shown it. */
  readonly colon: string | undefined;
  /** On one line: what follows a comma, and what pads the inside of braces. */
  readonly afterComma: string;
  readonly padding: string;
}

/** The style for a document that has nothing to learn from. */
export function plainStyle(text: string, indent: string, newline: string): Style {
  return {
    newline: /\r\n|\r|\n/.exec(text.slice(0, 4096))?.[0] ?? newline,
    indent: '',
    unit: indent || undefined,
    colon: undefined,
    afterComma: '',
    padding: '',
  };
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
  const padding = opener === '{' ? style.padding : '';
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
