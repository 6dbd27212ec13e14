import type { AnyModel, Converter, Infer, InferInput, InferNeeds, Model } from '@wirefit/contract';
import type { Erased } from '../converters/plan.js';
import { builtInContainer } from '../converters/speed-ups.js';
import { readPositions, wrongLength } from '../read/containers.js';
import type { Scope } from '../resolve/resolver.js';

/** A JSON array of a fixed length, with a model for each position. */
export function tuple<const Items extends readonly AnyModel[]>(
  models: Items,
): Model<
  { -readonly [I in keyof Items]: Infer<Items[I]> },
  { readonly [I in keyof Items]: InferInput<Items[I]> },
  InferNeeds<Items[number]>
> {
  return {
    kind: 'tuple',
    bind(resolver) {
      const items = models.map((model) => resolver.resolve(model) as Erased);
      const shape = { type: 'tuple', items: items.map((item) => item.shape), required: items.length } as const;
      return builtInContainer<unknown[], unknown>(
        (resolver as Scope).bindings.speedUps,
        { kind: 'tuple', items },
        {
          shape,
          read(reader) {
            const start = reader.position;
            const values = readPositions(reader, (i) => items[i]!.read(reader), items.length, items.length);
            reader.trace?.made(start, values);
            return values;
          },
          write(writer, value) {
            if (!Array.isArray(value)) return writer.refuse('an array', value);
            writer.slot();
            if (value.length !== items.length)
              writer.fail('wrong_value', wrongLength(items.length, items.length, value.length));
            writer.enter(91, items, value);
            writer.trace?.shape(shape);
            items.forEach((item, i) => {
              writer.separate();
              writer.put(item, value[i]);
            });
            writer.leave(93);
          },
          match: (value) => Number(Array.isArray(value) && value.length === items.length),
        },
      ) as Converter<never, unknown>;
    },
  };
}
