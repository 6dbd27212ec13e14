import { WireError, type Issue } from '@wirefit/contract';
import type { SourceNode } from '../tree/source-node.js';
import { amending } from './errors.js';
import { itemsOf, type Items } from './items.js';
import { Members, membersOf } from './members.js';
import type { PatchedText } from './patched-text.js';
import { indexOf } from './pointer.js';
import { Value, type Slot } from './value.js';

const CHECK_POINTER = 'Check the pointer against the document as the operations before it have left it.';

/** What the operations of one patch have used up of the limits. */
export interface Usage {
  embedded: number;
  copied: number;
}

/** Follows one pointer from the root, a step at a time, and knows where it is if that fails. */
export class PatchCursor {
  /** How many containers and strings are around the place that it has reached. */
  depth = 0;
  private readonly text: PatchedText;
  private readonly usage: Usage;
  /** Whether what it passes through is about to change. */
  private readonly edits: boolean;
  private readonly path: (string | number)[] = [];
  /** The last value on the way that the input has. One that the patch added has no line there. */
  private landmark: SourceNode | undefined = undefined;

  constructor(text: PatchedText, usage: Usage, edits: boolean) {
    this.text = text;
    this.usage = usage;
    this.edits = edits;
  }

  /** The entry that a pointer names, and what it is an entry of unless it is the root. */
  find(steps: readonly string[]): { slot: Slot; parent: Members | Items | undefined } {
    if (steps.length === 0) return { slot: this.root(), parent: undefined };
    const parent = this.findParent(steps);
    return { slot: this.child(parent, steps.at(-1)!), parent };
  }

  /** The container in which the last step of a pointer is to be taken. */
  findParent(steps: readonly string[]): Members | Items {
    let parent = this.enter(this.root().value, steps[0]!);
    for (let i = 1; i < steps.length; i++) parent = this.enter(this.child(parent, steps[i - 1]!).value, steps[i]!);
    return parent;
  }

  /** Takes the last step of a pointer to where a member can be added. */
  toName(name: string): void {
    this.path.push(name);
  }

  /** The same in an array. Gives the index. */
  toGap(items: Items, step: string): number {
    const index = step === '-' ? items.length : indexOf(step);
    this.path.push(index ?? step);
    if (index !== undefined && index <= items.length) return index;
    const hint = `Use an index from 0 to ${items.length}, or "-" for the end.`;
    return this.fail({ code: 'missing_target', message: 'The array has no such place', hint });
  }

  /** An issue at the place that has been reached. */
  here(issue: Omit<Issue, 'path'>): Issue {
    return this.text.place(issue, [...this.path], this.landmark);
  }

  fail(issue: Omit<Issue, 'path'>): never {
    throw new WireError([this.here(issue)]);
  }

  private root(): Slot {
    const { root } = this.text;
    if (root !== undefined) return this.reach(root);
    const hint = 'Start the patch with an "add" whose path is "".';
    return this.fail({ code: 'missing_target', message: 'The input holds no value', hint });
  }

  private child(parent: Members | Items, step: string): Slot {
    if (parent instanceof Members) {
      this.path.push(step);
      const member = parent.get(step) ?? this.missing('The object has no such member', CHECK_POINTER);
      if (this.edits) parent.dropShadowed(member);
      return this.reach(member);
    }
    const index = indexOf(step);
    this.path.push(index ?? step);
    const item = index === undefined ? undefined : parent.get(index);
    const hint = `Its length is ${parent.length}, and an index counts from 0, with no sign or leading zero.`;
    return this.reach(item ?? this.missing('The array has no such item', hint));
  }

  private reach(slot: Slot): Slot {
    if (this.text.holds(slot.value.node)) this.landmark = slot.value.node;
    return slot;
  }

  /** Opens a container to take `step` in it, through any strings that it is embedded in. */
  private enter(outer: Value, step: string): Members | Items {
    for (let value = outer; ; value = value.inner ??= this.openString(value.node)) {
      const { opener } = value.node;
      value.changed ||= this.edits;
      this.depth++;
      if (opener === '{') return membersOf(value);
      if (opener === '[') return itemsOf(value);
      if (opener === '"') continue;
      this.path.push(step);
      this.missing('The pointer goes on past a value that is no object or array', CHECK_POINTER);
    }
  }

  private openString(string: SourceNode): Value {
    const { text, usage, depth } = this;
    const { job } = text;
    if (depth > job.options.limits.depth) this.fail(job.overLimit('depth'));
    const root = string.openString(job.options.grammar);
    const { source } = root.log;
    usage.embedded += source.original.length;
    if (usage.embedded > job.options.limits.embedded) this.fail(job.overLimit('embedded'));
    const explain = (issue: Issue): Issue => {
      // The string may have moved, so the path is the pointer's and not the one that it has in the input.
      const placed = text.holds(string) ? { ...issue, path: [...this.path] } : this.here(issue);
      if (issue.code !== 'invalid_json') return placed;
      const hint =
        'Only JSON text can be entered. If it is under an encoding such as base64, replace the whole string.';
      return { ...placed, message: 'The pointer goes on into a string that is not JSON', hint };
    };
    amending(explain, () => text.check(source, depth));
    return new Value(root, false);
  }

  private missing(message: string, hint: string): never {
    return this.fail({ code: 'missing_target', message, hint });
  }
}
