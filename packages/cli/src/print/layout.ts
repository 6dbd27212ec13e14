/** Code that goes on one line if it fits, and otherwise has each of its parts on a line. */
export type Code = string | List;

interface List {
  readonly open: string;
  readonly parts: readonly Code[];
  readonly close: string;
  readonly separator: ',' | ';' | '';
  /** The only part shares its first and last lines with the brackets. */
  readonly hugs: boolean;
  /** The lines above it. */
  readonly comment: readonly string[];
}

const WIDTH = 100;

export function list(open: string, parts: readonly Code[], close: string, separator: ',' | ';' = ','): Code {
  return parts.length === 0 ? open + close : { open, parts, close, separator, hugs: false, comment: [] };
}

/** `code` with text in front and behind. A `comment` is for code that starts its line. */
export function around(open: string, code: Code, close = '', comment: readonly string[] = []): Code {
  return { open, parts: [code], close, separator: ',', hugs: true, comment };
}

/** The members of a union type. */
export function either(parts: readonly Code[]): Code {
  return parts.length === 1 ? parts[0]! : { open: '', parts, close: '', separator: '', hugs: false, comment: [] };
}

export function render(code: Code, margin = '', before = '', after = ''): string {
  if (typeof code === 'string') return margin + before + code + after;
  const { open, parts, close, separator, comment } = code;
  if (code.hugs) {
    const lines = comment.map((line) => margin + line);
    return [...lines, render(parts[0]!, margin, before + open, close + after)].join('\n');
  }
  const line = flat(code, WIDTH - margin.length - before.length - after.length);
  if (line !== undefined) return margin + before + line + after;
  if (separator === '') {
    const lines = parts.map((part) => render(part, `${margin}  `, '| '));
    return [(margin + before).trimEnd(), ...lines].filter((text) => text !== '').join('\n') + after;
  }
  const lines = parts.map((part) => render(part, `${margin}  `, '', separator));
  return [margin + before + open, ...lines, margin + close + after].join('\n');
}

/** The code on one line, if it has no comment and there is room. */
function flat(code: Code, room: number): string | undefined {
  if (typeof code === 'string') return code.length <= room ? code : undefined;
  if (code.comment.length > 0) return undefined;
  const space = !code.hugs && code.open.endsWith('{') ? ' ' : '';
  let text = code.open + space;
  for (const [index, part] of code.parts.entries()) {
    if (index > 0) text += `${code.separator || ' |'} `;
    const next = flat(part, room - text.length);
    if (next === undefined) return undefined;
    text += next;
  }
  text += space + code.close;
  return text.length <= room ? text : undefined;
}
