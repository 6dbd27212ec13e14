import * as w from '@wirefit/core';
import { readEvents, type ReadEventsOptions } from '@wirefit/stream';
import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { atEverySplit, collect, endless, inChunks, outcome, utf8, withBadBytes } from './support.js';

const Row = w.object({ n: w.int64() });

const read = (
  model: w.Model<unknown, never>,
  input: string | Uint8Array,
  options: ReadEventsOptions<never, never, never> = {},
) => atEverySplit(input, (chunks, onError) => readEvents(model, chunks, { ...options, onError }));
const event = (data: unknown, id = '', type = 'message') => ({ event: type, id, data });

describe('the rules of the HTML standard', () => {
  it.for<[string, string, unknown[]]>([
    ['data lines are joined', 'data: [1,\ndata\ndata: "é😀"]\n\n', [event([1, 'é😀'])]],
    [
      'lines end with CRLF, LF or CR',
      'data:[\r\ndata:1\rdata:]\n\r\ndata:2\r\rdata:3\r\n\n',
      [[1], 2, 3].map((it) => event(it)),
    ],
    ['only those end a line', 'data:"\u2028\u0085"\n\n', [event('\u2028\u0085')]],
    ['one space after the colon is dropped', 'event:  a\nid:b: c \ndata:1\n\n', [event(1, 'b: c ', ' a')]],
    ['comments are ignored', ': hello\n\n:\ndata:1\n:data:2\n\n: bye', [event(1)]],
    ['other fields are ignored', 'retry: 10\nData:1\n data:2\ndata :3\nx\ndata:4\n\n', [event(4)]],
    ['the last type counts, for one event', 'event:a\nevent:b\ndata:1\n\ndata:2\n\n', [event(1, '', 'b'), event(2)]],
    ['an empty type is the default', 'event:a\nevent\ndata:1\n\n', [event(1)]],
    [
      'an id lasts until the next',
      'id:1\ndata:1\n\ndata:2\n\nid\ndata:3\n\n',
      [event(1, '1'), event(2, '1'), event(3)],
    ],
    ['an id with NUL is ignored', 'id:1\nid:2\0\ndata:1\n\n', [event(1, '1')]],
    ['without data, the id is kept and the type is not', 'id:7\nevent:a\n\ndata:1\n\n', [event(1, '7')]],
    ['one byte-order mark is dropped', '\ufeffdata:1\n\n\ufeffdata:2\n\n', [event(1)]],
  ])('%s', async ([, text, values]) => {
    expect(await read(w.json(), text)).toEqual({ values, handled: [], thrown: undefined });
  });
});

/** That parser gives only an event's own id. The rules above cover one that is carried on. */
function theirEvents(text: string) {
  const events: unknown[] = [];
  createParser({
    onEvent({ event: type = 'message', id, data }) {
      if (/^[ \n]*$/.test(data)) return;
      try {
        events.push({ event: type, data: JSON.parse(data), ...(id !== undefined && { id }) });
      } catch {
        events.push('not JSON');
      }
    },
  }).feed(text);
  return events;
}

it('gives what eventsource-parser does, however the bytes are split', async () => {
  const name = fc.constantFrom('data', 'data', 'data', 'event', 'id', 'retry', '', 'Data', ' id', 'datax');
  const value = fc.constantFrom('', '1', '[', ']', '"é😀"', '"a:b"', '\0', ' ', '\u2028', 'null');
  const field = fc.tuple(name, fc.constantFrom(':', ': ', ':  ', ''), value).map((parts) => parts.join(''));
  const line = fc.tuple(fc.oneof(field, field, fc.constant('')), fc.constantFrom('\n', '\r\n', '\r'));
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 4, maxLength: 16 }),
    fc.integer({ min: 1, max: 40 }),
    async (lines, size) => {
      const text = `${lines.flat().join('')}\n\n`;
      const actual: unknown[] = [];
      const onError = () => actual.push('not JSON');
      for await (const each of readEvents(w.json(), inChunks(utf8(text), size), { onError })) actual.push(each);
      expect(actual).toMatchObject(theirEvents(text));
    },
  );
  await fc.assert(property, { numRuns: 2000 });
});

describe('bad events', () => {
  it('are located on the data line that holds the fault', async () => {
    const text =
      'data: {"n":1}\n\n: c\nevent: a\r\ndata: {\r\nid: 5\r\ndata:"n": true}\r\n\r\ndata: {"n"\n\ndata:{"n":2}\n\n';
    expect(await read(Row, text)).toEqual({
      values: [event({ n: 1n }), event({ n: 2n }, '5')],
      handled: [
        ['2 wrong_type /n 7:11 @55', 'event: a\r\ndata: {\r\nid: 5\r\ndata:"n": true}\r\n'],
        ['3 invalid_json /n 9:11 @74', 'data: {"n"\n'],
      ],
      thrown: undefined,
    });
  });

  it('include one that is too large or has bad bytes, but no such comment', async () => {
    const input = withBadBytes(`:${'%'.repeat(20)}\ndata:[\ndata:1\ndata:]\n\nid:%\ndata:2\n\ndata:3\n\n`);
    expect(await read(w.json(), input, { limits: { input: 12 } })).toEqual({
      values: [event(3)],
      handled: [
        ['1 input_limit / 2:1 @22', 'data:[\ndata:'],
        ['2 invalid_encoding / 6:4 @47', 'id:\ufffd\ndata:2\n'],
      ],
      thrown: undefined,
    });
  });

  it.for(['data: 12', 'data: 12\n', 'data: 12\r\n', 'event: a\n', 'da', '{"error":"no such model"}\n'])(
    'include %j at the end, which the standard would drop in silence',
    async (last) => {
      expect(await outcome(readEvents(w.json(), `data: 1\n\n${last}`))).toMatchObject({
        values: [event(1)],
        error: { code: 'unexpected_end', record: 2, offset: 9 + last.length },
      });
    },
  );

  it('do not include one whose data is empty, or white space at the end', async () => {
    const text = 'id: 1\nevent: ping\ndata:\n\ndata: \ndata\n\ndata: 2\n\n  \n';
    expect(await collect(readEvents(w.number(), text))).toEqual([event(2, '1')]);
  });

  it('are refused at the limit if they never end', async () => {
    const { state, source } = endless(() => 'data: 123\n');
    const { error } = await outcome(readEvents(w.json(), source, { limits: { input: 1000 } }));
    expect([error?.code, state]).toEqual(['input_limit', { given: 101, released: true }]);
  });
});

describe('until', () => {
  const until = '[DONE]';

  it('ends the loop and releases the source, though that goes on', async () => {
    const { state, source } = endless((index) => (index === 1 ? 'data: [DONE]\n\n' : 'data: "[DONE]"\n\n'));
    expect(await collect(readEvents(w.string(), source, { until }))).toEqual([event('[DONE]')]);
    expect(state).toEqual({ given: 2, released: true });
  });

  it.for(['', '\n'])('needs no blank line at the very end', async (end) => {
    const result = await read(w.number(), `data: 1\n\ndata: [DONE]${end}`, { until });
    expect(result).toEqual({ values: [event(1)], handled: [], thrown: undefined });
  });

  it('makes a cut between two events an error, past the handler', async () => {
    const result = await read(w.number(), 'data: 1\n\n', { until });
    expect(result).toEqual({ values: [event(1)], handled: [], thrown: '- unexpected_end / 3:1 @9' });
  });

  it('must be a string', () => {
    expect(() => readEvents(Row, '', { until: /DONE/ as never })).toThrow('"until" is not valid');
  });
});
