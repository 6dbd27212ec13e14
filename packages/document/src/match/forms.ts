import type { Converter, Embedding, Shape } from '@wirefit/contract';
import { Source, type Job } from '@wirefit/core/engine';
import { decodeUtf8 } from '../lists/utf8.js';
import { isObject } from '../lists/values.js';
import { Draft, type Graft } from '../trace/draft.js';
import type { Note, ValueNote } from '../trace/notes.js';
import type { DraftNode } from '../tree/draft-node.js';
import { NeedsFullDrafts, unlessRefused } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import type { MatchContext } from './context.js';

/** Where to graft other text into the two drafts, so that they have the form of the source. */
export class Forms {
  readonly before: Graft[] = [];
  readonly after: Graft[] = [];
  private readonly context: MatchContext;
  private readonly job: Job<unknown>;
  private readonly mayGraft: boolean;

  constructor(context: MatchContext, job: Job<unknown>, mayGraft: boolean) {
    this.mayGraft = mayGraft;
    this.context = context;
    this.job = job;
  }

  /** Whether `node`, and `old` which it replaces, have to be written in another form before they can be compared. */
  differ(old: DraftNode, node: DraftNode): boolean {
    const source = this.mayGraft ? this.context.alignment.sourceOf(old) : undefined;
    return source !== undefined && (this.keepVariant(old, node, source) || this.openString(old, node));
  }

  /** A union writes a value as its first variant that fits. The one that was read stays while it can hold the value. */
  private keepVariant(old: DraftNode, node: DraftNode, source: SourceNode): boolean {
    const unions = unionsAt(node);
    for (const was of unionsAt(old)) {
      const is = unions.find(({ note }) => note.converter === was.note.converter);
      const place = was.layers.reduce((outer, { codec }) => outer.inside(codec) ?? outer, source);
      const read = place.log
        .variantsAt(place.start)
        .filter(({ converter, value }) => was.shapes.includes(converter.shape) && Object.is(value, was.note.value))
        .at(-1);
      if (is === undefined || read === undefined || is.variant === read.converter) continue;
      // An object that has been given other properties is meant for another variant.
      if (isObject(is.note.value) && is.variant !== was.variant) continue;
      if (isObject(was.note.value) && !this.context.identity.history.snapshot.plain) continue;
      if (old.draft.hasPlaceholders || node.draft.hasPlaceholders) throw new NeedsFullDrafts();
      const variant = read.converter as Converter<unknown, unknown>;
      const [before, after] = [this.asVariant(variant, old, was), this.asVariant(variant, node, is)];
      if (before === undefined || after === undefined) continue;
      this.before.push(before);
      this.after.push(after);
      return true;
    }
    return false;
  }

  /** Nothing, if the variant cannot hold the value. */
  private asVariant(variant: Converter<unknown, unknown>, node: DraftNode, { note, index }: Union): Graft | undefined {
    const job = this.job.with(variant);
    const { options } = node.draft.recorded;
    const value = [...(options.thawed ?? [])].find(([, frozen]) => frozen === note.given)?.[0] ?? note.given;
    const draft = unlessRefused(() => Draft.write(job, value, { ...options, elide: undefined, abridge: undefined }));
    const back = unlessRefused(() => job.read(new Source(job.write(value, decodeUtf8), undefined)));
    if (draft === undefined || draft.stateful || (!isObject(value) && !Object.is(back, value))) return undefined;
    const notes: Note[] = [{ at: 0, sort: 'variant', variant }, ...draft.notes];
    return { start: node.start, end: node.end, keep: index, text: draft.text, notes };
  }

  /**
   * A schema or a transform may parse a string by itself. That shows when it writes other JSON for the untouched value
   * than the source has there, and the string is then edited as an embedded document is.
   */
  private openString(old: DraftNode, node: DraftNode): boolean {
    const source = old.opener === '"' && node.opener === '"' ? this.context.alignment.unquoted(old) : undefined;
    if (source?.opener !== '"' || node.is('lossy')) return false;
    const [read, was, is] = [source, old, node].map(({ text }) => (JSON.parse(text) as string).trim()) as [
      string,
      string,
      string,
    ];
    if (read === was || read[0] !== was[0] || ![read, was, is].every((text) => this.isContainer(text))) return false;
    source.openString(undefined);
    this.before.push(opened(old, was));
    this.after.push(opened(node, is));
    return true;
  }

  private isContainer(text: string): boolean {
    if (text[0] !== '{' && text[0] !== '[') return false;
    return unlessRefused(() => this.job.scan(new Source(text, undefined), (reader) => reader.readRaw())) !== undefined;
  }
}

function opened({ start, end, draft }: DraftNode, text: string): Graft {
  const notes: Note[] = [
    { at: 0, sort: 'embedded', embedding: {} },
    { at: 0, sort: 'parsed' },
  ];
  return { start, end, keep: draft.firstFrom(start + 1) - draft.firstFrom(start), text, notes };
}

/** A union that wrote a value. `index` counts the notes on that value before the one on its variant. */
interface Union {
  readonly note: ValueNote;
  readonly shapes: readonly Shape[];
  readonly variant: unknown;
  readonly index: number;
  /** The strings that the union is inside. */
  readonly layers: readonly Embedding[];
}

function unionsAt({ draft, start, layers }: DraftNode): Union[] {
  const unions: Union[] = [];
  const first = draft.firstFrom(start);
  let last: ValueNote | undefined;
  let depth = 0;
  for (let i = first; draft.notes[i]?.at === start; i++) {
    const note = draft.notes[i]!;
    if (note.sort === 'value') last = note;
    else if (note.sort === 'embedded') depth++;
    else if (note.sort === 'variant' && last?.shape?.type === 'union') {
      const { variant } = note;
      unions.push({
        note: last,
        shapes: last.shape.variants,
        variant,
        index: i - first,
        layers: layers.slice(0, depth),
      });
    }
  }
  return unions;
}
