import { mapConverter, setProperty, type AnyMember, type Reader, type Rest } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { encodesAsAbsent, whenAbsent, type Erased, type Translate } from './codecs.js';
import type { Properties } from './properties.js';

type Value = Record<string, unknown>;

/** An object model that fills in missing properties, and keeps or strips undeclared ones, as io-ts does. */
export function objectModel({ declared, keepsOthers, verbatim }: Properties, translate: Translate): Erased {
  const fields: Record<string, w.Entry> = {};
  const filled = [...declared].filter(([key, { codec, partial }]) => {
    const absent = whenAbsent(codec);
    const model = translate(codec);
    const entry: w.FieldEntry =
      partial || absent ? w.omitWhen(w.optional(model), (value) => encodesAsAbsent(codec, value)) : model;
    setProperty(fields, key, verbatim ? w.named(key, entry) : entry);
    return absent !== undefined && (!partial || absent.right !== undefined);
  });
  // The property under which undeclared members wait until the object is complete.
  let othersKey = '~others';
  while (declared.has(othersKey)) othersKey += '~';
  const closed = w.object(fields);
  const open = w.object({ ...fields, [othersKey]: others(declared) });

  function complete(read: Value, reader: Reader): Value {
    const { [othersKey]: undeclared = [], ...value } = read;
    for (const [key, { codec }] of filled) {
      if (!Object.hasOwn(value, key)) setProperty(value, key, whenAbsent(codec)!.right);
    }
    for (const [name, item] of undeclared as Map<string, unknown>) {
      if (declared.has(name)) {
        const hint = 'The naming policy gives that property another wire name. Use t.exact() to strip this member.';
        reader.fail('duplicate_member', 'An undeclared member has the name of a declared property', {
          path: [name],
          hint,
        });
      }
      setProperty(value, name, item);
    }
    reader.noteCopy(value, read);
    return value;
  }

  return {
    kind: 'io-ts object',
    bind(resolver) {
      const keeps = keepsOthers && resolver.settings.unknownMembers !== 'error';
      const inner = resolver.resolve((keeps ? open : closed) as w.AnyModel as Erased);
      if (!keeps && filled.length === 0) return inner;
      return mapConverter<unknown, unknown, unknown>(inner, {
        read: (value, reader) => complete(value as Value, reader),
        write: (value) => value,
        match: inner.match,
      });
    },
  };
}

/** The catch-all for `t.type`, whose undeclared members are properties of the value itself. */
function others(declared: Properties['declared']): AnyMember {
  const anything = w.json();
  return {
    bindMember(resolver, key) {
      const converter = resolver.resolve(anything);
      const members: Rest<Map<string, unknown>, Record<string, w.JsonInput | undefined>> = {
        part: 'rest',
        converter,
        read: (entries) => entries,
        write(writer, object) {
          for (const [name, item] of Object.entries(object)) {
            if (declared.has(name) || item === undefined) continue;
            writer.writeName(name);
            converter.write(writer, item);
          }
        },
      };
      return { key, members, supply: (parent) => parent };
    },
  };
}
