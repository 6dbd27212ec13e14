import { getProperty, WireError, type Path } from '@wirefit/contract';
import { Source, type Job } from '@wirefit/core/engine';
import { isAccountedFor } from './lost/accounted-for.js';
import { findLostEdit } from './lost/find-lost-edit.js';
import type { Evidence } from './lost/suspects.js';
import { Alignment } from './match/alignment.js';
import { Identity } from './match/identity.js';
import type { Rewrite } from './match/trace-items.js';
import { Merger } from './merge/merger.js';
import type { PatchOperation } from './splice/operations.js';
import { rewriteDocument } from './splice/target.js';
import { Draft } from './trace/draft.js';
import { ReadLog } from './trace/read-log.js';
import { rebuild, restore } from './trace/shallow-copies.js';
import { Snapshot } from './trace/snapshot.js';
import { DraftNode } from './tree/draft-node.js';
import { NeedsFullDrafts } from './tree/errors.js';
import { SourceNode } from './tree/source-node.js';

/** What identifies an object: a property, the first of several that it has, or a function of the object and its wire path. */
export type ItemKey = string | readonly string[] | ((item: never, path: Path) => unknown);

/** The outcome of an edit. */
export interface Edited {
  readonly text: string;
  readonly operations: PatchOperation[];
}

interface Merged {
  readonly merger: Merger;
  readonly after: Draft;
  readonly text: string;
}

/** What a plain snapshot has told about an edit: the changed objects as they were read, and which others are as they were. */
interface Known {
  readonly copies: ReadonlyMap<unknown, object>;
  readonly isUnchanged: (value: unknown) => boolean;
}

/** Reads a source once, and works out its new text for any later state of the value. */
export class Editor {
  readonly original: unknown;
  readonly log: ReadLog;
  private readonly job: Job<unknown>;
  /** The state that converters were left in by reading. */
  private readonly states: ReadonlyMap<unknown, unknown> | undefined;
  private readonly key: ItemKey | undefined;
  private readonly snapshot: Snapshot;
  /** What the model wrote for the original, or why it could not. It is taken at once unless the snapshot can restore that value. */
  private readonly captured: Draft | WireError | undefined;

  constructor(job: Job<unknown>, source: Source, key: ItemKey | undefined) {
    this.job = job;
    this.key = key;
    this.log = new ReadLog(source);
    const { value, states } = job.readTraced(source, this.log);
    this.original = value;
    this.states = states;
    this.snapshot = new Snapshot(value, states === undefined ? source.text.length + 64 : 0);
    this.captured = this.snapshot.plain ? undefined : attempt(() => new Draft(job, value, { states }));
  }

  edit(value: unknown, wantOperations: boolean): Edited {
    const { job, states, snapshot, original, captured } = this;
    if (captured instanceof WireError) throw captured;
    if (captured !== undefined) {
      const mergeWith = (originals: ReadonlyMap<unknown, unknown>): Merged =>
        this.merge(captured, new Draft(job, value, { states, originals }), wantOperations);
      const first = mergeWith(new Map());
      // A converter that remembers what it read, such as an `$id`, can only give that to a copy once it has been matched.
      const copies = captured.stateful ? first.merger.context.identity.replacements() : new Map();
      return this.checked(copies.size === 0 ? first : mergeWith(copies), value, undefined);
    }

    const { dirty, frontier, copies } = snapshot.compare();
    if (dirty.size === 0 && Object.is(value, original)) return { text: this.log.source.original, operations: [] };
    const originals = new Map<unknown, object>();
    const restored = restore(original, copies, originals);
    const isUnchanged = (object: unknown): boolean =>
      frontier.has(object) || (value !== original && !dirty.has(object) && snapshot.has(object));
    const known = { copies, isUnchanged };
    // What has not changed need not be written, on either side, as long as the merge only has to keep or move it.
    const after = new Draft(job, value, { states, elide: isUnchanged });
    try {
      const before = new Draft(job, restored, { states, originals, elide: (object) => after.elided.has(object) });
      if (!after.stateful && !before.stateful)
        return this.checked(this.merge(before, after, wantOperations), value, known);
    } catch (error) {
      if (!(error instanceof NeedsFullDrafts)) throw error;
    }
    const whole = new Draft(job, restored, { states, originals });
    return this.checked(this.merge(whole, new Draft(job, value, { states }), wantOperations), value, known);
  }

