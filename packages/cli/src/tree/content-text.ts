import { Decimal } from '@wirefit/core';
import { needHeap, needHeapToGrow } from '../memory/heap.js';
import { contentOf, isContainer, type Tree } from './tree.js';

/** The same text for all trees that have the same content. Unlike `Leaves`, it keeps nothing from one to the next. */
export function contentText(tree: Tree): string {
  const value = contentOf(tree);
  if (!isContainer(value)) return value instanceof Decimal ? value.text : JSON.stringify(value);
  needHeap(64 * (Array.isArray(value) ? value.length : value.size));
  if (Array.isArray(value)) return `[${value.map(contentText).join()}]`;
  const members = Array.from(value, ([name, member]) => `${JSON.stringify(name)}:${contentText(member)}`);
  return `{${members.sort().join()}}`;
}

/** Each scalar in a tree, with the name of the member that it is in at whatever depth or index. */
export function valueTexts(tree: Tree): Set<string> {
  const texts = new Set<string>();
  const visit = (part: Tree, name: string): void => {
    const value = contentOf(part);
    needHeapToGrow(texts.size, 32);
    if (!isContainer(value)) texts.add(`${name}:${contentText(value)}`);
    else for (const [step, child] of value.entries()) visit(child, typeof step === 'string' ? step : name);
  };
  visit(tree, '');
  return texts;
}
