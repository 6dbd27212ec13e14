import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { EditorState } from '@codemirror/state';
import { placeholder } from '@codemirror/view';
import type { Fault, Original } from '../messages.js';
import { find } from './dom.js';
import { copyOnPress } from './exports.js';
import { Job } from './job.js';
import { Results } from './results.js';
import { TextPanel } from './text-panel.js';

/** How long typing must pause before the work starts. */
export const TYPING_PAUSE_MS = 150;

/** What is said of an original that is no file. */
export const AS_TEXT = 'Text, read exactly as it stands here.';

/** By default CodeMirror turns each CRLF and CR into LF. With this, a CR is a character like any other. */
const KEEP_LINE_ENDS = EditorState.lineSeparator.of('\n');

/** An original, and its expanded view as someone left it. */
export interface Work {
  readonly original: Original;
  readonly unedited: string;
  readonly expanded: string;
}

export interface Listeners {
  onOriginalEdited(): void;
  /** Edits to the expanded view had to make way for another original. */
  onSetAside(work: Work): void;
}

/** Keeps every panel in step with the original and the expanded view. Whatever is not yet is shown as busy. */
export class Workbench {
  readonly original: TextPanel;
  readonly expanded = new TextPanel('expanded', 'Expanded', json(), () => this.pack(TYPING_PAUSE_MS));
  private readonly models = new TextPanel('models', 'Models', javascript({ typescript: true }));
  private readonly results = new Results();
  private readonly jobs = {
    read: new Job('read'),
    unpack: new Job('unpack'),
    infer: new Job('infer'),
    pack: new Job('pack'),
  };
  private readonly listeners: Listeners;
  /** What the expanded view was made from, and how it read then. */
  private base: Omit<Work, 'expanded'> | undefined;

  constructor(listeners: Listeners) {
    this.listeners = listeners;
    const extensions = [json(), KEEP_LINE_ENDS, placeholder('Paste JSON here, or drop a file on the page.')];
    this.original = new TextPanel('original', 'Original', extensions, () => listeners.onOriginalEdited());
    copyOnPress(find('#copy-models'), () => this.models.editor.text);
  }

  /** Shows an original, and works everything out from it. */
  open(original: Original): void {
    const { name, content } = original;
    const isText = typeof content === 'string';
    this.original.editor.load(isText ? content : '');
    if (isText) return this.expand(0, () => original, AS_TEXT);
    this.showBusy();
    this.jobs.read.start({
      input: () => original,
      onDone: (outcome) => {
        if (!outcome.ok) return this.fail(outcome.fault, false);
        this.original.editor.load(outcome.value.text);
        this.expand(0, () => original, `${name}: ${outcome.value.format}`);
      },
    });
  }

  /** Works everything out from an original that is shown already. */
  expand(delay: number, getOriginal: () => Original, description: string): void {
    let original: Original;
    this.showBusy();
    this.jobs.unpack.start({
      delay,
      input: () => (original = getOriginal()),
      onDone: (outcome) => {
        if (original.content === '') return this.fail(undefined, false);
        if (!outcome.ok) return this.fail(outcome.fault, true);
        this.original.show('ready', description);
        this.rebase({ original, unedited: outcome.value });
        this.expanded.editor.setLocked(false);
        this.pack(0);
        this.infer(original);
      },
    });
  }

  /** Goes back to earlier work. Its original expands to the same text again, so the edits stay. */
  restore(work: Work): void {
    this.rebase(undefined);
    this.base = work;
    this.expanded.editor.load(work.expanded);
    this.open(work.original);
  }

  private showBusy(): void {
    for (const job of Object.values(this.jobs)) job.cancel();
    for (const part of [this.original, this.expanded, this.models, this.results]) part.showBusy();
    this.original.editor.clearMark();
    this.expanded.editor.setLocked(true);
  }

  private fail(fault: Fault | undefined, hasText: boolean): void {
    if (fault === undefined) this.original.show('empty');
    else if (hasText) this.original.markFault(fault);
    else this.original.showFault(fault);
    const reason = fault === undefined ? 'Waiting for JSON.' : 'Waiting for the original to be mended.';
    this.rebase(undefined);
    this.expanded.editor.setLocked(true);
    this.expanded.show('empty', reason);
    this.models.editor.load('');
    this.models.show('empty', reason);
    this.results.showNothing(reason);
  }

  /** Edits stay if the new original expands to the same text as the old. Otherwise they are handed over. */
  private rebase(next: Omit<Work, 'expanded'> | undefined): void {
    const { base } = this;
    this.base = next;
    if (base?.unedited === next?.unedited) return;
    const expanded = this.expanded.editor.text;
    if (base !== undefined && expanded !== base.unedited) this.listeners.onSetAside({ ...base, expanded });
    this.expanded.editor.load(next?.unedited ?? '');
  }

  private pack(delay: number): void {
    const { original } = this.base!;
    const { editor } = this.expanded;
    editor.clearMark();
    this.expanded.show('ready', 'Layout and the order of members come from the original.');
    this.results.showBusy();
    this.jobs.pack.start({
      delay,
      input: () => ({ original, expanded: editor.text }),
      onDone: (outcome) => {
        if (outcome.ok) return this.results.show(original.name, outcome.value);
        this.expanded.markFault(outcome.fault);
        this.results.showNothing('Waiting for the expanded view to be mended.');
      },
    });
  }

  private infer(original: Original): void {
    this.jobs.infer.start({
      input: () => original,
      onDone: (outcome) => {
        this.models.editor.load(outcome.ok ? outcome.value : '');
        if (outcome.ok) this.models.show('ready', 'A guess from the original, to read and then own.');
        else this.models.showFault(outcome.fault);
      },
    });
  }
}
