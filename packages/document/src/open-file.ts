import { WireError, type AnyModel, type Path } from '@wirefit/contract';
import type { Options } from '@wirefit/core';
import { optionError, prepare, Source, type Job } from '@wirefit/core/engine';
import { Editor } from './editor.js';
import { decodeUtf8 } from './lists/utf8.js';
import { locate, withPlaces, type Location } from './locate.js';
import type { ItemKey } from './match/keys.js';
import type { Order } from './merge/merger.js';
import type { Edited, EditorOptions } from './revision.js';
import { operationValue, type PatchOperation } from './splice/operations.js';
import { encodeUnicode, unicodeEscape } from './text/encode.js';
import { LegacyBytes } from './text/legacy-bytes.js';
import { Pieces } from './text/pieces.js';
import { rootStyle } from './text/style.js';
import { History } from './trace/history.js';
import { SourceNode } from './tree/source-node.js';

/** The options that are not those of `parse`, unchecked. */
interface FileOptions extends Options {
  readonly key?: ItemKey | undefined;
  readonly track?: boolean | undefined;
  readonly order?: Order | undefined;
  readonly empty?: unknown;
}

/** An input that is being edited: its encoding, its byte-order mark, and the places of errors in it. */
export class OpenFile {
  readonly editor: Editor;
  private readonly job: Job<unknown>;
  private readonly text: string;
  private readonly encoding: string;
  private readonly bom: string;
  private readonly legacy: LegacyBytes | undefined;
  /** What was put after an input without a value, to give it the `empty` one. */
  private readonly filler: string;
  /** Kept, so that `locate` finds the entries of each container once. */
  private root: SourceNode | undefined = undefined;

  constructor(model: AnyModel, input: string | Uint8Array, options: FileOptions | undefined) {
    const job = (this.job = prepare(model, options, ['key', 'track', 'order', 'empty']) as Job<unknown>);
    const editorOptions = checked(options ?? {});
    const { text, encoding, bom } = job.decode(input);
    let source = new Source(text, job.options.grammar);
    this.filler =
      options?.empty !== undefined && /^[ \t\r\n]*$/.test(source.text) ? fillerFor(job, source, options.empty) : '';
    if (this.filler !== '') source = new Source(text + this.filler, job.options.grammar);
    this.editor = new Editor(job, source, editorOptions);
    this.text = text;
    this.encoding = encoding;
    this.bom = bom ? '\ufeff' : '';
    if (!encoding.startsWith('utf-')) {
      const bytes = new Uint8Array(input.length + this.filler.length);
      bytes.set(input as Uint8Array);
      bytes.set(new TextEncoder().encode(this.filler), input.length);
      this.legacy = new LegacyBytes(bytes, encoding);
    }
  }

  get value(): unknown {
    return this.editor.snapshot.root;
  }

  edit(value: unknown, wantOperations: boolean, history?: History): Edited {
    const { editor } = this;
    try {
      const run = (): Edited => editor.edit(value, history ?? new History(editor.snapshot), wantOperations);
      const edited = this.job.guard('A key function, a getter or a layer', run);
      if (this.filler === '' || edited.text !== editor.log.source.original) return edited;
      const pieces = new Pieces();
      pieces.copy(editor.log.source, 0, this.text.length);
      return { pieces, text: this.text, operations: [] };
    } catch (error) {
      throw withPlaces(error as WireError, SourceNode.root(editor.log));
    }
  }

  textOf({ text }: Edited): string {
    if (text.length > this.job.options.limits.output) throw new WireError([this.job.overLimit('output')]);
    return this.bom + text;
  }

  bytesOf(edited: Edited): Uint8Array<ArrayBuffer> {
    const text = this.textOf(edited);
    return this.legacy?.encode(edited.pieces, this.editor.log.source) ?? encodeUnicode(text, this.encoding);
  }

  operationsOf({ operations, text }: Edited): PatchOperation[] {
    if (this.filler === '' || operations.length === 0) return operations;
    // The input has no value for them to apply to.
    const { grammar, limits } = this.job.options;
    return [{ op: 'add', path: '', value: operationValue(text, { dialect: grammar, limits }) }];
  }

  locate(path: Path): Location | undefined {
    return this.filler === '' ? locate((this.root ??= SourceNode.root(this.editor.log)), path) : undefined;
  }
}

function checked({ key, track = false, order = 'source' }: FileOptions): EditorOptions {
  if (key !== undefined && typeof key !== 'function' && ![key].flat().every((name) => typeof name === 'string'))
    throw optionError('key', "a property's name, a list of names, or a function of the item");
  if (typeof track !== 'boolean') throw optionError('track', 'true or false');
  if (order !== 'source' && order !== 'value') throw optionError('order', '"source" or "value"');
  return { key, track, order };
}

/** The empty value on a line of its own, in ASCII so that any encoding can hold it. */
function fillerFor(job: Job<unknown>, source: Source, empty: unknown): string {
  const { original } = source;
  const { newline } = rootStyle(source, '', job.options.newline);
  const json = job
    .write(empty, decodeUtf8)
    .replace(/[^\0-~]/g, unicodeEscape)
    .replace(/\r?\n/g, newline);
  const endsLine = /[\r\n]$/.test(original);
  return (endsLine || original.trim() === '' ? '' : newline) + json + (endsLine ? newline : '');
}
