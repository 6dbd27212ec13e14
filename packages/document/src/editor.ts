import { WireError } from '@wirefit/contract';
import type { Job, Source } from '@wirefit/core/engine';
import { setScalars } from './merge/set-scalars.js';
import { Revision, type Edited, type EditorOptions, type Opened } from './revision.js';
import { Pieces } from './text/pieces.js';
import { Draft } from './trace/draft.js';
import type { History } from './trace/history.js';
import { ReadLog } from './trace/read-log.js';
import type { DraftOptions } from './trace/recorder.js';
import { Snapshot } from './trace/snapshot.js';
import { showsObjectsToUser } from './trace/user-code.js';
import { Marks } from './track/marks.js';
import { SourceNode } from './tree/source-node.js';

/** Reads a source once, and works out its new text for any later state of the value. */
export class Editor implements Opened {
  readonly job: Job<unknown>;
  readonly options: EditorOptions;
  readonly log: ReadLog;
  readonly snapshot: Snapshot;
  readonly marks: Marks | undefined;
  readonly states: ReadonlyMap<unknown, unknown> | undefined;
  readonly captured: Draft | WireError | undefined;

  constructor(job: Job<unknown>, source: Source, options: EditorOptions) {
    this.job = job;
    this.options = options;
    this.log = new ReadLog(source);
    const { value, states } = job.readTraced(source, this.log);
    this.states = states;
    // What only the engine has held is a plain object, and not frozen. Asking each would cost more than reading it did.
    const isPristine = !showsObjectsToUser(job.anatomy);
    this.snapshot = new Snapshot(value, states === undefined ? source.text.length + 64 : 0, isPristine);
    this.captured = this.snapshot.plain ? undefined : capture(job, value, states);
    this.marks = options.track ? new Marks(this.log, isPristine, () => this.readAgain()) : undefined;
  }

  edit(value: unknown, history: History, wantOperations: boolean): Edited {
    const { source } = this.log;
    if (this.snapshot.plain && history.isUntouched(this.snapshot.root, value)) {
      const pieces = new Pieces();
      pieces.copy(source, 0, source.original.length);
      return { pieces, text: source.original, operations: [] };
    }
    const pieces = wantOperations
      ? undefined
      : setScalars(this.job, SourceNode.root(this.log), history, this.marks, value);
    if (pieces !== undefined) return { pieces, text: pieces.toString(), operations: [] };
    return new Revision(this, history, value, wantOperations).run();
  }

  private readAgain(): ReadLog {
    const log = new ReadLog(this.log.source);
    this.job.readTraced(log.source, log);
    return log;
  }
}

function capture(job: Job<unknown>, value: unknown, states: DraftOptions['states']): Draft | WireError {
  try {
    return Draft.write(job, value, { states });
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
}
