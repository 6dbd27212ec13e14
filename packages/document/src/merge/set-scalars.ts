import { isPlainObject, UNKNOWN_MEMBERS, type Converter } from '@wirefit/contract';
import { Source, type Anatomy, type EntryPlace, type Job } from '@wirefit/core/engine';
import { decodeUtf8 } from '../lists/utf8.js';
import { isObject } from '../lists/values.js';
import { Pieces } from '../text/pieces.js';
import { editString } from '../text/strings.js';
import type { History } from '../trace/history.js';
import { isDeclaredNew } from '../track/as-new.js';
import { marksOn, type Marks } from '../track/marks.js';
import { unlessRefused } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';

/** One scalar of the source, and the value that it is to have. */
interface Assignment {
  readonly start: number;
  readonly end: number;
  readonly converter: Converter<unknown, unknown>;
  readonly value: unknown;
}

/**
 * The short way for the usual edit: one that only sets scalars, under models that run none of the user's code. It needs no
 * drafts. It gives nothing for any other edit, and for any trouble, which the merge then deals with.
 */
export function setScalars(
  job: Job<unknown>,
  root: SourceNode,
  history: History,
  marks: Marks | undefined,
  value: unknown,
): Pieces | undefined {
  const { source, aliases } = root.log;
  if (!history.snapshot.plain || aliases !== undefined) return undefined;
  const search = new Search(source, history, marks);
  if (!search.visit(job.anatomy, history.snapshot.root, value, root.start, root.end)) return undefined;
  return unlessRefused(() => splice(job, source, search.assignments));
}

/** Writes the scalars as one list, puts each in its place, and reads them back as one list. */
function splice(job: Job<unknown>, source: Source, assignments: readonly Assignment[]): Pieces | undefined {
  const list: Converter<boolean, unknown> = {
    shape: { type: 'any' },
    read(reader) {
      reader.beginArray();
      const readsBack = assignments.map(
        ({ converter, value }) => reader.nextItem() && Object.is(converter.read(reader), value),
      );
      return !reader.nextItem() && !readsBack.includes(false);
    },
    write(writer) {
      writer.beginArray();
      for (const { converter, value } of assignments) converter.write(writer, value);
      writer.endArray();
    },
  };
  const written = new Source(job.with(list).write(undefined, decodeUtf8), undefined);
  const out = new Pieces();
  const tokens: string[] = [];
  let copied = 0;
  let complete = true;
  written.outline.eachEntry(0, ({ start: from, end: to }, index) => {
    const { start, end } = assignments[index]!;
    const json = written.text.slice(from, to);
    out.copy(source, copied, source.toOriginal(start));
    copied = source.toOriginal(end, true);
    const token = new Pieces();
    if (!json.startsWith('"')) token.add(json);
    else if (source.text[start] === '"') editString(token, source, start, end, json, job);
    // A new string follows the quotes of its neighbours, which only the merge looks at.
    else if (source.grammar === undefined) token.add(json);
    else complete = false;
    tokens.push(token.toString());
    out.append(token);
  });
  out.copy(source, copied, source.original.length);
  return complete && job.with(list).read(new Source(`[${tokens.join()}]`, source.grammar)) ? out : undefined;
}

/** A quick test, which leaves a long text and one with escapes to the walk over its members. */
function mayHaveName(text: string, name: string): boolean {
  return text.length > 4096 || text.includes(name) || text.includes('\\');
}

/** Walks the changed parts of a value beside the source. Each method says whether it found nothing but scalars set. */
class Search {
  /** In the order of the text. */
  readonly assignments: Assignment[] = [];
  private readonly source: Source;
  private readonly history: History;
  private readonly marks: Marks | undefined;

  constructor(source: Source, history: History, marks: Marks | undefined) {
    this.source = source;
    this.history = history;
    this.marks = marks;
  }

