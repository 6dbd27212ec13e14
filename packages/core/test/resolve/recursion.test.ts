import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf } from '../outcomes.js';

const n = w.number();

/** Binding takes another course for each model that it starts from, so each gets a serializer of its own. */
function expectRoundTrip(model: w.Model<any>, text: string, value: unknown) {
  const serializer = w.createSerializer();
  expect(serializer.parse(model, text)).toEqual(value);
  expect(serializer.stringify(model, value)).toBe(text);
}

describe('a recursive model', () => {
  it('can contain itself', () => {
    const Tree: w.Model<any> = w.object({ id: n, kids: w.array(w.lazy(() => Tree)) });
    expectRoundTrip(Tree, '{"id":1,"kids":[{"id":2,"kids":[]}]}', { id: 1, kids: [{ id: 2, kids: [] }] });
    expect(issuesOf(() => w.parse(Tree, '{"id":1,"kids":[{"id":2,"kids":[{}]}]}'))).toEqual([
      'missing_member kids[0].kids[0].id',
      'missing_member kids[0].kids[0].kids',
    ]);
  });

  it('can be mutual, from either end', () => {
    const Team: w.Model<any> = w.object({ lead: w.nullable(w.lazy(() => Person)) });
    const Person: w.Model<any> = w.object({ teams: w.record(Team) });
    expectRoundTrip(Team, '{"lead":{"teams":{"a":{"lead":null}}}}', { lead: { teams: { a: { lead: null } } } });
    expectRoundTrip(Person, '{"teams":{"a":{"lead":{"teams":{}}}}}', { teams: { a: { lead: { teams: {} } } } });
  });

  it('can be flattened into its own child, from either end', () => {
    const Child: w.Model<any> = w.object({ rank: n, node: w.flatten(w.lazy(() => Node)) });
    const Node: w.Model<any> = w.object({ kids: w.array(Child) });
    const child = { rank: 1, node: { kids: [{ rank: 2, node: { kids: [] } }] } };
    expectRoundTrip(Child, '{"rank":1,"kids":[{"rank":2,"kids":[]}]}', child);
    expectRoundTrip(Node, '{"kids":[{"rank":2,"kids":[]}]}', child.node);
  });

  it('has a clash found that only the finished recursion shows', () => {
    const Node: w.Model<any> = w.object({
      id: n,
      kids: w.array(w.object({ id: n, node: w.flatten(w.lazy(() => Node)) })),
    });
    expect(errorOf(() => w.parse(Node, '{"id":1,"kids":[]}')).message).toContain('claim the wire name "id"');
  });

  it('can pass through scopes, each time round', () => {
    const wrap: w.ConverterFactory = (_model, _resolver, next) => next();
    const Snake: w.Model<any> = w.scoped(w.object({ nextOne: w.optional(w.lazy(() => Pascal)) }), {
      naming: w.snakeCase,
      converters: [wrap],
    });
    const Pascal: w.Model<any> = w.scoped(w.object({ nextOne: w.optional(Snake) }), { naming: w.pascalCase });
    expectRoundTrip(Snake, '{"next_one":{"NextOne":{"next_one":{}}}}', { nextOne: { nextOne: { nextOne: {} } } });
  });

  it('can pass through a refinement, a tuple and a map', () => {
    const Deep: w.Model<any> = w.map(
      w.integer(),
      w.tuple([
        w.refine(
          w.lazy(() => Deep),
          (map) => map.size < 2,
          'Too many',
        ),
      ]),
    );
    expectRoundTrip(Deep, '{"1":[{}]}', new Map([[1, [new Map()]]]));
    expect(issuesOf(() => w.parse(Deep, '{"1":[{"2":[{}],"3":[{}]}]}'))).toEqual(['failed_check ["1"][0]']);
  });

  it('is refused if it is flattened into itself, or made anew each time round', () => {
    const Flat: w.Model<any> = w.object({ self: w.flatten(w.lazy(() => Flat)) });
    expect(errorOf(() => w.parse(Flat, '{}')).message).toMatchInlineSnapshot(
      `"A model contains itself with nothing in between. Put the recursion inside a member or an array."`,
    );
    // The test runner's import getters swallow exceptions. Going deep here makes the stack run out elsewhere than in one.
    const descend = (levels: number): number => (levels === 0 ? 0 : descend(levels - 1) + 1);
    const endless = (): w.Model<any> => {
      descend(500);
      return w.array(w.lazy(endless));
    };
    expect(errorOf(() => w.parse(endless(), '[]')).message).toMatchInlineSnapshot(
      `"Binding a model threw. A function given to lazy() must return the same model each time round a recursion, not a new one."`,
    );
  });

  it('knows the stack to be exhausted when that happens inside a regular expression', () => {
    // These are V8's words. Really compiling at the end of the stack can abort the process, so no test may try it.
    const exhausted = w.lazy((): w.Model<string> => {
      throw new SyntaxError('Invalid regular expression: /a+/u: Stack overflow');
    });
    expect(errorOf(() => w.parse(exhausted, '""')).message).toContain('must return the same model each time');
  });

  it('is no RangeError if it is nothing but itself', () => {
    const Self: w.Model<any> = w.nullable(w.lazy(() => Self));
    expect(() => w.parse(Self, '1')).toThrow(w.WireError);
    expect(() => w.stringify(Self, 1)).toThrow(w.WireError);
  });

  it('can be inspected by a converter only inside settle', () => {
    const seen: string[] = [];
    const inspecting = (settle: boolean) => {
      const List: w.Model<any> = w.array({
        bind(resolver) {
          const inner = resolver.resolve(List);
          const build = () => {
            if (inner.shape.type === 'pending') seen.push(inner.shape.target.type);
            return inner;
          };
          return settle ? resolver.settle(build) : build();
        },
      });
      return List;
    };
    expect(errorOf(() => w.parse(inspecting(false), '[]')).hint).toContain('resolver.settle');
    expect(w.parse(inspecting(true), '[[]]')).toEqual([[]]);
    expect(seen).toEqual(['array']);
  });
});

describe('a failed lookup', () => {
  function models() {
    const state = { ready: false };
    const Late = w.lazy(() => (state.ready ? n : expect.unreachable()));
    const Child: w.Model<any> = w.object({ parent: w.optional(w.lazy(() => Parent)) });
    const Parent: w.Model<any> = w.object({ child: w.optional(Child), late: w.optional(Late) });
    return { state, Child, Parent };
  }

  it('fails in the same way again, also for the models that it had finished', () => {
    const { Child, Parent } = models();
    const { message } = errorOf(() => w.parse(Parent, '{}'));
    expect(errorOf(() => w.parse(Parent, '{}')).message).toBe(message);
    expect(errorOf(() => w.parse(Child, '{}')).code).toBe('invalid_model');
  });

  it('leaves no dead stub behind for a later one that succeeds', () => {
    const { state, Child, Parent } = models();
    expect(errorOf(() => w.parse(Parent, '{}')).code).toBe('invalid_model');
    state.ready = true;
    expect(w.parse(Child, '{"parent":{"late":1}}')).toEqual({ parent: { late: 1 } });
  });

  it('leaves none either if a converter catches the failure and carries on', () => {
    const { state, Child, Parent } = models();
    const Forgiving: w.Model<any> = {
      bind(resolver) {
        try {
          return resolver.resolve(Parent);
        } catch {
          return resolver.resolve(n);
        }
      },
    };
    expect(w.parse(Forgiving, '1')).toBe(1);
    state.ready = true;
    expect(w.parse(Child, '{"parent":{"late":1}}')).toEqual({ parent: { late: 1 } });
  });
});
