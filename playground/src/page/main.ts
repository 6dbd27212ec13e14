import type { Original } from '../messages.js';
import { button, create, find } from './dom.js';
import { isInEditor, listenForDocuments } from './intake.js';
import { SAMPLES, type Sample } from './samples.js';
import { AS_TEXT, TYPING_PAUSE_MS, Workbench, type Work } from './workbench.js';

/** Text has no name of its own, and the models and the download need one. */
const TEXT_NAME = 'payload.json';

const syntax = find<HTMLSelectElement>('#syntax');
const encoding = find<HTMLSelectElement>('#encoding');
const tip = find('#tip');
const setAside = find('#set-aside');
const workbench = new Workbench({ onOriginalEdited, onSetAside });

/** What was last opened, until it is edited. From then on the original is the editor's text. */
let opened: Pick<Original, 'name' | 'content'> | undefined;
let shownSample: Sample | undefined;

function currentOriginal(): Original {
  const { name, content } = opened ?? { name: TEXT_NAME, content: workbench.original.editor.text };
  return { name, content, dialect: syntax.value as Original['dialect'], encoding: encoding.value || undefined };
}

function adopt(source: typeof opened): void {
  opened = source;
  shownSample = undefined;
  find('#encoding-choice').hidden = !(source?.content instanceof Uint8Array);
}

function open(name: string, content: string | Uint8Array): void {
  adopt({ name, content });
  // An encoding that was right for the last file would misread this one, and without an error.
  encoding.value = '';
  tip.replaceChildren('Edit the expanded view, then copy or download the result.');
  workbench.open(currentOriginal());
}

function openSample(sample: Sample): void {
  open(sample.name, sample.text);
  shownSample = sample;
  const change = ['change ', create('code', '', sample.from), ' to ', create('code', '', sample.to)];
  const words = create('span', '', 'Paste or drop your own JSON, or ', ...change, ' in the expanded view.');
  tip.replaceChildren(
    words,
    button('Try that edit', () => tryEdit(sample)),
  );
}

function tryEdit({ from, to }: Sample): void {
  const { editor } = workbench.expanded;
  const at = editor.text.indexOf(from);
  if (at >= 0) editor.replace(at, at + from.length, to);
}

function onOriginalEdited(): void {
  if (opened?.content instanceof Uint8Array) {
    tip.replaceChildren(`You have edited the text of ${opened.name}, so a download is now plain UTF-8.`);
  }
  adopt(undefined);
  workbench.expand(TYPING_PAUSE_MS, currentOriginal, AS_TEXT);
}

function onSetAside(work: Work): void {
  function restore(): void {
    setAside.replaceChildren();
    adopt(work.original);
    syntax.value = work.original.dialect;
    encoding.value = work.original.encoding ?? '';
    tip.replaceChildren('The earlier original is back, with your edits.');
    workbench.restore(work);
    workbench.expanded.editor.focus();
  }
  setAside.replaceChildren('The original changed, so your edits were set aside.', button('Go back to them', restore));
}

/** Nobody wants their document in the middle of a sample. */
function takesPaste(target: Element): boolean {
  if (!isInEditor(target)) return true;
  const isInOriginal = target.closest('#original .cm-content') !== null;
  return isInOriginal && shownSample !== undefined && !workbench.original.editor.hasSelection;
}

listenForDocuments({
  onText: (text) => open(TEXT_NAME, text),
  onFile: open,
  onRefused: (reason) => tip.replaceChildren(create('strong', 'refused', reason)),
  takesPaste,
});
for (const menu of [syntax, encoding]) menu.addEventListener('change', () => workbench.open(currentOriginal()));
find('#clear').addEventListener('click', () => {
  open(TEXT_NAME, '');
  workbench.original.editor.focus();
});
find('#samples').append(...SAMPLES.map((sample) => button(sample.label, () => openSample(sample))));
openSample(SAMPLES[0]!);