  private merge(before: Draft, after: Draft, wantOperations: boolean): Merged {
    const { job, snapshot, log } = this;
    const rewrite: Rewrite = (converter, text) => {
      const part = job.with(converter);
      return this.draftOf(part, () => part.read(new Source(text, undefined)));
    };
    const root = SourceNode.root(log);
    const old = new DraftNode(before);
    const now = new DraftNode(after);
    const alignment = new Alignment(root, rewrite);
    const keyOf = this.key === undefined ? undefined : this.keyOf.bind(this);
    const merger = new Merger({ alignment, identity: new Identity(old, now, snapshot), keyOf }, job);
    const pieces = rewriteDocument(root, wantOperations ? '' : undefined, job.options, (target) =>
      merger.value(now, old, root, target),
    );
    return { merger, after, text: pieces.toString() };
  }

  /** Hands out the merged text, unless it fails a converter's check or lacks one of the changes. */
  private checked({ merger, after, text }: Merged, value: unknown, known: Known | undefined): Edited {
    const { job, snapshot, log } = this;
    const edited = { text, operations: merger.operations };
    const simple =
      known !== undefined && value === this.original && after.checks.size === 0 && after.readOnly.size === 0;
    if (simple && !merger.passedHiddenItems && isAccountedFor(known.copies, merger.scalars)) return edited;
    const source = new Source(text, log.source.grammar);
    for (const read of after.checks) job.scan(source, read);
    const evidence: Evidence = {
      original: this.original,
      edited: value,
      reread: job.read(source),
      asRead: (object) => known?.copies.get(object) ?? (known?.isUnchanged(object) ? object : snapshot.copyOf(object)),
      wasRead: (object) =>
        typeof object === 'object' &&
        ((known !== undefined && (known.copies.has(object) || known.isUnchanged(object))) || snapshot.has(object)),
      isUnchanged: known?.isUnchanged ?? (() => false),
      isWritten: (object) => after.placesOf(object).length > 0,
      copies: merger.context.identity.originals,
      ignored: after.ignored,
      readOnly: after.readOnly,
    };
    const lost = findLostEdit(evidence, {
      write: (of) => this.draftOf(job, () => of),
      roundTrip: (of) => this.roundTrip(of),
    });
    if (lost !== undefined) throw lost;
    return edited;
  }

  /** The text of a draft, unless making the value or writing it fails, or the text depends on what else is written. */
  private draftOf(job: Job<unknown>, make: () => unknown): string | undefined {
    const draft = attempt(() => new Draft(job, make(), { states: this.states }));
    return draft instanceof Draft && !draft.stateful ? draft.text : undefined;
  }

  private roundTrip(value: unknown): unknown {
    const { job } = this;
    const write = (): string => job.write(value, (bytes) => new TextDecoder().decode(bytes));
    const result = attempt(() => job.read(new Source(write(), undefined)));
    return result instanceof WireError ? undefined : result;
  }

  private keyOf(item: object, path: Path, asRead: boolean): unknown {
    const { key } = this;
    const copy = asRead ? (this.snapshot.copyOf(item) as object) : item;
    const subject = copy === item || !this.snapshot.plain ? item : rebuild(item, copy, (inner) => inner);
    const found =
      typeof key === 'function'
        ? key(subject as never, path)
        : [key!]
            .flat()
            .map((name) => getProperty(subject, name))
            .find((value) => value !== undefined);
    // An object as a key, such as a Date or a Decimal, is a new one in each copy.
    return typeof found === 'object' && found !== null ? keyText(found) : (found ?? undefined);
  }
}

function keyText(key: object): string {
  return JSON.stringify(key, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value));
}

function attempt<R>(run: () => R): R | WireError {
  try {
    return run();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
}
