import {
  alternatives,
  isOrExtends,
  kindsOf,
  readsName,
  type AnyModel,
  type MemberShape,
  type Shape,
} from '@wirefit/contract';
import { describe, expect, it } from 'vitest';

const text: Shape = { type: 'string' };
const list: Shape = { type: 'array', items: text };

describe('alternatives', () => {
  it('opens nested unions and recursion, and lists each form once', () => {
    const variants: Shape[] = [text, { type: 'union', variants: [list, text] }];
    const union: Shape = { type: 'union', variants };
    variants.push({ type: 'pending', target: union });
    expect(alternatives(union)).toEqual([text, list]);
  });
});

describe('kindsOf', () => {
  it.each<[Shape, string]>([
    [{ type: 'any' }, 'array boolean null number object string'],
    [{ type: 'integer' }, 'number'],
    [{ type: 'tuple', items: [], required: 0 }, 'array'],
    [{ type: 'enum', values: ['a', null], aliases: [1] }, 'null number string'],
    [{ type: 'embedded', content: list, embedding: {}, acceptsBare: false }, 'string'],
    [{ type: 'embedded', content: list, embedding: {}, acceptsBare: true }, 'array string'],
  ])('%j is %s', (shape, kinds) => {
    expect([...kindsOf(shape)].sort().join(' ')).toBe(kinds);
  });
});

describe('readsName', () => {
  it('takes aliases, and another letter case only where the object ignores it', () => {
    const member: MemberShape = { name: 'id', aliases: ['key'], shape: text, required: true };
    const read = (ignoreCase: boolean) =>
      ['id', 'key', 'ID', 'Key', 'other'].filter((name) =>
        readsName({ type: 'object', members: [member], ignoreCase }, member, name),
      );
    expect(read(false)).toEqual(['id', 'key']);
    expect(read(true)).toEqual(['id', 'key', 'ID', 'Key']);
  });
});

describe('isOrExtends', () => {
  it('follows the chain of bases upwards only', () => {
    const root: AnyModel = { bind: () => expect.unreachable() };
    const grandchild = { ...root, base: { ...root, base: root } };
    expect([
      isOrExtends(root, root),
      isOrExtends(grandchild, root),
      isOrExtends(root, grandchild),
      isOrExtends({ ...root }, root),
    ]).toEqual([true, true, false, false]);
  });
});
