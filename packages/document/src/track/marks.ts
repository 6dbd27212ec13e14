import { Source } from '@wirefit/core/engine';
import { groupBy } from '../lists/group-by.js';
import { hasProperties } from '../lists/values.js';
import type { ReadLog } from '../trace/read-log.js';
import { NameHashes } from './name-hashes.js';

const DESCRIPTION = 'wirefit.source';
/** Documents whose names are data could add symbols without end. Forgetting one only makes the next a new one. */
const MOST_SYMBOLS = 4096;

/** One symbol for each set of member names, so that `{ ...a, ...b }` has both marks if `a` has names that `b` lacks. */
const symbols = /* @__PURE__ */ new Map<number, symbol>();
/** No two objects get the same number, in whichever document. */
let nextNumber = 0;

export function marksOn(object: object): symbol[] {
  const own = Object.getOwnPropertySymbols(object);
  return own.every(isMark) ? own : own.filter(isMark);
}

function isMark(symbol: symbol): boolean {
  return symbol.description === DESCRIPTION;
}

/**
 * The marks of one tracked document. A mark is an enumerable symbol whose value is a number, so whatever copies an
 * object's properties, shallowly or deeply, copies it too.
 */
export class Marks {
  private readonly first: number;
  private readonly objects: object[] = [];
  private readonly symbols: symbol[] = [];

  /** Marks the objects that were read. `readAgain` reads the source once more, into a new log. */
  constructor(root: ReadLog, isPristine: boolean, readAgain: () => ReadLog) {
    const outputs = isPristine ? NONE : outputsIn(root);
    const shared = outputs.size === 0 ? outputs : outputsIn(readAgain());
    this.first = nextNumber;
    const hashes = new Map<ReadLog, NameHashes>();
    for (const log of root.withEmbedded()) {
      const scanned = new NameHashes(log.source, outputs.size === 0 ? withoutNames(log) : undefined);
      hashes.set(log, scanned);
      const { starts, values } = log.own;
      for (let i = 0, count = 0; i < values.length; i++) {
        const made = values.at(i);
        if (Array.isArray(made)) continue;
        const names = log.names.at(count++) ?? scanned.from(starts.at(i));
        if (isPristine || (!shared.has(made) && canMark(made))) this.mark(made as object, names);
      }
    }
    for (const [output, { log, start }] of outputs) {
      // What comes out of two readings as one object is a constant or is cached, and belongs to someone else.
      if (!shared.has(output) && canMark(output))
        this.mark(output, hashes.get(log)!.from(start) + hashInString(log, start));
    }
    nextNumber += this.objects.length;
  }

  /** The object that a mark on `holder` was made for. Nothing, if it is from another document. */
  originalOf(holder: object, mark: symbol): object | undefined {
    const index = ((holder as Record<symbol, unknown>)[mark] as number) - this.first;
    return this.symbols[index] === mark ? this.objects[index] : undefined;
  }

  private mark(value: object, hash: number): void {
    let symbol = symbols.get(hash);
    if (symbol === undefined) {
      if (symbols.size >= MOST_SYMBOLS) symbols.clear();
      symbols.set(hash, (symbol = Symbol(DESCRIPTION)));
    }
    try {
      (value as Record<symbol, number>)[symbol] = this.first + this.objects.length;
    } catch {
      // A catch-all member from outside has frozen it.
      return;
    }
    this.objects.push(value);
    this.symbols.push(symbol);
  }
}

function canMark(value: unknown): value is object {
  return hasProperties(value) && Object.isExtensible(value);
}

/** Where the objects start whose names the reader did not report. */
function withoutNames({ own, names }: ReadLog): number[] {
  const starts: number[] = [];
  for (let i = 0, count = 0; count < names.length; i++)
    if (!Array.isArray(own.values.at(i)) && names.at(count++) === undefined) starts.push(own.starts.at(i));
  return starts;
}

const NONE: ReadonlyMap<unknown, Reading> = /* @__PURE__ */ new Map();

interface Reading {
  readonly log: ReadLog;
  readonly start: number;
}

/** The objects that transforms and schemas gave and the engine did not make, where it is certain from which text. */
function outputsIn(root: ReadLog): Map<unknown, Reading> {
  const outputs = new Map<unknown, Reading>();
  const logs = root.withEmbedded();
  const add = (value: unknown, log: ReadLog, start: number): void => {
    if (hasProperties(value) && !outputs.has(value)) outputs.set(value, { log, start });
  };
  // An embedded document comes after the one around it, and shows the names of its objects.
  for (const log of [...logs].reverse())
    for (let i = 0; i < log.given.values.length; i++) add(log.given.values.at(i), log, log.given.starts.at(i));
  if (outputs.size === 0 && root.copies.size === 0) return outputs;
  const copiesOf = groupBy(root.copies.keys(), (copy) => root.copies.get(copy));
  for (const log of logs) {
    for (let i = 0; i < log.own.values.length; i++) {
      const made = log.own.values.at(i);
      outputs.delete(made);
      for (const copy of copiesOf.get(made) ?? []) add(copy, log, log.own.starts.at(i));
    }
  }
  return outputs;
}

/** An object may have been made of the JSON in a string, whose names then count. */
function hashInString(log: ReadLog, start: number): number {
  const { text, outline } = log.source;
  if (text[start] !== '"') return 0;
  const [inner] = log.embeddedAt(start)?.values() ?? [];
  const source = inner?.source ?? new Source(JSON.parse(text.slice(start, outline.endOf(start))) as string, undefined);
  return new NameHashes(source).from(0);
}
