import { Decimal } from '@wirefit/core';
import { contentOf, isContainer, type Tree } from '../tree/tree.js';

/** Gives trees the same number if they differ at most in the order of members and in what is packed into strings. */
export class Fingerprints {
  private readonly numbers = new Map<string, number>();
  /** A container keeps the number that it had when it was first asked about. */
  private readonly known = new Map<object, number>();

  of(tree: Tree): number {
    const value = contentOf(tree);
    if (!isContainer(value)) {
      return this.number(typeof value === 'string' ? `"${value}` : value instanceof Decimal ? value.text : `${value}`);
    }
    let print = this.known.get(value);
    if (print === undefined) {
      const parts = Array.isArray(value)
        ? ['[', ...value.map((item) => this.of(item))]
        : ['{', ...[...value].map(([name, item]) => `${this.of(name)}:${this.of(item)}`).sort()];
      this.known.set(value, (print = this.number(parts.join())));
    }
    return print;
  }

  private number(key: string): number {
    return this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).get(key)!;
  }
}
