import { RawJson, type Embedding, type Path } from '@wirefit/contract';
import { lastAtMost, Source } from '@wirefit/core/engine';
import type { Syntax } from '../text/syntax.js';
import type { Draft, Flag, Note, ValueNote } from '../trace/draft.js';

/** A value in a draft, with what the writer said about it. */
export class DraftNode {
  readonly draft: Draft;
  readonly parent: DraftNode | undefined;
  /** Its name or index in its parent. */
  readonly step: string | number;
  readonly start: number;
  readonly end: number;
  private readonly syntax: Syntax;
  private readonly source: Source;
  private cachedChildren: readonly DraftNode[] | undefined = undefined;
  private cachedNotes: readonly Note[] | undefined = undefined;
  private byName: Map<unknown, DraftNode> | undefined = undefined;

  constructor(
    syntax: Syntax,
    draft: Draft,
    parent?: DraftNode,
    step: string | number = '',
    start = 0,
    end = draft.text.length,
  ) {
    this.syntax = syntax;
    this.draft = draft;
    this.source = parent?.source ?? new Source(draft.text, undefined);
    this.parent = parent;
    this.step = step;
    this.start = start;
    this.end = end;
  }

  get opener(): string {
    return this.draft.text[this.start]!;
  }

  /** Whether it has parts that can be merged one by one. Raw text is taken whole, as its author spelled it. */
  get isContainer(): boolean {
    return (this.opener === '{' || this.opener === '[') && !this.values.some(({ converter }) => converter === RawJson);
  }

  get text(): string {
    return this.draft.text.slice(this.start, this.end);
  }

  get path(): Path {
    const steps: (string | number)[] = [];
    for (let { parent, step } = this as DraftNode; parent !== undefined; { parent, step } = parent) steps.push(step);
    return steps.reverse();
  }

  get children(): readonly DraftNode[] {
    return (this.cachedChildren ??= this.syntax
      .slots(this.source, this.start)
      .map(
        ({ name, valueStart, end }, i) =>
          new DraftNode(this.syntax, this.draft, this, this.opener === '{' ? name : i, valueStart, end),
      ));
  }

  member(name: string): DraftNode | undefined {
    return (this.byName ??= new Map(this.children.map((child) => [child.step, child]))).get(name);
  }

  /** The node that starts at a position within this one. */
  find(position: number): DraftNode {
    if (position === this.start) return this;
    const { children } = this;
    return children[lastAtMost(children.length, (i) => children[i]!.start, position)]!.find(position);
  }

  private get notes(): readonly Note[] {
    const { draft, start } = this;
    return (this.cachedNotes ??= draft.notes.slice(draft.firstFrom(start), draft.firstFrom(start + 1)));
  }

  /** The values that converters were given here, from the outermost inwards. */
  get values(): ValueNote[] {
    return this.notes.filter((note) => note.sort === 'value');
  }

  /** Those of them that have an identity. */
  get objects(): ValueNote[] {
    return this.values.filter(({ value }) => typeof value === 'object' && value !== null);
  }

  /** The strings that it is embedded in, from the outside in. */
  get layers(): Embedding[] {
    return this.notes.filter((note) => note.sort === 'embedded').map(({ embedding }) => embedding);
  }

  get elided(): boolean {
    return this.notes.some((note) => note.sort === 'value' && note.elided);
  }

  /** Whether it is, or holds, a placeholder. */
  get abridged(): boolean {
    const { draft, start, end } = this;
    return (
      draft.elided.size > 0 &&
      draft.notes
        .slice(draft.firstFrom(start), draft.firstFrom(end))
        .some((note) => note.sort === 'value' && note.elided)
    );
  }

  is(flag: Flag): boolean {
    return this.notes.some(({ sort }) => sort === flag);
  }

  sameVariant(other: DraftNode): boolean {
    const [own, others] = [this, other].map(({ notes }) => notes.filter((note) => note.sort === 'variant'));
    // With no union on one side, as when an object moves out of one, there is no variant to change.
    return own!.every(({ variant }, i) => i >= others!.length || variant === others![i]!.variant);
  }
}
