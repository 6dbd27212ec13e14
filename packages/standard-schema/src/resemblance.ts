// Standard Schema says nothing about a schema's structure, so this looks at what each library publishes.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { alternatives, type ObjectShape, type Scalar, type Shape } from '@wirefit/contract';

/** One schema, in the terms that all the libraries have in common. */
type Part =
  | {
      readonly members: readonly (readonly [name: string, schema: unknown, required: boolean])[];
      readonly keepsRest: boolean;
    }
  | { readonly item: unknown }
  | { readonly options: readonly unknown[] }
  | { readonly all: readonly unknown[] }
  | { readonly values: readonly unknown[] };

/** Any of the libraries' own objects, of which each has only some of these properties. */
type Node = Readonly<Record<string, any>>; // oxlint-disable-line typescript/no-explicit-any -- they share no type

const ANY: Shape = { type: 'any' };
/** A schema may contain itself. Members are not looked into, so none that `byShape` can use is this deep. */
const DEEPEST = 8;

/** The objects that a schema takes, alone or in arrays, with their names and literals. Nothing, if it shows none. */
export function resemblanceOf(schema: StandardSchemaV1): Shape | undefined {
  const partOf = READERS[schema['~standard'].vendor];
  if (partOf === undefined) return undefined;
  let hasMembers = false;
  const shapeOf = (node: unknown, depth: number, isMember: boolean): Shape => {
    const part = depth < DEEPEST ? partOf(node as Node) : undefined;
    if (part === undefined) return ANY;
    if ('values' in part) return { type: 'enum', values: part.values as Scalar[] };
    if ('options' in part)
      return { type: 'union', variants: part.options.map((each) => shapeOf(each, depth + 1, isMember)) };
    if (isMember) return ANY;
    if ('all' in part) return intersection(part.all.map((each) => shapeOf(each, depth + 1, false)));
    if ('item' in part) return { type: 'array', items: shapeOf(part.item, depth + 1, false) };
    hasMembers = true;
    const members = part.members.map(([name, member, required]) => ({
      name,
      required,
      shape: shapeOf(member, 0, true),
    }));
    return { type: 'object', members, rest: part.keepsRest ? ANY : undefined };
  };
  const shape = shapeOf(schema, 0, false);
  return hasMembers ? shape : undefined;
}

/** One object for each way to choose among the sides' alternatives, with the members of all that were chosen. */
function intersection(sides: readonly Shape[]): Shape {
  let merged: ObjectShape[] = [{ type: 'object', members: [] }];
  for (const side of sides) {
    const objects = alternatives(side).filter((form) => form.type === 'object');
    if (objects.length === 0) continue;
    merged = merged.flatMap((left) =>
      objects.map((right): ObjectShape => {
        const byName = new Map([...left.members, ...right.members].map((member) => [member.name, member]));
        return { type: 'object', members: [...byName.values()], rest: left.rest ?? right.rest };
      }),
    );
  }
  return merged[0]!.members.length > 0 ? { type: 'union', variants: merged } : ANY;
}

const READERS: Readonly<Record<string, ((node: Node) => Part | undefined) | undefined>> = {
  zod: (node) => (node['_zod'] ? zod4(node['_zod'].def) : zod3(node['_def'])),
  valibot,
  arktype,
};

function membersOf(entries: Node, isRequired: (member: Node) => boolean, keepsRest: boolean): Part {
  return { members: Object.entries(entries).map(([name, member]) => [name, member, isRequired(member)]), keepsRest };
}

function wrapping(inner: unknown): Part | undefined {
  return inner === undefined ? undefined : { options: [inner] };
}

function zod4(def: Node): Part | undefined {
  if (def.type === 'object')
    return membersOf(
      def.shape,
      (member) => member['_zod'].optin === undefined,
      (def.catchall?._zod.def.type ?? 'never') !== 'never',
    );
  if (def.type === 'array') return { item: def.element };
  if (def.type === 'union') return { options: def.options };
  if (def.type === 'intersection') return { all: [def.left, def.right] };
  if (def.type === 'literal') return { values: def.values };
  // What `catch` wraps does not limit what it takes.
  return def.type === 'catch' ? undefined : wrapping(def.innerType ?? def.in ?? def.getter?.());
}

function zod3(def: Node): Part | undefined {
  if (def.typeName === 'ZodObject') {
    const mayBeAbsent = (member: Node): boolean =>
      /^Zod(Optional|Default|Catch|Any|Unknown)$/.test(member['_def'].typeName);
    return membersOf(def.shape(), (member) => !mayBeAbsent(member), def.unknownKeys === 'passthrough');
  }
  if (def.typeName === 'ZodArray') return { item: def.type };
  if (def.options !== undefined) return { options: def.options };
  if (def.typeName === 'ZodIntersection') return { all: [def.left, def.right] };
  if (def.typeName === 'ZodLiteral') return { values: [def.value] };
  if (def.typeName === 'ZodCatch' || def.effect?.type === 'preprocess') return undefined;
  return wrapping(def.innerType ?? def.schema ?? def.in ?? def.getter?.());
}

function valibot(node: Node): Part | undefined {
  if (node.entries !== undefined) {
    const keepsRest = node.type === 'loose_object' || node.type === 'object_with_rest';
    return membersOf(node.entries, (member) => !/optional|nullish/.test(member.type), keepsRest);
  }
  if (node.type === 'array') return { item: node.item };
  if (node.type === 'union' || node.type === 'variant') return { options: node.options };
  if (node.type === 'intersect') return { all: node.options };
  return node.type === 'literal' ? { values: [node.literal] } : wrapping(node.wrapped);
}

/** Its `json` is a description of the type, in which a member with a default is among the optional ones. */
function arktype(node: Node): Part | undefined {
  const json: Node = node.json?.in ?? node.json ?? node;
  if (Array.isArray(json)) return { options: json };
  if (typeof json !== 'object') return undefined;
  if ('unit' in json) return { values: [json.unit] };
  if (json.sequence !== undefined) return { item: json.sequence };
  if ((json.required ?? json.optional) === undefined) return undefined;
  const listed = (entries: readonly Node[] | undefined, required: boolean): [string, unknown, boolean][] =>
    (entries ?? []).map(({ key, value }) => [key, value, required]);
  return {
    members: [...listed(json.required, true), ...listed(json.optional, false)],
    keepsRest: json.undeclared === undefined,
  };
}
