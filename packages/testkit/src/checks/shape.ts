import {
  formatPath,
  kindsOf,
  readsName,
  type Checks,
  type EmbeddedShape,
  type JsonKind,
  type ObjectShape,
  type Path,
  type Scalar,
  type Shape,
} from '@wirefit/contract';
import { within } from '../arbitraries/scalars.js';
import { ConformanceError, show } from '../conformance-error.js';
import type { Sample, Trial } from './sample.js';

/** Unions and schema generators believe a shape, so it must cover all that is written, and each kind that is read. */
export function checkShape({ subject }: Trial, { source, nested }: Sample): void {
  const { shape } = subject.converter;
  const kind = source === undefined ? undefined : kindOf(JSON.parse(source));
  if (kind !== undefined && !kindsOf(shape).has(kind)) {
    throw new ConformanceError('shape', `It reads the kind ${kind}, which its shape leaves out.`, source);
  }
  const path = departure(shape, JSON.parse(nested));
  if (path === undefined) return;
  const place = path.length > 0 ? ` at ${formatPath(path)}` : '';
  throw new ConformanceError('shape', `It writes ${show(nested)}, which departs from its shape${place}.`, source);
}

/** Whether a parsed value is of a shape. */
export function fitsShape(shape: Shape, json: unknown): boolean {
  return departure(shape, json) === undefined;
}

function kindOf(json: unknown): JsonKind {
  return json === null ? 'null' : Array.isArray(json) ? 'array' : (typeof json as JsonKind);
}

/** The path to the first place where a parsed value is not of a shape. */
function departure(shape: Shape, json: unknown): Path | undefined {
  if (shape.type === 'pending') return departure(shape.target, json);
  if (!passes(shape.checks ?? {}, json)) return [];
  switch (shape.type) {
    case 'any':
      return undefined;
    case 'integer':
      return Number.isInteger(json) ? undefined : [];
    case 'enum':
      return shape.values.includes(json as Scalar) ? undefined : [];
    case 'union':
      return shape.variants.some((variant) => departure(variant, json) === undefined) ? undefined : [];
    case 'array':
      return Array.isArray(json) ? firstAmong([...json.entries()], () => shape.items) : [];
    case 'tuple':
      return Array.isArray(json) && json.length >= shape.required
        ? firstAmong([...json.entries()], (index) => shape.items[index])
        : [];
    case 'object':
      return kindOf(json) === 'object' ? inObject(shape, json as object) : [];
    case 'embedded':
      return typeof json === 'string' ? inString(shape, json) : [];
    default:
      return kindOf(json) === shape.type ? undefined : [];
  }
}

function passes(checks: Checks, json: unknown): boolean {
  if (typeof json === 'number') return within(json, checks.minimum, checks.maximum);
  if (Array.isArray(json)) return within(json.length, checks.minItems, checks.maxItems);
  if (typeof json !== 'string') return true;
  const matches = (checks.patterns ?? []).every((pattern) => json.search(pattern) >= 0);
  return matches && within(Array.from(json).length, checks.minLength, checks.maxLength);
}

function firstAmong<Step extends string | number>(
  children: readonly (readonly [Step, unknown])[],
  shapeAt: (step: Step) => Shape | undefined,
): Path | undefined {
  for (const [step, child] of children) {
    const shape = shapeAt(step);
    const path = shape === undefined ? [] : departure(shape, child);
    if (path !== undefined) return [step, ...path];
  }
  return undefined;
}

function inObject(shape: ObjectShape, json: object): Path | undefined {
  const missing = shape.members.find(({ name, required }) => required && !Object.hasOwn(json, name));
  if (missing !== undefined) return [missing.name];
  const others: Shape | undefined = shape.closed ? undefined : (shape.rest ?? { type: 'any' });
  return firstAmong(Object.entries(json), (name) => {
    const exact = shape.members.find((member) => member.name === name);
    return (exact ?? shape.members.find((member) => readsName(shape, member, name)))?.shape ?? others;
  });
}

function inString({ content, embedding }: EmbeddedShape, text: string): Path | undefined {
  let inner: unknown;
  try {
    const decoded = embedding.codec?.decode(text, Infinity) ?? text;
    inner = JSON.parse(typeof decoded === 'string' ? decoded : new TextDecoder().decode(decoded));
  } catch {
    return [];
  }
  return departure(content, inner);
}
