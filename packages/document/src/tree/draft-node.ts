import { RawJson, UNKNOWN_MEMBERS, type Embedding, type ObjectShape, type Path, type Shape } from '@wirefit/contract';
import { countBefore } from '../lists/search.js';
import { isObject } from '../lists/values.js';
import type { Draft } from '../trace/draft.js';
import { converterOf, type Flag, type ValueNote } from '../trace/notes.js';
import { Run } from '../trace/runs.js';
import { goesByPosition } from './shapes.js';

/** A value in a draft, with what the writer said about it. */
export class DraftNode {
  readonly draft: Draft;
  readonly parent: DraftNode | undefined;
  /** Its name or index in its parent. */
  readonly step: string | number;
  readonly start: number;
  readonly end: number;
  private cachedChildren: readonly DraftNode[] | undefined = undefined;
  private cachedNotes: Notes | undefined = undefined;
  private cursor = 0;
  private byName: Map<unknown, DraftNode> | undefined = undefined;

  constructor(draft: Draft, parent?: DraftNode, step: string | number = '', start = 0, end = draft.text.length) {
    this.draft = draft;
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
    return (this.opener === '{' || this.opener === '[') && !this.isRaw;
  }

  get isRaw(): boolean {
    return this.values.some(({ converter }) => converter === RawJson);
  }

  get text(): string {
    return this.draft.text.slice(this.start, this.end);
  }

  /** Its text, and the values that masks hide in it. */
  get content(): string {
    return this.text + this.draft.maskedIn(this.start, this.end);
  }

  get path(): Path {
    const steps: (string | number)[] = [];
    for (let { parent, step } = this as DraftNode; parent !== undefined; { parent, step } = parent)
      steps.push(typeof step === 'number' ? step + parent.skipped : step);
    return steps.reverse();
  }

  /** The items that it stands for, if it is the placeholder for a run of them. */
  get run(): Run | undefined {
    const given = this.opener === '0' ? this.values[0]?.given : undefined;
    return given instanceof Run ? given : undefined;
  }

  /** What a run at the start of an array adds to the index of each item after it. */
  get skipped(): number {
    return (this.children[0]?.run?.length ?? 1) - 1;
  }

  get children(): readonly DraftNode[] {
    if (this.cachedChildren !== undefined) return this.cachedChildren;
    const children: DraftNode[] = [];
    this.draft.outline.eachEntry(this.start, ({ name, valueStart, end }, index) =>
      children.push(new DraftNode(this.draft, this, this.opener === '{' ? name : index, valueStart, end)),
    );
    return (this.cachedChildren = children);
  }

  member(name: string): DraftNode | undefined {
    const { children } = this;
    // Members are mostly asked for in their order, each a few times.
    if (children[this.cursor]?.step === name) return children[this.cursor];
    if (children[this.cursor + 1]?.step === name) return children[++this.cursor];
    if (children.length <= 16) return children[(this.cursor = children.findIndex(({ step }) => step === name))];
    return (this.byName ??= new Map(children.map((child) => [child.step, child]))).get(name);
  }

  /** The child with this name or index. */
  child(step: string | number): DraftNode | undefined {
    return typeof step === 'string' ? this.member(step) : this.children[step];
  }

  /** The node that starts at a position within this one. */
  find(position: number): DraftNode {
    if (position === this.start) return this;
    const { children } = this;
    return children[countBefore(children, ({ end }) => end, position)]!.find(position);
  }

  private get notes(): Notes {
    return (this.cachedNotes ??= notesAt(this.draft, this.start));
  }

  /** The values that converters were given here, from the outermost inwards. */
  get values(): readonly ValueNote[] {
    return this.notes.values;
  }

  /** Those of them that have an identity. */
  get objects(): readonly ValueNote[] {
    return this.notes.objects;
  }

  /** What writes its brackets, which is the same for all values of one model, however that is wrapped. */
  get model(): unknown {
    return this.values.at(-1)?.converter;
  }

  /** The shape of the innermost converter that told its own. */
  get shape(): Shape | undefined {
    return this.values.filter(({ shape }) => shape !== undefined).at(-1)?.shape;
  }

