/** Code that goes on one line if it fits, and otherwise has each of its parts on a line. */
export type Code = string | List;

interface List {
  readonly open: string;
  readonly parts: readonly Code[];
  readonly close: string;
  readonly separator: ',' | ';';
  /** The only part shares its first and last lines with the brackets. */
  readonly hugs: boolean;
}

const WIDTH = 100;

export function list(open: string, parts: readonly Code[], close: string, separator: ',' | ';' = ','): Code {
  return { open, parts, close, separator, hugs: false };
}

/** `code` with text in front and behind. */
export function around(open: string, code: Code, close = ''): Code {
  return { open, parts: [code], close, separator: ',', hugs: true };
}

export function render(code: Code, margin = '', before = '', after = ''): string {
  const line = margin + before + flat(code) + after;
  if (typeof code === 'string' || line.length <= WIDTH) return line;
  const { open, parts, close, separator } = code;
  if (code.hugs) return render(parts[0]!, margin, before + open, close + after);
  const lines = parts.map((part) => render(part, `${margin}  `, '', separator));
  return [margin + before + open, ...lines, margin + close + after].join('\n');
}

function flat(code: Code): string {
  if (typeof code === 'string') return code;
  const space = !code.hugs && code.open.endsWith('{') ? ' ' : '';
  return code.open + space + code.parts.map(flat).join(`${code.separator} `) + space + code.close;
}
