import type { Converter, Model } from '@wirefit/contract';
import { builtInContainer } from '../converters/speed-ups.js';
import { MAX_ISSUES, raise, type Problem } from '../errors/failure.js';
import type { TextReader } from '../read/reader.js';
import type { Scope } from '../resolve/resolver.js';
import type { TextWriter } from '../write/writer.js';

/** A JSON array whose items all have one model. */
export function array<T, Input, Needs>(
  item: Model<T, Input, Needs>,
): Model<T[], readonly Input[], Needs> & { readonly item: Model<T, Input, Needs> } {
  return {
    kind: 'array',
    item,
    bind(resolver) {
      const inner = resolver.resolve(item);
      const dropCycles = resolver.settings.cycles === 'omit';
      return builtInContainer<T[], readonly Input[]>(
        (resolver as Scope).bindings.speedUps,
        { kind: 'array', inner, dropsCycles: dropCycles },
        {
          shape: { type: 'array', items: inner.shape },
          read(reader) {
            const items = reader.readsInto<T[]>(reader.enter(91, 'an array'), []);
            return reader.more(93, true) ? readRestOfArray(reader, inner, items, true, undefined) : items;
          },
          write(writer, value) {
            if (!Array.isArray(value)) writer.refuse('an array', value);
            writeItems(writer, inner, value, dropCycles);
          },
          match: (value) => Number(Array.isArray(value)),
        },
      );
    },
  };
}

/** Reads the rest of an array, from the item at the reader's position. Generated code hands over here after an error. */
export function readRestOfArray<T>(
  reader: TextReader,
  inner: Converter<T, never>,
  items: T[],
  more: boolean,
  earlier: readonly Problem[] | undefined,
): T[] {
  const { depth } = reader;
  let problems = earlier;
  for (
    let goOn = more;
    goOn && (problems === undefined || problems.length < MAX_ISSUES);
    goOn = reader.more(93, false)
  ) {
    const at = reader.pos;
    try {
      items.push(inner.read(reader));
    } catch (error) {
      problems = [...(problems ?? []), ...reader.recover(error, at, depth)];
    }
  }
  return problems === undefined ? items : raise(problems.slice(0, MAX_ISSUES), false);
}

export function writeItems<Input>(
  writer: TextWriter,
  inner: Converter<unknown, Input>,
  items: readonly Input[],
  dropCycles: boolean,
): void {
  writer.enter(91, inner, items);
  for (const item of writer.trace?.abridge(items) ?? items) writer.item(inner, item as Input, dropCycles);
  writer.leave(93);
}
