import { mapConverter, type Checks, type Context, type Converter, type Model } from '@wirefit/contract';
import { checkBounds, checksFor, inWords, isWithin, type Amount, type Bounds, type RangeBounds } from './bounds.js';
import { withChecks } from './with-checks.js';

/** Makes a model that tests each value, on the way in and on the way out. */
export function checked<T, Input, Needs>(
  kind: string,
  model: Model<T, Input, Needs>,
  test: (value: T | Input) => boolean,
  message: string,
  describe: (inner: Converter<T, Input>) => Checks,
  hint = `Correct the value, or loosen ${kind}().`,
): Model<T, Input, Needs> {
  const refuse = (context: Context): never => context.fail('failed_check', message, { hint });
  return {
    kind,
    bind(resolver) {
      const inner = resolver.resolve(model);
      return mapConverter<T, Input, T, Input>(inner, {
        shape: withChecks(inner.shape, describe(inner)),
        read: (value, reader) => (test(value) ? value : refuse(reader)),
        write(value, writer) {
          // A value of the wrong type is for the inner model to report, however the test took it.
          try {
            if (test(value)) return value;
          } catch (error) {
            if (writer.fits(inner, value)) throw error;
          }
          return writer.fits(inner, value) ? refuse(writer) : value;
        },
        match: inner.match,
        transparent: true,
      });
    },
  };
}

/** Refuses, with `message`, the values that fail a test. It runs on write too, so it may be given either type. */
export function refine<T, Input, Needs>(
  model: Model<T, Input, Needs>,
  test: (value: NoInfer<T | Input>) => boolean,
  message: string,
): Model<T, Input, Needs> {
  return checked('refine', model, test, message, () => ({ opaque: true }));
}

/** Bounds a number, a bigint or a `Decimal`, by bounds of any of those sorts. */
export function range<T extends Amount, Input extends Amount, Needs>(
  model: Model<T, Input, Needs>,
  bounds: RangeBounds,
): Model<T, Input, Needs> {
  return checked(
    'range',
    model,
    (value) => isWithin(bounds, value),
    `Expected a number ${inWords(bounds)}`,
    () => {
      checkBounds(bounds, ['min', 'max', 'exclusiveMin', 'exclusiveMax']);
      return checksFor(bounds);
    },
  );
}

type Sized = string | readonly unknown[] | ReadonlySet<unknown> | Uint8Array;

/** Bounds the number of items in an array or a set, of bytes, or of code points in a string. */
export function length<T extends Sized, Input extends Sized, Needs>(
  model: Model<T, Input, Needs>,
  bounds: Bounds<number>,
): Model<T, Input, Needs> {
  return checked(
    'length',
    model,
    (value) => isWithin(bounds, sizeOf(value)),
    `Expected a length ${inWords(bounds)}`,
    ({ shape, match }) => {
      checkBounds(bounds, ['min', 'max']);
      // A string that stands for something else, such as bytes, has another length.
      if (shape.type === 'string' && match?.('') === 0) return { opaque: true };
      const { min, max } = bounds;
      // A string in any other shape may be a list's lone item, whose own length is not what is bounded.
      return {
        ...(shape.type === 'string' && { minLength: min, maxLength: max }),
        ...(shape.type !== 'string' && { minItems: min, maxItems: max }),
      };
    },
  );
}

function sizeOf(value: Sized): number {
  if (typeof value !== 'string') return 'size' in value ? value.size : value.length;
  let size = 0;
  for (let i = 0; i < value.length; size++) i += value.codePointAt(i)! > 0xffff ? 2 : 1;
  return size;
}

/** Requires a match somewhere in a string. Anchor the expression to match all of it. */
export function pattern<T extends string, Input extends string, Needs>(
  model: Model<T, Input, Needs>,
  expression: RegExp,
): Model<T, Input, Needs> {
  // With these flags, each test would start where the last one ended.
  const stateless = new RegExp(expression, expression.flags.replace(/[gy]/g, ''));
  return checked(
    'pattern',
    model,
    (value) => stateless.test(value),
    `Expected a string that matches ${stateless}`,
    () => ({ patterns: [stateless] }),
  );
}
