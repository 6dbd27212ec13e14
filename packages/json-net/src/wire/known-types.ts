import { modelError, quote, type AnyModel } from '@wirefit/contract';
import type { Wire } from './wire.js';
import { contractKey, defaultContract, rankOf, typeKey } from './type-name.js';

/** Further names for a known type, and how it differs from the preset. */
export interface KnownTypeOptions {
  /** What Json.NET's wire has in place of the name, as from a binder or a System.Text.Json discriminator. */
  readonly shortName?: string | number;
  /** Other names that are read as this type on either wire, such as those it had before. */
  readonly aliases?: readonly string[];
  /** WCF's `Name:Namespace`, if it is not the default for the name. A generic class needs it. */
  readonly contract?: string;
  /** Gives or denies it an `$id` whatever `preserveReferences` says, as `[JsonObject(IsReference = …)]` does. */
  readonly isReference?: boolean;
}

/** An entry for the `types` of a preset. */
export interface KnownType extends KnownTypeOptions {
  readonly model: AnyModel;
  readonly name: string;
}

/**
 * Pairs a model with its .NET name, such as `'Shop.Dog, App'`. The name is written as it is given, and is matched on
 * read without its assemblies.
 */
export function knownType(model: AnyModel, name: string, options: KnownTypeOptions = {}): KnownType {
  return { ...options, model, name };
}

/** A known type as one wire sees it. */
export interface ListedType extends KnownType {
  /** What is written for it. Nothing, for a generic class on WCF's wire that has no `contract`. */
  readonly tag: string | number | undefined;
  /** The keys of all that is read as it. */
  readonly keys: ReadonlySet<string | number>;
  /** More than 1 for an array of several dimensions. */
  readonly rank: number;
}

/** What a type name from the input is looked up by: as a short name first, and then as a .NET name. */
export function keysOf(tag: string | number, format: Wire['format']): (string | number)[] {
  return [shortKey(tag), keyOf(tag, format)];
}

/** A short name has no assembly to leave out, so all of it counts. No other key starts with a space. */
function shortKey(tag: string | number): string | number {
  return typeof tag === 'number' ? tag : ` ${tag}`;
}

function keyOf(tag: string | number, format: Wire['format']): string | number {
  return typeof tag === 'number' ? tag : format === 'wcf' ? contractKey(tag) : typeKey(tag);
}

export function listTypes(types: readonly KnownType[], format: Wire['format']): Map<AnyModel, ListedType> {
  const listed = new Map<AnyModel, ListedType>();
  const owners = new Map<string | number, KnownType>();
  for (const type of types) {
    const { model, name, shortName, aliases = [], contract } = type;
    if (typeof name !== 'string' || typeKey(name) === '') {
      throw modelError('A known type has no name', "Make each entry with knownType(model, 'Shop.Dog, App').");
    }
    const other = listed.get(model);
    if (other !== undefined) {
      const hint = 'Make one name an alias, or give the second a model of its own with extend(model, {}).';
      throw modelError(`The known types ${quote(other.name)} and ${quote(name)} have the same model`, hint);
    }
    const tag = format === 'wcf' ? (contract ? contractKey(contract) : defaultContract(name)) : (shortName ?? name);
    const names = [format === 'wcf' ? (tag ?? []) : name, aliases].flat();
    const keys = new Set(names.map((each) => keyOf(each, format)));
    if (format === 'jsonNet' && shortName !== undefined) keys.add(shortKey(shortName));
    for (const key of keys) {
      checkUnclaimed(owners.get(key), type, key);
      owners.set(key, type);
    }
    listed.set(model, { ...type, tag, keys, rank: rankOf(name) });
  }
  // A short name must not be another type's .NET name either.
  for (const type of format === 'jsonNet' ? types : []) {
    if (type.shortName !== undefined) checkUnclaimed(owners.get(keyOf(type.shortName, format)), type, type.shortName);
  }
  return listed;
}

function checkUnclaimed(owner: KnownType | undefined, type: KnownType, key: string | number): void {
  if (owner === undefined || owner === type) return;
  throw modelError(
    `The known types ${quote(owner.name)} and ${quote(type.name)} both answer to ${quote(String(key).trim())}`,
    'Names are matched without their assemblies, so they must differ in the rest.',
  );
}
