import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

// Tab is left unbound, so that it moves on to the next control.
const COMMON: Extension = [
  lineNumbers(),
  foldGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  syntaxHighlighting(classHighlighter),
  EditorView.lineWrapping,
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...foldKeymap]),
];

/** CodeMirror, as the three text panels use it. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly lock = new Compartment();

  /** Without `onEdit`, it is only for reading. */
  constructor(parent: HTMLElement, label: string, extensions: Extension, onEdit?: () => void) {
    this.extensions = [
      COMMON,
      extensions,
      this.lock.of(EditorState.readOnly.of(onEdit === undefined)),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) onEdit?.();
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get hasSelection(): boolean {
    return !this.view.state.selection.main.empty;
  }

  /** Starts afresh with another text. That is no edit, and cannot be undone. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  setLocked(isLocked: boolean): void {
    this.view.dispatch({ effects: this.lock.reconfigure(EditorState.readOnly.of(isLocked)) });
  }

  /** Edits the text as if by hand, and leaves the new part selected. */
  replace(from: number, to: number, insert: string): void {
    if (this.view.state.readOnly) return;
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from, head: from + insert.length } });
    this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 80 }) });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  /** Underlines the place of a fault, and gives a function that moves the cursor there. */
  mark(message: string, offset: number): () => void {
    const { state } = this.view;
    // An offset does not count a byte-order mark.
    const from = Math.min(state.doc.length, offset + (state.sliceDoc(0, 1) === '\ufeff' ? 1 : 0));
    const to = state.wordAt(from)?.to ?? from;
    const end = Math.min(state.doc.length, Math.max(to, from + 1));
    this.view.dispatch(setDiagnostics(state, [{ from, to: end, severity: 'error', message }]));
    return () => {
      this.view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
      this.focus();
    };
  }

  clearMark(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }
}
