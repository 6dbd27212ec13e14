import {
  alternatives,
  formatPath,
  modelError,
  quote,
  type Embedding,
  type ObjectShape,
  type Reader,
  type Scalar,
  type Shape,
  type WireError,
} from '@wirefit/contract';
import { describeVariant, type Variant } from './variants.js';

/** One member on the way to a tag. */
export interface Step {
  /** Its wire name, then its aliases. */
  readonly names: readonly string[];
  readonly ignoreCase: boolean;
  /** The strings that its value is embedded in, from the outside in. */
  readonly embeddings: readonly Embedding[];
}

/** Where a union's tag is on the wire, and which variant each of its values stands for. */
export class Tag {
  steps: readonly Step[] = [];
  /** The values that variants write. */
  readonly values: Scalar[] = [];
  /** The variants that can do without the tag. */
  readonly untagged = new Set<number>();
  /** Whether some variant holds its tag as another value than the one on the wire. */
  transformed = false;
  private readonly exact = new Map<unknown, number>();
  private readonly folded = new Map<string, number>();
  private readonly keys: readonly string[];
  private readonly variants: readonly Variant[];

  constructor(keys: readonly string[], variants: readonly Variant[]) {
    this.keys = keys;
    this.variants = variants;
    variants.forEach(({ shape }, index) => {
      if (alternatives(shape).some(({ type }) => type !== 'object')) {
        throw modelError(
          `In tagged(), ${describeVariant(variants, index)} is not an object on the wire`,
          'Use byShape() or wrapped() for such variants.',
        );
      }
      this.follow(shape, keys, [], true, index);
    });
  }

  /** The index of the variant that has this tag. */
  indexOf(value: unknown): number | undefined {
    return this.exact.get(value) ?? (typeof value === 'string' ? this.folded.get(value.toLowerCase()) : undefined);
  }

  get path(): string[] {
    return this.steps.map(({ names }) => names[0]!);
  }

  /** Goes to the tag, gives `look` its turn there, and comes back. Nothing, if there is no tag. */
  visit<R>(reader: Reader, look: (reader: Reader) => R, from = 0): R | undefined {
    const step = this.steps[from];
    if (step === undefined) return look(reader);
    const mark = reader.mark();
    const found = reader.seekMember(step.names, step.ignoreCase);
    const result = found ? within(reader, step.embeddings, (inner) => this.visit(inner, look, from + 1)) : undefined;
    reader.rewind(mark);
    return result;
  }

  private follow(
    shape: Shape,
    keys: readonly string[],
    steps: readonly Step[],
    required: boolean,
    index: number,
  ): void {
    const forms = alternatives(shape).filter(({ type }) => type !== 'embedded');
    if (keys.length === 0) return this.add(forms, steps, required, index);
    // An inner union's unknown variant declares nothing, and is not what the outer tag selects.
    const objects = forms.filter(
      (form): form is ObjectShape => form.type === 'object' && (form.members.length > 0 || forms.length === 1),
    );
    if (objects.length === 0) throw this.undeclared(index);
    for (const object of objects) {
      const member = object.members.find(
        ({ name, keys: own = [name] }) => own.length > 0 && own.every((key, i) => key === keys[i]),
      );
      if (member === undefined || member.skipRead || member.skipWrite) throw this.undeclared(index);
      const embeddings: Embedding[] = [];
      let content = member.shape;
      for (
        let layer;
        (layer = alternatives(content).find((form) => form.type === 'embedded'));
        content = layer.content
      ) {
        embeddings.push(layer.embedding);
      }
      const step = {
        names: [member.name, ...(member.aliases ?? [])],
        ignoreCase: member.ignoreCase ?? object.ignoreCase ?? false,
        embeddings,
      };
      this.follow(content, keys.slice(member.keys?.length ?? 1), [...steps, step], required && member.required, index);
    }
  }

  private add(forms: readonly Shape[], steps: readonly Step[], required: boolean, index: number): void {
    this.agreeOn(steps, index);
    if (!required) this.untagged.add(index);
    for (const form of forms) {
      if (form.type !== 'enum') throw this.undeclared(index);
      this.transformed ||= form.checks?.converted ?? false;
      for (const value of [...form.values, ...(form.aliases ?? [])]) {
        const other = this.exact.get(value) ?? index;
        if (other !== index) {
          const both = `${describeVariant(this.variants, other)} and ${describeVariant(this.variants, index)}`;
          throw modelError(`Both ${both} have the tag ${showTag(value)}`, 'Give each variant its own.');
        }
        if (!this.exact.has(value) && form.values.includes(value)) this.values.push(value);
        this.exact.set(value, index);
        if (form.ignoreCase && typeof value === 'string') this.folded.set(value.toLowerCase(), index);
      }
    }
  }

  /** Every variant must put the tag in the same place. Its aliases there are pooled. */
  private agreeOn(steps: readonly Step[], index: number): void {
    const path = formatPath(steps.map(({ names }) => names[0]!));
    if (this.steps.length > 0 && formatPath(this.path) !== path) {
      throw modelError(
        `The tag is ${formatPath(this.path)} on the wire in ${describeVariant(this.variants, 0)}, but ${path} in ${describeVariant(this.variants, index)}`,
        'Give it the same wire name in each.',
      );
    }
    this.steps = steps.map((step, i) => ({
      ...step,
      names: [...new Set([...step.names, ...(this.steps[i]?.names ?? [])])],
    }));
  }

  private undeclared(index: number): WireError {
    return modelError(
      `In tagged(), ${describeVariant(this.variants, index)} does not declare ${formatPath(this.keys)} as a literal`,
      "The key is the property's name, not the wire's, and each variant needs a literal() there.",
    );
  }
}

/** Runs `look` inside as many of the strings as are really there. It need not read a whole value. */
function within<R>(reader: Reader, [embedding, ...others]: readonly Embedding[], look: (reader: Reader) => R): R {
  if (embedding === undefined || reader.peek() !== 'string') return look(reader);
  return reader.readEmbedded((inner) => {
    const start = inner.mark();
    const result = within(inner, others, look);
    inner.rewind(start);
    inner.skip();
    return result;
  }, embedding);
}

export function showTag(value: Scalar): string {
  return typeof value === 'string' ? quote(value) : String(value);
}

/** Reads the next value, unless it is a container. */
export function readScalar(reader: Reader): Scalar | undefined {
  const kind = reader.peek();
  if (kind === 'string') return reader.readString();
  if (kind === 'number') return reader.readNumber();
  return kind === 'boolean' ? reader.readBoolean() : kind === 'null' ? reader.readNull() : undefined;
}