  /** Whether it is an array whose cells have fixed meanings. */
  get isTuple(): boolean {
    return this.opener === '[' && this.values.some(({ shape }) => shape !== undefined && goesByPosition(shape));
  }

  /** Whether it is an item of a list, which has no place of its own. */
  get isItem(): boolean {
    return typeof this.step === 'number' && !this.parent!.isTuple;
  }

  /** Its members, if the engine wrote it from an object model. */
  get declared(): ObjectShape | undefined {
    const last = this.values.at(-1);
    return last?.shape?.type === 'object' && !this.isFree && converterOf(last) === undefined ? last.shape : undefined;
  }

  /** Whether it is an object that takes any names: a record, a map, or one of `json()` or of a foreign schema. */
  get isFree(): boolean {
    const { shape } = this;
    if (this.opener !== '{' || shape === undefined) return false;
    return shape.type === 'any' || (shape.type === 'object' && shape.members.length === 0 && shape.rest !== undefined);
  }

  /** Whether it or a value around it passes a test. */
  isWithin(test: (node: DraftNode) => boolean): boolean {
    for (let node = this as DraftNode | undefined; node !== undefined; node = node.parent) if (test(node)) return true;
    return false;
  }

  /** The members that `keepUnknown` holds for it. A copy may well have lost them on the way. */
  get kept(): ReadonlyMap<string, unknown> | undefined {
    return (this.objects.at(-1)?.given as { [UNKNOWN_MEMBERS]?: Map<string, unknown> } | undefined)?.[UNKNOWN_MEMBERS];
  }

  /** The strings that it is embedded in, from the outside in. */
  get layers(): readonly Embedding[] {
    return this.notes.layers;
  }

  get elided(): boolean {
    return this.notes.elided;
  }

  /** Whether it is, or holds, a placeholder. */
  get abridged(): boolean {
    const { draft, start, end } = this;
    return (
      draft.hasPlaceholders &&
      draft.notes
        .slice(draft.firstFrom(start), draft.firstFrom(end))
        .some((note) => note.sort === 'value' && note.elided)
    );
  }

  /** Whether an object that is written here is written again further in. */
  envelops(value: unknown): boolean {
    return this.draft.placesOf(value).some(({ at }) => at > this.start && at < this.end);
  }

  is(flag: Flag): boolean {
    return this.notes.flags.includes(flag);
  }

  /** Whether a converter has given it another label than `other`, by which it asks for the value to be written afresh. */
  isRelabelled(other: DraftNode): boolean {
    return !this.sameVariant(other) && !this.notes.variants.some(isObject);
  }

  sameVariant(other: DraftNode): boolean {
    const others = other.notes.variants;
    // With no union on one side, as when an object moves out of one, there is no variant to change.
    return this.notes.variants.every((variant, i) => i >= others.length || variant === others[i]);
  }
}

/** The notes at one position, by sort. Most lists are empty, and share one that is. */
interface Notes {
  values: readonly ValueNote[];
  objects: readonly ValueNote[];
  layers: readonly Embedding[];
  variants: readonly unknown[];
  flags: readonly Flag[];
  elided: boolean;
}

const NONE: readonly never[] = [];

function notesAt(draft: Draft, position: number): Notes {
  const found: Notes = { values: NONE, objects: NONE, layers: NONE, variants: NONE, flags: NONE, elided: false };
  for (let i = draft.firstFrom(position); i < draft.notes.length && draft.notes[i]!.at === position; i++) {
    const note = draft.notes[i]!;
    if (note.sort === 'value') {
      found.values = plus(found.values, note);
      if (typeof note.value === 'object' && note.value !== null) found.objects = plus(found.objects, note);
      found.elided ||= note.elided;
    } else if (note.sort === 'embedded') found.layers = plus(found.layers, note.embedding);
    else if (note.sort === 'variant') found.variants = plus(found.variants, note.variant);
    else found.flags = plus(found.flags, note.sort);
  }
  return found;
}

function plus<T>(list: readonly T[], item: T): readonly T[] {
  return list === NONE ? [item] : [...list, item];
}
