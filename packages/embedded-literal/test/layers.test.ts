import { gunzipSync, gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { base64, base64url, embedded, formEncoding, percentEncoding, type Layer } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { gzip } from '../../../tests/support/corpus-models/aws.js';
import { readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const Reading = w.object({ t: w.decimal() });
const under = (...layers: Layer[]) => w.object({ data: embedded(Reading, { layers }) });
const holding = (data: string) => JSON.stringify({ data });

describe('an encoding around the JSON', () => {
  it('is undone on read and applied on write, digits intact', () => {
    const text = '{"data":"eyJ0IjoyMS41MH0="}';
    expect(w.parse(under(base64), text).data.t.text).toBe('21.50');
    expect(rewrite(under(base64), text)).toBe(text);
  });

  // This spells both of the characters in which the two alphabets differ, and needs padding.
  const json = '["~~~???é😀 +&"]';
  it.each([
    [base64, Buffer.from(json).toString('base64')],
    [base64url, Buffer.from(json).toString('base64url')],
    [percentEncoding, encodeURIComponent(json)],
  ])('agrees with the runtime on $0.name', (layer, encoded) => {
    const model = embedded(w.array(w.string()), { layers: [layer] });
    expect(w.parse(model, `"${encoded}"`)).toEqual(JSON.parse(json));
    expect(w.stringify(model, JSON.parse(json))).toBe(`"${encoded}"`);
  });

  it('reads base64 without padding, or over several lines', () => {
    expect(rewrite(under(base64), holding('eyJ0Ijoy\r\nMS41MH0'))).toBe(holding('eyJ0IjoyMS41MH0='));
  });

  it('stacks from the outside in', () => {
    expect(rewrite(under(percentEncoding, base64), '{"data":{"t":21.50}}')).toBe(holding('eyJ0IjoyMS41MH0%3D'));
    expect(rewrite(under(base64, percentEncoding), holding(btoa('%7B"t":1}')))).toBe(
      holding(btoa('%7B%22t%22%3A1%7D')),
    );
  });

  it("can be a user's own, such as gzip", () => {
    const written = rewrite(under(base64, gzip), holding(gzipSync('{ "t": 21.50 }').toString('base64')));
    expect(gunzipSync(Buffer.from(JSON.parse(written).data, 'base64')).toString()).toBe('{"t":21.50}');
  });

  it('may hide text that was saved as UTF-16', () => {
    const encoded = Buffer.from('\uFEFF{"t":1.0}', 'utf16le').toString('base64');
    expect(w.parse(under(base64), holding(encoded)).data.t.text).toBe('1.0');
  });
});

describe('bad input under an encoding', () => {
  it.each([
    ['a character outside base64', [base64], 'eyJ0*joxfQ==', 'The string is not valid base64'],
    ['the other alphabet', [base64url], 'WyJ+fn4iXQ', 'The string is not valid base64url'],
    ['a stray percent sign', [percentEncoding], '%7B%', 'The string is not valid percent-encoding'],
    ['a lone surrogate', [percentEncoding], '{"t":1,"x":"\ud800"}', 'The string is not valid percent-encoding'],
    ['bytes that are not gzip', [base64, gzip], 'eyJ0IjoxfQ==', 'The string is not valid base64 around gzip'],
    ['bytes that are not text', [base64], btoa('"\xff"'), 'The content under base64 is not Unicode text'],
  ])('reports %s at the string', (_, layers, data, message) => {
    const [issue] = readError(under(...layers), holding(data)).issues;
    expect(issue).toMatchObject({ code: 'invalid_encoding', message, path: ['data'], line: 1, column: 9 });
  });

  it('has the path inside, and the place of the string', () => {
    const error = readError(under(base64), holding(btoa('{\n"t":true}')));
    expect(error).toMatchObject({ code: 'wrong_type', path: ['data', 't'], line: 1, column: 9 });
  });

  it('stops expanding at the limit', () => {
    const large = holding(gzipSync(`{"t":1${' '.repeat(1_000_000)}}`).toString('base64'));
    const error = readError(under(base64, gzip), large, { limits: { embedded: 10_000 } });
    expect(error).toMatchObject({ code: 'embedded_limit', path: ['data'] });
  });

  it('gives what a layer threw as the cause, in both directions', () => {
    const cause = new Error('no key');
    const refuse = (): never => {
      throw cause;
    };
    const model = under({ name: 'cipher', decode: refuse, encode: refuse });
    expect(readError(model, holding('x'))).toMatchObject({ path: ['data'], cause });
    expect(writeError(model, { data: { t: new w.Decimal('1') } })).toMatchObject({ path: ['data'], cause });
  });
});

it('formEncoding spells a space as a plus', () => {
  const model = embedded(w.string(), { layers: [formEncoding] });
  expect(w.parse(model, '"%22a+b%20c%2B%22"')).toBe('a b c+');
  expect(w.stringify(model, 'a b+é')).toBe('"%22a+b%2B%C3%A9%22"');
});
