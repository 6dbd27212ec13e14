import type { Converter, Writer } from '@wirefit/contract';
import { number, tuple } from '@wirefit/core';
import type { Document } from '@wirefit/document';
import type { Trial } from '../checks/sample.js';
import type { Erased, Runner } from '../subject.js';
import { differenceOf } from './difference.js';
import { memberOf, normalized, partsOf, replacement, spliced, type Part, type Splice } from './parts.js';

/** The subject's value, and the neighbour after it. */
export type Pair = [unknown, number];

/** What the model writes for a value, and the variants that it names to `writeVariant` on the way. */
export interface Written {
  readonly text: string;
  readonly variants: readonly Variant[];
}

interface Variant {
  readonly id: unknown;
  /** How many others it is inside. */
  readonly depth: number;
}

/** The document in which a text of the subject is edited. */
export function documentOf(text: string, neighbour = '2.50'): string {
  return `[\n  // subject\n  ${text},\n  // neighbour\n  ${neighbour}\n]`;
}

/** Reads, writes and opens the subject beside a neighbour, in a dialect with comments. */
export class Bench {
  private readonly trial: Trial;
  private readonly pair: Runner;
  private readonly watched: Runner;
  private variants: Variant[] = [];

  constructor(trial: Trial) {
    const { subject } = trial;
    const watching: Erased = { bind: () => watchVariants(subject.converter, (variant) => this.variants.push(variant)) };
    this.trial = trial;
    this.pair = subject.inside((self) => tuple([self, number()]), { comments: true });
    this.watched = subject.inside(() => tuple([watching]));
  }

  open(source: string): Document<Pair> {
    return this.pair.open(source) as Document<Pair>;
  }

  /** The values of a document, unless the model refuses it. */
  read(source: string): Pair | undefined {
    const result = this.pair.tryRead(source);
    return result.ok ? (result.value as Pair) : undefined;
  }

  write(value: unknown): Written {
    this.variants = [];
    return { text: this.watched.write([value]).slice(1, -1), variants: this.variants };
  }

  /** Whether two values are the same, by all that the other checks go by. */
  same(a: unknown, b: unknown): boolean {
    const { equals, randomOutput } = this.trial;
    return equals(a, b) && (randomOutput || this.write(a).text === this.write(b).text);
  }

  /** Whether a text of the subject reads as this value. */
  readsAs(text: string, value: unknown): boolean {
    const read = this.read(documentOf(text));
    return read !== undefined && this.same(value, read[0]);
  }

  /** As `same`, but for what an edit takes from its source and a value may hold: member order and white space. */
  sameButForLayout(a: unknown, b: unknown): boolean {
    if (this.same(a, b)) return true;
    const left = normalized(partsOf(this.write(a).text));
    const right = normalized(partsOf(this.write(b).text));
    const read = this.read(documentOf(left));
    return left === right || (read !== undefined && this.readsAs(right, read[0]));
  }

  /** What the model writes for a value that was read from `origin`. Its random parts are as they were there. */
  rewrite(value: unknown, origin: string): Written {
    const written = this.write(value);
    if (!this.trial.randomOutput) return written;
    const splices = randomParts(partsOf(written.text), partsOf(this.write(value).text), partsOf(origin));
    return { ...written, text: spliced(written.text, splices) };
  }
}

/** Whether a value went from one variant to another. Variants that only come, or only go, are those of added or removed parts. */
export function changesVariant(before: Written, after: Written): boolean {
  const { removed, added } = differenceOf(
    before.variants,
    after.variants,
    (a, b) => a.id === b.id && a.depth === b.depth,
  );
  return removed.length > 0 && added.length > 0;
}

function randomParts(part: Part, again: Part | undefined, origin: Part | undefined): Splice[] {
  if (origin === undefined || part.valueText === again?.valueText) return [];
  if (part.kind === 'scalar') return [replacement(part, origin.valueText)];
  return part.children.flatMap((child, index) => {
    const within = (other: Part | undefined): Part | undefined =>
      child.name === undefined ? other?.children[index] : memberOf(other, child.name);
    return randomParts(child, within(again), within(origin));
  });
}

/** A shape need not show that its converter has variants, so the writer is asked. */
function watchVariants(inner: Converter<unknown, unknown>, note: (variant: Variant) => void): Converter<unknown> {
  return {
    shape: inner.shape,
    read: (reader) => inner.read(reader),
    write(writer, value) {
      const original = writer.writeVariant.bind(writer);
      let depth = 0;
      const writeVariant: Writer['writeVariant'] = (id, converter, input) => {
        note({ id, depth: depth++ });
        try {
          original(id, converter, input);
        } finally {
          depth--;
        }
      };
      Object.assign(writer, { writeVariant });
      try {
        inner.write(writer, value);
      } finally {
        Reflect.deleteProperty(writer, 'writeVariant');
      }
    },
  };
}
