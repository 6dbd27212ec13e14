import { quote, type Reader, type Writer } from '@wirefit/contract';
import type { Found } from '../metadata/head.js';
import { isNamed, infosIn, outermost, type Erased, type ModelInfo } from '../info/model-info.js';
import { nameOf } from '../info/derived-names.js';
import { keysOf } from '../wire/known-types.js';
import { typeKey } from '../wire/type-name.js';
import type { Wire } from '../wire/wire.js';

/**
 * The .NET type that a value was read as. Two types can have the same members, and an empty list has none, so this
 * is what lets such a value be written back under its own name. It holds nothing that outlives the value.
 */
const READ_AS = /* @__PURE__ */ new WeakMap<object, string>();

/** The type of a value that had no name and was not of a declared type. */
export const UNTYPED = '';

export function remember<T>(value: T, type: string): T {
  if (typeof value === 'object' && value !== null) READ_AS.set(value, type);
  return value;
}

export function rememberedType(value: unknown): string | undefined {
  return READ_AS.get(value as object);
}

/** The models of a variant that each stand for one .NET type. */
export function namedInfos(variant: Erased): ModelInfo[] {
  return outermost(infosIn(variant.shape), isNamed);
}

/** A variant, and one of the types that it reads. */
export interface Named {
  readonly variant: Erased;
  /** The key of its .NET name, which is the same on either wire. */
  readonly type: string;
  readonly tag: string | number;
}

/** A union's variants by their names. It waits for its first use, as the name of a list needs the bound items. */
export class NamedVariants {
  private readonly wire: Wire;
  private readonly variants: readonly Erased[];
  private index: Map<string | number, Named> | undefined;

  constructor(wire: Wire, variants: readonly Erased[]) {
    this.wire = wire;
    this.variants = variants;
  }

  /** The variant that a name from the input selects. */
  select(tag: string | number): Named | undefined {
    const index = this.byKey();
    const key = keysOf(tag, this.wire.format).find((each) => index.has(each));
    return key === undefined ? undefined : index.get(key);
  }

  find(test: (named: Named) => boolean): Named | undefined {
    for (const named of this.byKey().values()) if (test(named)) return named;
    return undefined;
  }

  /** The variant that a value was read as. */
  recall(value: unknown): Erased | undefined {
    const type = rememberedType(value);
    return type === undefined ? undefined : this.find((named) => named.type === type)?.variant;
  }

  /**
   * The variant that a value suits best at a glance, and of equals the one that it was read as, or else the one that
   * can write it. A faulty dog is an error, where `byShape` would go on to write it as an animal and drop the rest.
   */
  pick(writer: Writer, value: unknown, among: readonly Erased[] = this.variants): Erased | undefined {
    const scores = among.map((variant) => variant.match?.(value) ?? 1);
    const top = Math.max(...scores);
    const best = among.filter((_, i) => top > 0 && scores[i] === top);
    const recalled = this.recall(value);
    if (best.length < 2 || (recalled && best.includes(recalled))) return best.length < 2 ? best[0] : recalled;
    const [first, rival] = best.filter((variant) => writer.fits(variant, value));
    if (rival === undefined || typeof value !== 'object') return first ?? best[0];
    const hint = 'Make one of them a class with instance(), or give each a typeLabel().';
    return writer.fail('ambiguous_variant', 'The value fits two known types equally well', { hint });
  }

  refuse(reader: Reader, { at }: Found<string | number>, hint: string): never {
    return reader.fail('unknown_variant', `Expected one of the types ${this.list()}, found another`, { at, hint });
  }

  list(): string {
    const tags = [...new Set(this.byKey().values())].map(({ tag }) => (typeof tag === 'number' ? tag : quote(tag)));
    return tags.slice(0, 8).join(', ') + (tags.length > 8 ? ', …' : '');
  }

  private byKey(): Map<string | number, Named> {
    if (this.index !== undefined) return this.index;
    const index = new Map<string | number, Named>();
    for (const variant of this.variants) {
      for (const info of namedInfos(variant)) {
        const name = nameOf(info, this.wire);
        if (name === undefined) continue;
        const named = { variant, type: typeKey(name), tag: info.listed?.tag ?? name };
        for (const key of info.listed?.keys ?? [named.type]) if (!index.has(key)) index.set(key, named);
      }
    }
    return (this.index = index);
  }
}
