import type { AnyModel, Converter, Shape } from '@wirefit/contract';
import type { ListedType } from '../wire/known-types.js';
import { metadataNames, type Wire } from '../wire/wire.js';

export type Erased = Converter<unknown, unknown>;

/**
 * One of the models that stand at one place on the wire. `instance(Dog, object({…}))` is two models: the outer says
 * which value an `$id` is about, and the inner, a container, writes the braces that hold it.
 */
export interface ModelInfo {
  readonly model: AnyModel;
  readonly listed: ListedType | undefined;
  /** Whether it makes a value of its own, which a `$ref` can then stand for. */
  readonly holds: boolean;
  /** The models directly under it. A container has none. */
  readonly inner: readonly ModelInfo[];
  /** The shapes of a collection's items, or of a dictionary's keys and values. */
  readonly parts: readonly Shape[];
  /** The names that are metadata here: those of the wire, less any that the model declares as members. */
  readonly names: readonly string[];
  /** For a polymorphic place, its declared class. */
  readonly base?: ModelInfo | undefined;
  /** For the container of an object, its converter. */
  readonly object?: () => Erased;
}

/** A model rides on its converter's shape, which is what `lazy`, `scoped`, `nullable` and the checks all pass on. */
const INFO = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.layer');

export function withInfo(shape: Shape, info: ModelInfo): Shape {
  const marked = { ...settledShape(shape), [INFO]: info };
  return marked;
}

export function infoOf(shape: Shape): ModelInfo | undefined {
  return (shape as { readonly [INFO]?: ModelInfo })[INFO];
}

/** While binding, this and the next two must run inside `resolver.settle`. */
export function settledShape(shape: Shape): Shape {
  return shape.type === 'pending' ? settledShape(shape.target) : shape;
}

/** The forms that a shape allows. A union is opened up unless it is one type to .NET: a model, or a scalar's spellings. */
export function formsOf(shape: Shape, seen: Set<Shape> = new Set()): Shape[] {
  const form = settledShape(shape);
  if (seen.has(form)) return [];
  seen.add(form);
  const whole = form.type !== 'union' || infoOf(form) !== undefined || form.checks?.format !== undefined;
  return whole ? [form] : form.variants.flatMap((variant) => formsOf(variant, seen));
}

/** The outermost models of a shape. */
export function infosIn(shape: Shape): ModelInfo[] {
  return formsOf(shape).flatMap((form) => infoOf(form) ?? []);
}

/** The outermost models, at or under these, that pass a test. */
export function outermost(infos: readonly ModelInfo[], test: (info: ModelInfo) => boolean): ModelInfo[] {
  return infos.flatMap((info) => (test(info) ? info : outermost(info.inner, test)));
}

/** Those of a wire's metadata names that are metadata for all of these models. */
export function namesFor(infos: readonly ModelInfo[], wire: Wire): string[] {
  return metadataNames(wire).filter((name) => infos.every(({ names }) => names.includes(name)));
}

/** Whether `info` is among these, or under one of them. */
export function reaches(infos: readonly ModelInfo[], info: ModelInfo): boolean {
  return infos.some((each) => each === info || reaches(each.inner, info));
}

/** Whether a model has a name that stands for one type. That of a union only goes into the names of collections. */
export function isNamed({ listed, model }: ModelInfo): boolean {
  return listed === undefined ? hasDerivedName(model.kind) : !isUnion(model);
}

/** The kinds of model whose .NET name follows from their parts. */
function hasDerivedName(kind: string | undefined): boolean {
  return kind === 'array' || kind === 'set' || kind === 'record' || kind === 'map' || kind === 'bytes';
}

export function isUnion({ kind }: AnyModel): boolean {
  return kind === 'polymorphic' || kind === 'anyKnown' || kind === 'tagged' || kind === 'byShape';
}
