import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { copied, downloaded, drop, edit, press, settled, statusOf, textsOf, visit } from './visit.js';

const TEXT = '{\r\n\t"city": "Zürich",\r\n\t"body": "{\\"status\\": \\"new\\", \\"fee\\": 2.50}"\r\n}\r\n';
const EDITED = TEXT.replace('new', 'paid');

it.each<[string, (text: string) => Buffer]>([
  ['UTF-8, byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE, byte-order mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('gives a dropped file back as %s, with its line ends', async (format, encode) => {
  const page = await visit();
  await drop(page, { 'event.json': encode(TEXT) });
  expect(await statusOf(page, 'original')).toBe(`event.json: ${format}`);
  await edit(page, 'new', 'paid');
  expect(await downloaded(page)).toEqual(encode(EDITED));
});

it('locates bytes that are not UTF-8, and keeps the encoding that is then chosen', async () => {
  const page = await visit();
  await drop(page, { 'event.json': Buffer.from(TEXT, 'latin1') });
  expect(await statusOf(page, 'original')).toMatch(/^Line 2, column 12: .*under Encoding/s);
  await page.selectOption('#encoding', 'windows-1252');
  await settled(page);
  await edit(page, 'new', 'paid');
  expect(await downloaded(page)).toEqual(Buffer.from(EDITED, 'latin1'));
});

it('edits through gzip around a file and inside one of its records', async () => {
  const page = await visit();
  const data = gzipSync('{"status": "fresh", "fee": 2.50}').toString('base64');
  const file = gzipSync(`{"n": 1.0}\n{"data": "${data}"}\n`);
  await drop(page, { 'log.ndjson.gz': file });
  expect(await downloaded(page)).toEqual(file);
  await edit(page, 'fresh', 'paid');
  const [first, second] = String(gunzipSync(await downloaded(page))).split('\n');
  expect(first).toBe('{"n": 1.0}');
  expect(String(gunzipSync(Buffer.from(JSON.parse(second!).data, 'base64')))).toBe('{"status": "paid", "fee": 2.50}');
});

it('says why it does not take a file', async () => {
  const page = await visit();
  await drop(page, { 'cut.json.gz': gzipSync(TEXT).subarray(0, -6) });
  expect(await statusOf(page, 'original')).toContain('The gzip data is damaged');
  await drop(page, { 'swells.json.gz': gzipSync(Buffer.alloc(17 * 2 ** 20, ' ')) });
  expect(await statusOf(page, 'original')).toContain('too large');
  await drop(page, { 'large.json': Buffer.alloc(17 * 2 ** 20, ' ') });
  expect(await page.innerText('#tip')).toContain('too large');
  await drop(page, { 'a.json': Buffer.from('1'), 'b.json': Buffer.from('2') });
  expect(await page.innerText('#tip')).toContain('one file at a time');
});

it('opens a file from the dialog, and says so when editing its text changes its encoding', async () => {
  const page = await visit();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open a file')]);
  await chooser.setFiles({ name: 'event.json', mimeType: 'application/json', buffer: Buffer.from(TEXT, 'utf16le') });
  await page.getByText('event.json: UTF-16LE').waitFor();
  await edit(page, 'new', 'paid', 'Original');
  expect(await page.innerText('#tip')).toContain('a download is now plain UTF-8');
  expect(String(await downloaded(page))).toBe(EDITED);
});

it('edits 2 MB on one line', async () => {
  const page = await visit();
  const records = Array.from({ length: 24_000 }, (_, index) => {
    const body = `{"id":${9007199254740993n + BigInt(index)},"status":"s${index}x","fee":2.50}`;
    return `{"n":${index},"v":1.0,"body":${JSON.stringify(body)}}`;
  });
  const text = `[${records.join()}]`;
  expect(text.length).toBeGreaterThan(2_000_000);
  await drop(page, { 'large.json': Buffer.from(text) });
  await edit(page, 's21000x', 'paid');
  expect(await textsOf(page, '#result :is(del, ins)')).toEqual(['s21000x', 'paid']);
  expect(await statusOf(page, 'native')).toContain('More than 100 changes');
  expect((await downloaded(page)).equals(Buffer.from(text.replace('s21000x', 'paid')))).toBe(true);
  expect(await copied(page, 'models')).toContain('id: w.int64()');
});
