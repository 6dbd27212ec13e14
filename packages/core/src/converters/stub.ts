import type { Converter } from '@wirefit/contract';
import { builtIn } from './built-in.js';

/** Stands in for a converter that is not finished, and forwards to it once it is. */
export function stub<T, Input>(target: () => Converter<T, Input>): Converter<T, Input> {
  return builtIn(
    {
      shape: {
        type: 'pending',
        get target() {
          return target().shape;
        },
      },
      members: {
        part: 'pending',
        get target() {
          return target().members;
        },
      },
      read: (reader) => target().read(reader),
      write: (writer, value) => target().write(writer, value),
      match: (value) => target().match?.(value) ?? 1,
      fill: (reader, value, filler) => filler.fill(reader, target(), value),
    },
    { kind: 'forward', target: target },
  );
}
