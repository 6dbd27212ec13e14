import { insertion, partsOf, replacement, spliced, type Part, type Splice } from './parts.js';

/** How many different parts are remembered for one place. */
const MOST_SPARES = 2;

/**
 * Makes texts that differ from a sample in one part. The kit knows nothing of a model's values, so reading such a text
 * is how it comes by an edited one. Parts of earlier samples serve as spares: the model is known to take those, whatever
 * their format.
 */
export class Variations {
  /** By place, which is a path in which all the items of an array count as one. */
  private readonly spares = new Map<string, Part[]>();

  of(text: string): string[] {
    const root = partsOf(text);
    const texts = [...this.splicesIn(root, '')].map((splice) => spliced(text, [splice]));
    this.remember(root, '');
    return [...new Set(texts)].filter((other) => other !== text);
  }

  private *splicesIn(container: Part, place: string): Generator<Splice> {
    const { children } = container;
    for (const [index, child] of children.entries()) {
      const inner = placeOf(child, place);
      if (child.kind === 'scalar') {
        const spares = this.sparesAt(inner).map(({ valueText }) => valueText);
        for (const text of [...nearTo(child.valueText), ...spares]) yield replacement(child, text);
      }
      yield removal(children, index);
      yield* this.splicesIn(child, inner);
    }
    if (children.length === 0) return;
    for (const spare of this.sparesAt(`${place}${container.kind}`)) {
      if (spare.name === undefined) yield insertion(children[0]!.start, `${spare.text},`);
      else if (children.every(({ name }) => name !== spare.name)) yield insertion(container.end - 1, `,${spare.text}`);
    }
  }

  private remember(container: Part, place: string): void {
    for (const child of container.children) {
      const inner = placeOf(child, place);
      this.keep(inner, child);
      this.keep(`${place}${container.kind}`, child);
      this.remember(child, inner);
    }
  }

  private keep(place: string, part: Part): void {
    const others = this.sparesAt(place).filter(({ text }) => text !== part.text);
    this.spares.set(place, [part, ...others].slice(0, MOST_SPARES));
  }

  private sparesAt(place: string): Part[] {
    return this.spares.get(place) ?? [];
  }
}

function placeOf({ name }: Part, parent: string): string {
  return `${parent}/${name === undefined ? '' : JSON.stringify(name)}`;
}

function nearTo(scalar: string): string[] {
  if (scalar === 'null') return [];
  if (scalar === 'true' || scalar === 'false') return [String(scalar === 'false')];
  if (scalar.startsWith('"')) return [`${scalar.slice(0, -1)}x"`];
  const last = Number(scalar.at(-1));
  return [`${scalar.slice(0, -1)}${(last % 9) + 1}`];
}

/** Takes out a part, and the comma on one side of it. */
function removal(parts: readonly Part[], index: number): Splice {
  const { start, end } = parts[index]!;
  const following = parts[index + 1];
  if (following !== undefined) return { start, end: following.start, text: '' };
  return { start: parts[index - 1]?.end ?? start, end, text: '' };
}
