import type { Path } from '@wirefit/contract';
import { lastAtMost } from './lines.js';

/** Where one member or item is. For an item, `name` is empty and the first three positions are the same. */
export interface EntryPlace {
  readonly name: string;
  readonly start: number;
  readonly nameEnd: number;
  readonly valueStart: number;
  readonly end: number;
}

/** An open container: for an array the current index, for an object where the current name starts, or -1. */
interface Step {
  readonly inArray: boolean;
  at: number;
}

/**
 * A shorter container is cheaper to pass over again than to remember. Those inside it that are remembered do not count
 * towards its length, or deep nesting would take an entry for each pair of brackets.
 */
const REMEMBER_FROM = 256;
const CHECKPOINT_EVERY = 1024;

/**
 * Leads from a path to a position of strict JSON, and back. It goes by brackets and quotes alone and never fails, so it
 * also serves for a text that breaks off after the place of an error. Reading and writing therefore track no path.
 */
export class Outline {
  private readonly text: string;
  /** Where the long containers end that have been passed over, so that going down level by level stays linear. */
  private readonly ends = new Map<number, number>();
  /** No container from here on is in `ends`. */
  private lastRemembered = 0;
  /** The open containers at some positions, so that many calls of `pathAt` stay linear. */
  private readonly checkpoints: { readonly at: number; readonly steps: readonly Step[] }[] = [{ at: 0, steps: [] }];

  constructor(text: string) {
    this.text = text;
  }

  /** Visits the members or items of the container at `start`, until `isDone` says so after one. A scalar has none. */
  eachEntry(
    start: number,
    visit: (entry: EntryPlace, index: number) => void,
    isDone?: (entry: EntryPlace, index: number) => boolean,
  ): void {
    const { text } = this;
    const opener = text.charCodeAt(start);
    let at = afterSpace(text, start + 1);
    if (!isOpener(opener) || isCloser(text.charCodeAt(at))) return;
    for (let index = 0; at < text.length; index++) {
      let name = '';
      let nameEnd = at;
      let valueStart = at;
      if (opener === 123) {
        nameEnd = closingQuote(text, at) + 1;
        valueStart = afterSpace(text, afterSpace(text, nameEnd) + 1);
        name = text.slice(at + 1, nameEnd - 1);
        if (name.includes('\\')) name = nameAt(text, at) ?? '';
      }
      const end = this.endOf(valueStart);
      const entry = { name, start: at, nameEnd, valueStart, end };
      visit(entry, index);
      if (isDone?.(entry, index)) return;
      at = afterSpace(text, end);
      if (text.charCodeAt(at) !== 44) return;
      at = afterSpace(text, at + 1);
    }
  }

  /** Where the value starts that `path` leads to from the one at `start`, or the last one on the way that exists. */
  follow(start: number, path: Path): number {
    let at = start;
    for (const step of path) {
      const parent = at;
      const named = this.text[parent] === '{';
      this.eachEntry(parent, ({ name, valueStart }, index) => {
        if (step === (named ? name : index)) at = valueStart;
      });
      if (at === parent) break;
    }
    return at;
  }

  /** The path of the value that starts at `offset`, or of the member whose name does. */
  pathAt(offset: number): (string | number)[] {
    const { text, checkpoints } = this;
    const from = checkpoints[lastAtMost(checkpoints.length, (i) => checkpoints[i]!.at, offset)]!;
    const steps = from.steps.map((step) => ({ ...step }));
    for (let at = from.at; at < offset || (at === offset && text[at] === '"'); at++) {
      if (at > checkpoints.at(-1)!.at + CHECKPOINT_EVERY + steps.length * 16) {
        checkpoints.push({ at, steps: steps.map((step) => ({ ...step })) });
      }
      const char = text[at];
      const top = steps[steps.length - 1];
      if (char === '"') {
        if (top?.at === -1) top.at = at;
        at = closingQuote(text, at);
      } else if (char === '[' || char === '{') steps.push({ inArray: char === '[', at: char === '[' ? 0 : -1 });
      else if (char === ']' || char === '}') steps.pop();
      else if (char === ',' && top !== undefined) top.at = top.inArray ? top.at + 1 : -1;
    }
    return steps.flatMap<string | number>(({ inArray, at }) => (inArray ? at : (nameAt(text, at) ?? [])));
  }

  /** Takes the reader's word for where a container ends, which spares passing over it again. */
  remember(start: number, end: number): void {
    if (end - start < REMEMBER_FROM) return;
    this.ends.set(start, end);
    this.lastRemembered = Math.max(this.lastRemembered, end);
  }

  /** The position after the value at `start`. */
  endOf(start: number): number {
    const { text, ends } = this;
    const first = text.charCodeAt(start);
    if (first === 34) return closingQuote(text, start) + 1;
    if (!isOpener(first)) return scalarEnd(text, start);
    const known = ends.get(start);
    if (known !== undefined) return known;
    // Two numbers for each open container: where it starts, and `spared` at that point.
    const open = [start, 0];
    // How much of the text passed is in remembered containers, which a later pass jumps over.
    let spared = 0;
    let at = start + 1;
    for (; open.length > 0 && at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 34) at = closingQuote(text, at);
      else if (isOpener(code)) {
        const end = at < this.lastRemembered ? ends.get(at) : undefined;
        if (end === undefined) open.push(at, spared);
        else {
          spared += end - 1 - at;
          at = end - 1;
        }
      } else if (isCloser(code)) {
        const sparedBefore = open.pop()!;
        const opener = open.pop()!;
        if (at - opener - (spared - sparedBefore) < REMEMBER_FROM) continue;
        ends.set(opener, at + 1);
        this.lastRemembered = Math.max(this.lastRemembered, at);
        spared = sparedBefore + at - opener;
      }
    }
    return at;
  }
}

// A square bracket differs from its curly one in the bit of 32 alone.
const isOpener = (code: number): boolean => (code | 32) === 123;
const isCloser = (code: number): boolean => (code | 32) === 125;

function afterSpace(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= 32) at++;
  return at;
}

function scalarEnd(text: string, start: number): number {
  let at = start;
  for (let code = text.charCodeAt(at); code > 32 && code !== 44 && !isCloser(code);) code = text.charCodeAt(++at);
  return at;
}

function closingQuote(text: string, opening: number): number {
  // A search has a cost of its own, which only a long string repays.
  let from = opening + 1;
  for (const end = Math.min(from + 16, text.length); from < end; from++) {
    const code = text.charCodeAt(from);
    if (code === 34) return from;
    if (code === 92) break;
  }
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === 92) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** Nothing where no name has been reached yet, or the error is in the name itself. */
export function nameAt(text: string, start: number): string | undefined {
  try {
    return start < 0 ? undefined : (JSON.parse(text.slice(start, closingQuote(text, start) + 1)) as string);
  } catch {
    return undefined;
  }
}
