import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { RawJson, renamedRaw } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf } from './expectations.js';

const camel = w.createSerializer({ naming: w.camelCase });
const anyCase = w.createSerializer({ ignoreCase: true });

describe('scoped naming', () => {
  const Leaf = w.object({ MaxSize: w.number() });
  const leaf = { MaxSize: 1 };

  it('holds for everything below, while the same model is renamed outside', () => {
    const Below = w.object({ List: w.array(Leaf), Text: embedded(Leaf) });
    const model = w.object({ Outside: Leaf, Inside: w.scoped(Below, { naming: w.asDeclared }), After: Leaf });
    expectWire(
      model,
      '{"outside":{"maxSize":1},"inside":{"List":[{"MaxSize":1}],"Text":"{\\"MaxSize\\":1}"},"after":{"maxSize":1}}',
      { Outside: leaf, Inside: { List: [leaf], Text: leaf }, After: leaf },
      camel,
    );
  });

  it("leaves the member's own name to the parent, unless it is pinned", () => {
    const model = w.object({ Inside: w.named('Inside', w.scoped(Leaf, { naming: w.asDeclared })) });
    expectWire(model, '{"Inside":{"MaxSize":1}}', { Inside: leaf }, camel);
  });

  it('lets the nearest scope win, and keeps the other settings', () => {
    const Inner = w.scoped(w.extend(Leaf, { Note: w.nullable(w.string()) }), { naming: w.snakeCase });
    const model = w.scoped(w.object({ InnerPart: Inner }), { naming: w.kebabCase, omit: 'nulls' });
    expectWire(model, '{"inner-part":{"max_size":1}}', { InnerPart: { ...leaf, Note: null } }, camel);
  });

  it('holds through a model that enters the scope again and again', () => {
    type Node = { NextNode?: Node };
    const Node: w.Model<Node> = w.object({
      NextNode: w.optional(w.lazy(() => w.scoped(Node, { naming: w.snakeCase }))),
    });
    const value = { NextNode: { NextNode: { NextNode: {} } } };
    expectWire(Node, '{"nextNode":{"next_node":{"next_node":{}}}}', value, camel);
  });

  it('never touches the keys of a record', () => {
    expectWire(w.record(Leaf), '{"Some_Key":{"maxSize":1}}', { Some_Key: leaf }, camel);
  });
});

describe('renamedRaw', () => {
  const write = (text: string) => w.stringify(renamedRaw(w.camelCase), new RawJson(text));

  it('renames keys at every depth and leaves values as they are', () => {
    expect(write('{"A":42.0,"B":{"C":1}}')).toBe('{"a":42.0,"b":{"c":1}}');
    expect(write('[ "Text", {"\\u0041" : "{\\"B\\":1}", "C": [{}, "D"]} ]')).toBe(
      '[ "Text", {"a" : "{\\"B\\":1}", "c": [{}, "D"]} ]',
    );
  });

  it("uses the serializer's policy by default, and reads without renaming", () => {
    const value = camel.parse(renamedRaw(), '{"A":1e2}');
    expect(value.text).toBe('{"A":1e2}');
    expect(camel.stringify(renamedRaw(), value)).toBe('{"a":1e2}');
  });

  it('refuses a clash, with its path, but not one name in two objects', () => {
    expect(issuesOf(() => write('{"List":[0,{"user_id":1,"UserId":2}]}'))).toEqual([
      'duplicate_member at list[1].userId',
    ]);
    expect(write('{"A":{"a":1},"B":{"A":2}}')).toBe('{"a":{"a":1},"b":{"a":2}}');
  });

  it('refuses malformed text', () => {
    expect(errorOf(() => write('{"A')).code).toBe('invalid_json');
  });
});

describe('ignoreCase', () => {
  const User = w.object({ userId: w.integer() });

  it('is off by default, reads any case, and writes the declared one', () => {
    expect(issuesOf(() => w.parse(User, '{"USERID":1}'))).toEqual(['missing_member at userId']);
    expect(anyCase.stringify(User, anyCase.parse(User, '{"USERID":1}'))).toBe('{"userId":1}');
    expect(anyCase.parse(w.object({ größe: w.number() }), '{"GR\\u00d6ßE":1}')).toEqual({ größe: 1 });
  });

  it.each(['{"userId":1,"UserId":2}', '{"UserId":2,"userId":1}', '{"UserId":"x","userId":1}'])(
    'prefers the exact name in %s',
    (text) => expect(anyCase.parse(User, text)).toEqual({ userId: 1 }),
  );

  it('tells apart two members that differ only in case', () => {
    expectWire(w.object({ id: w.number(), ID: w.number() }), '{"id":1,"ID":2}', { id: 1, ID: 2 }, anyCase);
  });

  it('reports the name as it was sent', () => {
    expect(issuesOf(() => anyCase.parse(User, '{"USERID":"x"}'))).toEqual(['wrong_type at USERID']);
  });

  it('refuses to write an extra member that would be read as a declared one', () => {
    const model = w.extend(User, { extra: extensionData(w.number()) });
    const value = { userId: 1, extra: new Map([['USERID', 2]]) };
    expect(issuesOf(() => anyCase.stringify(model, value))).toEqual(['duplicate_member at USERID']);
  });

  it('covers the name and the value of a tag, where an exact value wins', () => {
    const model = tagged('type', [
      w.object({ type: w.literal('mb'), bits: w.number() }),
      w.object({ type: w.literal('MB'), bytes: w.number() }),
      w.object({ type: w.literal('none') }),
    ]);
    expect(anyCase.parse(model, '{"TYPE":"None"}')).toEqual({ type: 'none' });
    expect(anyCase.parse(model, '{"bits":1,"Type":"mb"}')).toEqual({ type: 'mb', bits: 1 });
    expect(anyCase.parse(model, '{"bytes":1,"Type":"MB"}')).toEqual({ type: 'MB', bytes: 1 });
  });
});

describe('aliased', () => {
  const User = w.object({ email: w.aliased(['mail', 'e_mail'], w.string()) });

  it('reads old names, and writes the new one', () => {
    expect(w.stringify(User, w.parse(User, '{"e_mail":"a"}'))).toBe('{"email":"a"}');
    expect(anyCase.parse(User, '{"MAIL":"a"}')).toEqual({ email: 'a' });
    expect(w.createSerializer({ naming: w.pascalCase }).parse(User, '{"e_mail":"a"}')).toEqual({ email: 'a' });
  });

  it.each(['{"email":"new","mail":"old"}', '{"mail":"old","email":"new"}'])('prefers the own name in %s', (text) => {
    expect(w.parse(User, text)).toEqual({ email: 'new' });
  });

  it('covers the name and the value of a tag', () => {
    const model = tagged('type', [
      w.object({ type: w.aliased(['kind'], w.literal('disc', { aliases: ['circle'] })), r: w.number() }),
      w.object({ type: w.aliased(['kind'], w.literal('dot')) }),
    ]);
    expect(w.stringify(model, w.parse(model, '{"r":1,"kind":"circle"}'))).toBe('{"type":"disc","r":1}');
    expect(w.parse(model, '{"type":"dot","kind":"circle"}')).toEqual({ type: 'dot' });
  });
});
