// Random documents and edits, with an oracle that knows nothing of wirefit: the same code, run on a plain parse.
import fc from 'fast-check';
import { produce } from 'immer';
import { cloneDeep } from 'lodash-es';

export interface Task {
  id: number;
  name: string;
  n: number;
  meta: { note: string };
  kids: Task[];
}

/** A tree in which every object has an undeclared member of its own, and some have comments. */
function documentOf(random: () => number): string {
  let count = 0;
  const undeclared = () => {
    const serial = ++count;
    return `${random() % 4 === 0 ? `/* in ${serial} */ ` : ''}"${random() % 3 === 0 ? `u${serial}` : 'u'}": ${serial}`;
  };
  function task(depth: number): string {
    const id = ++count;
    const size = depth === 0 ? 0 : (depth === 2 ? 2 : 0) + (random() % 3);
    const kids = Array.from(
      { length: size },
      () => (random() % 4 === 0 ? `/* above ${++count} */ ` : '') + task(depth - 1),
    );
    const meta = `{"note": "note ${id}", ${undeclared()}}`;
    return `{"id": ${id}, "name": "task ${id}", ${undeclared()}, "n": ${random() % 3}, "meta": ${meta}, "kids": [${kids.join(', ')}]}`;
  }
  return task(2);
}

/** `JSON.parse`, with each comment as an ordinary property of the object that it belongs to. */
export function plainParse(text: string): Task {
  return JSON.parse(
    text.replace(/\/\* in (\d+) \*\//g, '"in": $1,').replace(/\/\* above (\d+) \*\/\s*\{/g, '{"above": $1,'),
  );
}

type Path = number[];
/** Gives the task at a path, ready to be changed. */
type Reach = (path: Path) => Task;

function pathsIn({ kids }: Task, path: Path = []): Path[] {
  return [path, ...kids.flatMap((kid, i) => pathsIn(kid, [...path, i]))];
}

interface Step {
  /** Any task, any but the root, and a number that no task has. */
  readonly any: () => Path;
  readonly item: Path;
  readonly fresh: number;
  readonly reach: Reach;
}

const take = ({ reach, item }: Step) => reach(item.slice(0, -1)).kids.splice(item.at(-1)!, 1)[0]!;

const ACTIONS: ((step: Step) => unknown)[] = [
  ({ reach, any }) => reach(any()).n++,
  ({ reach, any, fresh }) => (reach(any()).name = `renamed ${fresh}`),
  ({ reach, any, fresh }) => (reach(any()).meta.note = `rewritten ${fresh}`),
  ({ reach, item, fresh }) => (reach(item).id = fresh),
  ({ reach, item }) => reach(item.slice(0, -1)).kids.forEach((_, i) => reach([...item.slice(0, -1), i]).n++),
  ({ reach, item }) => reach(item.slice(0, -1)).kids.reverse(),
  take,
  ({ reach, any, fresh }) =>
    reach(any()).kids.unshift({ id: fresh, name: `new ${fresh}`, n: 0, meta: { note: `${fresh}` }, kids: [] }),
  function move(step) {
    const moved = take(step);
    step.reach(step.any()).kids.push(moved);
  },
  function moveAndChange(step) {
    step.reach(step.item).n++;
    const moved = take(step);
    step.reach(step.any()).kids.unshift(moved);
  },
  ({ reach, item, fresh }) => {
    const { kids } = reach(item.slice(0, -1));
    kids.push({ ...kids[item.at(-1)!]!, id: fresh, kids: [] });
  },
  function swapIds({ reach, item }) {
    const [one, other] = [reach(item), reach([...item.slice(0, -1), 0])];
    [one.id, other.id] = [other.id, one.id];
  },
  function swapMetas({ reach, any }) {
    const paths = [any(), any()];
    paths.forEach(reach);
    const [one, other] = paths.map((path) => path.reduce((task, i) => task.kids[i]!, reach([]))) as [Task, Task];
    [one.meta, other.meta] = [other.meta, one.meta];
  },
];

function inPlace(root: Task, choices: readonly number[][], prepare: (task: Task) => Task = (task) => task): Task {
  const top = prepare(root);
  const reach: Reach = (path) => path.reduce((task, i) => (task.kids[i] = prepare(task.kids[i]!)), top);
  for (const [i, [action, ...picks]] of choices.entries()) {
    const pick = (paths: Path[]) => paths[picks.pop()! % paths.length]!;
    const items = pathsIn(top).slice(1);
    if (items.length === 0) break;
    ACTIONS[action! % ACTIONS.length]!({ reach, item: pick(items), any: () => pick(pathsIn(top)), fresh: 1000 + i });
  }
  return top;
}

/** Copies each task on the way to a change once, as a reducer does. */
function spreading(): (task: Task) => Task {
  const own = new Set<Task>();
  return (task) => {
    const copy = own.has(task) ? task : { ...task, meta: { ...task.meta }, kids: [...task.kids] };
    own.add(copy);
    return copy;
  };
}

export const STYLES: Record<string, (root: Task, choices: readonly number[][]) => Task> = {
  mutation: (root, choices) => inPlace(root, choices),
  spread: (root, choices) => inPlace(root, choices, spreading()),
  immer: (root, choices) => produce(root, (draft) => void inPlace(draft, choices)),
  cloneDeep: (root, choices) => inPlace(cloneDeep(root), choices),
  structuredClone: (root, choices) => inPlace(structuredClone(root), choices),
};

export interface Trial {
  readonly text: string;
  readonly choices: readonly number[][];
}

export function trials(numRuns: number, seed: number): Trial[] {
  const numbers = (length: number) => fc.array(fc.noBias(fc.nat()), { minLength: length, maxLength: length });
  const choices = fc.noBias(fc.array(numbers(4), { minLength: 1, maxLength: 3 }));
  return fc
    .sample(fc.tuple(numbers(150), choices), { numRuns, seed })
    .map(([drawn, choices]) => ({ text: documentOf(() => drawn.pop()!), choices }));
}
