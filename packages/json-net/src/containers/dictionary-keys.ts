import { formsOf, type Erased } from '../info/model-info.js';
import { keySpellingOf } from '../scalars/key-spelling.js';

/** The converter of a `map`'s keys, writing them as Json.NET does. It must run inside `resolver.settle`. */
export function inKeySpelling(keys: Erased): Erased {
  const [form, ...others] = formsOf(keys.shape);
  const spell = form !== undefined && others.length === 0 ? keySpellingOf(form) : undefined;
  if (spell === undefined) return keys;
  return {
    shape: keys.shape,
    read: (reader) => keys.read(reader),
    write: (writer, key) => writer.writeRaw(spell(writer.capture(keys, key))),
    match: keys.match,
  };
}
