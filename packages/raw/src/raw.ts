import { RawJson, wrongType, type Model } from '@wirefit/contract';

/** Any JSON value, kept as its text and written back as it was. Text that is not exactly one value is refused. */
export function raw(): Model<RawJson> {
  return {
    kind: 'raw',
    bind: () => ({
      shape: { type: 'any' },
      read: (reader) => reader.readRaw(),
      write: (writer, value) =>
        writer.writeRaw(value instanceof RawJson ? value : wrongType(writer, 'a RawJson', value)),
      match: (value) => Number(value instanceof RawJson),
    }),
  };
}
