import { sameLeaf } from './numbers.js';
import { childOf, eachLeaf, isContainer, sameSort, stepsOf, type Container, type Copied } from './trees.js';

/**
 * Finds which object of its input each object of a schema's output is a copy of, so that an edit keeps what the schema
 * stripped from it. A schema may sort or filter, so items are paired by their content, and left unpaired where that
 * proves nothing. An edit that depends on those then fails.
 */
export function eachCopy(output: unknown, input: unknown, transforms: boolean, found: Copied): void {
  if (output === input || !sameSort(output, input)) return;
  found(output as object, input as object);
  const sources = Array.isArray(output) ? sourcesOf(output, input as unknown[], transforms) : input;
  for (const step of stepsOf(output as Container))
    eachCopy(childOf(output, step), childOf(sources, step), transforms, found);
}

/** For each output item, the input item that it came from, if that is certain. */
function sourcesOf(output: readonly unknown[], input: readonly unknown[], transforms: boolean): readonly unknown[] {
  if (!output.some(isContainer)) return [];
  // Only items that look alike could have changed places unseen, and only in a schema that is known to transform.
  if (!transforms && agree(output, input)) return input;
  const [outputLeaves, inputLeaves] = [output.map(leavesOf), input.map(leavesOf)];
  const paths = unchangedPaths(outputLeaves, inputLeaves);
  const signature = (leaves: Leaves): string => JSON.stringify(paths.map((path) => leaves.get(path)));
  const [outputs, inputs] = [indexBy(outputLeaves.map(signature)), indexBy(inputLeaves.map(signature))];
  const sources: unknown[] = [];
  for (const [key, [index, ...others]] of outputs) {
    const candidates = inputs.get(key);
    if (others.length === 0 && candidates?.length === 1) sources[index!] = input[candidates[0]!];
  }
  return sources;
}

/** Whether an output has the input's content in the input's order, but for members that were stripped or filled in. */
function agree(output: unknown, input: unknown): boolean {
  if (!sameSort(output, input)) return sameLeaf(output, input);
  if (Array.isArray(output) && output.length !== (input as unknown[]).length) return false;
  return stepsOf(output as Container).every(
    (step) => childOf(input, step) === undefined || agree(childOf(output, step), childOf(input, step)),
  );
}

/** An item's scalars, spelled out, by their paths. */
type Leaves = ReadonlyMap<string, string>;

function leavesOf(item: unknown): Leaves {
  const leaves = new Map<string, string>();
  eachLeaf(item, (leaf, path) => {
    if (typeof leaf === 'string') leaves.set(JSON.stringify(path), `"${leaf}`);
    else if (leaf === null || typeof leaf === 'number' || typeof leaf === 'bigint' || typeof leaf === 'boolean')
      leaves.set(JSON.stringify(path), String(leaf));
  });
  return leaves;
}

/** The paths that every output item has, with a value that some input item has there. Others may be transformed. */
function unchangedPaths(output: readonly Leaves[], input: readonly Leaves[]): string[] {
  const shared = output.reduce((paths, leaves) => paths.filter((path) => leaves.has(path)), [...output[0]!.keys()]);
  const known = new Map(shared.map((path) => [path, new Set<string>()]));
  for (const leaves of input) for (const [path, value] of leaves) known.get(path)?.add(value);
  return shared.filter((path) => output.every((leaves) => known.get(path)!.has(leaves.get(path)!)));
}

function indexBy(keys: readonly string[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>();
  keys.forEach((key, index) => (indexes.get(key) ?? indexes.set(key, []).get(key)!).push(index));
  return indexes;
}
