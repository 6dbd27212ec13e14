import { isOrExtends, type Shape } from '@wirefit/contract';
import { formsOf, infoOf, outermost, type ModelInfo } from './model-info.js';

/**
 * Whether a value made by `actual` may stand where one of `wanted` is declared, which is what a `$ref` claims. Objects
 * go by their declaration, as classes do in .NET. Collections go by their parts, since each use declares one anew.
 */
export function isAssignable(
  actual: ModelInfo,
  wanted: readonly ModelInfo[],
  assumed: readonly ModelInfo[] = [],
): boolean {
  if (assumed.includes(actual)) return true;
  return outermost(wanted, ({ holds }) => holds).some((info) => fitsModel(actual, info, [...assumed, actual]));
}

function fitsModel(actual: ModelInfo, wanted: ModelInfo, assumed: readonly ModelInfo[]): boolean {
  if (isOrExtends(actual.model, wanted.model)) return true;
  if (actual.model.kind !== wanted.model.kind) return false;
  switch (wanted.model.kind) {
    case 'instance': {
      const [own, base] = [actual, wanted].map(({ model }) => (model as unknown as { type: new () => object }).type);
      return own === base || own!.prototype instanceof base!;
    }
    case 'set':
      return actual.inner.every((list) => isAssignable(list, wanted.inner, assumed));
    case 'object':
    case 'transform':
      return false;
    default:
      return (
        actual.parts.length === wanted.parts.length &&
        actual.parts.every((part, i) => fitsShape(part, wanted.parts[i]!, assumed))
      );
  }
}

function fitsShape(actual: Shape, wanted: Shape, assumed: readonly ModelInfo[]): boolean {
  const forms = formsOf(wanted);
  return formsOf(actual).every((form) => forms.some((other) => form === other || fitsForm(form, other, assumed)));
}

function fitsForm(actual: Shape, wanted: Shape, assumed: readonly ModelInfo[]): boolean {
  const [own, other] = [infoOf(actual), infoOf(wanted)];
  if (own !== undefined && other !== undefined) {
    if (own.model === other.model) return true;
    const holders = outermost([own], ({ holds }) => holds);
    return holders.length > 0 && holders.every((holder) => isAssignable(holder, [other], assumed));
  }
  if (own !== other || actual.type !== wanted.type || actual.checks?.opaque || wanted.checks?.opaque) return false;
  if (actual.type === 'enum' && wanted.type === 'enum') return actual.values.every((v) => wanted.values.includes(v));
  return !/object|array|tuple|embedded/.test(actual.type) && actual.checks?.format === wanted.checks?.format;
}
