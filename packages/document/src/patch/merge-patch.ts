import type { JsonInput } from '@wirefit/core';
import type { SourceNode } from '../tree/source-node.js';
import { membersOf } from './members.js';
import { PatchedText, type PatchOptions } from './patched-text.js';
import { readMergePatch } from './read-patch.js';
import { Value } from './value.js';

/**
 * Applies a JSON Merge Patch (RFC 7396) to text, and leaves all else as it was, byte for byte. Objects are merged, null
 * removes a member, and any other value replaces what was there. A patch given as a string is JSON text.
 *
 * ```ts
 * mergePatch('{"a": 1.0, "b": 2}', { b: null, c: [3] });
 * // {"a": 1.0, "c": [3]}
 * ```
 */
export function mergePatch(input: string, patch: JsonInput, options?: PatchOptions): string;
/** The same for bytes, which come back in their encoding and with their byte-order mark. */
export function mergePatch(input: Uint8Array, patch: JsonInput, options?: PatchOptions): Uint8Array<ArrayBuffer>;
/** The same for an input that may be either. */
export function mergePatch(
  input: string | Uint8Array,
  patch: JsonInput,
  options?: PatchOptions,
): string | Uint8Array<ArrayBuffer>;
export function mergePatch(
  input: string | Uint8Array,
  patch: JsonInput,
  options?: PatchOptions,
): string | Uint8Array<ArrayBuffer> {
  const text = new PatchedText(input, options);
  const changes = readMergePatch(patch, text.job);
  // Each value lands at the depth that it has in the patch, which has been checked.
  text.guard(() => text.setRoot(merged(text.root?.value, changes)));
  return text.finish();
}

function merged(old: Value | undefined, patch: SourceNode): Value {
  if (patch.opener !== '{') return new Value(patch, true);
  // With nothing to merge into, the patch is merged into itself, which takes its nulls out.
  const object = old?.node.opener === '{' ? old : new Value(patch, true);
  const members = membersOf(object);
  // Of a repeated name, the last counts.
  for (const [name, change] of new Map(patch.entries.map(({ name, node }) => [name, node]))) {
    if (change.opener === 'n') {
      if (members.remove(name)) object.changed = true;
      continue;
    }
    const before = members.get(name)?.value;
    const after = merged(before, change);
    if (after === before && !after.changed) continue;
    members.put(name, after);
    object.changed = true;
  }
  return object;
}
