export {
  formatPath,
  override,
  RawJson,
  token,
  WireError,
  type AnyModel,
  type Converter,
  type ConverterFactory,
  type Dialect,
  type ErrorCode,
  type Grammar,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Issue,
  type Member,
  type Metadata,
  type Model,
  type NamingPolicy,
  type Path,
  type Shape,
  type Token,
} from '@wirefit/contract';
export type { Options } from './api/engine.js';
export { formatError, type FormatOptions } from './api/format-error.js';
export { parse, safeParse, type ParseResult } from './api/parse.js';
export { populate } from './api/populate.js';
export { createSerializer, type Serializer } from './api/serializer.js';
export { shapeOf } from './api/shape-of.js';
export { stringify, toBytes } from './api/stringify.js';
export { validate } from './api/validate.js';
export { lenient, type CallOptions, type Codegen, type Escaping, type Settings } from './call/options.js';
export type { Limits } from './errors/limits.js';
export { computed, constant, ignored, neverRead, neverWritten, readOnly, writeOnly } from './models/one-way-members.js';
export type { Changed, Entry, FieldEntry, Traits } from './members/entry.js';
export { flatten } from './members/flatten.js';
export { aliased, named } from './members/names.js';
export { omitting, omitWhen, optional, withDefault } from './members/presence.js';
export { memberRule } from './models/member-rule.js';
export { array } from './models/array.js';
export { bytes } from './models/bytes.js';
export { length, pattern, range, refine } from './models/checks.js';
export { closed } from './models/closed.js';
export type { Bounds, RangeBounds } from './models/bounds.js';
export { oneOrMany, orEmptyArray, set } from './models/collections.js';
export { describe } from './models/describe.js';
export { dictionary, omit, partial, pick } from './models/derived-objects.js';
export { bigint, decimal, int64 } from './models/exact-numbers.js';
export { epoch } from './models/epoch.js';
export { instance, type Construct, type Fill } from './models/instance.js';
export { isoDate } from './models/iso-date.js';
export { json, type JsonInput, type JsonValue } from './models/json.js';
export { enumeration, literal, type EnumerationOptions, type Open } from './models/literals.js';
export { map } from './models/map.js';
export { nullish } from './models/nullish.js';
export { extend, object, type Fields, type ObjectModel } from './models/object.js';
export { quoted } from './models/quoted.js';
export { record } from './models/record.js';
export { row } from './models/row.js';
export { constrained } from './models/rules/constrained.js';
export type { Keywords, Rule } from './models/rules/rule.js';
export { boolean, integer, number, string } from './models/scalars.js';
export { canonical, sortedKeys } from './models/stable.js';
export { email, url, uuid } from './models/string-formats.js';
export { timestamp } from './models/timestamp.js';
export { brand, masked, transform, type Brand, type Transform, type UserContext } from './models/transform.js';
export { tuple } from './models/tuple.js';
export { lazy, nullable, scoped } from './models/wrappers.js';
export { asDeclared, camelCase, kebabCase, pascalCase, snakeCase } from './resolve/naming.js';
export {
  provide,
  providedPerCall,
  provideFactory,
  provideFrom,
  type Lifetime,
  type Provider,
  type Supplied,
} from './services/providers.js';
export { Decimal } from './values/decimal.js';
export { Timestamp } from './values/timestamp.js';
