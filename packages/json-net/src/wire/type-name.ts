/**
 * A .NET type name without its assemblies, at any level. Two names stand for one type if these keys are equal, whatever
 * versions they give, and whichever runtime's core library they mention.
 */
export function typeKey(name: string): string {
  let key = '';
  /** For each open bracket, whether it holds one type with its assembly, and not a list of types or array ranks. */
  const holdsType = [true];
  let inAssembly = false;
  let last = '';
  for (let at = 0; at < name.length; at++) {
    // A backslash makes the next character part of the name.
    const char = name[at] === '\\' ? name.slice(at, ++at + 1) : name[at]!;
    if (char === ' ') continue;
    const inType = holdsType.at(-1);
    if (char === ']' && holdsType.length > 1) {
      if (!holdsType.pop()) key += char;
      inAssembly = false;
    } else if (inAssembly || (char === ',' && inType)) inAssembly = true;
    else if (char === '[') {
      const opensType = !inType && (last === '[' || last === ',');
      holdsType.push(opensType);
      if (!opensType) key += char;
    } else key += char;
    last = char;
  }
  return key;
}

/** How many dimensions a type has: 2 for `System.Int32[,]`, and 1 for any type that is no such array. */
export function rankOf(name: string): number {
  return 1 + (/\[(,+)\]$/.exec(typeKey(name))?.[1]?.length ?? 0);
}

const DEFAULT_NAMESPACE = 'http://schemas.datacontract.org/2004/07/';

/** A WCF type hint in its short form, where `#` stands for the start of the default namespace. */
export function contractKey(hint: string): string {
  const namespace = hint.indexOf(':') + 1;
  return namespace > 0 && hint.startsWith(DEFAULT_NAMESPACE, namespace)
    ? `${hint.slice(0, namespace)}#${hint.slice(namespace + DEFAULT_NAMESPACE.length)}`
    : hint;
}

/** The hint that WCF gives a class whose `[DataContract]` names nothing. Those of generic classes hold a hash. */
export function defaultContract(name: string): string | undefined {
  const key = typeKey(name);
  if (key.includes('`')) return undefined;
  const dot = key.lastIndexOf('.');
  return `${key.slice(dot + 1).replaceAll('+', '.')}:#${key.slice(0, Math.max(dot, 0))}`;
}
