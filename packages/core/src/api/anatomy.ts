import type { Converter, Members } from '@wirefit/contract';
import { planOf, type Erased } from '../converters/plan.js';
import { layoutOf } from '../objects/layout.js';

const known = /* @__PURE__ */ new WeakMap<object, Anatomy>();

/** What a converter is made of, as far as the engine can vouch for it. An edit uses this to pass by what it has not touched. */
export class Anatomy {
  readonly converter: Converter<unknown, unknown>;
  /**
   * Whether its value has the structure of its JSON, with each part read and written by itself. That is so for plain
   * objects, arrays, tuples, records, `json()` and the simple scalars, and never for code from outside the engine.
   */
  readonly isTransparent: boolean;
  /** For an object or a tuple: the wire name and the converter of each property or index. */
  private readonly fixed = new Map<unknown, { readonly name: string; readonly converter: Erased }>();
  /** For an array, a record or `json()`: the converter of every part. */
  private every: Erased | undefined = undefined;
  /** Those of catch-alls, and of members that are not simply there or not. */
  private readonly others: Erased[] = [];

  static of(converter: Converter<unknown, never>): Anatomy {
    if (!known.has(converter)) known.set(converter, new Anatomy(converter));
    return known.get(converter)!;
  }

  private constructor(converter: Erased) {
    this.converter = converter;
    this.isTransparent = this.learn(converter);
  }

  /** The part behind a property or an index, if changing its value changes nothing but its own text. */
  partAt(key: string | number): Anatomy | undefined {
    const converter = this.isTransparent ? (this.every ?? this.fixed.get(key)?.converter) : undefined;
    return converter && Anatomy.of(converter);
  }

  wireName(key: string): string {
    return this.fixed.get(key)?.name ?? key;
  }

  get parts(): Anatomy[] {
    const fixed = [...this.fixed.values()].map(({ converter }) => converter);
    return [...fixed, ...this.others, ...(this.every ? [this.every] : [])].map((converter) => Anatomy.of(converter));
  }

  /** `around` has the wrappers that led here. A model that is nothing but itself comes round to one of them. */
  private learn(converter: Erased, around: readonly Erased[] = []): boolean {
    const plan = planOf(converter);
    if (plan === undefined || plan.kind === 'call' || around.includes(converter)) return false;
    if (plan.kind === 'forward') return this.learn(plan.target(), [...around, converter]);
    if (plan.kind === 'nullable') return this.learn(plan.inner, [...around, converter]);
    if (plan.kind === 'object') return this.learnMembers(layoutOf(plan).root);
    if (plan.kind === 'tuple') plan.items.forEach((item, i) => this.fixed.set(i, { name: '', converter: item }));
    if (plan.kind === 'array' || plan.kind === 'record') this.every = plan.inner;
    if (plan.kind === 'json') this.every = converter;
    return true;
  }

  private learnMembers(root: Members): boolean {
    if (root.part !== 'group') return false;
    for (const { key, members, supply, omitWhen } of root.properties) {
      if (typeof key !== 'string' || supply || omitWhen) return false;
      if (members.part === 'fragment') continue;
      if (members.part !== 'rest' && (members.part !== 'field' || members.isImplied)) return false;
      const converter = members.converter as Erased;
      const isSimple = members.part === 'field' && !members.skipRead && !members.skipWrite && !members.implied;
      if (isSimple) this.fixed.set(key, { name: members.name, converter });
      else this.others.push(converter);
    }
    return true;
  }
}
