import { pathToFileURL } from 'node:url';
import type { Model, Path } from '@wirefit/contract';
import { parse, WireError } from '@wirefit/core';
import { badData } from '../failure.js';
import { type InputFlags } from '../input/input.js';
import { openInput } from '../input/open.js';
import { decode } from '../input/lines.js';
import { located, readDocument } from '../input/read.js';
import type { Terminal } from '../terminal/terminal.js';
import { plainTree } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';
import { positionIn, readYaml } from './yaml.js';

/** One file of schemas, in JSON or YAML. */
export interface SchemaDocument {
  readonly label: string;
  readonly url: string;
  readonly tree: Tree;
  /** Stops the command with a problem that is located at a value. */
  readonly fail: (path: Path, message: string, hint: string) => never;
}

const CODE = 'invalid_schema';

export async function loadDocument(path: string, flags: InputFlags, terminal: Terminal): Promise<SchemaDocument> {
  const input = await openInput(path, { ...flags, ndjson: false }, terminal);
  const { label, options } = input;
  const bytes = await readDocument(input);
  const text = decode(bytes, options.encoding);
  const url = pathToFileURL(path).href;
  if (isJson(path, text ?? '')) {
    const read = <T>(model: Model<T>): T => located(input, bytes, () => parse(model, bytes, options));
    const fail: SchemaDocument['fail'] = (at, message, hint) => read(failing(at, message, hint));
    return { label, url, tree: read(plainTree), fail };
  }
  if (text === undefined)
    throw badData(label, `it is not valid ${options.encoding}. Name its encoding with --encoding.`);
  const { tree, offsetOf } = located(input, bytes, () => readYaml(text));
  const fail: SchemaDocument['fail'] = (at, message, hint) =>
    located(input, bytes, () => {
      throw new WireError([{ code: CODE, message, hint, path: at, ...positionIn(text, offsetOf(at)) }]);
    });
  return { label, url, tree, fail };
}

function isJson(path: string, text: string): boolean {
  if (/\.ya?ml(\.gz)?$/i.test(path)) return false;
  return /\.json[c5]?(\.gz)?$/i.test(path) || /^\s*[[{/]/.test(text);
}

/** A model that fails at a path, so that the library works out the line and column. */
function failing(path: Path, message: string, hint: string): Model<never> {
  return {
    bind: () => ({ shape: { type: 'any' }, read: (reader) => reader.fail(CODE, message, { path, hint }), write() {} }),
  };
}
