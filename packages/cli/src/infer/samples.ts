import { Decimal } from '@wirefit/core';
import { needHeap } from '../memory/heap.js';
import { platform } from '../platform/node.js';
import { isPacked, type Tree } from '../tree/tree.js';
import { kindOf } from './columns.js';
import type { Guess } from './guess.js';
import { inferGuess } from './inference.js';
import { kindOfNumber } from './numbers.js';
import { namesAClass, soundsLikeTag } from './tags.js';
import { mayBeTuple } from './tuples.js';

/** This many samples are kept whatever they hold, as evidence of what recurs. */
const ALWAYS_KEPT = 1000;

/** The samples to infer from. Of a long stream it keeps only the records that could change the result. */
export class Samples {
  private readonly kept: Tree[] = [];
  private readonly outlines = new Set<string>();
  /** The tags in the first samples. Later ones may be dropped, so no member that was passed over can become one. */
  private tags: ReadonlySet<string> | undefined = undefined;

  get isEmpty(): boolean {
    return this.kept.length === 0;
  }

  add(sample: Tree): void {
    if (this.kept.length >= ALWAYS_KEPT) {
      this.tags ??= inferGuess(this.kept, () => true).tags;
      const digest = platform.digestOf(this.outline(sample));
      if (this.outlines.has(digest)) return;
      this.outlines.add(digest);
    }
    this.kept.push(sample);
  }

  guess(): Guess {
    return inferGuess(this.kept, (name) => this.mayBeTag(name)).guess;
  }

  private mayBeTag(name: string): boolean {
    return this.tags === undefined || this.tags.has(name) || namesAClass(name) || soundsLikeTag(name);
  }

  /** All that decides whether an inferred model reads a value. */
  private outline(tree: Tree): string {
    needHeap();
    if (isPacked(tree)) return `${tree.wrapping}(${this.outline(tree.content)})`;
    if (tree instanceof Decimal) return `${tree.text.startsWith('-') ? '-' : ''}${kindOfNumber(tree)}`;
    if (Array.isArray(tree) && mayBeTuple(tree)) return `(${tree.map((item) => this.outline(item)).join()})`;
    if (Array.isArray(tree)) return `[${[...new Set(tree.map((item) => this.outline(item)))].sort().join()}]`;
    if (!(tree instanceof Map)) return kindOf(tree);
    const members = [...tree].map(([name, value]) => {
      const content = typeof value === 'string' && this.mayBeTag(name) ? JSON.stringify(value) : this.outline(value);
      return `${JSON.stringify(name)}:${content}`;
    });
    return `{${members.join()}}`;
  }
}
