import type { Converter } from '@wirefit/contract';
import type { Layout } from '../objects/layout.js';
import type { TextReader } from '../read/reader.js';
import type { TextWriter } from '../write/writer.js';

/** A converter with its types erased, as the engine handles them. */
export type Erased = Converter<unknown, unknown>;

/** What one of the engine's converters does, for the code generator. What it does not know, it calls. */
export type Plan = { readonly generated?: Generated } & (
  | { readonly kind: 'call' | 'leaf' | 'record' | 'string' | 'number' | 'integer' | 'boolean' }
  | { readonly kind: 'enum'; readonly values: readonly unknown[] }
  | { readonly kind: 'nullable'; readonly inner: Erased }
  | { readonly kind: 'array'; readonly inner: Erased; readonly dropsCycles: boolean }
  | { readonly kind: 'tuple'; readonly items: readonly Erased[] }
  | { readonly kind: 'object'; readonly layout: Layout }
  | { readonly kind: 'forward'; readonly target: () => Erased }
);

/** A converter's generated functions, made on first request, or the interpreter's where there can be none. */
export interface Generated {
  read(): (reader: TextReader) => unknown;
  write(): (writer: TextWriter, value: unknown) => void;
}

/** The plan is kept on the functions, so a converter spread together from others cannot claim one it does not follow. */
export function planOf(converter: Converter<unknown, never>): Plan | undefined {
  const { read, write } = converter as unknown as Record<'read' | 'write', { plan?: Plan } | undefined>;
  return read?.plan === write?.plan ? read?.plan : undefined;
}

/** Whether reading is known to run none of the user's code. Past a few levels it is not worth finding out. */
export function isPure(converter: Converter<unknown, never>, depth: number): boolean {
  const plan = planOf(converter);
  if (plan === undefined || depth > 6) return false;
  switch (plan.kind) {
    case 'nullable':
    case 'array':
      return isPure(plan.inner, depth + 1);
    case 'tuple':
      return plan.items.every((item) => isPure(item, depth + 1));
    case 'object':
      return (
        plan.layout.keys !== undefined &&
        plan.layout.fields.every((field) => !field.fallback && isPure(field.converter, depth + 1))
      );
    default:
      return plan.kind !== 'call' && plan.kind !== 'forward' && plan.kind !== 'record';
  }
}
