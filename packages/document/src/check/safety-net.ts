import { Source, type Job } from '@wirefit/core/engine';
import { decodeUtf8 } from '../lists/utf8.js';
import type { Identity } from '../match/identity.js';
import { Draft } from '../trace/draft.js';
import type { ReadLog } from '../trace/read-log.js';
import { DraftNode } from '../tree/draft-node.js';
import { unlessRefused } from '../tree/errors.js';
import { findLostEdit, type Trials } from './find-lost-edit.js';
import { findMisread } from './find-misread.js';
import { changedRegion, type Region } from './region.js';
import type { Evidence } from './suspects.js';

/** An edit whose text is about to be handed out. */
export interface Outcome {
  readonly job: Job<unknown>;
  readonly log: ReadLog;
  readonly identity: Identity;
  readonly value: unknown;
  readonly text: string;
  /** Gives a value in the form in which it may be written. */
  readonly clean: (value: unknown) => unknown;
}

/** Fails unless the text reads back as the edited value, with every change in it. */
export function checkOutcome(outcome: Outcome): void {
  const { job, log, identity, value, text } = outcome;
  const { history, after } = identity;
  const region = after.draft.stateful ? undefined : changedRegion(job.anatomy, log, history, value, text);
  if (region !== undefined && unlessRefused(() => check(outcome, region))) return;
  // An error is worked out for the whole document, which gives it the right path.
  for (const read of after.draft.recorded.checks) job.scan(new Source(text, log.source.grammar), read);
  const { root: original } = history.snapshot;
  check(outcome, {
    converter: job.converter,
    depth: 0,
    original,
    edited: value,
    before: log.source.original,
    after: text,
  });
}

function check({ job: whole, log, identity, clean }: Outcome, region: Region): true {
  const job = whole.with(region.converter);
  const { draft } = identity.after;
  const { states, originals, thawed } = draft.recorded.options;
  const read = (text: string): unknown =>
    job.scan(new Source(text, log.source.grammar), (reader) => region.converter.read(reader), region.depth, job.unique);
  const evidence: Evidence = {
    original: region.original,
    edited: region.edited,
    reread: read(region.after),
    history: identity.history,
    isWritten: (object) => draft.placesOf(originals?.get(object) ?? object).length > 0,
    copies: identity.originals,
    ignored: draft.recorded.ignored,
    readOnly: draft.recorded.readOnly,
  };
  const trials: Trials = {
    write(value) {
      const written = unlessRefused(() => Draft.write(job, clean(value), { states, thawed }));
      return written?.stateful ? undefined : written?.text;
    },
    writeSorted: (value) =>
      unlessRefused(() => sortedText(new DraftNode(Draft.write(job, clean(value), { states: undefined })))),
    roundTrip: (value) => unlessRefused(() => job.read(new Source(job.write(clean(value), decodeUtf8), undefined))),
    readAgain: () => read(region.before),
  };
  const error = findLostEdit(evidence, trials) ?? findMisread(evidence, trials);
  if (error !== undefined) throw error;
  return true;
}

function sortedText({ opener, children, text }: DraftNode): string {
  if (opener === '[') return `[${children.map(sortedText).join()}]`;
  if (opener === '{')
    return `{${children
      .map((child) => JSON.stringify(child.step) + sortedText(child))
      .sort()
      .join()}}`;
  // Raw text may spell a string in any way.
  return opener === '"' ? JSON.stringify(JSON.parse(text)) : text;
}
