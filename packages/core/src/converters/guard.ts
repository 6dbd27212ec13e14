import { modelError, type Converter } from '@wirefit/contract';
import { readOne } from '../read/one-value.js';
import type { TextReader } from '../read/reader.js';
import { raiseIfCycle } from '../write/cycles.js';
import { builtIn } from './built-in.js';
import { planOf } from './plan.js';

/** Wraps a converter from outside the engine, to locate what it throws and to hold it to exactly one value. */
export function guard<T, Input>(converter: Converter<T, Input>, name: string): Converter<T, Input> {
  const given = converter as Partial<Converter<T, Input>> | undefined;
  if (typeof given?.read !== 'function' || typeof given.write !== 'function' || typeof given.shape?.type !== 'string') {
    throw modelError(
      `${name} is incomplete`,
      "A converter needs `read`, `write` and a `shape` such as `{ type: 'any' }`.",
    );
  }
  if (planOf(converter) !== undefined) return converter;
  const { shape, members, match, fill } = converter;
  const read = converter.read.bind(converter);
  return builtIn({
    shape,
    members,
    match: match?.bind(converter),
    fill:
      fill &&
      ((reader, target, filler) =>
        readOne(reader as TextReader, name, () => fill.call(converter, reader, target, filler))),
    read: (reader) => readOne(reader, name, read),
    write(writer, value) {
      writer.slot();
      const { container, current, converterName, length: start } = writer;
      writer.container = undefined;
      writer.current = start;
      writer.converterName = name;
      const guarded = (writer.guarded = { converter, value, start, outer: writer.guarded });
      writer.trace?.value(start, converter, value, false);
      writer.trace?.shape(shape);
      try {
        converter.write(writer, value);
        if (writer.container !== undefined) writer.misused('left a container open');
        if (writer.pending) writer.misused('wrote no value');
      } catch (error) {
        raiseIfCycle(error, guarded);
        writer.blame(error, name, start);
      } finally {
        writer.guarded = guarded.outer;
        writer.container = container;
        writer.current = current;
        writer.converterName = converterName;
      }
    },
  });
}
