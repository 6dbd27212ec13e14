import type { Description } from './description.js';
import type { Embedding } from './embedding.js';

/** The six kinds of JSON value. */
export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

/** A JSON value that is not a container. */
export type Scalar = string | number | boolean | null;

/** Constraints that hold beyond a shape's type. The names and meanings are JSON Schema's. */
export interface Checks {
  readonly minimum?: number | bigint;
  readonly maximum?: number | bigint;
  readonly exclusiveMinimum?: number | bigint;
  readonly exclusiveMaximum?: number | bigint;
  /** In code points. */
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly patterns?: readonly RegExp[];
  /** Such as `'date-time'`, `'int64'` or `'base64'`. */
  readonly format?: string;
  /** Code that a shape cannot describe, such as a transform, may refuse values that fit all the rest. */
  readonly opaque?: boolean;
  /** The value in memory is not the one on the wire, so a check on the first says nothing about the second. */
  readonly converted?: boolean;
  /** For a foreign schema, which takes `any` value to check it itself: what is known of its form. `byShape` goes by this. */
  readonly resembles?: Shape;
}

/** The wire form of a converter, for unions, schema generators and test tools to inspect. */
export type Shape = { readonly checks?: Checks | undefined; readonly description?: Description | undefined } & (
  | { readonly type: 'any' | 'string' | 'number' | 'integer' | 'boolean' | 'null' }
  | EnumShape
  | { readonly type: 'array'; readonly items: Shape }
  /** Items beyond the first `required` may be missing. */
  | { readonly type: 'tuple'; readonly items: readonly Shape[]; readonly required: number }
  | ObjectShape
  | { readonly type: 'union'; readonly variants: readonly Shape[] }
  | EmbeddedShape
  /** A point of recursion. While binding, look at `target` only inside `resolver.settle`. */
  | { readonly type: 'pending'; readonly target: Shape }
);

/** One of a fixed set of scalars. */
export interface EnumShape {
  readonly type: 'enum';
  readonly values: readonly Scalar[];
  /** Further values that are read but never written. */
  readonly aliases?: readonly Scalar[];
  readonly ignoreCase?: boolean;
}

/** A JSON object. */
export interface ObjectShape {
  readonly type: 'object';
  readonly members: readonly MemberShape[];
  /** The values of all other members, if they are kept. */
  readonly rest?: Shape | undefined;
  /** The names of those members, if not every string will do. A kind other than string is spelled inside the name. */
  readonly restNames?: Shape | undefined;
  /** Whether other members are an error. */
  readonly closed?: boolean;
  readonly ignoreCase?: boolean;
}

/** One named member of an object. */
export interface MemberShape {
  readonly name: string;
  readonly aliases?: readonly string[] | undefined;
  /** The declared properties that lead to it: more than one if it was flattened. */
  readonly keys?: readonly string[];
  readonly shape: Shape;
  /** Whether reading fails without it. */
  readonly required: boolean;
  /** Whether it is always written, although reading can do without it. */
  readonly filledIn?: boolean;
  /** Takes the place of the object's. */
  readonly ignoreCase?: boolean | undefined;
  readonly skipRead?: boolean | undefined;
  readonly skipWrite?: boolean | undefined;
}

/** JSON inside a string. */
export interface EmbeddedShape {
  readonly type: 'embedded';
  readonly content: Shape;
  readonly embedding: Embedding;
  /** Whether reading also takes the content without the string around it. */
  readonly acceptsBare: boolean;
  /** Whether the content stands alone when it is a whole document. */
  readonly bareAtRoot?: boolean;
}

/** Every form that reading accepts, with unions and recursion opened up. */
export function alternatives(shape: Shape): Shape[] {
  const found = new Set<Shape>();
  const visit = (next: Shape): void => {
    if (found.has(next)) return;
    found.add(next);
    if (next.type === 'pending') visit(next.target);
    else if (next.type === 'union') next.variants.forEach(visit);
    else if (next.type === 'embedded' && (next.acceptsBare || next.bareAtRoot)) visit(next.content);
  };
  visit(shape);
  return [...found].filter(({ type }) => type !== 'pending' && type !== 'union');
}

const ALL_KINDS: readonly JsonKind[] = ['object', 'array', 'string', 'number', 'boolean', 'null'];

/** The kinds of JSON value that reading may accept. */
export function kindsOf(shape: Shape): Set<JsonKind> {
  return new Set(
    alternatives(shape).flatMap((form): readonly JsonKind[] => {
      switch (form.type) {
        case 'any':
          return ALL_KINDS;
        case 'enum':
          return [...form.values, ...(form.aliases ?? [])].map((value) =>
            value === null ? 'null' : (typeof value as JsonKind),
          );
        case 'integer':
          return ['number'];
        case 'tuple':
          return ['array'];
        case 'embedded':
          return ['string'];
        default:
          return [form.type as JsonKind];
      }
    }),
  );
}

/** Whether an object shape reads the wire name `name` as this member. */
export function readsName(object: ObjectShape, member: MemberShape, name: string): boolean {
  const folded = (member.ignoreCase ?? object.ignoreCase) ? name.toLowerCase() : undefined;
  const is = (claimed: string): boolean =>
    claimed === name || (folded !== undefined && claimed.toLowerCase() === folded);
  return is(member.name) || (member.aliases?.some(is) ?? false);
}
