import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Inner = w.object({ unitPrice: w.integer() });
const Outer = w.object({ lineItem: embedded(Inner) });

describe('settings reach inside the string', () => {
  it('naming', () => {
    const text = String.raw`{"line_item":"{\"unit_price\":1}"}`;
    expect(rewrite(Outer, text, { naming: w.snakeCase })).toBe(text);
  });

  it('the checks for unknown and repeated members', () => {
    const text = String.raw`{"lineItem":"{\"unitPrice\":1,\"x\":1,\"x\":2}"}`;
    const path = ['lineItem', 'x'];
    expect(readError(Outer, text, { unknownMembers: 'error' })).toMatchObject({ code: 'unknown_member', path });
    expect(readError(Outer, text, { duplicates: 'error' })).toMatchObject({ code: 'duplicate_member', path });
  });

  it('the dialect, unless the option gives another', () => {
    const text = '{"lineItem":"{unitPrice:1,/* ok */}"}';
    const withDialect = (dialect: w.Dialect) => w.object({ lineItem: embedded(Inner, { dialect }) });
    expect(w.parse(Outer, text, { dialect: 'lenient' })).toEqual({ lineItem: { unitPrice: 1 } });
    expect(w.parse(withDialect('lenient'), text)).toEqual({ lineItem: { unitPrice: 1 } });
    expect(readError(withDialect('strict'), text, { dialect: 'lenient' }).code).toBe('invalid_json');
    expect(readError(withDialect('lenient'), '{lineItem:"{}"}').code).toBe('invalid_json');
  });

  it('escaping, in each layer', () => {
    const written = w.stringify(embedded(w.array(w.string())), ['/'], { escape: { slash: true } });
    expect(written).toBe(String.raw`"[\"\\\/\"]"`);
  });

  it('not indent, unless the option inherits it', () => {
    const value = { lineItem: { unitPrice: 1 } };
    const Indented = w.object({ lineItem: embedded(Inner, { inheritIndent: true }) });
    expect(w.stringify(Outer, value, { indent: 2 })).toBe('{\n  "lineItem": "{\\"unitPrice\\":1}"\n}');
    expect(w.stringify(Indented, value, { indent: 2 })).toBe('{\n  "lineItem": "{\\n  \\"unitPrice\\": 1\\n}"\n}');
    expect(w.stringify(Indented, value)).toBe(w.stringify(Outer, value));
  });
});

describe('services inside the string', () => {
  const Zone = w.token('zone').of<{ readonly hoursAhead: number }>();
  let binds = 0;
  const UtcHour = w.transform(w.string(), {
    needs: [Zone],
    read: (time, { service }) => parseInt(time) - service(Zone).hoursAhead,
    write: (hour, { service }) => `${String(hour + service(Zone).hoursAhead).padStart(2, '0')}:00`,
  });
  const Shop = embedded(w.object({ opens: UtcHour }));
  const wire = w.createSerializer({ converters: [w.override(UtcHour, (next) => (binds++, next()))] });
  const inZone = (hoursAhead: number) => ({ services: [w.provide(Zone, { hoursAhead })] });
  const text = String.raw`"{\"opens\":\"09:00\"}"`;

  it('are those of each call, with the model bound once', () => {
    expect(wire.parse(Shop, text, inZone(2))).toEqual({ opens: 7 });
    expect(wire.parse(Shop, text, inZone(-5))).toEqual({ opens: 14 });
    expect(wire.stringify(Shop, { opens: 7 }, inZone(2))).toBe(text);
    expect(binds).toBe(1);
  });

  it('are not left over from the call before', () => {
    wire.parse(Shop, text, inZone(2));
    // @ts-expect-error The zone is missing.
    expect(wire.safeParse(Shop, text)).toMatchObject({ error: { code: 'missing_service', path: ['opens'] } });
  });
});

describe('limits', () => {
  const Nested = w.array(embedded(w.array(w.integer())));

  it('count each layer towards the depth', () => {
    expect(rewrite(Nested, '["[1]"]', { limits: { depth: 3 } })).toBe('["[1]"]');
    expect(readError(Nested, '["[1]"]', { limits: { depth: 2 } })).toMatchObject({ code: 'depth_limit', path: [0] });
    expect(writeError(Nested, [[1]], { limits: { depth: 2 } }).code).toBe('depth_limit');
  });

  it('add up all the decoded text', () => {
    expect(rewrite(Nested, '["[1]","[2]"]', { limits: { embedded: 6 } })).toBe('["[1]","[2]"]');
    const error = readError(Nested, '["[1]","[2]"]', { limits: { embedded: 5 } });
    expect(error).toMatchObject({ code: 'embedded_limit', path: [1] });
  });

  it('hold for a number inside', () => {
    expect(readError(Nested, '["[1234]"]', { limits: { number: 3 } })).toMatchObject({ code: 'number_limit' });
  });

  it('stop the escapes that double with each layer', () => {
    const Chain: w.Model<any> = w.object({ next: w.optional(embedded(w.lazy(() => Chain))) });
    const value = Array.from({ length: 60 }).reduce((next) => ({ next }), {});
    expect(writeError(Chain, value, { limits: { output: 100_000 } }).code).toBe('output_limit');
  });
});
