import type { Path } from '@wirefit/contract';
import type { JsonValue } from '@wirefit/core';

/**
 * One edit, as in RFC 6902. A pointer runs on through embedded strings, and a value is what stands on the wire. Applied
 * in order to the source, the operations give the edited document.
 */
export type PatchOperation =
  | { readonly op: 'add' | 'replace'; readonly path: string; readonly value: JsonValue }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move'; readonly from: string; readonly path: string };

export function pointerTo(parent: string, step: string | number): string {
  return `${parent}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function pathOf(pointer: string): Path | undefined {
  if (pointer !== '' && !pointer.startsWith('/')) return undefined;
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Counts the items that are still to be placed before a given one, in logarithmic time: a Fenwick tree. */
export class Waiting {
  private readonly sums: Int32Array;

  constructor(size: number) {
    this.sums = new Int32Array(size + 1);
  }

  change(index: number, by: number): void {
    for (let i = index + 1; i < this.sums.length; i += i & -i) this.sums[i]! += by;
  }

  before(index: number): number {
    let count = 0;
    for (let i = index; i > 0; i -= i & -i) count += this.sums[i]!;
    return count;
  }
}
