import { WireError, type Converter } from '@wirefit/contract';
import { Source, type Job } from '@wirefit/core/engine';
import { checkOutcome } from './check/safety-net.js';
import type { MatchContext } from './match/context.js';
import { Forms } from './match/forms.js';
import { Identity } from './match/identity.js';
import { keyFunction, type ItemKey } from './match/keys.js';
import { matchDocument } from './match/match-document.js';
import { Merger, type Order } from './merge/merger.js';
import type { PatchOperation } from './splice/operations.js';
import { rewriteDocument, type Target } from './splice/target.js';
import type { Pieces } from './text/pieces.js';
import { Draft } from './trace/draft.js';
import type { History } from './trace/history.js';
import type { ReadLog } from './trace/read-log.js';
import type { DraftOptions } from './trace/recorder.js';
import { Runs } from './trace/runs.js';
import { restore } from './trace/shallow-copies.js';
import { showsObjectsToUser } from './trace/user-code.js';
import type { Marks } from './track/marks.js';
import { Tracking } from './track/tracking.js';
import { Unmarker } from './track/unmarker.js';
import { Alignment } from './tree/alignment.js';
import { DraftNode } from './tree/draft-node.js';
import { NeedsFullDrafts, unlessRefused } from './tree/errors.js';
import { SourceNode } from './tree/source-node.js';

/** How a document is edited. */
export interface EditorOptions {
  readonly key: ItemKey | undefined;
  readonly track: boolean;
  readonly order: Order;
}

/** A document as it was read. */
export interface Opened {
  readonly job: Job<unknown>;
  readonly options: EditorOptions;
  readonly log: ReadLog;
  readonly marks: Marks | undefined;
  /** The state that converters were left in by reading. */
  readonly states: ReadonlyMap<unknown, unknown> | undefined;
  /** What the model wrote for the original, or why it could not. It is taken at once unless the snapshot can restore that value. */
  readonly captured: Draft | WireError | undefined;
}

/** The outcome of an edit. */
export interface Edited {
  readonly pieces: Pieces;
  readonly text: string;
  readonly operations: PatchOperation[];
}

/** Grafts may bring further ones to light, one for each union or parsed string inside another. */
const MOST_GRAFT_ROUNDS = 16;

/** One edit, from the two drafts by way of matching and merging to a text that has been checked. */
export class Revision {
  private readonly opened: Opened;
  private readonly history: History;
  private readonly value: unknown;
  private readonly wantOperations: boolean;
  private readonly tracking: Tracking | undefined;
  private readonly unmarker: Unmarker | undefined;

  constructor(opened: Opened, history: History, value: unknown, wantOperations: boolean) {
    const { marks, job } = opened;
    this.opened = opened;
    this.history = history;
    this.value = value;
    this.wantOperations = wantOperations;
    this.tracking = marks && new Tracking(history, marks, value);
    this.unmarker = marks && showsObjectsToUser(job.anatomy) ? new Unmarker() : undefined;
  }

  run(): Edited {
    const { job, log, captured } = this.opened;
    if (captured instanceof WireError) throw captured;
    try {
      const { merger, pieces } = captured === undefined ? this.mergeRestored() : this.mergeCaptured(captured);
      const text = pieces.toString();
      const { identity } = merger.context;
      checkOutcome({ job, log, identity, value: this.value, text, clean: (value) => this.clean(value) });
      return { pieces, text, operations: merger.operations };
    } finally {
      this.unmarker?.restore();
    }
  }

  private clean(value: unknown): unknown {
    return this.unmarker === undefined ? value : this.unmarker.clean(value);
  }

  private draft(value: unknown, options: Omit<DraftOptions, 'states' | 'thawed'>): Draft {
    const { job, states } = this.opened;
    return Draft.write(job, this.clean(value), { ...options, states, thawed: this.unmarker?.thawed });
  }

  private mergeCaptured(before: Draft): Merge {
    const marked = this.tracking?.originals;
    const first = this.merge(before, this.draft(this.value, { originals: marked }));
    // A converter that remembers what it read, such as an `$id`, can only give that to a copy once it has been matched.
    const copies = before.stateful ? first.merger.matched.replacements(first.merger.context.identity) : new Map();
    for (const copy of marked?.keys() ?? []) copies.delete(copy);
    if (copies.size === 0) return first;
    return this.merge(before, this.draft(this.value, { originals: new Map([...(marked ?? []), ...copies]) }));
  }

  /** The original value is rebuilt from the snapshot. What has not changed need not be written, as long as the merge only keeps or moves it. */
  private mergeRestored(): Merge {
    const { history, value } = this;
    const standIns = new Map<unknown, object>();
    const restored = restore(history.snapshot.root, history.changed, standIns);
    const originals = this.tracking?.originals;
    const runs = new Runs(history, value);
    try {
      const elide = (object: object): boolean => history.isUnchanged(object);
      const after = this.draft(value, { originals, elide, abridge: (array, items) => runs.inEdited(array, items) });
      const before = this.draft(restored, {
        originals: standIns,
        elide: (object) => after.recorded.elided.has(object),
        abridge: (array, items) => runs.inOriginal(array, items),
      });
      if (!after.stateful && !before.stateful) return this.merge(before, after);
    } catch (error) {
      // The writer counts a run as one item, so the path of its error would be wrong.
      const isMisplaced = runs.areUsed && error instanceof WireError && error.code !== 'ambiguous_edit';
      if (!(error instanceof NeedsFullDrafts) && !isMisplaced) throw error;
    }
    return this.merge(this.draft(restored, { originals: standIns }), this.draft(value, { originals }));
  }

  private merge(before: Draft, after: Draft, root: SourceNode = SourceNode.root(this.opened.log), round = 1): Merge {
    const { job, options } = this.opened;
    const context: MatchContext = {
      alignment: new Alignment(root, (converter, text) => this.rewrite(converter, text)),
      identity: new Identity(new DraftNode(before), new DraftNode(after), this.history, this.tracking),
      keyOf: options.key === undefined ? undefined : keyFunction(options.key, this.history),
    };
    const forms = new Forms(context, job, round < MOST_GRAFT_ROUNDS);
    const matched = matchDocument(context, forms);
    if (forms.after.length > 0)
      return this.merge(before.withGrafts(forms.before), after.withGrafts(forms.after), root, round + 1);
    const merger = new Merger(context, matched, job, options.order);
    const write = (target: Target): void => merger.value(context.identity.after, root, target);
    return { merger, pieces: rewriteDocument(root, this.wantOperations ? '' : undefined, job.options, write) };
  }

  /** Nothing if the text depends on what else is written. */
  private rewrite(converter: Converter<unknown, unknown>, text: string): string | undefined {
    const job = this.opened.job.with(converter);
    const draft = unlessRefused(() =>
      Draft.write(job, job.read(new Source(text, undefined)), { states: this.opened.states }),
    );
    return draft?.stateful ? undefined : draft?.text;
  }
}

interface Merge {
  readonly merger: Merger;
  readonly pieces: Pieces;
}
