import { WireError, type Grammar } from '@wirefit/contract';
import { Comment } from './comment.js';
import { isJson5Name, json5Escape, json5Number } from './json5.js';
import { Lines } from './lines.js';
import { PositionMap } from './position-map.js';

/**
 * Text in a lenient dialect, rewritten as strict JSON. The scanner then has one grammar and no switches, and the
 * record of edits leads each position back to the text as it was written. What no switch allows is left for the
 * scanner to refuse.
 */
export class Relaxed {
  readonly strict: string;
  readonly positions: PositionMap = new PositionMap();

  constructor(text: string, grammar: Grammar) {
    let strict = '';
    // Joined in batches, since a string of millions of small parts takes many times its length.
    let parts: string[] = [];
    let copied = 0;
    findEdits(text, grammar, (start, end, replacement) => {
      // One character for another moves no position.
      if (end - start !== 1 || replacement.length !== 1) this.positions.note(start, end, replacement.length);
      if (parts.push(text.slice(copied, start), replacement) > 4096) {
        strict += parts.join('');
        parts = [];
      }
      copied = end;
    });
    this.strict = strict + parts.join('') + text.slice(copied);
  }
}

type Edit = (start: number, end: number, replacement: string) => void;

const PUNCTUATION = '{}[]:,"\'/ \t\r\n';
const BARE_NAME = /^[\p{ID_Continue}$]+$/u;

function findEdits(text: string, grammar: Grammar, edit: Edit): void {
  const open: string[] = [];
  /** The last punctuation mark, or `v` after a value or a name. */
  let last = '';
  for (let at = 0; at < text.length;) {
    const char = text[at]!;
    let end = at + 1;
    if (char === '"' || (char === "'" && grammar.singleQuotes)) {
      end = editString(text, at, grammar, edit);
      last = 'v';
    } else if (char === '/') {
      end = commentEnd(text, at, grammar);
      // The scanner stops here too, and searching on for the end of each unclosed comment would be quadratic.
      if (end === at) return;
      // Without the space, `1/**/2` would become 12.
      edit(at, end, last === 'v' && !PUNCTUATION.includes(text[end] ?? ' ') ? ' ' : '');
    } else if (isOtherSpace(char, grammar)) {
      edit(at, end, ' ');
    } else if (!PUNCTUATION.includes(char)) {
      const isName = open.at(-1) === '{' && (last === '{' || last === ',');
      const scalar = isName ? undefined : scalarAt(text, at, grammar);
      while (end < text.length && !PUNCTUATION.includes(text[end]!) && !isOtherSpace(text[end]!, grammar)) end++;
      if (scalar !== undefined && scalar.end > at) edit(at, (end = scalar.end), scalar.json);
      else if (isName || grammar.json5) {
        const word = text.slice(at, end);
        const json = isName ? strictName(word, grammar) : json5Number(word);
        if (json !== word) edit(at, end, json);
      }
      last = 'v';
    } else if (char > ' ') {
      if (char === '{' || char === '[') open.push(char);
      else if (char === '}' || char === ']') open.pop();
      else if (
        char === ',' &&
        grammar.trailingCommas &&
        'v}]'.includes(last || ' ') &&
        closesNext(text, end, grammar)
      ) {
        edit(at, end, '');
      }
      last = char;
    }
    at = end;
  }
}

/** White space that JSON does not have. */
function isOtherSpace(char: string, grammar: Grammar): boolean {
  if (char > '~') return grammar.unicodeSpaces === true && /\s/.test(char);
  return (char === '\v' || char === '\f') && grammar.json5 === true;
}

function strictName(word: string, grammar: Grammar): string {
  const isAllowed = (grammar.bareNames && BARE_NAME.test(word)) || (grammar.json5 && isJson5Name(word));
  return isAllowed ? `"${word}"` : word;
}

function scalarAt(text: string, start: number, grammar: Grammar): ReturnType<NonNullable<Grammar['scalars']>> {
  try {
    return grammar.scalars?.(text, start);
  } catch (cause) {
    const issue = {
      code: 'converter_threw',
      message: "The dialect's `scalars` threw",
      hint: 'The exception is in `cause`.',
    };
    throw new WireError([{ ...issue, path: [], ...new Lines(text).locate(start), cause }]);
  }
}

function commentEnd(text: string, start: number, grammar: Grammar): number {
  return grammar.comments && text[start] === '/' ? Comment.endIn(text, start, grammar) : start;
}

function closesNext(text: string, start: number, grammar: Grammar): boolean {
  for (let at = start; at < text.length;) {
    const end = text[at]! <= ' ' || isOtherSpace(text[at]!, grammar) ? at + 1 : commentEnd(text, at, grammar);
    if (end === at) return text[at] === '}' || text[at] === ']';
    at = end;
  }
  return false;
}

function editString(text: string, start: number, grammar: Grammar, edit: Edit): number {
  const quote = text[start];
  if (quote === "'") edit(start, start + 1, '"');
  let at = start + 1;
  for (; at < text.length && text[at] !== quote; at++) {
    const char = text[at]!;
    if (char === '\\') {
      // The scanner stops at a short `\u`. Rewriting what follows could supply the digits that it lacks.
      if (text[at + 1] === 'u' && !/^[\da-f]{4}/i.test(text.slice(at + 2, at + 6))) return text.length;
      const escape = grammar.json5 ? json5Escape(text, at) : undefined;
      if (escape !== undefined) edit(at, at + escape[0], escape[1]);
      else if (text[at + 1] === "'" && grammar.singleQuotes) edit(at, at + 2, "'");
      at += (escape?.[0] ?? 2) - 1;
    } else if (char === '"' || (char < ' ' && allowsInString(char, grammar))) {
      edit(at, at + 1, JSON.stringify(char).slice(1, -1));
    }
  }
  if (quote === "'" && at < text.length) edit(at, at + 1, '"');
  return at + 1;
}

function allowsInString(control: string, { controlCharacters, json5 }: Grammar): boolean | undefined {
  return controlCharacters || (json5 && control !== '\n' && control !== '\r');
}
