import { Decimal } from '@wirefit/core';
import { isFiniteNumber } from '../text/numbers.js';
import type { SourceNode } from '../tree/source-node.js';

/** Equality as `test` means it: numbers by their exact amount, strings by their value, members in any order. */
export function isSameJson(a: SourceNode, b: SourceNode): boolean {
  if (isNumber(a) && isNumber(b)) return new Decimal(a.text).equals(new Decimal(b.text));
  if (a.opener !== b.opener) return false;
  if (a.opener === '"') return JSON.parse(a.text) === JSON.parse(b.text);
  if (!a.isContainer) return a.text === b.text;
  const ours = childrenOf(a);
  const theirs = childrenOf(b);
  if (ours.size !== theirs.size) return false;
  for (const [step, child] of ours) {
    const other = theirs.get(step);
    if (other === undefined || !isSameJson(child, other)) return false;
  }
  return true;
}

function isNumber(node: SourceNode): boolean {
  return node.opener !== '"' && !node.isContainer && isFiniteNumber(node.text);
}

/** Of a repeated name, the last counts. */
function childrenOf({ entries, opener }: SourceNode): Map<string | number, SourceNode> {
  return new Map(entries.map(({ name, node }, index) => [opener === '{' ? name : index, node]));
}
