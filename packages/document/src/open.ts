import { WireError, type Model, type Path, type Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import { optionError, prepare, Source, type Job } from '@wirefit/core/engine';
import { Editor, type Edited, type ItemKey } from './editor.js';
import { locate, withPlaces, type Location } from './locate.js';
import { pathOf, type PatchOperation } from './splice/operations.js';
import { encodeUnicode } from './text/encode.js';
import { LegacyBytes } from './text/legacy-bytes.js';
import { Pieces } from './text/pieces.js';

/**
 * An input and its typed value. Change `value`, or pass a changed copy as `next`. Each method compares that with what
 * was opened, and changes nothing itself, so after an error the value can be mended and tried again.
 */
export interface Document<T, Input = T> {
  value: T;
  /** The source, changed only where the value is. */
  text(next?: Input): string;
  /** The same as bytes, in the encoding that the input had. For string input that is UTF-8. */
  bytes(next?: Input): Uint8Array<ArrayBuffer>;
  /** The edits as JSON Patch operations. */
  changes(next?: Input): PatchOperation[];
  /** Where the value at a wire path or a JSON Pointer starts in the input. Nothing, if the input has no such value. */
  locate(path: Path | string): Location | undefined;
}

/** The options of `parse`, and a way to recognise copies. */
export interface OpenOptions<
  P extends Provider = Provider,
  Has extends Provider = Provider,
  Wants extends Token = Token,
> extends Options<P, Has, Wants> {
  /** What identifies an object when an edit has replaced it with a copy, so that its undeclared members can follow it. */
  readonly key?: ItemKey | undefined;
}

/**
 * Reads a document for editing. All that an edit does not touch is written back byte for byte: members that the model
 * does not declare, order, white space, comments, and the spelling of numbers and strings, also inside embedded JSON.
 */
export function open<
  T,
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<T, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  input: string | Uint8Array,
  options?: OpenOptions<P, Has, Wants>,
): Document<T, Input> {
  const job = prepare(model, options, ['key']) as Job<unknown>;
  const key = options?.key;
  if (key !== undefined && typeof key !== 'function' && ![key].flat().every((name) => typeof name === 'string')) {
    throw optionError('key', "a property's name, a list of names, or a function of the item");
  }
  const { text, encoding, bom } = job.decode(input);
  const editor = new Editor(job, new Source(text, job.options.grammar), key);
  // Only a legacy encoding needs the bytes again, and the caller may reuse their buffer.
  const legacy = encoding.startsWith('utf-') ? undefined : new LegacyBytes(input as Uint8Array, encoding);

  function edit(next: Input | undefined, wantOperations: boolean): Edited {
    try {
      const value = next === undefined ? document.value : next;
      return job.guard('A key function, a getter or a layer', () => editor.edit(value, wantOperations));
    } catch (error) {
      throw withPlaces(error as WireError, editor.log);
    }
  }

  const document: Document<T, Input> = {
    value: editor.original as T,
    text(next) {
      const result = edit(next, false).text;
      if (result.length > job.options.limits.output) throw new WireError([job.overLimit('output')]);
      return bom ? `\ufeff${result}` : result;
    },
    bytes(next) {
      const result = document.text(next);
      if (legacy === undefined) return encodeUnicode(result, encoding);
      const pieces = new Pieces();
      pieces.add(result);
      return legacy.encode(pieces, editor.log.source);
    },
    changes: (next) => edit(next, true).operations,
    locate(path) {
      const steps = typeof path === 'string' ? pathOf(path) : path;
      if (steps === undefined)
        throw optionError('path', 'a list of names and indexes, or a JSON Pointer such as "/items/0"');
      return locate(editor.log, steps);
    },
  };
  return document;
}
