import type { Shape } from '@wirefit/contract';
import { formsOf, infoOf, type ModelInfo } from './model-info.js';
import type { Wire } from '../wire/wire.js';

/** The value types of the core library, by the `format` or else the type of their shape. */
const VALUE_TYPES = /* @__PURE__ */ new Map([
  ['boolean', 'Boolean'],
  ['integer', 'Int32'],
  ['int64', 'Int64'],
  ['uint64', 'UInt64'],
  ['number', 'Double'],
  ['double', 'Double'],
  ['decimal', 'Decimal'],
  ['guid', 'Guid'],
  ['date-time', 'DateTime'],
  ['dotnet-date-time', 'DateTime'],
  ['dotnet-date-time-offset', 'DateTimeOffset'],
  ['dotnet-time-span', 'TimeSpan'],
]);

/** The .NET name of a model's type: the listed one, or that of the usual collection of its parts. */
export function nameOf(info: ModelInfo, wire: Wire, outer: readonly ModelInfo[] = []): string | undefined {
  if (info.listed !== undefined) return info.listed.name;
  // A list of itself has no name.
  if (outer.includes(info)) return undefined;
  const path = [...outer, info];
  const generic = (type: string, parts: readonly Shape[], library = coreLibrary(wire)): string | undefined => {
    const names = parts.map((part) => nameOfShape(part, wire, path));
    if (names.includes(undefined)) return undefined;
    return `System.Collections.Generic.${type}\`${parts.length}[[${names.join('],[')}]], ${library}`;
  };
  switch (info.role) {
    case 'list':
      return generic('List', info.parts);
    case 'set':
      return generic('HashSet', info.parts, wire.runtime === 'core' ? undefined : 'System.Core');
    case 'dictionary':
      return generic('Dictionary', info.parts);
    case 'bytes':
      return system('Byte[]', wire);
    case 'anyKnown':
      return system('Object', wire);
    case 'polymorphic':
      return info.base && nameOf(info.base, wire, path);
    default:
      return info.inner.length === 1 ? nameOf(info.inner[0]!, wire, path) : undefined;
  }
}

function nameOfShape(shape: Shape, wire: Wire, path: readonly ModelInfo[]): string | undefined {
  const all = formsOf(shape);
  const [form, ...others] = all.filter(({ type }) => type !== 'null');
  if (form === undefined || others.length > 0) return undefined;
  const info = infoOf(form);
  const valueType = VALUE_TYPES.get(form.checks?.format ?? form.type);
  const builtIn = valueType ?? (form.type === 'string' ? 'String' : undefined);
  const name = info && nameOf(info, wire, path);
  const found = name ?? (builtIn && system(builtIn, wire));
  const isValueType = valueType !== undefined || form.checks?.format === 'dotnet-enum';
  return found !== undefined && isValueType && all.length > 1 ? system(`Nullable\`1[[${found}]]`, wire) : found;
}

function system(type: string, wire: Wire): string {
  return `System.${type}, ${coreLibrary(wire)}`;
}

function coreLibrary(wire: Wire): string {
  return wire.runtime === 'core' ? 'System.Private.CoreLib' : 'mscorlib';
}
