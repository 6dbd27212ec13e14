import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { custom, errorOf, issuesOf } from './outcomes.js';

type Read = w.Converter<unknown>['read'];
type Write = w.Converter<unknown>['write'];

const n = w.number();

describe('a converter of your own', () => {
  const Series = custom<Map<string, number[]>>({
    read(reader) {
      const all = new Map<string, number[]>();
      reader.beginObject();
      for (let name; (name = reader.nextName()) !== undefined;) {
        all.set(name, []);
        for (reader.beginArray(); reader.nextItem();) all.get(name)!.push(reader.readNumber());
      }
      return all;
    },
    write(writer, all) {
      writer.beginObject();
      for (const [name, numbers] of all) {
        writer.writeName(name);
        writer.beginArray();
        for (const number of numbers) writer.writeNumber(number);
        writer.endArray();
      }
      writer.endObject();
    },
  });

  it('gets its punctuation and layout from the engine', () => {
    const text = JSON.stringify([{ a: [1, 2], b: [] }, {}], null, 2);
    expect(w.stringify(w.array(Series), w.parse(w.array(Series), text), { indent: 2 })).toBe(text);
  });

  it('gets locations without doing anything, and the values after it are still checked', () => {
    expect(errorOf(() => w.parse(w.array(Series), '[{"a":[1,null]},\n7]')).issues).toMatchObject([
      { path: [0, 'a', 1], line: 1, column: 10 },
      { path: [1], line: 2, column: 1 },
    ]);
    expect(issuesOf(() => w.stringify(w.array(Series), [new Map([['a', [1, NaN]]]), new Map([['b', [NaN]]])]))).toEqual(
      ['wrong_type [0].a[1]', 'wrong_type [1].b[0]'],
    );
  });

  it('can look ahead and come back, with the raw text still there', () => {
    const Looking = custom({
      read(reader) {
        const names = reader.peekNames();
        const mark = reader.mark();
        const last = reader.seekMember(['t'], false) && reader.readNumberText();
        reader.rewind(mark);
        return [reader.peek(), names, last, reader.readRaw().text];
      },
    });
    expect(w.parse(Looking, ' {"t":1, "u":{"t":3},"t":2.0} ')).toEqual([
      'object',
      ['t', 'u'],
      '2.0',
      '{"t":1, "u":{"t":3},"t":2.0}',
    ]);
  });

  it('leaves no trace of an attempt until it is accepted', () => {
    const createLog = (): string[] => [];
    const noting = (note: string, read: Read): w.Converter<unknown> => ({
      shape: { type: 'any' },
      read(reader) {
        const log = reader.state(createLog);
        log.push(note);
        reader.effect({ undo: () => log.pop(), redo: () => log.push(note) > 0 });
        return read(reader);
      },
      write: () => {},
    });
    const Trying = custom({
      read(reader) {
        const failed = reader.attempt(noting('failed', (inner) => inner.readString()));
        const fitting = reader.attempt(noting('accepted', (inner) => inner.readNumber()));
        return [failed.ok, [...reader.state(createLog)], fitting.ok && fitting.accept(), reader.state(createLog)];
      },
    });
    // The second call shows that state lasts for one call.
    for (const number of [1, 2]) expect(w.parse(Trying, String(number))).toEqual([false, [], number, ['accepted']]);
  });

  it('cannot write a name twice', () => {
    const Twice = custom({
      write(writer) {
        writer.beginObject();
        writer.writeName('a');
        writer.writeNull();
        writer.writeName('a');
      },
    });
    expect(issuesOf(() => w.stringify(Twice, 0))).toEqual(['duplicate_member a']);
  });

  it('must have all three parts', () => {
    for (const part of ['shape', 'read', 'write'])
      expect(errorOf(() => w.parse(custom({ [part]: undefined }), '1')).message).toContain('"mine" is incomplete');
  });
});

