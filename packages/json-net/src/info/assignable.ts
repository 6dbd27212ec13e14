import { alternatives, isOrExtends, type AnyModel, type Shape } from '@wirefit/contract';
import { formsOf, infoOf, isCollection, makesValue, outermost, type ModelInfo } from './model-info.js';
import { classOf, type ValueClass } from './value-class.js';

/**
 * Whether `value`, made by `actual`, may stand where one of `wanted` is declared, which is what a `$ref` claims. Objects
 * go by their declaration, as classes do in .NET. Collections go by their parts, since each use declares one anew.
 */
export function isAssignable(actual: ModelInfo, wanted: readonly ModelInfo[], value: unknown): boolean {
  if (fitsAny(actual, wanted, [], classOf(value))) return true;
  // The first model may have left out properties that `anyKnown` would write, unless it is known to have had them all.
  return takesAnyType(wanted) && (READ_AS_OBJECT.has(value as object) || holdsOnlyScalars(actual));
}

/** The values that a place of the .NET type `object` has been seen to refer to. */
const READ_AS_OBJECT = /* @__PURE__ */ new WeakSet<object>();

/** The same for a `$ref` in the input, which in a place of the .NET type `object` may stand for anything. */
export function acceptsReference(actual: ModelInfo, wanted: readonly ModelInfo[], value: unknown): boolean {
  if (!takesAnyType(wanted)) return isAssignable(actual, wanted, value);
  if (typeof value === 'object' && value !== null) READ_AS_OBJECT.add(value);
  return true;
}

function takesAnyType(wanted: readonly ModelInfo[]): boolean {
  return wanted.some(({ role }) => role === 'anyKnown');
}

function holdsOnlyScalars(info: ModelInfo): boolean {
  const forms = info.parts.flatMap((part) => alternatives(part));
  return isCollection(info) && forms.every(({ type }) => !/object|array|tuple|embedded|any/.test(type));
}

/** `assumed` has the models that are being compared further up. Taking them to fit is what ends a recursion. */
function fitsAny(
  actual: ModelInfo,
  wanted: readonly ModelInfo[],
  assumed: readonly ModelInfo[],
  seen?: ValueClass,
): boolean {
  if (assumed.includes(actual)) return true;
  return outermost(wanted, makesValue).some((info) => fitsModel(actual, info, [...assumed, actual], seen));
}

function fitsModel(actual: ModelInfo, wanted: ModelInfo, assumed: readonly ModelInfo[], seen?: ValueClass): boolean {
  if (isOrExtends(actual.model, wanted.model)) return true;
  if (actual.role !== wanted.role) return false;
  if (wanted.role === 'instance') return isOrExtendsClass(actual.model, wanted.model);
  return (
    isCollection(wanted) &&
    holdSameClass(actual, wanted, seen) &&
    actual.parts.length === wanted.parts.length &&
    actual.parts.every((part, i) => fitsShape(part, wanted.parts[i]!, assumed))
  );
}

function isOrExtendsClass(actual: AnyModel, wanted: AnyModel): boolean {
  const { type: own } = actual as { readonly type?: unknown };
  const { type: base } = wanted as { readonly type?: unknown };
  return typeof own === 'function' && typeof base === 'function' && (own === base || own.prototype instanceof base);
}

/** Two lists have one shape even if one is an array in memory and the other a queue, and neither may get the other's. */
function holdSameClass(actual: ModelInfo, wanted: ModelInfo, seen: ValueClass | undefined): boolean {
  if (wanted.role === 'bytes') return true;
  const own = actual.valueClass?.() ?? seen;
  const other = wanted.valueClass?.();
  if (own !== undefined && other !== undefined) return own === other;
  // Two calls of one model function give `bind` functions with the same source.
  return actual.model.kind === wanted.model.kind && actual.model.bind.toString() === wanted.model.bind.toString();
}

function fitsShape(actual: Shape, wanted: Shape, assumed: readonly ModelInfo[]): boolean {
  const forms = formsOf(wanted);
  return formsOf(actual).every((form) => forms.some((other) => form === other || fitsForm(form, other, assumed)));
}

function fitsForm(actual: Shape, wanted: Shape, assumed: readonly ModelInfo[]): boolean {
  const [own, other] = [infoOf(actual), infoOf(wanted)];
  if (own !== undefined && other !== undefined) {
    if (own.model === other.model) return true;
    const holders = outermost([own], makesValue);
    return holders.length > 0 && holders.every((holder) => fitsAny(holder, [other], assumed));
  }
  if (own !== other || actual.type !== wanted.type || actual.checks?.opaque || wanted.checks?.opaque) return false;
  if (actual.type === 'enum' && wanted.type === 'enum') return actual.values.every((v) => wanted.values.includes(v));
  return !/object|array|tuple|embedded/.test(actual.type) && actual.checks?.format === wanted.checks?.format;
}
