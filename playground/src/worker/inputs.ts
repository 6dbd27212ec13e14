import { inChunks } from '../../../packages/cli/src/input/bytes.js';
import { flagsFor, inputOf, type Input, type InputFlags } from '../../../packages/cli/src/input/input.js';
import { toUtf8 } from '../../../packages/cli/src/memory/utf8.js';
import { MOST_BYTES, MOST_EXPANDED_BYTES, TOO_LARGE } from '../limits.js';
import type { Edit, Original } from '../messages.js';
import { Refusal } from './refusal.js';

/** What problems call the expanded view. No file's name has a slash. */
export const EXPANDED = '/expanded';

export function openOriginal(original: Original): Promise<Input> {
  const { name, content } = original;
  const isText = typeof content === 'string';
  const flags = flagsFor(name, { ...dialectFlags(original), encoding: isText ? 'utf-8' : original.encoding });
  return open(isText ? bytesOf(content) : content, MOST_BYTES, name, flags);
}

export function openExpanded({ original, expanded }: Edit): Promise<Input> {
  // `unpack` prints one value, so a second is a slip of the hand and no NDJSON.
  const flags = { ...dialectFlags(original), encoding: 'utf-8', ndjson: false };
  return open(bytesOf(expanded), MOST_EXPANDED_BYTES, EXPANDED, flags);
}

function open(bytes: Uint8Array, limit: number, label: string, flags: InputFlags): Promise<Input> {
  if (bytes.length > limit) throw new Refusal({ message: TOO_LARGE });
  return inputOf(inChunks(bytes, bytes.length), label, flags);
}

function dialectFlags({ dialect }: Original): InputFlags {
  return { lenient: dialect === 'lenient', json5: dialect === 'json5' };
}

/** An encoder would put U+FFFD in the place of half a character, and say nothing. */
function bytesOf(text: string): Uint8Array {
  const unmarked = text.replace(/^\ufeff/, '');
  const offset = unmarked.search(/\p{Surrogate}/u);
  if (offset < 0) return toUtf8(text);
  const lines = unmarked.slice(0, offset).split(/\r\n?|\n/);
  throw new Refusal({
    message: 'Half of a surrogate pair cannot be saved as UTF-8',
    hint: 'Remove it, or write it as a \\u escape.',
    place: { line: lines.length, column: lines.at(-1)!.length + 1, offset },
  });
}
