import { toJsonSchema } from '@wirefit/standard-schema';
import { fromZod } from '@wirefit/zod';
import { expect, it } from 'vitest';
import { z } from 'zod';

it('describes a schema with its checks and its metadata', () => {
  const Id = z
    .int64()
    .positive()
    .meta({ id: 'Id', examples: [1n] });
  const schema = z.strictObject({
    id: Id,
    parent: Id.describe('The owner').optional(),
    age: z.int32().min(18).default(18),
    tags: z.array(z.string().regex(/^a/).max(3)).min(1),
    count: z.coerce.number().max(5).catch(0),
    at: z.iso.datetime().transform((text) => new Date(text)),
  });
  expect(toJsonSchema(fromZod(schema), { io: 'input' })).toMatchInlineSnapshot(`
    {
      "$defs": {
        "Id": {
          "examples": [
            1,
          ],
          "exclusiveMinimum": 0,
          "format": "int64",
          "maximum": 9223372036854776000,
          "minimum": -9223372036854776000,
          "type": "integer",
        },
      },
      "$schema": "https://json-schema.org/draft/2020-12/schema",
      "additionalProperties": false,
      "properties": {
        "age": {
          "maximum": 2147483647,
          "minimum": 18,
          "type": "integer",
        },
        "at": {
          "format": "date-time",
          "type": "string",
        },
        "count": {
          "maximum": 5,
          "type": "number",
        },
        "id": {
          "$ref": "#/$defs/Id",
        },
        "parent": {
          "description": "The owner",
          "examples": [
            1,
          ],
          "exclusiveMinimum": 0,
          "format": "int64",
          "maximum": 9223372036854776000,
          "minimum": -9223372036854776000,
          "type": "integer",
        },
        "tags": {
          "items": {
            "maxLength": 3,
            "pattern": "^a",
            "type": "string",
          },
          "minItems": 1,
          "type": "array",
        },
      },
      "required": [
        "id",
        "tags",
        "at",
      ],
      "type": "object",
    }
  `);
});
