import { WireError, type Converter, type Issue, type Model, type Path, type Token } from '@wirefit/contract';
import type { Options, Provider, Supplied } from '@wirefit/core';
import { decodeInput, engineOf, optionError, overLimit, Source, thrownBy, toIssue } from '@wirefit/core/engine';
import { Editor, type Edited, type ItemKey } from './editor.js';
import { locate, withPlaces, type Location } from './locate.js';
import { pathOf, type PatchOperation } from './merge/patch.js';
import { checkReversible, encode } from './text/encode.js';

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
  const { key, ...callOptions } = options ?? {};
  if (key !== undefined && typeof key !== 'function' && ![key].flat().every((name) => typeof name === 'string')) {
    throw optionError('key', "a property's name, a list of names, or a function of the item");
  }
  const engine = engineOf(callOptions);
  const call = engine.call(options && callOptions);
  const { text, encoding, bom } = decodeInput(input, call.options);
  const converter = engine.converter(model, callOptions) as Converter<unknown, unknown>;
  const editor = new Editor(converter, new Source(text, call.options.grammar), call, engine.unique, key);
  // Only a legacy encoding needs the bytes again, and the caller may reuse their buffer.
  const legacy = encoding.startsWith('utf-') ? undefined : Uint8Array.from(input as Uint8Array);

  function edit(next: Input | undefined, wantOperations: boolean): Edited {
    try {
      return editor.edit(next === undefined ? document.value : next, wantOperations);
    } catch (error) {
      const issue = (): Issue => toIssue(thrownBy('A key function, a getter or a layer', error), { path: [] });
      throw withPlaces(error instanceof WireError ? error : new WireError([issue()]), editor.log);
    }
  }

  const document: Document<T, Input> = {
    value: editor.original as T,
    text(next) {
      const result = edit(next, false).text;
      const { limits } = call.options;
      if (result.length > limits.output) throw new WireError([toIssue(overLimit(limits, 'output'), { path: [] })]);
      return bom ? `\ufeff${result}` : result;
    },
    bytes(next) {
      const result = document.text(next);
      if (legacy !== undefined && result === text) return legacy.slice();
      if (legacy !== undefined) checkReversible(legacy, text, encoding);
      return encode(result, encoding);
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
