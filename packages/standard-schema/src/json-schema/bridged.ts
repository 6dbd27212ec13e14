// The JSON Schema of a schema from another library, as a part of ours.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Shape } from '@wirefit/contract';
import { referenceTo, type Definitions } from './definitions.js';
import { isKnownFormat } from './keywords.js';
import { mapSchemas, withoutUndefined, type JsonSchema } from './subschemas.js';

/** The schema rides on its model's shape, which is what every wrapper passes on. */
const BRIDGED = /* @__PURE__ */ Symbol.for('wirefit.standardSchema');

type Marked = Shape & { readonly [BRIDGED]?: StandardSchemaV1 };

export function describedBy(schema: StandardSchemaV1, shape: Shape): Marked {
  return Object.assign(shape, { [BRIDGED]: schema });
}

/** What the schema behind a shape says of itself, with its definitions moved among ours. Any value, if it says nothing. */
export function bridgedSchema(shape: Marked, definitions: Definitions): JsonSchema {
  const { $schema: _, $id: __, $defs = {}, ...root } = ownDescription(shape[BRIDGED]) ?? {};
  const own = Object.entries($defs as Record<string, JsonSchema>);
  const names = own.map(([name]) => definitions.reserve(name));
  let rootName: string | undefined;

  function moved($ref: string): string {
    // Libraries differ in whether they encode a name in a reference.
    const index = own.findIndex(([name]) => $ref === `#/$defs/${name}` || $ref === referenceTo(name).$ref);
    if (index >= 0) return referenceTo(names[index]!).$ref;
    if (!$ref.startsWith('#')) return $ref;
    rootName ??= definitions.reserve(`Recursive${definitions.size + 1}`);
    return referenceTo(rootName).$ref + $ref.slice(1);
  }

  const rebased = (schema: JsonSchema): JsonSchema =>
    mapSchemas(schema, (part) => {
      const { $ref, format } = part;
      return withoutUndefined({
        ...part,
        $ref: typeof $ref === 'string' ? moved($ref) : undefined,
        format: isKnownFormat(format) ? format : undefined,
      });
    });

  own.forEach(([, schema], index) => definitions.define(names[index]!, names[index]!, rebased(schema)));
  const schema = rebased(root);
  return rootName === undefined ? schema : definitions.define(rootName, rootName, schema);
}

/** The wire has the schema's input, whether it is read or written. */
function ownDescription(schema: StandardSchemaV1 | undefined): JsonSchema | undefined {
  const standard = schema?.['~standard'] as Partial<StandardJSONSchemaV1.Props> | undefined;
  // Without this, zod describes nothing if one member is a bigint.
  const libraryOptions = standard?.vendor === 'zod' ? { unrepresentable: 'any' } : undefined;
  try {
    return standard?.jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
  } catch {
    // That is how the standard has a library say that it cannot.
    return undefined;
  }
}
