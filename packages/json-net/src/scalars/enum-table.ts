import {
  describeValue,
  modelError,
  quote,
  type Context,
  type Converter,
  type Reader,
  type Resolver,
  type Shape,
  type Writer,
} from '@wirefit/contract';
import { int64 } from '@wirefit/core';
import type { Wire } from '../wire/wire.js';
import type { EnumOptions } from './enums.js';
import { withKeySpelling } from './key-spelling.js';

interface EnumMember {
  readonly name: string;
  readonly wireName: string;
  /** Its name as a dictionary's key, which no naming policy touches. */
  readonly keyName: string;
  readonly value: bigint;
}

/** The members of one enum on one wire. */
export class EnumTable {
  /** In .NET's order: by value, taken as unsigned. */
  readonly members: readonly EnumMember[];
  private readonly byName: boolean;
  private readonly open: boolean;
  private readonly numbers: Converter<bigint>;
  private readonly wanted: string;

  constructor(values: Readonly<Record<string, number | bigint>>, options: EnumOptions, wire: Wire, resolver: Resolver) {
    if (![undefined, 'name', 'number'].includes(options.as)) {
      throw modelError('The `as` of an enum is not valid', "Use 'name' or 'number'.");
    }
    const { enums, format } = wire;
    const names = new Map(Object.entries(options.names ?? {}));
    const unsigned = ({ value }: EnumMember): bigint => BigInt.asUintN(64, value);
    this.members = Object.entries(values)
      .map(([name, value]) => {
        if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
          throw modelError(`The enum member ${quote(name)} is not an integer`, 'Give each name its number from .NET.');
        }
        return {
          name,
          wireName: names.get(name) ?? (typeof enums === 'function' ? enums(name) : name),
          keyName: names.get(name) ?? name,
          value: BigInt(value),
        };
      })
      .sort((a, b) => Number(unsigned(a) - unsigned(b)));
    this.byName = format === 'jsonNet' && (options.as ?? enums) !== 'number';
    this.open = options.open ?? false;
    this.numbers = resolver.resolve(int64({ unsigned: this.members.some(({ value }) => value >= 2n ** 63n) }));
    const listed = this.members.slice(0, 8).map(({ name }) => name);
    this.wanted = `Expected a member of the enum {${listed.join(', ')}${this.members.length > 8 ? ', …' : ''}}`;
  }

  /** `keyName` gives the name of a value as a dictionary's key, where .NET writes names however it writes values. */
  shape(keyName: (value: bigint) => string | undefined): Shape {
    const shape: Shape = {
      type: 'union',
      variants: [{ type: 'integer' }, { type: 'string' }],
      checks: { format: 'dotnet-enum', opaque: true },
    };
    return withKeySpelling(shape, (json) => {
      const value = json[0] === '"' ? this.fromText(JSON.parse(json) as string, true) : BigInt(json);
      const name = value === undefined ? undefined : keyName(value);
      return name === undefined ? json : JSON.stringify(name);
    });
  }

  memberFor(value: bigint): EnumMember | undefined {
    return this.members.find((member) => member.value === value);
  }

  has(item: unknown): boolean {
    return typeof item === 'bigint' ? this.open : this.members.some(({ name }) => name === item);
  }

  /** The number behind a value that is to be written. */
  valueOf(writer: Writer, item: unknown): bigint {
    if (this.has(item)) return this.members.find(({ name }) => name === item)?.value ?? (item as bigint);
    return typeof item === 'string'
      ? writer.fail('wrong_value', `${this.wanted}, found another string`)
      : writer.fail('wrong_type', `${this.wanted}, found ${describeValue(item)}`);
  }

  read(reader: Reader, flags: boolean): bigint {
    if (reader.peek() !== 'string') return this.numbers.read(reader);
    const value = this.fromText(reader.readString(), flags);
    return value ?? reader.fail('wrong_value', `${this.wanted}, found another string`);
  }

  private fromText(text: string, flags: boolean): bigint | undefined {
    const whole = this.lookUp(text);
    if (whole !== undefined || !flags) return whole;
    const parts = text.split(',').map((part) => this.lookUp(part));
    return parts.every((part) => part !== undefined) ? parts.reduce((all, part) => all | part) : undefined;
  }

  write(writer: Writer, value: bigint, name: string | undefined): void {
    if (this.byName && name !== undefined) writer.writeString(name);
    else this.numbers.write(writer, value);
  }

  /** What reading gives for a number that has no name. */
  unnamed(context: Context, value: bigint): bigint {
    const hint = 'To keep numbers that have no name, pass `{ open: true }`.';
    return this.open ? value : context.fail('wrong_value', `${this.wanted}, found another number`, { hint });
  }

  /** An exact name wins over one in another letter case, and a wire name over a declared one. */
  private lookUp(spelling: string): bigint | undefined {
    const text = spelling.trim();
    const folded = text.toLowerCase();
    const member =
      this.members.find(({ wireName }) => wireName === spelling || wireName === text) ??
      this.members.find(({ name }) => name === text) ??
      this.members.find(({ name, wireName }) => wireName.toLowerCase() === folded || name.toLowerCase() === folded);
    return member?.value ?? (/^-?\d{1,18}$/.test(text) ? BigInt(text) : undefined);
  }
}
