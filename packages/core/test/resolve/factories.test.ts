import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

const Name = w.string();

/** Wraps whatever would have been chosen for `Name`, and leaves its mark on what is written. */
const marking = (mark: string) =>
  w.override(Name, (next) => {
    const inner = next();
    return { ...inner, write: (writer, value) => inner.write(writer, value + mark) };
  });

describe('factories', () => {
  it('are asked in order, each with the rest as its next', () => {
    expect(w.createSerializer({ converters: [marking('1'), marking('2')] }).stringify(Name, 'x')).toBe('"x12"');
  });

  it("of a scope come before a derived serializer's, and those before its parent's", () => {
    const derived = w.createSerializer({ converters: [marking('p')] }).with({ converters: [marking('d')] });
    expect(derived.stringify(w.tuple([w.scoped(Name, { converters: [marking('s')] }), Name]), ['', ''])).toBe(
      '["sdp","dp"]',
    );
  });

  it('can pass, and one that answers without next keeps the rest from being asked', () => {
    const asked: string[] = [];
    const passing =
      (label: string): w.ConverterFactory =>
      () =>
        void asked.push(label);
    const Unbindable: w.Model<string> = { bind: () => expect.unreachable() };
    const replacing = w.override(Unbindable, () => ({
      shape: { type: 'string' },
      read: (reader) => reader.readString(),
      write: () => {},
    }));
    expect(
      w.createSerializer({ converters: [passing('first'), replacing, passing('last')] }).parse(Unbindable, '"a"'),
    ).toBe('a');
    expect(asked).toEqual(['first']);
  });

  it('are asked once for each model, however often it is used', () => {
    const kinds: unknown[] = [];
    const serializer = w.createSerializer({
      converters: [(model, _, next) => void (kinds.push(model.kind), next(), next())],
    });
    const Pair = w.object({ a: Name, b: w.array(Name) });
    serializer.stringify(Pair, serializer.parse(Pair, '{"a":"","b":[""]}'));
    serializer.parse(Name, '""', { dialect: 'lenient' });
    expect(kinds).toEqual(['object', 'string', 'array']);
  });

  it('match one model by identity with override, wherever it is used', () => {
    const All = w.object({
      a: w.optional(Name),
      b: w.nullable(Name),
      c: w.map(Name, Name),
      d: w.flatten(w.object({ e: Name })),
      other: w.string(),
    });
    const value = { a: '', b: '', c: new Map([['', '']]), d: { e: '' }, other: '' };
    expect(w.createSerializer({ converters: [marking('!')] }).stringify(All, value)).toBe(
      '{"a":"!","b":"!","c":{"!":"!"},"e":"!","other":""}',
    );
  });

  it('can wrap the default of a recursive model, at every level', () => {
    const Tree: w.Model<any> = w.array(w.lazy(() => Tree));
    const counting = w.override(Tree, (next) => {
      const inner = next();
      return { ...inner, read: (reader) => inner.read(reader).reduce((sum: number, count: number) => sum + count, 1) };
    });
    expect(w.createSerializer({ converters: [counting] }).parse(Tree, '[[],[[]]]')).toBe(4);
  });

  it('change the wire, and with it the shape that flatten goes by', () => {
    const Point = w.object({ x: w.number() });
    const AsNumber = w.transform(w.number(), { read: (x) => ({ x }), write: ({ x }) => x });
    const serializer = w.createSerializer({
      converters: [w.override(Point, (_, resolver) => resolver.resolve(AsNumber))],
    });
    expect(serializer.stringify(Point, { x: 1 })).toBe('1');
    expect(w.shapeOf(Point, { serializer }).type).toBe('number');
    expect(errorOf(() => serializer.verify(w.object({ at: w.flatten(Point) }))).message).toContain(
      'not an object on the wire',
    );
  });

  it('have what they throw become the cause of a binding error', () => {
    const cause = new Error('broken');
    const throwing = () => {
      throw cause;
    };
    expect(errorOf(() => w.createSerializer({ converters: [throwing] }).parse(Name, '""'))).toMatchObject({
      code: 'invalid_model',
      cause,
    });
    expect(issuesOf(() => w.createSerializer({ converters: [untyped(() => Name)] }).parse(Name, '""'))).toEqual([
      'invalid_model',
    ]);
  });
});

describe('scoped', () => {
  const User = w.object({ userId: w.number() });
  const user = { userId: 1 };

  it('changes settings below it, while the same model is used outside', () => {
    const Mixed = w.object({
      firstUser: User,
      oldUser: w.scoped(w.object({ theUser: User, newUser: w.scoped(User, { naming: w.kebabCase }) }), {
        naming: w.snakeCase,
      }),
      lastUser: User,
    });
    const value = { firstUser: user, oldUser: { theUser: user, newUser: user }, lastUser: user };
    const text =
      '{"firstUser":{"userId":1},"oldUser":{"the_user":{"user_id":1},"new_user":{"user-id":1}},"lastUser":{"userId":1}}';
    expect(w.stringify(Mixed, value)).toBe(text);
    expect(w.parse(Mixed, text)).toEqual(value);
  });

  it('inherits the settings that it does not name', () => {
    const Closed = w.scoped(User, { unknownMembers: 'error' });
    expect(
      issuesOf(() =>
        w.createSerializer({ naming: w.snakeCase }).parse(w.object({ a: Closed }), '{"a":{"user_id":1,"x":0},"y":0}'),
      ),
    ).toEqual(['unknown_member a.x']);
  });

  it('names the members that are flattened out of it', () => {
    const Row = w.object({ rowId: w.number(), user: w.flatten(w.scoped(User, { naming: w.pascalCase })) });
    expect(w.stringify(Row, { rowId: 0, user })).toBe('{"rowId":0,"UserId":1}');
  });
});
