import { Source } from '@wirefit/core/engine';
import { dialectIn } from '../splice/target.js';
import { holdsComments } from '../tree/comments.js';
import type { SourceNode } from '../tree/source-node.js';
import { carriedComments, joinComments } from './carried-comments.js';
import { PatchCursor, type Usage } from './cursor.js';
import { amending, inOperation } from './errors.js';
import type { Items } from './items.js';
import { Members } from './members.js';
import { PatchedText, type PatchOptions } from './patched-text.js';
import { readExtendedOperations, readOperations, type JsonPatchOperation, type Operation } from './read-patch.js';
import { isSameJson } from './same-json.js';
import { Value, type Slot } from './value.js';

/**
 * Applies a JSON Patch (RFC 6902) to text, and leaves all else as it was, byte for byte. A pointer that goes on past a
 * string enters the JSON in it. Operations given as a string are JSON text, whose numbers keep their digits.
 *
 * ```ts
 * applyPatch('{"v": 1.0, "body": "{\\"n\\":1}"}', [{ op: 'replace', path: '/body/n', value: 2 }]);
 * // {"v": 1.0, "body": "{\"n\":2}"}
 * ```
 */
export function applyPatch(
  input: string,
  operations: readonly JsonPatchOperation[] | string,
  options?: PatchOptions,
): string;
/** The same for bytes, which come back in their encoding and with their byte-order mark. */
export function applyPatch(
  input: Uint8Array,
  operations: readonly JsonPatchOperation[] | string,
  options?: PatchOptions,
): Uint8Array<ArrayBuffer>;
/** The same for an input that may be either. */
export function applyPatch(
  input: string | Uint8Array,
  operations: readonly JsonPatchOperation[] | string,
  options?: PatchOptions,
): string | Uint8Array<ArrayBuffer>;
export function applyPatch(
  input: string | Uint8Array,
  operations: readonly JsonPatchOperation[] | string,
  options?: PatchOptions,
): string | Uint8Array<ArrayBuffer> {
  const text = new PatchedText(input, options);
  return applyAll(text, readOperations(operations, text.job));
}

/**
 * The same with one more operation, which removes any number of entries at the cost of those that stay.
 * `{"op":"keep","path":"/a","value":[7,2]}` leaves an array only those items, in that order. For an object the list has
 * names. Each entry must exist, and no earlier operation may have gone into the container.
 */
export function applyExtendedPatch(input: string, patch: string, options: PatchOptions): string;
export function applyExtendedPatch(input: Uint8Array, patch: string, options: PatchOptions): Uint8Array;
export function applyExtendedPatch(
  input: string | Uint8Array,
  patch: string,
  options: PatchOptions,
): string | Uint8Array {
  const text = new PatchedText(input, options);
  return applyAll(text, readExtendedOperations(patch, text.job));
}

function applyAll(text: PatchedText, operations: readonly Operation[]): string | Uint8Array<ArrayBuffer> {
  const patcher = new Patcher(text);
  operations.forEach((operation, index) =>
    amending(
      (issue) => inOperation(index, issue),
      () => text.guard(() => patcher.apply(operation)),
    ),
  );
  return text.finish();
}

type Steps = readonly string[];

/** What each operation means. */
class Patcher {
  private readonly text: PatchedText;
  private readonly usage: Usage = { embedded: 0, copied: 0 };

  constructor(text: PatchedText) {
    this.text = text;
  }

  apply(operation: Operation): void {
    switch (operation.op) {
      case 'add':
        this.add(operation.path, new Value(operation.value, true), 0);
        break;
      case 'replace':
        return this.replace(operation.path, new Value(operation.value, true));
      case 'remove':
        return removeFrom(this.cursor(true).find(operation.path).parent!, operation.path.at(-1)!);
      case 'move':
        return this.move(operation.from, operation.path);
      case 'copy':
        return this.copy(operation.from, operation.path);
      case 'test':
        return this.test(operation.path, operation.value);
      case 'keep':
        return this.keep(operation.path, operation.steps);
    }
  }

  private cursor(edits: boolean): PatchCursor {
    return new PatchCursor(this.text, this.usage, edits);
  }

