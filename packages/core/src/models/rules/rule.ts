import type { Converter, JsonKind, Model, Reader } from '@wirefit/contract';
import type { Amount } from '../bounds.js';
import type { JsonValue } from '../json.js';

/** What `constrained` allows on the wire: anything (`true`), nothing (`false`), what a model reads, or what keywords allow. */
export type Rule = boolean | Model<unknown, never> | Keywords;

/**
 * A rule for `constrained`, such as `{ minProperties: 1 }`. The names and meanings are those of JSON Schema 2020-12, so a
 * keyword for one kind of value passes all other kinds.
 */
export interface Keywords {
  readonly type?: readonly (JsonKind | 'integer')[];
  readonly enum?: readonly JsonValue[];

  readonly minimum?: Amount;
  readonly maximum?: Amount;
  readonly exclusiveMinimum?: Amount;
  readonly exclusiveMaximum?: Amount;
  readonly multipleOf?: Amount;

  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;

  readonly prefixItems?: readonly Rule[];
  readonly items?: Rule;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly contains?: Rule;
  readonly minContains?: number;
  readonly maxContains?: number;

  readonly properties?: Readonly<Record<string, Rule>>;
  readonly patternProperties?: readonly (readonly [RegExp, Rule])[];
  /** In the outermost rule, it also passes over the members that the constrained model declares. */
  readonly additionalProperties?: Rule;
  readonly propertyNames?: Rule;
  readonly required?: readonly string[];
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly dependentSchemas?: Readonly<Record<string, Rule>>;

  readonly allOf?: readonly Rule[];
  readonly anyOf?: readonly Rule[];
  readonly oneOf?: readonly Rule[];
  readonly not?: Rule;
  readonly if?: Rule;
  readonly then?: Rule;
  readonly else?: Rule;
}

/** A rule, as something that reads one value or fails. What it gives is of no use. */
export type Judge = Converter<unknown, never>;

/** Makes the judge for a rule inside another. */
export type JudgeOf = (rule: Rule) => Judge;

/** Fails if the next value breaks a keyword. It may leave the reader anywhere. */
export type Check = (reader: Reader) => void;

export function refuse(reader: Reader, at: number, message: string): never {
  return reader.fail('failed_check', message, { at, hint: 'Correct the value, or loosen constrained().' });
}
