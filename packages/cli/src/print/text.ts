// Text from a sample or a schema gets into a module only through this file, or as the letters and digits of a name.
import { quote, type Scalar } from '@wirefit/contract';
import { printable } from '../terminal/printable.js';
import type { Doc } from './form.js';

const COMMENT_WIDTH = 96;

export function literal(value: Scalar): string {
  if (typeof value !== 'string') return String(value);
  const body = quote(value).slice(1, -1);
  return `'${body.replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found))}'`;
}

/** A name in a type. */
export function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

/** A name in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyKey(name: string): string {
  return name === '__proto__' ? `[${literal(name)}]` : propertyName(name);
}

export function regExp({ source, flags }: RegExp): string {
  // The compiler checks a literal, and refuses some of what an expression without the `u` flag may have.
  if (flags === 'u' && /^[ -~]*$/.test(source)) return `/${source}/u`;
  return `new RegExp(${literal(source)}${flags === '' ? '' : `, ${literal(flags)}`})`;
}

export function docComment(doc: Doc | undefined): string[] {
  if (doc === undefined) return [];
  const lines = [...commentLines(doc.text), ...(doc.deprecated ? ['@deprecated'] : [])];
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export function lineComment(text: string): string[] {
  return commentLines(text).map((line) => `// ${line}`);
}

/** Lines that can neither end a comment nor give the compiler an order, as `@ts-ignore` and `@internal` would. */
function commentLines(text: string): string[] {
  if (text.trim() === '') return [];
  return text
    .trim()
    .split(/\r\n?|\n/)
    .map((line) =>
      printable(line.trimEnd())
        .replaceAll('*/', '*\\/')
        .replace(/(?<![\w\\])@/g, '\\@'),
    )
    .flatMap(wrapped);
}

function wrapped(line: string): string[] {
  const lines: string[] = [];
  let current = '';
  for (const word of line.split(/(?<! )(?= )/)) {
    if (current !== '' && current.length + word.length > COMMENT_WIDTH) {
      lines.push(current);
      current = word.trimStart();
    } else current += word;
  }
  return [...lines, current];
}