  /** The value is known to be within the depth limit at depth `fitsAt`. */
  private add(path: Steps, value: Value, fitsAt: number): Slot {
    if (path.length === 0) return this.text.setRoot(value);
    const cursor = this.cursor(true);
    const parent = cursor.findParent(path);
    const step = path.at(-1)!;
    let slot: Slot = { index: undefined, name: undefined, value, comments: undefined };
    if (parent instanceof Members) {
      cursor.toName(step);
      slot = parent.put(step, value);
    } else parent.insert(cursor.toGap(parent, step), slot);
    if (cursor.depth > fitsAt) this.checkDepth(value, cursor);
    return slot;
  }

  private replace(path: Steps, value: Value): void {
    const cursor = this.cursor(true);
    cursor.find(path).slot.value = value;
    this.checkDepth(value, cursor);
  }

  private move(from: Steps, path: Steps): void {
    const staysInParent = from.length === path.length && from.slice(0, -1).every((step, i) => step === path[i]);
    const goesNowhere = staysInParent && from.at(-1) === path.at(-1);
    const cursor = this.cursor(!goesNowhere);
    const { slot, parent } = cursor.find(from);
    if (goesNowhere || parent === undefined) return;
    if (staysInParent && parent instanceof Members) return parent.rename(slot, path.at(-1)!);
    removeFrom(parent, from.at(-1)!);
    if (staysInParent) {
      // The slot itself moves, and so is still the entry of this array's text that it was.
      const target = this.cursor(true);
      const items = target.findParent(path) as Items;
      items.insert(target.toGap(items, path.at(-1)!), slot);
    } else {
      const arrived = this.add(path, slot.value, cursor.depth);
      const comments = carriedComments(parent.places, slot);
      if (this.allowsComments(path)) arrived.comments = joinComments(arrived.comments, comments);
      else if (comments !== undefined || (!slot.value.isNew && holdsComments(this.text.snapshot(slot.value).node))) {
        const message = 'The value has comments, and moves into a string of strict JSON';
        cursor.fail({ code: 'lost_edit', message, hint: 'To let them go, use a copy and then a remove.' });
      }
    }
  }

  private copy(from: Steps, path: Steps): void {
    const { text, usage } = this;
    const cursor = this.cursor(false);
    const { slot, parent } = cursor.find(from);
    const value = text.snapshot(slot.value);
    const comments = parent && carriedComments(parent.places, slot);
    // Copying a value into itself doubles it, so a few dozen operations could fill any memory.
    usage.copied += value.node.log.source.slice(value.node.start, value.node.end).length;
    if (comments)
      usage.copied += comments.leading.end - comments.leading.start + comments.trailing.end - comments.trailing.start;
    if (usage.copied > text.job.options.limits.output) cursor.fail(text.job.overLimit('output'));
    const arrived = this.add(path, value, cursor.depth);
    if (arrived !== slot && this.allowsComments(path)) arrived.comments = joinComments(arrived.comments, comments);
  }

  /** Whether comments can stand beside the value at `path`. */
  private allowsComments(path: Steps): boolean {
    if (!this.text.job.options.grammar?.comments || path.length === 0) return true;
    const { source } = this.cursor(false).findParent(path).places.node.log;
    return source.anchor === undefined || dialectIn(source) !== undefined;
  }

  private test(path: Steps, expected: SourceNode): void {
    const cursor = this.cursor(false);
    if (isSameJson(this.text.snapshot(cursor.find(path).slot.value).node, expected)) return;
    const hint = 'The document is not the one that the patch was made for. Read it again, and make a new patch.';
    cursor.fail({ code: 'failed_test', message: 'The value is not the one that the test expects', hint });
  }

  private keep(path: Steps, steps: Steps): void {
    // The last step of a pointer is not taken on the way to its parent, so any will do.
    const container = this.cursor(true).findParent([...path, '']);
    if (container instanceof Members) container.keep(steps);
    else container.keep(steps.map(Number));
  }

  private checkDepth(value: Value, cursor: PatchCursor): void {
    if (!value.node.isContainer) return;
    const source = new Source(this.text.snapshot(value).node.text, this.text.job.options.grammar);
    amending(
      (issue) => cursor.here(issue),
      () => this.text.check(source, cursor.depth),
    );
  }
}

/** Removes an entry that is known to be there. */
function removeFrom(parent: Members | Items, step: string): void {
  if (parent instanceof Members) parent.remove(step);
  else parent.remove(Number(step));
}
