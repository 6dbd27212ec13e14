import { quote } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import type { Paint } from '../terminal/output.js';
import { contentOf, type Tree } from './tree.js';

/** A tree as indented JSON, with each embedded document in the place of its string. */
export function showTree(tree: Tree, paint: Paint, margin = ''): string {
  const value = contentOf(tree);
  if (typeof value === 'string') return paint('green', quote(value));
  if (value instanceof Decimal) return paint('yellow', value.text);
  if (value === null || typeof value === 'boolean') return paint('magenta', String(value));
  const inner = `${margin}  `;
  const isArray = Array.isArray(value);
  let text = '';
  for (const [key, item] of value.entries()) {
    const name = typeof key === 'string' ? `${paint('cyan', quote(key))}: ` : '';
    text += `${text === '' ? '' : ','}\n${inner}${name}${showTree(item, paint, inner)}`;
  }
  const body = text === '' ? '' : `${text}\n${margin}`;
  return isArray ? `[${body}]` : `{${body}}`;
}
