import { asDeclared, createSerializer, type Serializer } from '@wirefit/core';
import {
  jsonNet,
  jsonNetCamelCase,
  jsonNetSnakeCase,
  wcf,
  type JsonNetOptions,
  type WcfOptions,
} from '@wirefit/json-net';
import { textJsonTypes, types } from './shop.js';

export const NAMING = { declared: asDeclared, camel: jsonNetCamelCase, snake: jsonNetSnakeCase };

/** Settings that both sides understand. peer/Program.cs turns the same into .NET's. */
export interface Settings
  extends
    Pick<JsonNetOptions, 'typeNameHandling' | 'preserveReferences' | 'dateFormat'>,
    Pick<WcfOptions, 'typeHints' | 'dictionaries'> {
  readonly wire?: 'wcf' | 'textJson';
  readonly naming?: keyof typeof NAMING;
  readonly formatting?: 'none' | 'indented';
  /** A `StringEnumConverter` with this naming strategy. */
  readonly enums?: keyof typeof NAMING;
  /** These four only change what .NET writes. Our side reads that without being told. */
  readonly dates?: 'constructor';
  readonly assemblies?: 'full';
  readonly floats?: 'symbol';
  readonly escaping?: 'default';
}

export function serializerFor(settings: Settings): Serializer<never, never> {
  const { typeHints = 'asNeeded', dictionaries = 'pairs', naming = 'declared', formatting } = settings;
  if (settings.wire === 'wcf') return createSerializer(wcf({ types, typeHints, dictionaries }));
  const { typeNameHandling = 'auto', preserveReferences = 'none', dateFormat = 'iso' } = settings;
  const enums: NonNullable<JsonNetOptions['enums']> = settings.enums ? NAMING[settings.enums] : 'number';
  const options = { typeNameHandling, preserveReferences, dateFormat, enums };
  return createSerializer(jsonNet({ ...options, types: settings.wire === 'textJson' ? textJsonTypes : types })).with({
    naming: NAMING[naming],
    indent: formatting === 'indented' ? 2 : 0,
  });
}

/** Every combination of the choices. */
export function combinations(choices: { readonly [K in keyof Settings]?: readonly Settings[K][] }): Settings[] {
  return Object.entries(choices).reduce<Settings[]>(
    (partial, [key, values]) => partial.flatMap((settings) => values.map((value) => ({ ...settings, [key]: value }))),
    [{}],
  );
}
