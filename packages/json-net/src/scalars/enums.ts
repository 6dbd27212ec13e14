import { wrongType, type Model } from '@wirefit/contract';
import { wireModel } from '../wire/wire.js';
import { EnumTable } from './enum-table.js';

/** Options of `dotNetEnum` and `flagsEnum`. */
export interface EnumOptions<Name extends string = string> {
  /** How Json.NET's wire has it, in place of the preset's `enums`. `'name'` is a `StringEnumConverter` on the type. */
  readonly as?: 'name' | 'number';
  /** Wire names that are not the declared ones, as `[EnumMember(Value = …)]` gives. */
  readonly names?: { readonly [N in Name]?: string };
  /** Keeps a number that has no name, as a bigint. .NET allows those, and by default they are an error. */
  readonly open?: boolean;
}

type Values = Readonly<Record<string, number | bigint>>;
type Item<V, Options> = (keyof V & string) | (true extends Options['open' & keyof Options] ? bigint : never);

/**
 * A .NET enum, whose value here is the member's name: `dotNetEnum({ Red: 0, Green: 1 })`. It reads a number, or a name
 * in any letter case, and writes whichever the preset asks for.
 */
export function dotNetEnum<const V extends Values, const Options extends EnumOptions<keyof V & string> = {}>(
  values: V,
  options?: Options,
): Model<Item<V, Options>> {
  return wireModel<string | bigint, unknown>('dotNetEnum', (wire, resolver) => {
    const table = new EnumTable(values, options ?? {}, wire, resolver);
    return {
      shape: table.shape((value) => table.memberFor(value)?.keyName),
      read(reader) {
        const value = table.read(reader, false);
        return table.memberFor(value)?.name ?? table.unnamed(reader, value);
      },
      write(writer, item) {
        const value = table.valueOf(writer, item);
        table.write(writer, value, table.memberFor(value)?.wireName);
      },
      match: (item) => Number(table.has(item)),
    };
  }) as never;
}

/**
 * A `[Flags]` enum, whose value here is a list of names: both `5` and `"Read, Run"` are `['Read', 'Run']`. Reading
 * gives single flags, and writing takes members that combine several too.
 */
export function flagsEnum<const V extends Values, const Options extends EnumOptions<keyof V & string> = {}>(
  values: V,
  options?: Options,
): Model<Item<V, Options>[], readonly Item<V, Options>[]> {
  return wireModel<(string | bigint)[], unknown>('flagsEnum', (wire, resolver) => {
    const table = new EnumTable(values, options ?? {}, wire, resolver);
    return {
      shape: table.shape((value) => flagNames(table, value, 'keyName')),
      read(reader) {
        const value = table.read(reader, true);
        const flags: (string | bigint)[] = [];
        let rest = value;
        for (const member of table.members) {
          if ((value & member.value) !== member.value || (rest & member.value) === 0n) continue;
          flags.push(member.name);
          rest &= ~member.value;
        }
        return rest === 0n ? flags : [...flags, table.unnamed(reader, rest)];
      },
      write(writer, items) {
        if (!Array.isArray(items)) wrongType(writer, 'an array of flags', items);
        const value = items.reduce<bigint>((all, item) => all | table.valueOf(writer, item), 0n);
        table.write(writer, value, flagNames(table, value, 'wireName'));
      },
      match: (items) => Number(Array.isArray(items) && items.every((item) => table.has(item))),
    };
  }) as never;
}

/** As .NET spells flags: it takes the largest members first, and lists them from the smallest. */
function flagNames(table: EnumTable, value: bigint, spelling: 'wireName' | 'keyName'): string | undefined {
  if (value === 0n) return table.memberFor(0n)?.[spelling];
  const names: string[] = [];
  let rest = value;
  for (const member of [...table.members].reverse()) {
    if (member.value === 0n || (rest & member.value) !== member.value) continue;
    names.unshift(member[spelling]);
    rest &= ~member.value;
  }
  return rest === 0n ? names.join(', ') : undefined;
}
