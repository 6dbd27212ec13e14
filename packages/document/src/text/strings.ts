import { Source, type Job } from '@wirefit/core/engine';
import { Pieces } from './pieces.js';
import { quoteAt, requote } from './style.js';

/** A shorter stretch in common is more likely chance than something that the edit left alone. */
const SHORTEST_KEPT = 3;

/**
 * Writes a new value in the place of the string from `start` to `end`. What the two have in common is copied, so it
 * keeps its escapes: `"\u003c/p\u003e"` with `!` added is `"\u003c/p\u003e!"`. The quotes stay too.
 */
export function editString(out: Pieces, source: Source, start: number, end: number, json: string, job: Speller): void {
  const spelled = source.text.slice(start, end);
  // Plain ASCII in a plain document has no spelling to keep.
  if (source.anchor === undefined && source.grammar === undefined && !/[^ -[\]-~]/.test(spelled)) return out.add(json);
  const old = new Source(JSON.parse(spelled) as string, undefined, { parent: source, at: start, lead: 0 });
  const value = JSON.parse(json) as string;
  const stretches = commonStretches(old.text, value);
  if (stretches.every(({ length }) => length === 0)) return out.add(requote(json, quoteAt(source, start) || '"'));
  const content = new Pieces();
  let done = 0;
  for (const { from, to, length } of stretches) {
    content.add(value.slice(done, to));
    keep(content, old, from, from + length, job);
    done = to + length;
  }
  content.add(value.slice(done));
  out.appendQuoted(content, old, end, (text) => job.quote(text));
}

/** What knows the call's `escape` option. */
export type Speller = Pick<Job<unknown>, 'quote' | 'options'>;

/** The `escape` option holds for all of a string that is written, so what it applies to is not copied. */
function keep(content: Pieces, old: Source, start: number, end: number, job: Speller): void {
  // In JSON5 a digit that comes to stand after `\0` would spoil that escape.
  const isUnsafe = (char: string): boolean => char === '\0' && old.anchor!.parent.grammar?.json5 === true;
  if (job.options.escape === undefined && !isUnsafe(old.text[end - 1] ?? '')) return content.copy(old, start, end);
  let at = start;
  for (const char of old.text.slice(start, end)) {
    if (job.quote(char) === JSON.stringify(char) && !isUnsafe(char)) content.copy(old, at, at + char.length);
    else content.add(char);
    at += char.length;
  }
}

/** Text that stands at `from` in the old value and at `to` in the new one. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** The common start and end, and between them whatever else recurs. In the order of the new value. */
function commonStretches(old: string, value: string): Stretch[] {
  const head = commonLength(old, 0, value, 0, value.length);
  let tail = 0;
  const room = Math.min(old.length, value.length) - head;
  while (tail < room && old[old.length - 1 - tail] === value[value.length - 1 - tail]) tail++;
  if (isSecondHalf(value, value.length - tail)) tail--;

  const firstSeen = new Map<string, number>();
  for (let at = old.length - tail - SHORTEST_KEPT; at >= head; at--)
    firstSeen.set(old.slice(at, at + SHORTEST_KEPT), at);
  const stretches: Stretch[] = [{ from: 0, to: 0, length: head }];
  const end = value.length - tail;
  for (let to = head; to + SHORTEST_KEPT <= end;) {
    const from = isSecondHalf(value, to) ? undefined : firstSeen.get(value.slice(to, to + SHORTEST_KEPT));
    const length = from === undefined ? 0 : commonLength(old, from, value, to, end);
    if (length > 0) stretches.push({ from: from!, to, length });
    to += length || 1;
  }
  return [...stretches, { from: old.length - tail, to: end, length: tail }];
}

function commonLength(old: string, from: number, value: string, to: number, end: number): number {
  let length = 0;
  while (to + length < end && old[from + length] === value[to + length]) length++;
  return length > 0 && isSecondHalf(value, to + length) ? length - 1 : length;
}

/** A cut here would part a surrogate pair. */
function isSecondHalf(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
}
