import {
  isBuiltIn,
  RawJson,
  wrongType,
  type Converter,
  type FilledSpread,
  type Member,
  type Model,
  type Rest,
} from '@wirefit/contract';

/**
 * A member that takes all the members which the model does not declare, as a `Map` in source order. Their values are
 * `RawJson`, which loses nothing, unless a model is given. They are written where this member is declared, and one
 * whose name is declared is an error.
 */
export function extensionData(): Member<Map<string, RawJson>, ReadonlyMap<string, RawJson>, never, FilledSpread>;
export function extensionData<T, Input, Needs>(
  model: Model<T, Input, Needs>,
): Member<Map<string, T>, ReadonlyMap<string, Input>, Needs, FilledSpread>;
export function extensionData(
  model?: Model<unknown, unknown, unknown>,
): Member<Map<string, unknown>, never, unknown, FilledSpread> {
  return {
    bindMember: (resolver, key) => ({
      key,
      members: restOf(model ? resolver.resolve(model) : verbatim, resolver.settings.cycles),
    }),
  };
}

export const verbatim: Converter<RawJson, unknown> = {
  shape: { type: 'any' },
  read: (reader) => reader.readRaw(),
  write: (writer, value) => writer.writeRaw(value instanceof RawJson ? value : wrongType(writer, 'a RawJson', value)),
};

export function restOf(
  converter: Converter<unknown, unknown>,
  cycles?: 'error' | 'omit',
): Rest<Map<string, unknown>, unknown> {
  return {
    part: 'rest',
    converter,
    write(writer, entries) {
      if (entries === undefined) return;
      if (!isBuiltIn(entries, Map)) wrongType(writer, 'a Map of extension data', entries);
      if (entries.size > 0)
        entries.forEach((value, name: string) => writer.writeMember(name, converter, value, cycles));
    },
  };
}