describe('a converter that handles other than one value', () => {
  const steps =
    (...names: string[]) =>
    (cursor: any) => {
      for (const name of names) cursor[name](name === 'writeName' ? 'a' : undefined);
    };

  it.each<[string, string, Read]>([
    ['read no value', '1', steps('peek')],
    ['read more than one value', '1', steps('readNumber', 'readNumber')],
    ['read more than one value', '[]', steps('skip', 'skip')],
    ['read only part of a value', '[1]', steps('beginArray', 'nextItem', 'readNumber')],
    ['left a value unread', '[1,2]', steps('beginArray', 'nextItem', 'nextItem')],
    ['left a value unread', '{"a":1}', steps('beginObject', 'nextName', 'nextName')],
    ['read on in an array that it is not in', '1', steps('readNumber', 'nextItem')],
    ['read on in an object that it is not in', '[]', steps('beginArray', 'nextName')],
  ])('is named: it %s in %s', (what, text, read) => {
    const issue = { code: 'converter_misuse', message: `The converter of "mine" ${what}` };
    expect(errorOf(() => w.parse(custom({ read }), text))).toMatchObject({ issues: [issue] });
    expect(errorOf(() => w.parse(w.array(custom({ read })), `[${text},${text}]`))).toMatchObject({
      issues: [{ ...issue, path: [0] }],
    });
  });

  it.each<[string, Write]>([
    ['wrote no value', steps()],
    ['wrote more than one value', steps('writeNull', 'writeNull')],
    ['left a container open', steps('beginArray')],
    ['wrote a value without a name', steps('beginObject', 'writeNull')],
    ['wrote a name out of place', steps('writeNull', 'writeName')],
    ['wrote a name out of place', steps('beginArray', 'writeName')],
    ['closed a container out of place', steps('writeNull', 'endArray')],
    ['closed a container out of place', steps('beginObject', 'writeName', 'endObject')],
    ['left an embedded document unfinished', (writer) => writer.writeEmbedded(steps())],
  ])('is named: it %s', (what, write) => {
    const issue = { code: 'converter_misuse', message: `The converter of "mine" ${what}` };
    expect(errorOf(() => w.stringify(custom({ write }), 0))).toMatchObject({ issues: [issue] });
    expect(errorOf(() => w.stringify(w.array(custom({ write })), [0, 0]))).toMatchObject({
      issues: [{ ...issue, path: [0] }],
    });
    expect(errorOf(() => w.stringify(w.object({ k: custom({ write }) }), { k: 0 }))).toMatchObject({
      issues: [{ ...issue, path: ['k'] }],
    });
  });

  it('is held to that inside a string too', () => {
    const inside = (read: Read, text: string) =>
      errorOf(() => w.parse(custom({ read: (reader) => reader.readEmbedded(read) }), text)).code;
    expect([inside(steps(), '"1"'), inside(steps(), '""'), inside(steps('beginArray'), '"["')]).toEqual([
      'converter_misuse',
      'invalid_json',
      'invalid_json',
    ]);
  });

  it('is not blamed for broken input', () => {
    expect(issuesOf(() => w.parse(custom({}), '[1 2]'))).toEqual(['invalid_json [0]']);
    expect(issuesOf(() => w.parse(custom({ read: steps() }), ''))).toEqual(['invalid_json']);
  });

  it('is named by its factory, if it came from one', () => {
    const lazybones: w.ConverterFactory = (_model, _resolver, next) => ({ ...next(), write() {} });
    expect(errorOf(() => w.createSerializer({ converters: [lazybones] }).stringify(n, 1)).message).toContain(
      '"lazybones"',
    );
  });
});

describe('a call from inside a converter', () => {
  const Inner = w.array(w.string());
  const Nested = w.transform(w.string(), {
    read: (text) => w.parse(Inner, text),
    write: (list) => w.stringify(Inner, list),
  });
  const Outer = w.object({ before: w.string(), nested: w.array(Nested), after: w.string() });

  it.each([1, 10_000])('does not disturb the call around it, with strings of %i', (size) => {
    const value = { before: 'é'.repeat(size), nested: [['x'.repeat(size)], ['y', 'z']], after: 'b' };
    const text = JSON.stringify({ ...value, nested: value.nested.map((list) => JSON.stringify(list)) });
    expect(w.stringify(Outer, value)).toBe(text);
    expect(w.parse(Outer, text)).toEqual(value);
  });

  it('has its error become the cause, and the outer call goes on', () => {
    const { issues } = errorOf(() => w.parse(Outer, '{"before":"","nested":["[1]"],"after":0}'));
    expect(issues).toMatchObject([
      { code: 'converter_threw', path: ['nested', 0], cause: { code: 'wrong_type', path: [0] } },
      { code: 'wrong_type', path: ['after'] },
    ]);
  });

  it('can use the very model and serializer that are running', () => {
    const Countdown: w.Model<number> = w.transform(n, {
      read: (left): number => (left === 0 ? 0 : 1 + w.parse(Countdown, String(left - 1))),
      write: (value) => value,
    });
    expect(w.parse(w.array(Countdown), '[20,3]')).toEqual([20, 3]);
  });
});
