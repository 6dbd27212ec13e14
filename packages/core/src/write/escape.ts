import type { Escaping } from '../call/options.js';
import { unicodeEscape } from './output.js';

/** A string as JSON spells it, with the extra escapes that were asked for. */
export function quoteString(value: string, escaping: Escaping | undefined): string {
  const { slash, unicode } = escaping ?? {};
  let quoted = '"';
  let copied = 0;
  const plain = (end: number): string => {
    const text = JSON.stringify(value.slice(copied, end)).slice(1, -1);
    return slash ? text.replaceAll('/', '\\/') : text;
  };
  if (unicode !== undefined) {
    for (const match of value.matchAll(new RegExp(unicode, `${unicode.flags.replace(/[gy]/g, '')}g`))) {
      quoted += plain(match.index) + match[0].split('').map(unicodeEscape).join('');
      copied = match.index + match[0].length;
    }
  }
  return `${quoted}${plain(value.length)}"`;
}

/** JSON text with what `unicode` matches escaped in its strings. All else keeps its spelling. */
export function escapeStrings(json: string, unicode: RegExp): string {
  let inString = false;
  return json.replace(/"|\\u.{4}|\\.|[^"\\]+/g, (part) => {
    if (part === '"') inString = !inString;
    if (part === '"' || !inString || part.startsWith('\\u')) return part;
    const escaped = quoteString(JSON.parse(`"${part}"`) as string, { unicode }).slice(1, -1);
    return escaped.includes('\\u') ? escaped : part;
  });
}
