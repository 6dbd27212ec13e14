import { Decimal } from '@wirefit/core';
import { needHeapToGrow } from '../memory/heap.js';
import { contentOf, isContainer, type Tree } from './tree.js';

/** A scalar or an empty container. Its path and the name of the member that it is in are numbered. */
interface Leaf {
  readonly path: number;
  readonly name: number;
  readonly text: string;
}

/** Flattens trees, so that they compare alike whatever the order of their members and whatever is packed. */
export class Leaves {
  /** Written out for each leaf, paths would grow with the depth. */
  private readonly numbers = new Map<string, number>();

  /** The same text for all trees that have the same content. */
  keyOf(tree: Tree): string {
    return keyOf(this.leavesOf(tree));
  }

  /**
   * One member for the whole content, and one for each value in it. Two of these objects share a member for each value
   * that their trees have under the same name, at whatever depth or index.
   */
  flatten(tree: Tree): Map<string, string> {
    const leaves = this.leavesOf(tree);
    const values = leaves.map(({ name, text }) => `${name} ${text}`).sort();
    return new Map(values.map((value) => [value, ''])).set('', keyOf(leaves));
  }

  private leavesOf(tree: Tree): Leaf[] {
    const leaves: Leaf[] = [];
    const visit = (part: Tree, path: number, name: number): void => {
      // Each leaf is yet to be spelled out, sorted and put into a map.
      needHeapToGrow(leaves.length, 128);
      const value = contentOf(part);
      if (!isContainer(value)) {
        leaves.push({ path, name, text: value instanceof Decimal ? value.text : JSON.stringify(value) });
        return;
      }
      const before = leaves.length;
      for (const [step, child] of value.entries()) {
        if (typeof step === 'number') visit(child, this.number(`${path}[${step}`), name);
        else visit(child, this.number(`${path}.${step}`), this.number(`.${step}`));
      }
      if (leaves.length === before) leaves.push({ path, name, text: Array.isArray(value) ? '[]' : '{}' });
    };
    visit(tree, 0, 0);
    return leaves.sort((a, b) => a.path - b.path);
  }

  private number(key: string): number {
    needHeapToGrow(this.numbers.size, 32);
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size + 1);
    return this.numbers.get(key)!;
  }
}

function keyOf(leaves: readonly Leaf[]): string {
  return leaves.map(({ path, text }) => `${path} ${text}`).join();
}
