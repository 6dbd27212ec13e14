// A coerced schema takes several kinds of JSON value. Each is a variant of a union here, since an edit keeps to the
// variant that it read for as long as that can hold the value.
import { isBuiltIn, wrongType, type JsonKind, type Reader, type Shape } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { asBigInt, sameValue } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { refuseAltered, valueOf } from './issues.js';
import { anyJson } from './opaque.js';
import { decode } from './run.js';
import type { Erased, ErasedConverter, Schema } from './schemas.js';

export type Coerced = 'string' | 'number' | 'bigint' | 'boolean' | 'date';

/** One way in which a value can stand on the wire. */
interface Form {
  readonly shape: Shape;
  readonly kind: JsonKind;
  readonly pattern?: RegExp;
  spell(value: never): unknown;
}

const asString: Form = { shape: { type: 'string' }, kind: 'string', spell: String };
const asNumber: Form = { shape: { type: 'number' }, kind: 'number', spell: Number };
const asBoolean: Form = { shape: { type: 'boolean' }, kind: 'boolean', spell: Boolean };
const day = (date: Date): string => date.toISOString().slice(0, 10);

/** The first of each list is the one that a new value gets. */
const FORMS: Readonly<Record<Coerced, readonly Form[]>> = {
  string: [
    asString,
    { ...asNumber, spell: (text: string) => (/^-?\d+$/.test(text) ? BigInt(text) : Number(text)) },
    { ...asBoolean, spell: (text: string) => text === 'true' },
  ],
  number: [asNumber, asString, asBoolean],
  bigint: [{ shape: { type: 'integer' }, kind: 'number', spell: (value: bigint) => value }, asString, asBoolean],
  boolean: [asBoolean, asNumber, { ...asString, spell: (value: boolean) => (value ? 'true' : '') }],
  date: [
    {
      ...asString,
      shape: { type: 'string', checks: { format: 'date-time', converted: true } },
      spell: (date: Date) => date.toISOString(),
    },
    { ...asString, shape: { type: 'string' }, pattern: /^"\d{4}-\d\d-\d\d"$/, spell: day },
    asNumber,
  ],
};

const CLASSES = {
  string: z.$ZodString,
  number: z.$ZodNumber,
  bigint: z.$ZodBigInt,
  boolean: z.$ZodBoolean,
  date: z.$ZodDate,
};

/** `z.coerce`, without its checks. */
export function coercedModel(type: Coerced, owner: Schema): Erased {
  const Class = CLASSES[type] as new (def: object) => Schema;
  const coercion = new Class({ type, coerce: true, error: owner._zod.def.error });
  const isOfType = (value: unknown): boolean =>
    type === 'date' ? isBuiltIn(value, Date) && !Number.isNaN(value.getTime()) : typeof value === type;
  return {
    kind: 'zod coercion',
    bind(resolver) {
      const plain = resolver.resolve(anyJson);

      function read(reader: Reader): unknown {
        const isByDigits = reader.peek() === 'number' && (type === 'string' || type === 'bigint');
        const input = isByDigits ? readDigits(reader, plain, type === 'string') : plain.read(reader);
        const outcome = decode(coercion, input instanceof w.Decimal ? input.text : input);
        refuseAltered(input, outcome.value, reader);
        return valueOf(outcome, reader);
      }

      const forms = FORMS[type];
      const variants = forms.map((form): ErasedConverter => ({
        shape: form.shape,
        read,
        write(writer, value) {
          if (!isOfType(value)) wrongType(writer, type === 'date' ? 'a valid Date' : `a ${type}`, value);
          const wire = form.spell(value as never);
          if (form !== forms[0] && !sameValue(decode(coercion, wire).value, value))
            writer.fail('wrong_value', 'This form cannot hold the value');
          plain.write(writer, wire);
        },
      }));

      function readAsVariant(reader: Reader): unknown {
        const mark = reader.mark();
        const [kind, { strictText }] = [reader.peek(), reader.readRaw()];
        reader.rewind(mark);
        const fitting = forms.flatMap((form, index) =>
          form.kind === kind && form.pattern?.test(strictText) !== false ? index : [],
        );
        const attempt = reader.attempt(variants[fitting.at(-1) ?? 0]!);
        return attempt.ok ? attempt.accept() : attempt.raise();
      }

      const usual = variants[0]!;
      return {
        shape: {
          type: 'union',
          variants: [...variants.map(({ shape }) => shape), plain.shape],
          checks: { opaque: true },
          description: { shape: usual.shape },
        },
        read: (reader) => (reader.isEditing ? readAsVariant(reader) : read(reader)),
        write: (writer, value) => writer.writeVariant(usual, usual, value),
        match: (value) => Number(isOfType(value)),
      };
    },
  };
}

/** A number that is to become a string or a bigint: its digits where a double would print others, and else the double. */
function readDigits(reader: Reader, plain: ErasedConverter, asText: boolean): unknown {
  const mark = reader.mark();
  const value = plain.read(reader);
  if (typeof value !== 'number' || !Number.isFinite(value)) return value;
  // A short token is what its double prints as, in amount. Asking for the text would fail on a value that is parsed already.
  if (Math.abs(value) < 1e15 && reader.position - mark.position <= 15) return value;
  reader.rewind(mark);
  const digits = new w.Decimal(reader.readNumberText());
  if (!digits.equals(new w.Decimal(String(value))) || /^-?\d+$/.test(digits.text)) return digits;
  return asText ? value : (asBigInt(value) ?? value);
}
