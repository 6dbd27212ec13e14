import type { AnyModel, Converter, Model, NamingPolicy, Resolver } from '@wirefit/contract';
import type { ListedType } from './known-types.js';

/** The options of either preset, with their defaults filled in. */
export interface Wire {
  readonly format: 'jsonNet' | 'wcf';
  readonly types: ReadonlyMap<AnyModel, ListedType>;
  /** Whether any of them has `isReference`. */
  readonly hasReferenceTypes: boolean;
  /** The member that holds a type's name. */
  readonly typeTag: string;
  readonly typeNameHandling: 'none' | 'objects' | 'arrays' | 'all' | 'auto';
  readonly preserveReferences: 'none' | 'objects' | 'arrays' | 'all';
  readonly metadata: 'read' | 'ignore';
  readonly runtime: 'framework' | 'core';
  readonly dateFormat: 'iso' | 'microsoft';
  readonly enums: 'number' | 'name' | NamingPolicy;
  readonly dictionaries: 'pairs' | 'simple';
  readonly memberOrder: 'dotNet' | 'declared';
}

/** Json.NET's defaults. This package's models use them on a serializer that has no preset. */
export const DEFAULT_WIRE: Wire = {
  format: 'jsonNet',
  types: /* @__PURE__ */ new Map(),
  hasReferenceTypes: false,
  typeTag: '$type',
  typeNameHandling: 'none',
  preserveReferences: 'none',
  metadata: 'read',
  runtime: 'framework',
  dateFormat: 'iso',
  enums: 'number',
  dictionaries: 'simple',
  memberOrder: 'dotNet',
};

/** Marks the factory of a preset, also for another copy of this package. */
export const PRESET = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.preset');

export function isPreset(factory: object): boolean {
  return PRESET in factory;
}

/** The names that are metadata on a wire. */
export function metadataNames(wire: Wire): string[] {
  return wire.format === 'wcf' ? [wire.typeTag] : ['$id', '$ref', wire.typeTag];
}

/** Whether writing may give out ids. */
export function numbersIds(wire: Wire): boolean {
  return wire.format === 'jsonNet' && (wire.preserveReferences !== 'none' || wire.hasReferenceTypes);
}

/** A model whose wire form depends on the preset. */
export interface WireModel<T = unknown, Input = T> extends Model<T, Input> {
  bindFor(wire: Wire, resolver: Resolver): Converter<T, Input>;
}

export function wireModel<T, Input = T>(kind: string, bindFor: WireModel<T, Input>['bindFor']): WireModel<T, Input> {
  return { kind, bindFor, bind: (resolver) => bindFor(DEFAULT_WIRE, resolver) };
}

export function isWireModel(model: AnyModel): model is WireModel {
  return 'bindFor' in model;
}
