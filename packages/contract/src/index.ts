export { fromBase64, toBase64, type Base64Alphabet } from './base64.js';
export { sharedName, shareIdentity } from './brand.js';
export type { Context, Effect, FailureDetails, Mismatch } from './context.js';
export type { Converter, Filler } from './converter.js';
export type { Description, Metadata } from './description.js';
export type { Editing } from './editing.js';
export type { Codec, Embedding } from './embedding.js';
export type { Attempt, Mark } from './look-ahead.js';
export { mapConverter, type Mapping } from './map-converter.js';
export type {
  AnyMember,
  Choice,
  Field,
  FilledSpread,
  Fragment,
  Group,
  Mapped,
  Member,
  Members,
  MemberTraits,
  Pending,
  Presence,
  Property,
  RequiredField,
  Rest,
} from './members.js';
export {
  isOrExtends,
  type AnyModel,
  type ConverterFactory,
  type Infer,
  type InferInput,
  type InferNeeds,
  type Model,
  type Resolver,
} from './model.js';
export { override } from './override.js';
export { formatPath, quote, type Path } from './path.js';
export { RawJson } from './raw-json.js';
export type { Reader } from './reader.js';
export type { Dialect, Grammar, MemberRule, ModelSettings, NamingPolicy, Omission } from './settings.js';
export {
  alternatives,
  kindsOf,
  readsName,
  type Checks,
  type EmbeddedShape,
  type EnumShape,
  type JsonKind,
  type MemberShape,
  type ObjectShape,
  type Scalar,
  type Shape,
} from './shape.js';
export { token, type ServiceOf, type Token } from './token.js';
export {
  describeValue,
  freshly,
  getProperty,
  isBuiltIn,
  isPlainObject,
  setProperty,
  UNKNOWN_MEMBERS,
  wrongType,
} from './values.js';
export { modelError, WireError, type ErrorCode, type Issue } from './wire-error.js';
export type { Writer } from './writer.js';
