import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { sourceText } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { rewrite } from '../../../tests/support/outcome.js';

const Base = w.object({ original: sourceText() });
const Tick = w.extend(Base, { type: w.literal('t'), n: w.number() });
const Stop = w.extend(Base, { type: w.literal('s') });
const TEXT = '{"type":"t", "n":1.0, "x":[]}';

describe('sourceText', () => {
  it.each([
    ['tagged', tagged('type', [Tick, Stop])],
    ['byShape', byShape([Tick, Stop])],
  ])("holds the whole object's text in each subtype under %s", (_, Message) => {
    expect(w.parse(w.array(Message), `[ ${TEXT} ,{\n"y":0,"type":"s"} ]`)).toEqual([
      { original: TEXT, type: 't', n: 1 },
      { original: '{\n"y":0,"type":"s"}', type: 's' },
    ]);
  });

  it('is not written, and need not be supplied', () => {
    expect(rewrite(Tick, TEXT)).toBe('{"type":"t","n":1}');
    expect(w.stringify(Stop, { type: 's' })).toBe('{"type":"s"}');
  });

  it('claims no wire name', () => {
    const text = '{"original":1}';
    expect(w.parse(Base, text)).toEqual({ original: text });
    expect(w.parse(w.extend(Base, { n: w.named('original', w.integer()) }), text).n).toBe(1);
  });

  it("is the owner's text when flattened", () => {
    expect(w.parse(w.object({ base: w.flatten(Base), n: w.number() }), TEXT).base.original).toBe(TEXT);
  });

  it('is the decoded text inside a string', () => {
    expect(w.parse(embedded(Tick), JSON.stringify(` ${TEXT} `)).original).toBe(TEXT);
  });

  it('is the text as written, in a lenient dialect and after a byte-order mark', () => {
    const text = "{type:'s', /* é */ }";
    expect(w.parse(Stop, `\uFEFF/* before */ ${text} // after`, { dialect: 'lenient' }).original).toBe(text);
  });
});
