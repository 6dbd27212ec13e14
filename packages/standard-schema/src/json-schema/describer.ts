import type { AnyModel, Checks, ObjectShape, Shape } from '@wirefit/contract';
import { shapeOf, type Options } from '@wirefit/core';
import { keywordsFor } from './keywords.js';

/** A JSON Schema, as plain data that `JSON.stringify` can write. */
export type JsonSchema = Record<string, unknown>;

/**
 * Describes what a model writes, in JSON Schema draft 2020-12, once the serializer's naming and factories apply. Reading
 * may take more, such as aliases. What only code can check, such as `refine`, is left out.
 */
export function toJsonSchema(model: AnyModel, options?: Pick<Options, 'serializer' | 'services'>): JsonSchema {
  const describer = new Describer();
  const root = describer.value(shapeOf(model, options), true);
  const { definitions } = describer;
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...root,
    ...(definitions.size > 0 && { $defs: Object.fromEntries(definitions) }),
  };
}

/** A shape that stands for itself, and the checks of the unions around it. */
type Form = readonly [Exclude<Shape, { type: 'union' | 'pending' }>, Checks];

class Describer {
  readonly definitions = new Map<string, JsonSchema>();
  /** Each shape met so far. One that is still being described has no schema yet, and gets a name if it is met again. */
  private readonly seen = new Map<Shape, { schema?: JsonSchema; name?: string }>();

  /** `atRoot` says that the value is a whole document, be that the outermost or an embedded one. */
  value(shape: Shape, atRoot = false): JsonSchema {
    const anyOf = formsOf(shape, atRoot, {}, new Set()).map(([form, outer]) => ({
      ...this.once(form),
      ...keywordsFor(form.type, outer),
    }));
    return anyOf.length === 1 ? anyOf[0]! : anyOf.length === 0 ? { not: {} } : { anyOf };
  }

  private once(form: Form[0]): JsonSchema {
    const known = this.seen.get(form);
    if (known?.schema !== undefined) return known.schema;
    if (known !== undefined) {
      known.name ??= `Recursive${this.definitions.size + 1}`;
      this.definitions.set(known.name, {});
      return { $ref: `#/$defs/${known.name}` };
    }
    const entry: { schema?: JsonSchema; name?: string } = {};
    this.seen.set(form, entry);
    const schema = { ...this.structure(form), ...keywordsFor(form.type, form.checks ?? {}) };
    if (entry.name !== undefined) this.definitions.set(entry.name, schema);
    return (entry.schema = entry.name === undefined ? schema : { $ref: `#/$defs/${entry.name}` });
  }

  private structure(form: Form[0]): JsonSchema {
    switch (form.type) {
      case 'any':
        return {};
      case 'enum':
        return form.values.length === 1 ? { const: form.values[0] } : { enum: [...new Set(form.values)] };
      case 'array':
        return { type: 'array', items: this.value(form.items) };
      case 'tuple': {
        if (form.items.length === 0) return { type: 'array', maxItems: 0 };
        const prefixItems = form.items.map((item) => this.value(item));
        return { type: 'array', prefixItems, items: false, minItems: form.required };
      }
      case 'object':
        return this.object(form);
      case 'embedded':
        return {
          type: 'string',
          ...(form.embedding.codec && { contentEncoding: form.embedding.codec.name }),
          contentMediaType: 'application/json',
          contentSchema: this.value(form.content, true),
        };
      default:
        return { type: form.type };
    }
  }

  private object({ members, rest, restNames, closed }: ObjectShape): JsonSchema {
    const required = members.filter((member) => member.required && !member.skipWrite).map(({ name }) => name);
    const properties = members.map(({ name, shape }) => [name, this.value(shape)] as const);
    // Names of another kind are spelled inside a string, which no keyword describes.
    const namesAreStrings =
      restNames?.type === 'enum'
        ? restNames.values.every((name) => typeof name === 'string')
        : restNames?.type === 'string' && restNames.checks !== undefined;
    return {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(rest ? { additionalProperties: this.value(rest) } : closed && { additionalProperties: false }),
      ...(namesAreStrings && members.length === 0 && { propertyNames: this.value(restNames!) }),
    };
  }
}

function formsOf(shape: Shape, atRoot: boolean, outer: Checks, visited: Set<Shape>): Form[] {
  if (shape.type === 'embedded' && shape.bareAtRoot && atRoot) return formsOf(shape.content, true, outer, visited);
  if (shape.type !== 'union' && shape.type !== 'pending') return [[shape, outer]];
  if (visited.has(shape)) return [];
  const within = new Set(visited).add(shape);
  const inner = shape.type === 'union' ? shape.variants : [shape.target];
  return inner.flatMap((variant) => formsOf(variant, atRoot, { ...outer, ...shape.checks }, within));
}
