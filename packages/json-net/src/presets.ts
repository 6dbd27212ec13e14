import { quote, WireError, type NamingPolicy } from '@wirefit/contract';
import type { Settings } from '@wirefit/core';
import { factoryFor } from './factory.js';
import { JSON_NET_GRAMMAR, WCF_GRAMMAR } from './grammar.js';
import { listTypes, type KnownType } from './wire/known-types.js';
import { DEFAULT_WIRE, type Wire } from './wire/wire.js';

/** What `jsonNet` can be told. Naming, indentation and the like are ordinary settings: add them with `with`. */
export interface JsonNetOptions {
  /** The only types that a name in the input can select. */
  readonly types?: readonly KnownType[];
  /** Which values are written with their type's name. The default is `'auto'`: those in a polymorphic place. */
  readonly typeNameHandling?: 'none' | 'objects' | 'arrays' | 'all' | 'auto';
  /** The member that holds the name, if it is not `$type`. */
  readonly typeTag?: string;
  /** Which values are written with an `$id`, and as a `$ref` from then on. Both are read whatever this says. */
  readonly preserveReferences?: 'none' | 'objects' | 'arrays' | 'all';
  /** `'ignore'` makes `$id`, `$ref` and `$type` ordinary members, and so turns off the four options above. */
  readonly metadata?: 'read' | 'ignore';
  /** Whose assembly names and digits of a double to write. The default is `'framework'`, which both runtimes read. */
  readonly runtime?: 'framework' | 'core';
  /** `'microsoft'` writes dates as `"\/Date(0)\/"`. Both forms are read. */
  readonly dateFormat?: 'iso' | 'microsoft';
  /** How enums are written: as numbers by default, or as names, which a naming policy can respell. */
  readonly enums?: 'number' | 'name' | NamingPolicy;
  /** By default a model's own members are written before those it has from `extend`, as Json.NET does. */
  readonly memberOrder?: 'dotNet' | 'declared';
}

/** What `wcf` can be told. */
export interface WcfOptions {
  /** The only types that a `__type` in the input can select. */
  readonly types?: readonly KnownType[];
  /** Which objects are written with `__type`. The default is `'asNeeded'`: those in a polymorphic place. */
  readonly typeHints?: 'asNeeded' | 'always' | 'never';
  /** `'simple'` writes a dictionary as an object. By default it is an array of `{"Key":…,"Value":…}`. */
  readonly dictionaries?: 'pairs' | 'simple';
  /** By default members are written as WCF orders them: a base's first, then by wire name. */
  readonly memberOrder?: 'dotNet' | 'declared';
  /** Whose digits of a double to write. The default is `'framework'`. */
  readonly runtime?: 'framework' | 'core';
}

/**
 * Settings that make a serializer talk to Json.NET. It reads that library's relaxed grammar, matches names in any
 * letter case, and reads `$id`, `$ref` and `$type` anywhere in an object but writes them first.
 */
export function jsonNet(options: JsonNetOptions = {}): Settings<never, never> {
  const given = checked(options, {
    types: Array.isArray,
    typeNameHandling: ['none', 'objects', 'arrays', 'all', 'auto'],
    typeTag: (tag) => typeof tag === 'string' && !/^\$(id|ref|values?)$/.test(tag),
    preserveReferences: ['none', 'objects', 'arrays', 'all'],
    metadata: ['read', 'ignore'],
    runtime: ['framework', 'core'],
    dateFormat: ['iso', 'microsoft'],
    enums: (enums) => enums === 'number' || enums === 'name' || typeof enums === 'function',
    memberOrder: ['dotNet', 'declared'],
  });
  const types = listTypes(given.types ?? [], 'jsonNet');
  const hasReferenceTypes = [...types.values()].some(({ isReference }) => isReference);
  return {
    converters: [factoryFor({ ...DEFAULT_WIRE, typeNameHandling: 'auto', ...given, types, hasReferenceTypes })],
    dialect: JSON_NET_GRAMMAR,
    ignoreCase: true,
    escape: { unicode: /[\u0085\u2028\u2029]/ },
  };
}

const HINTS = { asNeeded: 'auto', always: 'objects', never: 'none' } as const;

/**
 * Settings that make a serializer talk to WCF's `DataContractJsonSerializer`: `__type` first, `\/` for every slash,
 * and that library's forms of dates, durations, dictionaries and bytes.
 */
export function wcf(options: WcfOptions = {}): Settings<never, never> {
  const { typeHints = 'asNeeded', ...given } = checked(options, {
    types: Array.isArray,
    typeHints: Object.keys(HINTS),
    dictionaries: ['pairs', 'simple'],
    memberOrder: ['dotNet', 'declared'],
    runtime: ['framework', 'core'],
  });
  const wire: Wire = {
    ...DEFAULT_WIRE,
    format: 'wcf',
    typeTag: '__type',
    typeNameHandling: HINTS[typeHints],
    dateFormat: 'microsoft',
    dictionaries: 'pairs',
    ...given,
    types: listTypes(given.types ?? [], 'wcf'),
  };
  return {
    converters: [factoryFor(wire)],
    dialect: WCF_GRAMMAR,
    ignoreCase: false,
    escape: { slash: true, unicode: /[\u0085\u2028\u2029\ud800-\udfff\ufffe\uffff]/ },
  };
}

type Rule = readonly string[] | ((value: unknown) => boolean);

/** The options that were given. A misspelled key or choice is refused, since it would pass silently for the default. */
function checked<Options extends object>(options: Options, rules: Record<keyof Options, Rule>): Options {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (!Object.hasOwn(rules, key)) {
      refuse(key, `Use one of ${Object.keys(rules).join(', ')} here, and give other settings to \`with\`.`);
    }
    const rule: Rule = rules[key as keyof Options];
    if (typeof rule === 'function') {
      if (!rule(value)) refuse(key, 'Give it a value of its declared type, and no name that is other metadata.');
    } else if (!rule.includes(value as string)) refuse(key, `Use ${rule.map(quote).join(' or ')}.`);
  }
  return Object.fromEntries(entries) as Options;
}

function refuse(key: string, hint: string): never {
  throw new WireError([{ code: 'invalid_option', message: `The option ${quote(key)} is not valid`, hint, path: [] }]);
}
