// Messages that another library wrote. An issue must not quote input, and must not act on a terminal.
import { isPlainObject, quote } from '@wirefit/contract';

/** A value with more parts than this is taken to be quoted, which bounds the work for each issue. */
const MOST_PARTS = 10_000;
/** A library may cut a long string short, so its start counts too. */
const TELLING_LENGTH = 12;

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
  if (spelling.length >= TELLING_LENGTH) return text.includes(spelling.slice(0, TELLING_LENGTH));
  if (spelling === '') return false;
  const isInWord = (index: number): boolean => /[a-z\d]/.test(text[index] ?? '');
  for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1))
    if (!isInWord(at - 1) && !isInWord(at + spelling.length)) return true;
  return false;
}

/** A message with escapes for the characters that a terminal would act on. */
export function printable(message: string): string {
  return message.replace(/[^ -~]/gu, (char) => quote(char).slice(1, -1));
}
