import { insertion, partsOf, replacement, spliced, type Part, type Splice } from './parts.js';

/** One departure from what the model writes, which is taken or left as a whole. */
type Respelling = readonly Splice[];

/**
 * Spells a text as no model would write it, so that whatever is written afresh shows. It takes only the departures that
 * `readsTheSame` allows: `1.0` is not `1` to a decimal, and a record ignores no member.
 */
export function respell(text: string, readsTheSame: (text: string) => boolean): string {
  const taken: Splice[] = [];
  // Most models allow them all, so halving finds the exceptions in few reads.
  const take = (respellings: readonly Respelling[]): void => {
    if (readsTheSame(spliced(text, [...taken, ...respellings.flat()]))) {
      taken.push(...respellings.flat());
    } else if (respellings.length > 1) {
      const half = Math.floor(respellings.length / 2);
      take(respellings.slice(0, half));
      take(respellings.slice(half));
    }
  };
  take([...respellingsOf(partsOf(text), '\n  ')]);
  return spliced(text, taken);
}

function* respellingsOf(part: Part, lineStart: string): Generator<Respelling> {
  if (part.name !== undefined) {
    const escape = escapeAt(part.start, part.text);
    if (escape !== undefined) yield [escape];
  }
  if (part.kind === 'scalar') {
    const splice = escapeAt(part.valueStart, part.valueText) ?? otherDigits(part);
    if (splice !== undefined) yield [splice];
    return;
  }
  const inner = `${lineStart}  `;
  const closer = part.end - 1;
  if (part.kind === 'object') {
    const comma = part.children.length > 0 ? ',' : '';
    yield [insertion(closer, `${comma}${inner}"~undeclared": 1.0`)];
  }
  // A comment directly above a part belongs to it alone. Its offset tells it from the others.
  const comments = part.children.map(({ start }) => insertion(start, `${inner}// at ${start}${inner}`));
  yield [...comments, insertion(closer, lineStart)];
  for (const child of part.children) yield* respellingsOf(child, inner);
}

/** Escapes the first character of the string that `text` begins with, if it has a plain one. */
function escapeAt(start: number, text: string): Splice | undefined {
  if (!/^"[^"\\\ud800-\udfff]/.test(text)) return undefined;
  const hex = text.charCodeAt(1).toString(16).padStart(4, '0');
  return { start: start + 1, end: start + 2, text: `\\u${hex}` };
}

function otherDigits(part: Part): Splice | undefined {
  const number = /^(-?\d+)(\.\d+)?(.*)$/.exec(part.valueText);
  if (number === null) return undefined;
  const [, whole, fraction = '.', exponent] = number;
  return replacement(part, `${whole}${fraction}0${exponent}`);
}
