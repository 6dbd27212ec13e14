import type { AnyModel, Converter, Infer, InferInput, InferNeeds, Model } from '@wirefit/contract';
import type { Erased } from '../compile/plan.js';
import { tiered } from '../compile/tiers.js';
import { raise, type Problem } from '../failure.js';
import type { TextReader } from '../read/reader.js';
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
      return tiered<unknown[], unknown>(
        (resolver as Scope).session.codegen,
        { kind: 'tuple', items },
        {
          shape: { type: 'tuple', items: items.map(({ shape }) => shape), required: items.length },
          read: (reader) => readPositions(reader, items, items.length),
          write(writer, value) {
            if (!Array.isArray(value)) return writer.refuse('an array', value);
            writer.slot();
            if (value.length !== items.length)
              writer.fail('wrong_value', wrongLength(items.length, items.length, value.length));
            const start = writer.enter(91, items, value);
            writer.trace?.flag(start, 'positional');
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

/** Reads an array with one converter for each position, of which the first `required` must be there. */
export function readPositions(reader: TextReader, items: readonly Pick<Erased, 'read'>[], required: number): unknown[] {
  const start = reader.enter(91, 'an array');
  const { depth } = reader;
  const values: unknown[] = [];
  const problems: Problem[] = [];
  let count = 0;
  for (; reader.more(93, count === 0); count++) {
    const at = reader.pos;
    try {
      if (count >= items.length) reader.skip();
      else {
        values.push(items[count]!.read(reader));
        reader.trace?.value(at, values.at(-1));
      }
    } catch (error) {
      if (count < items.length) problems.push(...reader.recover(error, at, depth));
      else reader.recover(error, at, depth);
    }
  }
  if (count < required || count > items.length) {
    problems.unshift(
      reader.problem(start, { code: 'wrong_value', message: wrongLength(required, items.length, count) }),
    );
  }
  return problems.length === 0 ? values : raise(problems, false);
}

function wrongLength(least: number, most: number, found: number): string {
  return `Expected ${least === most ? most : `${least} to ${most}`} ${most === 1 ? 'item' : 'items'}, found ${found}`;
}
