import fc from 'fast-check';

// Schemas and values draw on the same few names and scalars, so that a fair share of the values is valid.
const name = fc.constantFrom('a', 'b', 'c', 'ab', 'rest');
const scalar = fc.constantFrom<unknown>(null, true, false, 0, 1, 2, -1, 1.5, '', 'a', 'b', 'ab');
const plain = { noNullPrototype: true };

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('value'), { maxLength: 3 }), {
    arbitrary: fc.dictionary(name, tie('value'), { maxKeys: 3, ...plain }),
    weight: 2,
  }),
}));

const type = fc.constantFrom('object', 'array', 'string', 'number', 'integer', 'boolean', 'null');
const count = fc.nat(3);
const names = fc.uniqueArray(name, { maxLength: 2 });
const pattern = fc.constantFrom('^a', 'b$', '.*', '^.$');
const one = (keyword: string, argument: fc.Arbitrary<unknown>) => argument.map((given) => ({ [keyword]: given }));
const merged = (part: fc.Arbitrary<object>) =>
  fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts) as object);

const flatKeyword = fc.oneof(
  { arbitrary: one('type', fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 }))), weight: 5 },
  one('const', fc.oneof(scalar, value)),
  one('enum', fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 })),
  one('required', names),
  one('pattern', pattern),
  one('multipleOf', fc.constantFrom(2, 0.5)),
  one('uniqueItems', fc.boolean()),
  one('dependentRequired', fc.dictionary(name, names, { maxKeys: 2, ...plain })),
  fc.constantFrom('minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum').chain((limit) => one(limit, count)),
  fc
    .constantFrom('minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties')
    .chain((limit) => one(limit, count)),
);

/** `refs` may stand anywhere. The root may only be referred to from inside a member or an item. */
function schemaOf(depth: number, refs: readonly string[]): fc.Arbitrary<unknown> {
  const reference = refs.length > 0 ? [one('$ref', fc.constantFrom(...refs))] : [];
  const leaf = fc.oneof({ arbitrary: merged(flatKeyword), weight: 4 }, fc.boolean(), ...reference);
  if (depth === 0) return leaf;
  const same = schemaOf(depth - 1, refs);
  const inner = schemaOf(depth - 1, ['#', '#/$defs/A', '#/$defs/B']);
  const several = fc.array(same, { minLength: 1, maxLength: 3 });
  const properties = fc.dictionary(name, inner, { minKeys: 1, maxKeys: 3, ...plain });
  const variant = fc.tuple(fc.constantFrom('a', 'b', 'ab'), properties).map(([tag, others]) => ({
    type: 'object',
    properties: { ...others, a: { const: tag } },
    required: ['a'],
  }));
  const keyword = fc.oneof(
    { arbitrary: flatKeyword, weight: 3 },
    { arbitrary: one('properties', properties), weight: 2 },
    fc.record({ type: fc.constant('object'), properties, required: names }),
    one('additionalProperties', fc.oneof(fc.constant(false), inner)),
    one('patternProperties', fc.dictionary(pattern, inner, { maxKeys: 2, ...plain })),
    one('propertyNames', merged(flatKeyword)),
    one('dependentSchemas', fc.dictionary(name, same, { maxKeys: 1, ...plain })),
    one('items', inner),
    one('prefixItems', fc.array(inner, { minLength: 1, maxLength: 2 })),
    one('allOf', several),
    one('anyOf', several),
    one('oneOf', several),
    one('oneOf', fc.array(variant, { minLength: 2, maxLength: 3 })),
    one('not', same),
    fc.record(Object.fromEntries(['if', 'then', 'else'].map((part) => [part, same]))),
    ...reference,
  );
  return fc.oneof({ arbitrary: merged(keyword), weight: 5 }, leaf);
}

/** A JSON Schema 2020-12 with two definitions, which may be recursive. */
export const schema = fc
  .tuple(schemaOf(2, ['#/$defs/A', '#/$defs/B']), schemaOf(2, ['#/$defs/B']), schemaOf(1, []))
  .map(([root, A, B]) => ({ ...(typeof root === 'object' ? root : { allOf: [root] }), $defs: { A, B } }));
