// Messages that another library wrote. An issue must not quote input.
import { isPlainObject } from '@wirefit/contract';

/** A value with more parts than this is taken to be quoted, which bounds the work for each issue. */
const MOST_PARTS = 10_000;
/** A message may show only a part of a long string, as those of `JSON.parse` do. This much of one counts. */
const TELLING_LENGTH = 8;

/** Whether a message shows a string or a number of `value`, at any depth. `true`, `false` and `null` give nothing away. */
export function quotesFrom(message: string, value: unknown): boolean {
  const text = message.toLowerCase();
  const parts = new Set([value]);
  for (const part of parts) {
    if (Array.isArray(part) || isPlainObject(part)) {
      for (const child of Object.values(part)) parts.add(child);
      if (parts.size > MOST_PARTS) return true;
    } else if (spellingsOf(part).some((spelling) => shows(text, spelling.toLowerCase()))) return true;
  }
  return false;
}

function spellingsOf(scalar: unknown): string[] {
  if (typeof scalar === 'string') return [scalar.trim(), JSON.stringify(scalar.trim()).slice(1, -1)];
  if (scalar === null || scalar === undefined || typeof scalar === 'boolean') return [];
  // A bigint is often printed with its suffix, and a `Decimal` or a `Date` as its JSON.
  const printed = String((scalar as { toJSON?(): unknown }).toJSON?.() ?? scalar); // oxlint-disable-line typescript/no-base-to-string
  return typeof scalar === 'bigint' ? [printed, `${printed}n`] : [printed];
}

/** A short spelling only counts as a word of its own, or `a` would be found in any sentence. */
function shows(text: string, spelling: string): boolean {
  if (spelling.length >= TELLING_LENGTH) {
    const [short, long] = spelling.length < text.length ? [spelling, text] : [text, spelling];
    for (let at = 0; at + TELLING_LENGTH <= short.length; at++)
      if (long.includes(short.slice(at, at + TELLING_LENGTH))) return true;
    return false;
  }
  if (spelling === '') return false;
  const isInWord = (index: number): boolean => /[a-z\d]/.test(text[index] ?? '');
  for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1))
    if (!isInWord(at - 1) && !isInWord(at + spelling.length)) return true;
  return false;
}