  visit(anatomy: Anatomy | undefined, read: unknown, now: unknown, start: number, end: number): boolean {
    if (!anatomy?.isTransparent) return false;
    if (!isObject(read)) {
      this.assignments.push({ start, end, converter: anatomy.converter, value: now });
      return !isObject(now) && now !== undefined;
    }
    if (!isObject(now) || !this.standsFor(read, now)) return false;
    const then = this.history.asRead(read);
    const opener = this.source.text[start];
    if (Array.isArray(then) && Array.isArray(now)) return opener === '[' && this.visitArray(anatomy, then, now, start);
    return (
      opener === '{' && isPlainObject(then) && isPlainObject(now) && this.visitObject(anatomy, then, now, start, end)
    );
  }

  private standsFor(read: object, now: object): boolean {
    const { marks, history } = this;
    if (marks === undefined) return now === read;
    const own = Array.isArray(now) ? [] : marksOn(now);
    if (own.length > 1) return false;
    if (now === read) return true;
    if (isDeclaredNew(now) || history.wasRead(now)) return false;
    return Array.isArray(now) || (own.length === 1 && marks.originalOf(now, own[0]!) === read);
  }

  private visitObject(
    anatomy: Anatomy,
    then: Record<string, unknown>,
    now: Record<string, unknown>,
    start: number,
    objectEnd: number,
  ): boolean {
    const keys = Object.keys(now);
    const changed = new Map<string, string>();
    let count = 0;
    for (const key in then) {
      if (key !== keys[count++]) return false;
      if (!this.history.isUntouched(then[key], now[key])) changed.set(anatomy.wireName(key), key);
    }
    if (count !== keys.length || UNKNOWN_MEMBERS in now) return false;
    if (changed.size === 0) return true;
    const { outline, text } = this.source;
    const found = new Set<string>();
    let isSimple = true;
    const visitMember = ({ name, valueStart, end }: EntryPlace): void => {
      const key = isSimple ? changed.get(name) : undefined;
      if (key === undefined) return;
      isSimple = !found.has(key) && this.visit(anatomy.partAt(key), then[key], now[key], valueStart, end);
      found.add(key);
    };
    // The members after a lone changed one matter only if one of them repeats its name.
    const isDone = ({ name, end }: EntryPlace): boolean =>
      isSimple && changed.size === 1 && changed.has(name) && !mayHaveName(text.slice(end, objectEnd), name);
    outline.eachEntry(start, visitMember, isDone);
    return isSimple && found.size === changed.size;
  }

  private visitArray(anatomy: Anatomy, then: readonly unknown[], now: readonly unknown[], start: number): boolean {
    if (then.length !== now.length) return false;
    const { source, history } = this;
    const set: number[] = [];
    let hasSpelling = source.grammar !== undefined;
    let isSimple = true;
    let changedCopies = 0;
    let last = now.length - 1;
    while (last >= 0 && history.isUntouched(then[last], now[last])) last--;
    const visitItem = ({ valueStart, end }: EntryPlace, i: number): void => {
      if (!isSimple || history.isUntouched(then[i], now[i])) return;
      const assigned = this.assignments.length;
      isSimple = this.visit(anatomy.partAt(i), then[i], now[i], valueStart, end);
      // Arrays have no marks, so two copies that differ from what stood in their places may have been swapped.
      if (Array.isArray(now[i]) && now[i] !== then[i] && this.assignments.length > assigned)
        isSimple &&= ++changedCopies < 2;
      if (isObject(then[i])) return;
      set.push(i);
      hasSpelling ||=
        source.text.slice(valueStart, end) !==
        (typeof then[i] === 'string' ? JSON.stringify(then[i]) : String(then[i]));
    };
    source.outline.eachEntry(start, visitItem, (_, i) => i >= last);
    if (!isSimple || !hasSpelling || set.length < 2) return isSimple;
    // Scalars that have changed places take their spelling and their comments along.
    const replaced = new Set(set.map((i) => then[i]));
    return !set.some((i) => replaced.has(now[i]));
  }
}
