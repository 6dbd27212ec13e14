import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { issuesOf } from './expectations.js';

const dropping = w.createSerializer({ cycles: 'omit' });

/** A node whose member `next` leads back to the node itself. */
function loop(member: (self: w.Model<any>) => w.Entry, wrap: (node: object) => unknown = (node) => node) {
  const model: w.Model<any> = w.object({ id: w.integer(), next: member(w.lazy(() => model)) as w.Model<any> });
  const value: Record<string, unknown> = { id: 1 };
  value.next = wrap(value);
  return { model, value };
}

describe('a value that contains itself', () => {
  it.each([
    ['an optional member', loop(w.optional), 'next', '{"id":1}'],
    ['a nullable member', loop(w.nullable), 'next', '{"id":1,"next":null}'],
    ['an array', loop(w.array, (node) => [node, node]), 'next[0]', '{"id":1,"next":[]}'],
    ['a set', loop(w.set, (node) => new Set([node])), 'next[0]', '{"id":1,"next":[]}'],
    ['a record', loop(w.record, (node) => ({ a: node })), 'next.a', '{"id":1,"next":{}}'],
    [
      'a map',
      loop(
        (self) => w.map(w.integer(), self),
        (node) => new Map([[7, node]]),
      ),
      'next["7"]',
      '{"id":1,"next":{}}',
    ],
    ['a string', loop((self) => w.optional(embedded(self))), 'next', '{"id":1}'],
    ['a union', loop((self) => w.optional(byShape([w.string(), self]))), 'next', '{"id":1}'],
    ['a check', loop((self) => w.optional(w.refine(self, () => true, ''))), 'next', '{"id":1}'],
    ['a sorted model', loop((self) => w.optional(w.sortedKeys(self))), 'next', '{"id":1}'],
  ])('through %s is an error with its path, or is left out on request', (_, { model, value }, path, text) => {
    expect(issuesOf(() => w.stringify(model, value))[0]).toBe(`cycle at ${path}`);
    expect(dropping.stringify(model, value)).toBe(text);
    expect(dropping.parse(model, text)).toMatchObject({ id: 1 });
  });

  it('stays an error in a required member, which could not be read back', () => {
    const { model, value } = loop((self) => self);
    expect(issuesOf(() => dropping.stringify(model, value))).toEqual(['cycle at next']);
  });

  it('is left out within a scope only', () => {
    const { model, value } = loop(w.optional);
    const Both = w.object({ inside: w.scoped(model, { cycles: 'omit' }), outside: model });
    expect(issuesOf(() => w.stringify(Both, { inside: value, outside: value }))).toEqual(['cycle at outside.next']);
  });

  it('is found when a transform makes a new object on each visit', () => {
    const Node: w.Model<any> = w.transform(w.object({ next: w.optional(w.lazy(() => Node)) }), {
      read: (node) => node,
      write: (node) => ({ ...node }),
    });
    const value: Record<string, unknown> = {};
    value.next = value;
    expect(issuesOf(() => w.stringify(Node, value))).toEqual(['cycle at next']);
    expect(dropping.stringify(Node, value)).toBe('{}');
  });
});

describe('entities that point back at their parent', () => {
  type Blog = { id: number; posts: Post[] };
  type Post = { title: string; blog?: Blog };
  const Post: w.Model<Post> = w.object({ title: w.string(), blog: w.optional(w.lazy(() => Blog)) });
  const Blog = w.object({ id: w.integer(), posts: w.array(Post) });
  const blog: Blog = { id: 1, posts: [] };
  blog.posts.push({ title: 'a', blog }, { title: 'b', blog });

  it('lose the back-reference from wherever writing starts', () => {
    expect(dropping.stringify(Blog, blog)).toBe('{"id":1,"posts":[{"title":"a"},{"title":"b"}]}');
    expect(dropping.stringify(Post, blog.posts[0]!)).toBe('{"title":"a","blog":{"id":1,"posts":[{"title":"b"}]}}');
  });

  it('can point with a shallow model, which is no cycle', () => {
    const Shallow = w.extend(Blog, { posts: w.array(w.object({ blog: w.optional(w.pick(Blog, ['id'])) })) });
    const text = '{"id":1,"posts":[{"blog":{"id":1}},{"blog":{"id":1}}]}';
    expect(w.stringify(Shallow, blog)).toBe(text);
    expect(dropping.stringify(Shallow, blog)).toBe(text);
  });

  it('may share an object that contains nobody', () => {
    const shared = { title: 's' };
    const text = '{"id":1,"posts":[{"title":"s"},{"title":"s"}]}';
    expect(w.stringify(Blog, { id: 1, posts: [shared, shared] })).toBe(text);
    expect(dropping.stringify(Blog, { id: 1, posts: [shared, shared] })).toBe(text);
  });
});
