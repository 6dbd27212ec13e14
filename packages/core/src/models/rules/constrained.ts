import { alternatives, readsName, WireError, type Converter, type Model } from '@wirefit/contract';
import { asMismatch } from '../../errors/failure.js';
import { readSource } from '../../read/read-source.js';
import { Source } from '../../text/source.js';
import type { TextWriter } from '../../write/writer.js';
import { withChecks } from '../with-checks.js';
import { judgeOf } from './judge.js';
import type { Judge, Rule } from './rule.js';

/**
 * Holds a value to a rule that no type can state, in the keywords of JSON Schema. The rule is about the JSON and not
 * the value in memory, so it sees exact digits and undeclared members. It is checked on write too.
 *
 * ```ts
 * constrained(object({ card: optional(string()), iban: optional(string()) }), {
 *   oneOf: [{ required: ['card'] }, { required: ['iban'] }],
 * });
 * ```
 */
export function constrained<T, Input, Needs>(model: Model<T, Input, Needs>, rule: Rule): Model<T, Input, Needs> {
  return {
    kind: 'constrained',
    bind(resolver) {
      const inner = resolver.resolve(model);
      const isDeclared = (name: string): boolean =>
        alternatives(inner.shape).some(
          (form) => form.type === 'object' && form.members.some((member) => readsName(form, member, name)),
        );
      const judge = judgeOf(rule, resolver, isDeclared);
      return {
        shape: withChecks(inner.shape, { opaque: true }),
        read(reader) {
          const verdict = reader.attempt(judge);
          // What the model finds wrong comes first, as it is usually the plainer message.
          const value = inner.read(reader);
          return verdict.ok ? value : verdict.raise();
        },
        write(writer, value) {
          // An edit keeps undeclared members, which this text lacks. It reads its real result back, and so checks the rule.
          if (writer.editing === undefined) checkWritten(writer as TextWriter, inner, value, judge);
          inner.write(writer, value);
        },
        match: (value) => inner.match?.(value) ?? 1,
      };
    },
  };
}

/** The writers that are making a text for a judge. */
const rehearsing = /* @__PURE__ */ new WeakSet<TextWriter>();

/** Writes the value on trial, and has the judge read that. */
function checkWritten<Input>(writer: TextWriter, inner: Converter<unknown, Input>, value: Input, judge: Judge): void {
  const isNested = rehearsing.has(writer);
  // The real write is still to come. Checking in both would double the work at each level.
  if (isNested && writer.trial === 'capture') return;
  let text: string;
  try {
    rehearsing.add(writer);
    text = writer.capture(inner, value);
  } catch (error) {
    // The real write will say what is wrong, and where.
    asMismatch(error);
    return;
  } finally {
    if (!isNested) rehearsing.delete(writer);
  }
  try {
    readSource(judge, new Source(text, writer.call.options.grammar), writer.call.fork(), false);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    const { code, message, hint, path } = error.issues[0]!;
    writer.fail(code, message, { hint, path });
  }
}
