/** Built-in names that a module should not hide, and those that a printed module itself uses. */
const RESERVED = new Set(
  `Array BigInt Boolean Buffer Date Error Function Infinity JSON Layer Map Math NaN Number Object Partial Promise Proxy
  Record Reflect RegExp Required Set String Symbol UnknownVariant`.split(/\s+/),
);
const MOST_WORDS = 5;

export function isUsableName(name: string): boolean {
  return /^[A-Z][A-Za-z\d_]*$/.test(name) && !RESERVED.has(name);
}

/** A name for a type, of ASCII letters and digits only, whatever the text. It is empty if the text has no words. */
export function typeName(text: string, mostWords = MOST_WORDS): string {
  const words =
    text
      .slice(0, 200)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Z]+(?![a-z])\d*|[A-Za-z][a-z]*\d*/g) ?? [];
  return words
    .slice(-mostWords)
    .map((word) => word[0]!.toUpperCase() + word.slice(1, 20).toLowerCase())
    .join('');
}

/** The name for what a member holds. `panelsJSON` holds panels. */
export function memberName(name: string): string {
  return typeName(name.slice(name.lastIndexOf('/') + 1)).replace(/(?<=.)Json$/, '');
}

/** The short name in `Shop.Models.Order, Shop`, `List`1[[...]]`, `Order:#Shop`, or a GUID followed by `, Order`. */
export function className(tag: string): string {
  return typeName(
    tag
      .replace(/^[\da-f-]{32,36},/i, '')
      .split(/[,`[]|:#/, 1)[0]!
      .split(/[.+/#]/)
      .at(-1)!,
  );
}

/** The name for one item of a collection. */
export function itemName(name: string): string {
  const irregular = name
    .replace(/Children$/, 'Child')
    .replace(/People$/, 'Person')
    .replace(/(Ind|Vert)ices$/, '$1ex');
  if (irregular !== name) return irregular;
  if (/(?<![Ss]er)ies$/.test(name)) return name.replace(/ies$/, /(Cook|Mov)ies$/.test(name) ? 'ie' : 'y');
  if (/(ss|[Ss]tatus|[Aa]lias|sh|tch|nch|x)es$/.test(name)) return name.slice(0, -2);
  if (/.[^siu]s$/.test(name) && !/(eries|lias)$/.test(name)) return name.slice(0, -1);
  const bare = name.replace(/(?<=.)(List|Array|Map)$/, '');
  return bare === name ? `${name.replace(/Item$/, '')}Item` : bare;
}

/** Hands out names, each only once. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** The wanted name, or that behind the name of its owner, or that with a number. */
  take(wanted: string, owner: string): string {
    const qualified = wanted.startsWith(owner) && wanted !== '' ? wanted : qualify(owner, wanted || 'Value');
    const base = isUsableName(qualified) ? qualified : `${qualified}Model`;
    let name = [wanted, base].find((one) => isUsableName(one) && !this.taken.has(one));
    while (name === undefined || this.taken.has(name)) {
      this.counts.set(base, (this.counts.get(base) ?? 1) + 1);
      name = `${base}${this.counts.get(base)}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** `Order` and `Line` make `OrderLine`, and `OrderLine` and `DiscountLine` make `OrderDiscountLine`. */
function qualify(owner: string, name: string): string {
  const noun = /[A-Z][a-z]*$/.exec(name)?.[0] ?? name;
  return typeName((owner.endsWith(noun) ? owner.slice(0, -noun.length) : owner) + name);
}
