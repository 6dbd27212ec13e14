import { Readable, Writable } from 'node:stream';
import { run } from '@wirefit/cli';
import { expect, it } from 'vitest';
import { SAMPLES } from '../../src/page/samples.js';
import { copied, downloaded, edit, paste, press, statusOf, textsOf, visit } from './visit.js';

const EVENT = String.raw`{"v":1.0,"body":"{\"id\": 9007199254740993, \"status\": \"new\"}"}`;

async function command(args: string[], input: string): Promise<string> {
  let printed = '';
  const stdout = new Writable({
    write(chunk: Buffer, _, done) {
      printed += chunk.toString();
      done();
    },
  });
  await run(args, { stdin: Readable.from([Buffer.from(input)]), stdout, stderr: stdout, env: {} });
  return printed;
}

it('opens with a sample, whose edit is one change where the built-in functions make more', async () => {
  const page = await visit();
  expect(await statusOf(page, 'result')).toContain('No change');
  await press(page, 'Try that edit');
  expect(await textsOf(page, '#result :is(del, ins)')).toEqual(['pending', 'paid']);
  expect(await textsOf(page, '#native del')).toEqual(expect.arrayContaining(['9007199254740993', '129.90']));
  expect(await textsOf(page, '#native ins')).toEqual(expect.arrayContaining(['9007199254740992', '129.9']));
});

it('changes only the suggested word of each sample', async () => {
  const page = await visit();
  for (const { label, text, from, to } of SAMPLES) {
    await press(page, label);
    await press(page, 'Try that edit');
    expect(await copied(page, 'result')).toBe(text.replace(from, to));
  }
});

it('shows for pasted text what the command prints', async () => {
  const page = await visit();
  await page.getByRole('textbox', { name: 'Original' }).click();
  await paste(page, EVENT);
  expect((await textsOf(page, '#expanded .cm-line')).join('\n')).toBe(await command(['unpack', '-'], EVENT));
  expect(await copied(page, 'models')).toBe(await command(['infer', '-', '--name', 'Payload'], EVENT));
  await edit(page, 'new', 'paid');
  expect(await copied(page, 'result')).toBe(EVENT.replace('new', 'paid'));
});

it('keeps mixed line ends through a paste into the editor and an edit on each side', async () => {
  const page = await visit();
  await press(page, 'Clear');
  await paste(page, '{\r\n"a": "one",\n"b": "two"\r}\r\n');
  await edit(page, 'one', 'first', 'Original');
  await edit(page, 'two', 'second');
  expect(String(await downloaded(page))).toBe('{\r\n"a": "first",\n"b": "second"\r}\r\n');
});

it.each([
  ['a document', '{"a": 1,\n "b": oops}'],
  ['text with a byte-order mark and CRLF', '\ufeff{"a": "😀",\r\n "b": oops}'],
  ['a later record', '{"a": "é😀"}\r\n{"b": oops}\r\n'],
])('marks an error in %s, and shows nothing from the document before', async (_, text) => {
  const page = await visit();
  await paste(page, text);
  expect(await statusOf(page, 'original')).toMatch(/^Line 2, column 7: /);
  expect(await textsOf(page, '#original .cm-lintRange-error')).toEqual(['oops']);
  expect(await textsOf(page, ':is(#expanded, #models) .cm-line, .hunk')).toEqual(['', '']);
  expect(await page.locator('.takes-result:enabled').count()).toBe(0);
});

it('marks an error in the expanded view, and withholds the result until it is mended', async () => {
  const page = await visit();
  await edit(page, '129.90', 'oops');
  expect(await textsOf(page, '#expanded .cm-lintRange-error')).toEqual(['oops']);
  expect(await page.isDisabled('#download')).toBe(true);
  await edit(page, 'oops', '130.00');
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
  expect(await copied(page, 'result')).toBe(SAMPLES[0]!.text.replace('129.90', '130.00'));
});

it('names the choice that reads comments, and then keeps them', async () => {
  const page = await visit();
  await paste(page, '{"a": "one" /* why */,}');
  expect(await statusOf(page, 'original')).toContain('choose Lenient under Syntax');
  await page.selectOption('#syntax', 'lenient');
  await page.locator('#result[data-state=ready]').waitFor();
  await edit(page, 'one', 'two');
  expect(await copied(page, 'result')).toBe('{"a": "two" /* why */,}');
  expect(await statusOf(page, 'native')).toContain('JSON.parse cannot read this document');
});

it('sets edits aside when another original comes, and brings them back', async () => {
  const page = await visit();
  await press(page, 'Try that edit');
  await press(page, 'Dashboard');
  await press(page, 'Go back to them');
  expect(await copied(page, 'result')).toBe(SAMPLES[0]!.text.replace('pending', 'paid'));
});

it('withdraws a result as soon as an edit outdates it', async () => {
  const page = await visit();
  const isOffered = await page.evaluate(() => {
    document.querySelector<HTMLElement>('#tip button')!.click();
    return document.querySelector('#result .takes-result:enabled') !== null;
  });
  expect(isOffered).toBe(false);
});
