import { modelError, wrongType, type Context, type Model } from '@wirefit/contract';

const DASHED = '[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}';
const GUID = /* @__PURE__ */ new RegExp(`^(?:[\\da-f]{32}|${DASHED}|\\{${DASHED}\\}|\\(${DASHED}\\))$`, 'i');

/** How `guid` writes. It reads every format either way. */
export interface GuidOptions {
  /** .NET's letter for the format: `'D'`, the default, has dashes, and `'N'` has none. */
  readonly format?: 'D' | 'N';
}

/**
 * A .NET `Guid`, as a string in lower case with dashes, so that equal GUIDs are equal strings. It takes .NET's formats
 * N, D, B and P in either case. `format: 'N'` writes it without the dashes.
 */
export function guid(options: GuidOptions = {}): Model<string> {
  const { format = 'D' } = options;
  return {
    kind: 'guid',
    bind() {
      if (format !== 'D' && format !== 'N') throw modelError('The `format` of guid() is not valid', "Use 'D' or 'N'.");
      return {
        shape: { type: 'string', checks: { format: 'guid', converted: true } },
        read: (reader) => dashed(digitsOf(reader, reader.readString())),
        write(writer, value) {
          const digits = digitsOf(writer, typeof value === 'string' ? value : wrongType(writer, 'a string', value));
          writer.writeString(format === 'N' ? digits : dashed(digits));
        },
        match: (value) => Number(typeof value === 'string' && GUID.test(value)),
      };
    },
  };
}

function digitsOf(context: Context, text: string): string {
  const hint = 'It has 32 hex digits, in groups of 8-4-4-4-12 or without dashes.';
  if (!GUID.test(text)) context.fail('wrong_value', 'Expected a GUID, found another string', { hint });
  return text.toLowerCase().replace(/[^\da-f]/g, '');
}

function dashed(digits: string): string {
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
