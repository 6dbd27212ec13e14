import { readsName, type Checks, type MemberShape, type ObjectShape, type Shape } from '@wirefit/contract';
import fc, { type Arbitrary } from 'fast-check';
import { integers, numbers, strings, type Formats } from './scalars.js';

/** Nothing stands for a shape that has no value within the levels of recursion that are left. */
type Texts = Arbitrary<string> | undefined;

const USUAL_LEVELS = 3;
const MOST_LEVELS = 32;
const EXTRA_ITEMS = 3;

const ANY_AGAIN: Shape = {
  type: 'pending',
  get target() {
    return ANY;
  },
};
const ANY: Shape = {
  type: 'union',
  variants: [
    { type: 'null' },
    { type: 'boolean' },
    { type: 'number' },
    { type: 'string' },
    { type: 'array', items: ANY_AGAIN },
    { type: 'object', members: [], rest: ANY_AGAIN },
  ],
};

/** JSON texts of a shape. A shape does not say all that a converter asks for, so some of them may be refused. */
export function textsOf(shape: Shape, formats: Formats = {}): Texts {
  const builder = new Builder(formats);
  for (let levels = USUAL_LEVELS; levels <= MOST_LEVELS; levels++) {
    const texts = builder.texts(shape.type === 'embedded' && shape.bareAtRoot ? shape.content : shape, levels);
    if (texts !== undefined) return texts;
  }
  return undefined;
}

class Builder {
  private readonly formats: Formats;
  /** For each number of levels. Shapes share their parts, and would otherwise be built once for each path to them. */
  private readonly built: Map<Shape, Texts>[] = [];

  constructor(formats: Formats) {
    this.formats = formats;
  }

  texts(shape: Shape, levels: number): Texts {
    if (levels < 0) return undefined;
    const built = (this.built[levels] ??= new Map());
    if (!built.has(shape)) built.set(shape, this.build(shape, levels));
    return built.get(shape);
  }

  private build(shape: Shape, levels: number): Texts {
    const checks = shape.checks ?? {};
    switch (shape.type) {
      case 'any':
        return this.texts(ANY, 2);
      case 'null':
        return fc.constant('null');
      case 'boolean':
        return fc.boolean().map(String);
      case 'integer':
        return integers(checks);
      case 'number':
        return numbers(checks);
      case 'string':
        return strings(checks, this.formats).map(spell);
      case 'enum':
        return oneOf([...shape.values, ...(shape.aliases ?? [])].map((value) => fc.constant(spell(value))));
      case 'array':
        return arrays(this.texts(shape.items, levels), checks);
      case 'tuple':
        return tuples(
          shape.items.map((item) => this.texts(item, levels)),
          shape.required,
        );
      case 'object':
        return this.objects(shape, levels);
      case 'union':
        return oneOf(shape.variants.map((variant) => this.texts(variant, levels)));
      case 'embedded':
        return this.texts(shape.content, levels)?.map((json) => spell(shape.embedding.codec?.encode(json) ?? json));
      case 'pending':
        return this.texts(shape.target, levels - 1);
    }
  }

  private objects(shape: ObjectShape, levels: number): Texts {
    const declared = shape.members.map((member) => this.members(member, levels));
    if (!declared.every((member) => member !== undefined)) return undefined;
    return fc
      .tuple(fc.tuple(...declared), this.otherMembers(shape, levels), fc.boolean(), fc.constantFrom(',', ', '))
      .map(([own, others, backwards, comma]) => {
        const members = [...own.flat(), ...others];
        return `{${(backwards ? members.reverse() : members).join(comma)}}`;
      });
  }

  /** A list of the one member, or an empty list where it may be missing. */
  private members(
    { name, aliases = [], shape, required }: MemberShape,
    levels: number,
  ): Arbitrary<string[]> | undefined {
    const values = this.texts(shape, levels);
    if (values === undefined) return required ? undefined : fc.constant([]);
    const member = fc.tuple(fc.constantFrom(name, ...aliases), values).map(([key, value]) => `${spell(key)}:${value}`);
    return fc.array(member, { minLength: Number(required), maxLength: 1 });
  }

  private otherMembers(shape: ObjectShape, levels: number): Arbitrary<string[]> {
    const values = shape.rest && this.texts(shape.rest, levels);
    const keys = this.texts(shape.restNames ?? { type: 'string' }, levels);
    if (values === undefined || keys === undefined) return fc.constant([]);
    const names = keys.map((json) => (json.startsWith('"') ? (JSON.parse(json) as string) : json));
    return fc
      .uniqueArray(fc.tuple(names, values), { selector: ([name]) => name, maxLength: EXTRA_ITEMS })
      .map((entries) =>
        entries
          .filter(([name]) => !shape.members.some((member) => readsName(shape, member, name)))
          .map(([name, value]) => `${spell(name)}:${value}`),
      );
  }
}

function spell(value: unknown): string {
  return JSON.stringify(value);
}

function oneOf(options: readonly Texts[]): Texts {
  const possible = options.filter((option) => option !== undefined);
  return possible.length > 0 ? fc.oneof(...possible) : undefined;
}

function arrays(items: Texts, { minItems = 0, maxItems = Infinity, uniqueItems }: Checks): Texts {
  if (items === undefined) return minItems > 0 ? undefined : fc.constant('[]');
  // Repeats are dropped afterwards: asked for more distinct items than there are, fast-check would never return.
  return fc
    .array(items, { minLength: minItems, maxLength: Math.min(maxItems, minItems + EXTRA_ITEMS) })
    .map((list) => `[${(uniqueItems ? [...new Set(list)] : list).join()}]`);
}

function tuples(items: readonly Texts[], required: number): Texts {
  const end = items.indexOf(undefined);
  const possible = items.slice(0, end < 0 ? undefined : end) as Arbitrary<string>[];
  if (possible.length < required) return undefined;
  return fc
    .tuple(fc.tuple(...possible), fc.integer({ min: required, max: possible.length }))
    .map(([list, count]) => `[${list.slice(0, count).join()}]`);
}
