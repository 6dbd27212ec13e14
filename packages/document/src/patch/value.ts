import type { Source } from '@wirefit/core/engine';
import { ReadLog } from '../trace/read-log.js';
import type { Comments } from '../tree/comments.js';
import { SourceNode } from '../tree/source-node.js';
import type { Places } from './places.js';

/** A value while a patch is applied: its text, and what has been done inside it since. */
export class Value {
  readonly node: SourceNode;
  /** Whether its text is the patch's, whose layout and quotes are not to be copied. */
  readonly isNew: boolean;
  /** Whether anything inside it differs from its text. */
  changed = false;
  /** Of a container, once a pointer has gone into it. */
  entries: Entries | undefined = undefined;
  /** The same for a string: the root of the document that it holds. */
  inner: Value | undefined = undefined;

  constructor(node: SourceNode, isNew: boolean) {
    this.node = node;
    this.isNew = isNew;
  }
}

/** A member, an item or the root, once an operation has named it. */
export interface Slot {
  /** Which entry of its container's text it is, and has the comments of. One that was added is none. */
  readonly index: number | undefined;
  name: string | undefined;
  value: Value;
  /** The comments that its value brought from elsewhere. */
  comments: Comments | undefined;
}

/** The members or items that a container has now. */
export interface Entries {
  readonly places: Places;
  /** Visits them in order. One that no operation has named is only its index in the text. */
  each(visit: (entry: Slot | number) => void): void;
}

export function rootOf(source: Source): SourceNode {
  return SourceNode.root(new ReadLog(source));
}

/** The slot for an entry as it stands in the text. */
export function slotAt(places: Places, index: number, isNew: boolean): Slot {
  const { node } = places;
  const { name, valueStart, end } = places.at(index)!;
  const value = new Value(new SourceNode(node.log, valueStart, end), isNew);
  return { index, name: node.opener === '{' ? name : undefined, value, comments: undefined };
}
