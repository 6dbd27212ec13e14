import type { Converter } from '@wirefit/contract';
import { builtIn } from './built-in.js';
import { guard } from './guard.js';
import { planOf } from './plan.js';

/**
 * A faster equivalent of `checked`, an outside converter that checks what `inner` reads. A plain scalar that `passes` is
 * given as it is, with no guard around it, and any other is read again by `checked`. `passes` must never throw.
 */
export function withQuickCheck(
  checked: Converter<unknown>,
  inner: Converter<unknown>,
  passes: (value: unknown) => boolean,
): Converter<unknown> {
  const kind = planOf(inner)?.kind;
  if (kind !== 'string' && kind !== 'number') return checked;
  const guarded = guard(checked, 'A check');
  return builtIn<unknown, unknown>(
    {
      shape: checked.shape,
      match: checked.match,
      read(reader) {
        const { pos } = reader;
        const value = inner.read(reader);
        if (passes(value)) return value;
        reader.pos = pos;
        return guarded.read(reader);
      },
      write: (writer, value) => (typeof value === kind && passes(value) ? inner : guarded).write(writer, value),
    },
    { kind: 'leaf', plain: (value) => (typeof value === kind && passes(value) ? value : undefined) },
  );
}
