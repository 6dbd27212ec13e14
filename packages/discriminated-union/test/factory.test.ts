import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { describe, expect, it } from 'vitest';
import { readError, rewrite } from '../../../tests/support/outcome.js';

type Node = { name: string; kids: Node[] };
const Node: w.Model<Node> = w.object({ name: w.string(), kids: w.array(w.lazy(() => Node)) });

const shorthand = w.override(Node, (next) => {
  const full = next();
  return {
    shape: { type: 'union', variants: [{ type: 'string' }, full.shape] },
    read: (reader) => (reader.peek() === 'string' ? { name: reader.readString(), kids: [] } : full.read(reader)),
    write: (writer, node) => (node.kids.length === 0 ? writer.writeString(node.name) : full.write(writer, node)),
  };
});
const settings = { converters: [shorthand] };

describe('a factory that takes a bare string for a node, and gives objects to next', () => {
  it('applies to the children too', () => {
    const text = '{"name":"a","kids":["b",{"name":"c","kids":[]}]}';
    expect(w.createSerializer(settings).parse(Node, text).kids).toEqual([
      { name: 'b', kids: [] },
      { name: 'c', kids: [] },
    ]);
    expect(rewrite(Node, text, settings)).toBe('{"name":"a","kids":["b","c"]}');
  });

  it('gets located errors without doing anything', () => {
    const error = readError(Node, '{"name":"a","kids":["b",7]}', settings);
    expect(error).toMatchObject({ path: ['kids', 1], line: 1, column: 25 });
  });

  it('changes the kinds that a union offers it', () => {
    const model = w.array(byShape([w.integer(), Node]));
    expect(rewrite(model, '[1,"a"]', settings)).toBe('[1,"a"]');
    expect(readError(model, '[1,"a"]').code).toBe('no_matching_variant');
  });
});
