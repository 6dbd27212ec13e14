import * as z from 'zod';
import { properties, type Description } from '../workloads/description.js';
import { validating, type Library } from './library.js';

type Embed = (inner: z.ZodType) => z.ZodType;

const codec: Embed = (inner) =>
  z.codec(z.string(), inner, { decode: (text) => JSON.parse(text), encode: (value) => JSON.stringify(value) });

export function schemaOf(description: Description, embed: Embed = codec): z.ZodType {
  const child = (inner: Description): z.ZodType => schemaOf(inner, embed);
  switch (description.kind) {
    case 'string':
      return z.string();
    case 'boolean':
      return z.boolean();
    case 'null':
      return z.null();
    case 'integer':
      return z.int();
    case 'long':
    case 'number':
      return z.number();
    case 'literal':
      return z.literal(description.value);
    case 'nullable':
      return child(description.inner).nullable();
    case 'array':
      return z.array(child(description.inner));
    case 'record':
      return z.record(z.string(), child(description.inner));
    case 'embedded':
      return embed(child(description.inner));
    case 'tagged':
      return z.discriminatedUnion(description.key, description.variants.map(child) as [z.ZodObject]);
    case 'object':
      return z.object(
        properties(description, ({ optional, value }) => (optional ? child(value).optional() : child(value))),
      );
  }
}

// `strict`, so that a schema which zod cannot compile is not timed as compiled.
const compile = (schema: z.ZodType): z.ZodType => z.compile(schema, { strict: true });

function twoWay(prepare: (schema: z.ZodType) => z.ZodType): Library {
  return {
    reader(description) {
      const schema = prepare(schemaOf(description));
      return (text) => schema.parse(JSON.parse(text));
    },
    writer(description) {
      const schema = prepare(schemaOf(description));
      return (value) => JSON.stringify(schema.encode(value));
    },
  };
}

export const plain = twoWay((schema) => schema);
export const compiled = twoWay(compile);

/** zod compiles `parse` but not `encode`, so its fastest way to write is a second schema that parses towards the wire. */
export const oneWay: Library = {
  reader: compiled.reader!,
  writer: validating((description) => {
    const schema = compile(schemaOf(description, (inner) => inner.transform((value) => JSON.stringify(value))));
    return (value) => schema.parse(value);
  }).writer!,
};
