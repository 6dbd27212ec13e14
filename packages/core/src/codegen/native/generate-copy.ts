import { planOf, type Erased, type Plan } from '../../converters/plan.js';
import { layoutOf, type Layout } from '../../objects/layout.js';
import { isNoObject } from '../direct.js';
import { literal, Unit } from '../unit.js';
import {
  copyJson,
  copyRecord,
  decline,
  enter,
  plainInteger,
  plainNumber,
  plainScalar,
  type Copy,
} from './plain-copy.js';

const copiers = /* @__PURE__ */ new WeakMap<Plan, Copy>();

/** The function that makes a checked plain copy, for a container that has one. */
export function copierOf(plan: Plan): Copy {
  if (!copiers.has(plan)) copiers.set(plan, generateCopy(new Unit(), plan));
  return copiers.get(plan)!;
}

function generateCopy(unit: Unit, plan: Plan): Copy {
  switch (plan.kind) {
    case 'array': {
      const loop = `for (let i = 0; i < copy.length; i++) { x = o[i]; copy[i] = ${entry(unit, plan.inner)}; }`;
      const start = open(unit, '!Array.isArray(o)', '2 * o.length');
      return build(unit, 'copyArray', `${start} const copy = new Array(o.length); ${loop}`);
    }
    case 'tuple': {
      const items = plan.items.map((item, i) => `(x = o[${i}], ${entry(unit, item)})`);
      const start = open(unit, `!Array.isArray(o) || o.length !== ${items.length}`, 2 * items.length);
      return build(unit, 'copyTuple', `${start} const copy = [${items.join(', ')}];`);
    }
    case 'record': {
      const copyValue = valueCopier(plan.inner);
      return (record, budget, levels) => copyRecord(record, budget, levels, copyValue);
    }
    case 'object':
      return build(unit, 'copyObject', objectBody(unit, layoutOf(plan)));
    default:
      throw new TypeError(`A plan of the kind ${plan.kind} is no container`);
  }
}

/** The same for a value of any kind. */
function valueCopier(converter: Erased): Copy {
  const unit = new Unit();
  return build(unit, 'copyValue', `x = o; const copy = ${entry(unit, converter)};`);
}

/** In `body`, `o` is the container, `x` the entry at hand, and `size` the length of the strings so far. */
function build(unit: Unit, name: string, body: string): Copy {
  return unit.build(`return function ${name}(o, budget, levels) {
    let x, size = 0;
    ${body}
    budget.left -= size;
    return copy;
  }`);
}

/** Statements that step into the container, whose own names and punctuation take `size` characters. */
function open(unit: Unit, isWrong: string, size: string | number): string {
  return `if (${isWrong}) ${unit.use(decline)}(); ${unit.use(enter)}(budget, levels--, ${size});`;
}

/** `JSON.stringify` leaves out what is undefined, so every copy can have the same properties. */
function objectBody(unit: Unit, { fields, keys }: Layout): string {
  const namesSize = fields.reduce((size, { name }) => size + name.length + 4, 0);
  const properties = fields.map(({ name, converter, optional }, i) => {
    const copy = `${optional ? 'x === undefined ? x : ' : ''}${entry(unit, converter)}`;
    return `${literal(name)}: (x = o[${literal(keys![i]!)}], ${copy})`;
  });
  return `${open(unit, isNoObject(unit), namesSize)} const copy = { ${properties.join(',\n')} };`;
}

/** An expression that checks `x`, and gives its copy. */
function entry(unit: Unit, converter: Erased): string {
  const plan = planOf(converter)!;
  switch (plan.kind) {
    case 'string':
      return `typeof x === 'string' ? (size += x.length, x) : ${unit.use(decline)}()`;
    case 'boolean':
      return `x === true || x === false ? x : ${unit.use(decline)}()`;
    case 'number':
      return `${unit.use(plainNumber)}(x)`;
    case 'integer':
      return `${unit.use(plainInteger)}(x)`;
    case 'enum':
      return `${unit.use(plainScalar)}(x === ${unit.use(plan.values[0])} ? x : ${unit.use(plan.plain)}(x), budget)`;
    case 'leaf':
      return `${unit.use(plainScalar)}(${unit.use(plan.plain)}(x), budget)`;
    case 'nullable':
      return `x === null ? null : ${entry(unit, plan.inner)}`;
    case 'forward': {
      // A model that contains itself is still being generated, so this waits for its first value.
      let copy: Copy | undefined;
      const later: Copy = (value, budget, levels) => (copy ??= valueCopier(plan.target()))(value, budget, levels);
      return `${unit.use(later)}(x, budget, levels)`;
    }
    default:
      return `${unit.use(plan.kind === 'json' ? copyJson : copierOf(plan))}(x, budget, levels)`;
  }
}
