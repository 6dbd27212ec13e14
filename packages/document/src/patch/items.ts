import { Places } from './places.js';
import { slotAt, type Entries, type Slot, type Value } from './value.js';

/** With blocks of this size, neither finding an index nor shifting the items after it takes long. */
const BLOCK = 1024;

interface Block {
  /** Until it has a `list`, it is `size` items of the text from index `first` on. */
  readonly first: number;
  size: number;
  list: (Slot | number)[] | undefined;
}

/** The items of an array that is being patched. */
export class Items implements Entries {
  readonly places: Places;
  length: number;
  private readonly isNew: boolean;
  private readonly blocks: Block[] = [];

  constructor({ node, isNew }: Value) {
    this.places = new Places(node);
    this.isNew = isNew;
    this.length = this.places.count;
    for (let first = 0; first === 0 || first < this.length; first += BLOCK) {
      this.blocks.push({ first, size: Math.min(BLOCK, this.length - first), list: undefined });
    }
  }

  get(index: number): Slot | undefined {
    if (index >= this.length) return undefined;
    const { list, offset } = this.find(index);
    const item = list[offset]!;
    return typeof item === 'number' ? (list[offset] = slotAt(this.places, item, this.isNew)) : item;
  }

  insert(index: number, slot: Slot): void {
    const { block, list, offset } = this.find(index);
    list.splice(offset, 0, slot);
    this.length++;
    if (++block.size < 2 * BLOCK) return;
    block.size = BLOCK;
    this.blocks.splice(this.blocks.indexOf(block) + 1, 0, { first: 0, size: BLOCK, list: list.splice(BLOCK) });
  }

  remove(index: number): void {
    const { block, list, offset } = this.find(index);
    list.splice(offset, 1);
    block.size--;
    this.length--;
  }

  /** Leaves only these items of the text, in this order. */
  keep(indexes: readonly number[]): void {
    const wanted = new Set(indexes);
    this.places.hold((_, index) => wanted.has(index));
    this.length = indexes.length;
    this.blocks.length = 0;
    for (let first = 0; first === 0 || first < this.length; first += BLOCK) {
      const list = indexes.slice(first, first + BLOCK).map((index) => slotAt(this.places, index, this.isNew));
      this.blocks.push({ first: 0, size: list.length, list });
    }
  }

  each(visit: (entry: Slot | number) => void): void {
    for (const { first, size, list } of this.blocks) {
      for (let i = 0; i < size; i++) visit(list === undefined ? first + i : list[i]!);
    }
  }

  /** Where an index is. The one after the last item is at the end of the last block. */
  private find(index: number): { block: Block; list: (Slot | number)[]; offset: number } {
    const { blocks } = this;
    let offset = index;
    let at = 0;
    while (at < blocks.length - 1 && offset >= blocks[at]!.size) offset -= blocks[at++]!.size;
    const block = blocks[at]!;
    block.list ??= Array.from({ length: block.size }, (_, i) => block.first + i);
    return { block, list: block.list, offset };
  }
}

export function itemsOf(array: Value): Items {
  return (array.entries ??= new Items(array)) as Items;
}
