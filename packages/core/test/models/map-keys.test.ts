import type { Model } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';

describe('the keys of a map', () => {
  it('are booleans in any letter case', () => {
    const model = w.map(w.boolean(), w.integer());
    expect(w.stringify(model, w.parse(model, '{"True":1,"FALSE":2}'))).toBe('{"true":1,"false":2}');
  });

  const withFormat = (inner: Model<any>): Model<any> => ({
    bind(resolver) {
      const converter = resolver.resolve(inner);
      return { ...converter, shape: { ...converter.shape, checks: { format: 'level' } } };
    },
  });

  it('can be of one type that has strings and numbers', () => {
    const model = w.map(withFormat(w.enumeration(['all', 1])), w.integer());
    const value = w.parse(model, '{"all":1,"1":2}');
    expect([...value.keys()]).toEqual(['all', 1]);
    expect(w.stringify(model, value)).toBe('{"all":1,"1":2}');
  });

  it('are not written under a name that is read as another key', () => {
    const model = w.map(withFormat(w.enumeration(['1', 1])), w.integer());
    expect(() => w.stringify(model, new Map([[1, 1]]))).toThrow(/would not be read back/);
  });

  it('can be spelled by a factory, without touching the values', () => {
    const yesNo: Model<boolean> = w.transform(w.enumeration(['yes', 'no']), {
      read: (word) => word === 'yes',
      write: (value) => (value ? 'yes' : 'no'),
    });
    const serializer = w.createSerializer({
      converters: [(model, resolver) => (model.kind === 'mapKey' ? (resolver.resolve(yesNo) as never) : undefined)],
    });
    const model = w.map(w.boolean(), w.boolean());
    expect(serializer.stringify(model, serializer.parse(model, '{"yes":true}'))).toBe('{"yes":true}');
  });
});
