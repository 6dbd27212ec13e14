import { parse } from '@wirefit/core';
import { decoderFor } from '@wirefit/core/engine';
import { raw } from '@wirefit/raw';
import { editInput } from '../../../packages/cli/src/edit/edit-input.js';
import { repack } from '../../../packages/cli/src/edit/repack.js';
import { writeModule } from '../../../packages/cli/src/infer/module.js';
import { rootNameFor } from '../../../packages/cli/src/infer/root-name.js';
import { Samples } from '../../../packages/cli/src/infer/samples.js';
import type { Input } from '../../../packages/cli/src/input/input.js';
import { decode } from '../../../packages/cli/src/input/lines.js';
import { located, readAll, readValues } from '../../../packages/cli/src/input/read.js';
import { ByteList } from '../../../packages/cli/src/memory/byte-list.js';
import { platform } from '../../../packages/cli/src/platform/node.js';
import { printUnpacked } from '../../../packages/cli/src/show/unpacked.js';
import { openedTree } from '../../../packages/cli/src/tree/model.js';
import { MOST_EXPANDED_BYTES, TOO_LARGE } from '../limits.js';
import type { Diff, Edit, FileText, Original, Packed, Versions } from '../messages.js';
import { diffOf } from './hunks.js';
import { openExpanded, openOriginal } from './inputs.js';
import { throughNative } from './native.js';
import { Refusal } from './refusal.js';

/** A file's text, to show. It need not be JSON. */
export async function read(original: Original): Promise<FileText> {
  const input = await openOriginal(original);
  const bytes = await readAll(input.chunks, input.label);
  const { encoding } = input.options;
  // Only the parser says where bytes break their encoding.
  if (decode(bytes, encoding) === undefined) located(input, bytes, () => parse(raw(), bytes, input.options));
  const text = textOf(bytes, input);
  const traits = [encoding.toUpperCase()];
  if (text.startsWith('\ufeff')) traits.push('byte-order mark');
  if (input.gzip) traits.push('gzip');
  return { text, format: traits.join(', ') };
}

export async function unpack(original: Original): Promise<string> {
  const printed = new ByteList();
  await printUnpacked(await openOriginal(original), {
    out: { isTerminal: false, closed: false, paint: (_, text) => text },
    async print(bytes) {
      printed.add(bytes);
      if (printed.length > MOST_EXPANDED_BYTES) throw new Refusal({ message: TOO_LARGE });
    },
  });
  return printed.textOf(0, printed.length);
}

export async function infer(original: Original): Promise<string> {
  const input = await openOriginal(original);
  const samples = new Samples();
  for await (const sample of readValues(openedTree(original.dialect), input)) samples.add(sample);
  if (samples.isEmpty) throw new Refusal({ message: 'There are no records to infer a model from' });
  return writeModule(samples.guess(), rootNameFor([original.name]));
}

export async function pack(edit: Edit): Promise<Packed> {
  const { content } = edit.original;
  const input = await openOriginal(edit.original);
  const { before, after } = await editInput(input, (file) => repack(file, () => openExpanded(edit)));
  const versions = { before: textOf(before, input), after: textOf(after, input), isNdjson: input.ndjson };
  const diff = diffOf(versions.before, versions.after);
  let bytes = after;
  // Compressing the same content again need not give the same bytes.
  if (input.gzip) bytes = diff.count === 0 ? (content as Uint8Array) : platform.gzip(after);
  return { versions, bytes: bytes.slice(), diff };
}

/** From the result to what the built-in functions make of it. */
export function compare({ before, after, isNdjson }: Versions): Diff {
  try {
    return diffOf(after, throughNative(before, after, isNdjson));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Refusal({ message: 'JSON.parse cannot read this document', hint: error.message });
  }
}

/** With its byte-order mark, if it has one. */
function textOf(bytes: Uint8Array, { options }: Input): string {
  return decoderFor(options.encoding).decode(bytes, false);
}
