import { modelError, type JsonKind, type Reader, type Resolver } from '@wirefit/contract';
import { checkKeys } from '../../errors/bad-options.js';
import { commonChecks } from './any-kind.js';
import { arrayChecks, objectChecks } from './containers.js';
import { refuse, type Check, type Judge, type Rule } from './rule.js';
import { numberChecks, stringChecks } from './scalars.js';

const KEYWORDS = `type enum minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern
  prefixItems items minItems maxItems uniqueItems contains minContains maxContains properties patternProperties
  additionalProperties propertyNames required minProperties maxProperties dependentSchemas allOf anyOf oneOf not if then
  else`;

/** The judge for a rule. `isDeclared` knows the members that its `additionalProperties` is to pass over. */
export function judgeOf(rule: Rule, resolver: Resolver, isDeclared: (name: string) => boolean = () => false): Judge {
  if (rule === true) return judgeBy((reader) => reader.skip());
  if (rule === false) return judgeBy((reader) => refuse(reader, reader.position, 'No value is allowed here'));
  if (typeof rule !== 'object' || rule === null)
    throw modelError('A rule is not a boolean, a model or an object of keywords', 'Wrap a later model in lazy().');
  if ('bind' in rule) return resolver.resolve(rule);
  checkKeys('rule', rule, KEYWORDS.split(/\s+/));
  const inner = (other: Rule): Judge => judgeOf(other, resolver);
  const common = [...commonChecks(rule, inner)];
  const byKind: Partial<Record<JsonKind, Check[]>> = {
    number: [...numberChecks(rule), ...common],
    string: [...stringChecks(rule), ...common],
    array: [...arrayChecks(rule, inner), ...common],
    object: [...objectChecks(rule, inner, isDeclared), ...common],
  };
  return judgeBy((reader) => {
    const checks = byKind[reader.peek()] ?? common;
    const mark = reader.mark();
    for (const check of checks) {
      check(reader);
      reader.rewind(mark);
    }
    reader.skip();
  });
}

function judgeBy(read: (reader: Reader) => void): Judge {
  return { shape: { type: 'any' }, read, write() {} };
}
