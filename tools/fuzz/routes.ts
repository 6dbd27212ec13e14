import { WireError, type Serializer, type Settings } from '@wirefit/core';
import { edit } from '@wirefit/document';
import { ROUTES, serializerOn } from '../testing/routes.js';
import { randomModel } from './models.js';
import { expectSame } from './outcomes.js';
import type { Random } from './random.js';
import { maybeDamaged } from './texts.js';

const SETTINGS: readonly Settings<never, never>[] = [
  {},
  {},
  {},
  { naming: (key) => `${key}_` },
  { limits: { depth: 2 } },
  { limits: { output: 40 } },
];

/** The interpreter, generated code and the native call must give the same text, values and errors. */
export function routes(random: Random): void {
  const { model, value: makeValue } = randomModel(random, 3);
  const settings = random.pick(SETTINGS);
  const serializers = ROUTES.map((route) => serializerOn(route, settings));
  const compare = (what: string, input: unknown, job: (serializer: Serializer<never, never>) => unknown): unknown => {
    const outcomes = serializers.map((serializer) => outcomeOf(() => job(serializer)));
    outcomes.forEach((outcome, i) => expectSame(`${what} on the route ${ROUTES[i]}`, input, outcome, outcomes[0]));
    return outcomes[0];
  };
  const value = makeValue();
  compare('toBytes', value, ({ toBytes }) => toBytes(model, value));
  const written = compare('stringify', value, ({ stringify }) => stringify(model, value));
  if (typeof written !== 'string') return;
  const text = maybeDamaged(
    random,
    written.replaceAll('{"', () => random.pick(['{"', '{ "u": 1.0, "', '{"\\u0076":[],"'])),
  );
  compare('parse', text, ({ parse }) => parse(model, text));
  compare('edit', text, (serializer) => edit(model, text, blendNeighbours, { serializer }));
}

function outcomeOf(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    if (error instanceof WireError) return error.issues;
    throw error;
  }
}

/** Spreads each object in an array over the one before it. The result depends on the marks, which depend on the reader. */
function blendNeighbours(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  Object.values(value).forEach(blendNeighbours);
  if (!Array.isArray(value) || !value.every((item) => item?.constructor === Object)) return;
  for (let i = value.length - 1; i > 0; i--) value[i] = { ...value[i - 1], ...value[i] };
}
