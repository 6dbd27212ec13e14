import { mapSchemas, type JsonSchema } from './subschemas.js';

/** The `$defs` of one schema. */
export class Definitions {
  private readonly schemas = new Map<string, JsonSchema>();

  get size(): number {
    return this.schemas.size;
  }

  /** Takes a name, or that name with a number if it is taken. */
  reserve(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.schemas.has(name); count++) name = `${wanted}_${count}`;
    this.schemas.set(name, {});
    return name;
  }

  /** Fills in a reserved name, and gives a reference to it. One model under two sets of settings may come out the same, and is then there once. */
  define(name: string, wanted: string, schema: JsonSchema): JsonSchema {
    const isRepeat = name !== wanted && JSON.stringify(this.schemas.get(wanted)) === JSON.stringify(schema);
    this.schemas.set(name, schema);
    if (!isRepeat || this.isUsed(name, schema)) return referenceTo(name);
    this.schemas.delete(name);
    return referenceTo(wanted);
  }

  /** The definition that a schema refers to, if it is a reference. */
  targetOf(schema: JsonSchema): JsonSchema | undefined {
    return this.schemas.get(this.nameIn(schema) ?? '');
  }

  /** A root with its definition in the place of a reference, which then goes unless it is needed elsewhere. */
  inlined(root: JsonSchema): JsonSchema {
    const name = this.nameIn(root);
    if (name === undefined) return root;
    const { $ref: _, ...beside } = root;
    const body = { ...this.schemas.get(name), ...beside };
    if (!this.isUsed(name, body)) this.schemas.delete(name);
    return this.inlined(body);
  }

  toKeywords(): JsonSchema {
    return this.schemas.size > 0 ? { $defs: Object.fromEntries(this.schemas) } : {};
  }

  private nameIn({ $ref }: JsonSchema): string | undefined {
    return $ref === undefined ? undefined : [...this.schemas.keys()].find((name) => referenceTo(name).$ref === $ref);
  }

  private isUsed(name: string, root: JsonSchema): boolean {
    const { $ref } = referenceTo(name);
    let isUsed = false;
    mapSchemas({ ...root, ...this.toKeywords() }, (schema) => {
      isUsed ||= `${schema['$ref'] as string}/`.startsWith(`${$ref}/`);
      return schema;
    });
    return isUsed;
  }
}

export function referenceTo(name: string): { readonly $ref: string } {
  return { $ref: `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}` };
}
