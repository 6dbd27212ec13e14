import { MOST_BYTES, TOO_LARGE } from '../limits.js';
import { find } from './dom.js';

export interface Receiver {
  onText(text: string): void;
  onFile(name: string, bytes: Uint8Array): void;
  onRefused(reason: string): void;
  /** Whether a paste into this element is a new document, and no edit. */
  takesPaste(target: Element): boolean;
}

/** Listens for every way in which a document can arrive: paste, drop, and the file dialog. */
export function listenForDocuments(receiver: Receiver): void {
  let latest: File | undefined;

  async function takeFiles(files: readonly File[]): Promise<void> {
    const [file] = files;
    if (file === undefined) return;
    if (files.length > 1) return receiver.onRefused('The page takes one file at a time.');
    if (file.size > MOST_BYTES) return receiver.onRefused(`${file.name}: ${TOO_LARGE}`);
    latest = file;
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (latest !== file) return;
    if (buffer === undefined) receiver.onRefused(`${file.name} cannot be read. Is it a folder?`);
    else receiver.onFile(file.name, new Uint8Array(buffer));
  }

  function take(event: Event, data: DataTransfer, takesText: boolean): void {
    const text = data.getData('text/plain');
    const hasFiles = data.files.length > 0 && (event.type === 'drop' || text === '');
    if (!hasFiles && (!takesText || text === '')) return;
    event.preventDefault();
    event.stopPropagation();
    if (hasFiles) void takeFiles([...data.files]);
    else receiver.onText(text);
  }

  // These come before CodeMirror's listeners, which would insert a file as text.
  const first = { capture: true };
  window.addEventListener(
    'paste',
    (event) => take(event, event.clipboardData!, receiver.takesPaste(event.target as Element)),
    first,
  );
  window.addEventListener(
    'drop',
    (event) => take(event, event.dataTransfer!, !isInEditor(event.target as Element)),
    first,
  );
  window.addEventListener('dragover', (event) => event.preventDefault());

  const dialog = find<HTMLInputElement>('#file');
  find('#open').addEventListener('click', () => dialog.click());
  dialog.addEventListener('change', () => {
    void takeFiles([...dialog.files!]);
    // Choosing the same file again must count as a change.
    dialog.value = '';
  });
}

export function isInEditor(element: Element): boolean {
  return element.closest('.cm-editor') !== null;
}
