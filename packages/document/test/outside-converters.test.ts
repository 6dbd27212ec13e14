import type { Converter, Reader, Shape, Writer } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';

interface Item {
  read(reader: Reader): any;
  write(writer: Writer, value: any): void;
}

/** A list written with the plain loop, whose items the resolver has never seen. */
function loop(item: Item, tidy = (items: any[]) => items): Converter<any[]> {
  return {
    shape: { type: 'array', items: { type: 'any' } },
    read(reader) {
      const items: any[] = [];
      for (reader.beginArray(); reader.nextItem();) items.push(item.read(reader));
      return tidy(items);
    },
    write(writer, items) {
      writer.beginArray();
      for (const value of items) item.write(writer, value);
      writer.endArray();
    },
  };
}

const byHand = (item: Item, tidy?: (items: any[]) => any[]): w.Model<any[]> => ({ bind: () => loop(item, tidy) });
const listOf = (model: w.Model<any>): w.Model<any[]> => ({ bind: (resolver) => loop(resolver.resolve(model)) });

const numbers: Item = { read: (reader) => reader.readNumber(), write: (writer, value) => writer.writeNumber(value) };
const dates: Item = {
  read: (reader) => new Date(reader.readString()),
  write: (writer, value) => writer.writeString(value.toISOString()),
};
const lowerCase: Item = {
  read: (reader) => reader.readString().toLowerCase(),
  write: (writer, value) => writer.writeString(value),
};

function edited(model: w.Model<any>, text: string, change: (value: any) => unknown): string {
  const doc = open(model, text, { dialect: 'lenient' });
  change(doc.value);
  return doc.text();
}

describe('an outside list keeps its untouched items', () => {
  it.each<[string, w.Model<any>, string, unknown, string]>([
    ['number', w.number(), '2.50', 7, '7'],
    ['integer', w.integer(), '1e3', 7, '7'],
    ['string', w.string(), '"\\u0061"', 'z', '"z"'],
    ['an alias', w.enumeration(['new', 'z'], { aliases: { old: 'new' } }), '"old"', 'z', '"z"'],
    ['isoDate', w.isoDate(), '"2031-03-04T05:06:07.1234567+02:00"', new Date(0), '"1970-01-01T00:00:00.000Z"'],
    ['json', w.json(), '{"a": [1.0]}', 7, '7'],
    ['array', w.array(w.number()), '[1.0]', [7], '[7]'],
    ['tuple', w.tuple([w.number()]), '[1.0]', [7], '[7]'],
    ['record', w.record(w.number()), '{"a": 1.0}', {}, '{}'],
    ['object', w.object({}), '{"undeclared": 1.0}', {}, '{}'],
    ['a list', listOf(w.number()), '[1.0]', [7], '[7]'],
    ['embedded', embedded(w.number()), '" 1.0"', 7, '"7"'],
  ])('of %s', (_, model, item, added, written) => {
    const text = `[\n ${item}, // one\n ${item} // two\n]`;
    expect(edited(listOf(model), text, (list) => list.push(added))).toBe(
      `[\n ${item}, // one\n ${item}, // two\n ${written}\n]`,
    );
  });

  it('that it reads and writes itself', () => {
    expect(edited(byHand(numbers), '[1.0, /* b */ 2.50, 1e3]', (list) => list.shift())).toBe('[/* b */ 2.50, 1e3]');
  });

  it('that it converts itself, also where two become the same', () => {
    const [a, b] = ['"2031-03-04T05:06:07.1234567+02:00"', '"2031-03-04T05:06:07.1234568+02:00"'];
    expect(edited(byHand(dates), `[${a}, ${b}, "2031-01-01"]`, (list) => list.pop())).toBe(`[${a}, ${b}]`);
    expect(edited(byHand(lowerCase), '["A", "a", "B"]', (list) => (list[0] = 'x'))).toBe('["x", "a", "B"]');
  });

  it('that it converts and sorts', () => {
    const Sorted = byHand(dates, (list) => list.sort((a, b) => a - b));
    expect(edited(Sorted, '["2033-01-01", "2031-01-01", "2032-01-01"]', (list) => list.shift())).toBe(
      '["2033-01-01", "2032-01-01"]',
    );
  });

  it('that a double cannot tell apart', () => {
    const digits: Item = {
      read: (reader) => reader.readNumberText(),
      write: (writer, value) => writer.writeNumberText(value),
    };
    const Sorted = byHand(digits, (list) => list.sort((a, b) => a.localeCompare(b)));
    expect(edited(Sorted, '[9007199254740993, 9007199254740992]', (list) => list.pop())).toBe('[9007199254740992]');
  });

  it('that are objects of its own making', () => {
    const named: Item = {
      read: (reader) => ({ n: reader.readMembers(() => reader.readNumber()).get('n') }),
      write(writer, { n }) {
        writer.beginObject();
        writer.writeName('n');
        writer.writeNumber(n);
        writer.endObject();
      },
    };
    expect(edited(byHand(named), '[{"n": 1.0, "x": 1}, {"n": 2.0, "x": 2}]', (list) => (list[1].n = 3))).toBe(
      '[{"n": 1.0, "x": 1}, {"n": 3, "x": 2}]',
    );
  });
});

describe('a tuple shape makes cells go by position', () => {
  const cells: Shape = { type: 'tuple', items: [{ type: 'number' }, { type: 'number' }], required: 2 };

  it.each<Shape>([cells, { type: 'union', variants: [cells, { type: 'null' }] }])('as a $type', (shape) => {
    const Point: w.Model<any> = { bind: () => ({ ...loop(numbers), shape }) };
    expect(edited(Point, '[\n 1.0, // x\n 2.0 // y\n]', (point) => point.reverse())).toBe('[\n 2, // x\n 1 // y\n]');
  });
});
