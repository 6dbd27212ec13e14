import { RawJson, type Model, type NamingPolicy, type Writer } from '@wirefit/contract';
import { raw } from './raw.js';

/**
 * As `raw`, but on write each name at every depth goes through a naming policy, by default the serializer's. Values
 * and white space stay as they are. Two names that become one are an error.
 */
export function renamedRaw(naming?: NamingPolicy): Model<RawJson> {
  const plain = raw();
  return {
    kind: 'renamedRaw',
    bind(resolver) {
      const inner = resolver.resolve(plain);
      const rename = naming ?? resolver.settings.naming;
      return {
        shape: inner.shape,
        match: inner.match,
        read: (reader) => inner.read(reader),
        // An edit changes what was edited and no more, and `capture` has checked the text that `renameKeys` relies on.
        write: (writer, value) =>
          inner.write(
            writer,
            writer.editing ? value : new RawJson(renameKeys(writer.capture(inner, value), rename, writer)),
          ),
      };
    },
  };
}

/** An open container: the step to its current child, and for an object each new name with the old one that it stands for. */
interface Level {
  step: string | number;
  readonly names: Map<string, string> | undefined;
}

function renameKeys(json: string, rename: NamingPolicy, writer: Writer): string {
  const levels: Level[] = [];
  let result = '';
  let copied = 0;
  let expectsName = false;
  for (let at = 0; at < json.length; at++) {
    const char = json[at];
    const level = levels.at(-1);
    if (char === '{' || char === '[') levels.push({ step: 0, names: char === '{' ? new Map() : undefined });
    else if (char === '}' || char === ']') levels.pop();
    else if (char === ',' && level!.names === undefined) (level!.step as number)++;
    else if (char === '"') {
      const start = at;
      for (at++; json[at] !== '"';) at += json[at] === '\\' ? 2 : 1;
      if (expectsName) {
        const old = JSON.parse(json.slice(start, at + 1)) as string;
        const name = (level!.step = rename(old));
        if ((level!.names!.get(name) ?? old) !== old) {
          const hint = 'Remove one of them, or write this value with raw().';
          writer.fail('duplicate_member', 'Two names in the raw text are renamed to the same', {
            path: levels.map(({ step }) => step),
            hint,
          });
        }
        level!.names!.set(name, old);
        if (name !== old) {
          result += json.slice(copied, start) + JSON.stringify(name);
          copied = at + 1;
        }
      }
    }
    if (char! > ' ') expectsName = char === '{' || (char === ',' && level!.names !== undefined);
  }
  return result + json.slice(copied);
}
