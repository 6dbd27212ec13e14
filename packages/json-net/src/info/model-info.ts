import type { AnyModel, Converter, Shape } from '@wirefit/contract';
import type { ListedType } from '../wire/known-types.js';
import { isWireModel, metadataNames, type Wire } from '../wire/wire.js';
import type { ValueClass } from './value-class.js';

export type Erased = Converter<unknown, unknown>;

/** What a model is to .NET. A `wrapper` adds nothing to the model inside it but a listed name. */
export type Role =
  | 'object'
  | 'dictionary'
  | 'list'
  | 'set'
  | 'tuple'
  | 'bytes'
  | 'instance'
  | 'transform'
  | 'wrapper'
  | 'polymorphic'
  | 'anyKnown';

/**
 * What a preset knows about one bound model. Several can describe one JSON value: in `instance(Dog, object({…}))`, the
 * outer makes the value that an `$id` stands for, and the inner, a container, writes the braces with the `$id` in them.
 */
export interface ModelInfo {
  readonly model: AnyModel;
  readonly role: Role;
  readonly listed: ListedType | undefined;
  /** The models that it hands the same JSON value to. A container has none. */
  readonly inner: readonly ModelInfo[];
  /** The shapes of a collection's items, or of a dictionary's keys and values. */
  readonly parts: readonly Shape[];
  /** The names that are metadata here: those of the wire, less any that the model declares as members. */
  readonly names: readonly string[];
  /** For a collection or a dictionary, the class of its values, if its converter tells. Call it after binding. */
  readonly valueClass?: () => ValueClass | undefined;
  /** Whether its own shape is `converted`, which the shapes of its wrappers then are too. */
  readonly converted?: boolean | undefined;
  /** For a polymorphic place, its declared class. */
  readonly base?: ModelInfo | undefined;
  /** For a container that is made of members, its converter. */
  readonly object?: () => Erased;
}

/** The info is kept on the converter's shape, since that is what every wrapper passes on. */
const INFO = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.modelInfo');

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

/** The forms that a shape allows. A union is opened up unless it is one type to .NET: it has an info, or a `format`. */
export function formsOf(shape: Shape, seen: Set<Shape> = new Set()): Shape[] {
  const form = settledShape(shape);
  if (seen.has(form)) return [];
  seen.add(form);
  const whole = form.type !== 'union' || infoOf(form) !== undefined || form.checks?.format !== undefined;
  return whole ? [form] : form.variants.flatMap((variant) => formsOf(variant, seen));
}

/** The outermost info of each form of a shape. */
export function infosIn(shape: Shape): ModelInfo[] {
  return formsOf(shape).flatMap((form) => infoOf(form) ?? []);
}

/** The outermost infos, among these or inside them, that pass a test. */
export function outermost(infos: readonly ModelInfo[], test: (info: ModelInfo) => boolean): ModelInfo[] {
  return infos.flatMap((info) => (test(info) ? info : outermost(info.inner, test)));
}

/** Those of a wire's metadata names that are metadata for all of these models. */
export function namesFor(infos: readonly ModelInfo[], wire: Wire): string[] {
  return metadataNames(wire).filter((name) => infos.every(({ names }) => names.includes(name)));
}

/** Whether `info` is among these, or inside one of them. */
export function reaches(infos: readonly ModelInfo[], info: ModelInfo): boolean {
  return infos.some((each) => each === info || reaches(each.inner, info));
}

/** Whether a model makes a value of its own, which a `$ref` can then stand for. */
export function makesValue({ role }: ModelInfo): boolean {
  return role !== 'wrapper' && role !== 'polymorphic' && role !== 'anyKnown';
}

/** Whether a model is a collection to .NET, which is known by its parts and not by its declaration. */
export function isCollection({ role }: ModelInfo): boolean {
  return role === 'list' || role === 'set' || role === 'tuple' || role === 'dictionary' || role === 'bytes';
}

/** Whether a model has a name that stands for one type. That of a union only goes into the names of collections. */
export function isNamed(info: ModelInfo): boolean {
  return info.listed === undefined ? isCollection(info) && info.role !== 'tuple' : !isUnion(info.model);
}

export function isUnion(model: AnyModel): boolean {
  return isWireModel(model) ? model.kind === 'polymorphic' || model.kind === 'anyKnown' : isDeclaredUnion(model);
}

/** Whether a model is `tagged` or `byShape`. Anyone may use those kinds, so it must list its variants too. */
export function isDeclaredUnion(model: AnyModel): boolean {
  return (model.kind === 'tagged' || model.kind === 'byShape') && 'variants' in model && Array.isArray(model.variants);
}
