import * as w from '@wirefit/core';
import { readArray, readEvents, readLines, readMembers, readValues } from '@wirefit/stream';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc') as () => void;

function liveBytes() {
  gc();
  return process.memoryUsage().heapUsed;
}

const Text = w.string();

describe.each([
  ['readLines', readLines, '', '', '\n'],
  ['readArray', readArray, '[', '', ','],
  ['readValues', readValues, '', '', ''],
  ['readValues in a sequence', readValues, '', '\x1e', '\n'],
  ['readMembers', readMembers, '{', '"a name that is long enough to be a slice":', ','],
  ['readEvents', readEvents, '', 'id: an id that is long enough to be a slice\ndata: ', '\n\n'],
] as [string, typeof readLines, string, string, string][])('%s', (_, read, opening, before, after) => {
  it('gives values that do not keep their chunks alive', async () => {
    function* chunks() {
      yield opening;
      for (let n = 0; ; n++) {
        const texts = [`${n} is long enough to be a slice`, 'x'.repeat(60_000)];
        yield Buffer.from(texts.map((text) => `${before}"${text}"${after}`).join(''));
      }
    }
    const atStart = liveBytes();
    const kept: unknown[] = [];
    let count = 0;
    for await (const value of read(Text, chunks())) if (count++ % 2 === 0 && kept.push(value) === 500) break;
    // The chunks come to 30 MB.
    expect(liveBytes() - atStart).toBeLessThan(5_000_000);
    expect(JSON.stringify(kept[499])).toContain('"499 is long enough to be a slice"');
  });

  it('keeps nothing of a record that is past the limit', async () => {
    let growth = Infinity;
    function* chunks() {
      yield `${opening}${before}"`;
      const atStart = liveBytes();
      for (let n = 0; n < 500; n++) yield Buffer.alloc(60_000, 'x');
      growth = liveBytes() - atStart;
      yield `"${after}${before}"next"${after}`;
    }
    const codes: string[] = [];
    const records = read(Text, chunks(), { limits: { input: 1000 }, onError: ({ code }) => codes.push(code) });
    expect(JSON.stringify((await records.next()).value)).toContain('"next"');
    expect(codes).toEqual(['input_limit']);
    expect(growth).toBeLessThan(5_000_000);
  });
});
