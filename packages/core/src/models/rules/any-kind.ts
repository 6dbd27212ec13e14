import type { Reader } from '@wirefit/contract';
import { fingerprintOf, readFingerprint } from './fingerprint.js';
import { refuse, type Check, type Judge, type JudgeOf, type Keywords } from './rule.js';
import { isMultiple, passes } from './scalars.js';

/** The checks that hold for every kind of value. */
export function* commonChecks(rule: Keywords, judgeOf: JudgeOf): Generator<Check> {
  const { type } = rule;
  if (type !== undefined) {
    const isInteger = (reader: Reader): boolean =>
      reader.peek() === 'number' && isMultiple(reader.readNumberText(), '1');
    yield passes(
      `Expected a value of the type ${type.join(' or ')}`,
      (reader) => type.includes(reader.peek()) || (type.includes('integer') && isInteger(reader)),
    );
  }
  if (rule.enum !== undefined) {
    const listed = new Set(rule.enum.map(fingerprintOf));
    yield passes('Expected one of the values in `enum`', (reader) => listed.has(readFingerprint(reader)));
  }
  for (const judge of (rule.allOf ?? []).map(judgeOf)) yield (reader) => judge.read(reader);
  if (rule.anyOf !== undefined) yield choiceCheck(rule.anyOf.map(judgeOf), false);
  if (rule.oneOf !== undefined) yield choiceCheck(rule.oneOf.map(judgeOf), true);
  if (rule.not !== undefined) {
    const excluded = judgeOf(rule.not);
    yield passes('The value is one that `not` rules out', (reader) => !reader.attempt(excluded).ok);
  }
  if (rule.if !== undefined) {
    const condition = judgeOf(rule.if);
    const ifSo = judgeOf(rule.then ?? true);
    const ifNot = judgeOf(rule.else ?? true);
    yield (reader) => (reader.attempt(condition).ok ? ifSo : ifNot).read(reader);
  }
}

function choiceCheck(judges: readonly Judge[], isExclusive: boolean): Check {
  return (reader) => {
    const at = reader.position;
    let fitting: number | undefined;
    let nearest: { readonly count: number; raise(lead: string): never } | undefined;
    for (const [index, judge] of judges.entries()) {
      const attempt = reader.attempt(judge);
      if (!attempt.ok) {
        if (nearest === undefined || attempt.count < nearest.count) nearest = attempt;
        continue;
      }
      if (!isExclusive) return;
      if (fitting !== undefined)
        refuse(reader, at, `The value fits alternatives ${fitting} and ${index}, and may fit only one`);
      fitting = index;
    }
    if (fitting !== undefined) return;
    nearest?.raise('No alternative fits, and for the nearest: ');
    refuse(reader, at, 'There is no alternative to fit');
  };
}
