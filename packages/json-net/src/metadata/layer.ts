import type { AnyModel, Converter, Shape } from '@wirefit/contract';
import type { ListedType } from '../types/known-types.js';
import type { Wire } from '../wire.js';
import { metadataNames } from './head.js';

export type Erased = Converter<unknown, unknown>;

/**
 * One of the models that stand at one place on the wire. `instance(Dog, object({…}))` is two layers: the outer says
 * which value an `$id` is about, and the inner, a frame, writes the braces that hold it.
 */
export interface Layer {
  readonly model: AnyModel;
  readonly listed: ListedType | undefined;
  /** Whether it makes a value of its own, which a `$ref` can then stand for. */
  readonly holds: boolean;
  /** The layers directly under it. A frame has none. */
  readonly inner: readonly Layer[];
  /** The shapes of a collection's items, or of a dictionary's keys and values. */
  readonly parts: readonly Shape[];
  /** The names that are metadata here: those of the wire, less any that the model declares as members. */
  readonly names: readonly string[];
  /** For a polymorphic place, its declared class. */
  readonly base?: Layer | undefined;
  /** For the frame of an object, its converter. */
  readonly frame?: () => Erased;
}

/** A layer rides on its converter's shape, which is what `lazy`, `scoped`, `nullable` and the checks all pass on. */
const LAYER = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.layer');

export function withLayer(shape: Shape, layer: Layer): Shape {
  const marked = { ...settledShape(shape), [LAYER]: layer };
  return marked;
}

export function layerOf(shape: Shape): Layer | undefined {
  return (shape as { readonly [LAYER]?: Layer })[LAYER];
}

/** While binding, this and the next two must run inside `resolver.settle`. */
export function settledShape(shape: Shape): Shape {
  return shape.type === 'pending' ? settledShape(shape.target) : shape;
}

/** The forms that a shape allows. A union is opened up unless it is one type to .NET: a layer, or a scalar's spellings. */
export function formsOf(shape: Shape, seen: Set<Shape> = new Set()): Shape[] {
  const form = settledShape(shape);
  if (seen.has(form)) return [];
  seen.add(form);
  const whole = form.type !== 'union' || layerOf(form) !== undefined || form.checks?.format !== undefined;
  return whole ? [form] : form.variants.flatMap((variant) => formsOf(variant, seen));
}

/** The outermost layers of a shape. */
export function layersIn(shape: Shape): Layer[] {
  return formsOf(shape).flatMap((form) => layerOf(form) ?? []);
}

/** The outermost layers, at or under these, that pass a test. */
export function outermost(layers: readonly Layer[], test: (layer: Layer) => boolean): Layer[] {
  return layers.flatMap((layer) => (test(layer) ? layer : outermost(layer.inner, test)));
}

/** Those of a wire's metadata names that are metadata for all of these layers. */
export function namesFor(layers: readonly Layer[], wire: Wire): string[] {
  return metadataNames(wire).filter((name) => layers.every(({ names }) => names.includes(name)));
}

/** Whether `layer` is among these, or under one of them. */
export function reaches(layers: readonly Layer[], layer: Layer): boolean {
  return layers.some((each) => each === layer || reaches(each.inner, layer));
}

/** Whether a layer has a name that stands for one type. That of a union only goes into the names of collections. */
export function isNamed({ listed, model }: Layer): boolean {
  return listed === undefined ? hasDerivedName(model.kind) : !isUnion(model);
}

/** The kinds of model whose .NET name follows from their parts. */
function hasDerivedName(kind: string | undefined): boolean {
  return kind === 'array' || kind === 'set' || kind === 'record' || kind === 'map' || kind === 'bytes';
}

export function isUnion({ kind }: AnyModel): boolean {
  return kind === 'polymorphic' || kind === 'anyKnown' || kind === 'tagged' || kind === 'byShape';
}
