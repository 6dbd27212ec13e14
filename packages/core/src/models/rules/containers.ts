import { quote, type Reader } from '@wirefit/contract';
import type { TextReader } from '../../read/reader.js';
import { Source } from '../../text/source.js';
import { readFingerprint } from './fingerprint.js';
import { refuse, type Check, type Judge, type JudgeOf, type Keywords } from './rule.js';
import { bounded, matches } from './scalars.js';

export function* arrayChecks(rule: Keywords, judgeOf: JudgeOf): Generator<Check> {
  const count = (reader: Reader): number => reader.readItems(() => reader.skip()).length;
  yield* bounded('a length', { min: rule.minItems, max: rule.maxItems }, count);
  if (rule.prefixItems !== undefined || rule.items !== undefined) {
    const first = (rule.prefixItems ?? []).map(judgeOf);
    const others = judgeOf(rule.items ?? true);
    yield (reader) => reader.readItems((index) => (first[index] ?? others).read(reader));
  }
  if (rule.uniqueItems) yield checkUnique;
  if (rule.contains !== undefined) {
    const wanted = judgeOf(rule.contains);
    yield* bounded(
      'a number of items that fit `contains`',
      { min: rule.minContains ?? 1, max: rule.maxContains },
      (reader) => reader.readItems(() => fits(reader, wanted)).filter(Boolean).length,
    );
  }
}

function checkUnique(reader: Reader): void {
  const seen = new Set<string>();
  reader.readItems(() => {
    const at = reader.position;
    const fingerprint = readFingerprint(reader);
    if (seen.has(fingerprint)) refuse(reader, at, 'The array already has this item');
    seen.add(fingerprint);
  });
}

export function* objectChecks(
  rule: Keywords,
  judgeOf: JudgeOf,
  isDeclared: (name: string) => boolean,
): Generator<Check> {
  const count = (reader: Reader): number => new Set(reader.peekNames()).size;
  yield* bounded('a number of members', { min: rule.minProperties, max: rule.maxProperties }, count);
  if (rule.required !== undefined) yield requiredCheck(rule.required);
  if ((rule.properties ?? rule.patternProperties ?? rule.additionalProperties) !== undefined)
    yield membersCheck(rule, judgeOf, isDeclared);
  if (rule.propertyNames !== undefined) yield namesCheck(judgeOf(rule.propertyNames));
  for (const [name, dependent] of Object.entries(rule.dependentSchemas ?? {})) {
    const judge = judgeOf(dependent);
    yield (reader) => {
      if (!reader.peekNames().includes(name)) return;
      const attempt = reader.attempt(judge);
      if (!attempt.ok) attempt.raise(`Since ${quote(name)} is there: `);
    };
  }
}

function requiredCheck(required: readonly string[]): Check {
  return (reader) => {
    const names = new Set(reader.peekNames());
    const missing = required.find((name) => !names.has(name));
    if (missing === undefined) return;
    reader.fail('missing_member', 'A required member is missing', {
      at: reader.position,
      path: [missing],
      hint: 'Supply it.',
    });
  };
}

function membersCheck(rule: Keywords, judgeOf: JudgeOf, isDeclared: (name: string) => boolean): Check {
  const named = new Map(Object.entries(rule.properties ?? {}).map(([name, member]) => [name, judgeOf(member)]));
  const patterns = (rule.patternProperties ?? []).map(([pattern, member]) => ({ pattern, judge: judgeOf(member) }));
  const others = judgeOf(rule.additionalProperties ?? true);
  return (reader) =>
    reader.readMembers((name) => {
      const judges = patterns.filter(({ pattern }) => matches(pattern, name)).map(({ judge }) => judge);
      if (named.has(name)) judges.push(named.get(name)!);
      if (judges.length === 0 && !isDeclared(name)) judges.push(others);
      const mark = reader.mark();
      for (const judge of judges) {
        judge.read(reader);
        reader.rewind(mark);
      }
      reader.skip();
    });
}

/** A judge reads values, so each name is given to it as a document of its own. */
function namesCheck(judge: Judge): Check {
  return (given) => {
    const reader = given as TextReader;
    reader.readMembers((name) => {
      const at = reader.position;
      const text = new Source(JSON.stringify(name), undefined, { parent: reader.source, at, lead: undefined });
      const isAllowed = reader.readDocument(text, (inner) => fits(inner, judge));
      if (!isAllowed) refuse(reader, at, "The member's name is not allowed");
      reader.skip();
    });
  };
}

/** Passes over the next value, and says whether it fits. */
function fits(reader: Reader, judge: Judge): boolean {
  const { ok } = reader.attempt(judge);
  reader.skip();
  return ok;
}
