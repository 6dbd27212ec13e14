import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { buildPage } from '../../scripts/build.js';
import { serve } from '../../scripts/serve.js';
import { SAMPLES } from '../../src/page/samples.js';
import { clipboard, copied, downloaded, drop, edit, paste, press, settled, textsOf, typeOver, visit } from './visit.js';

async function tabTo(page: Page, name: string): Promise<void> {
  for (let presses = 0; presses < 30; presses++) {
    await page.keyboard.press('Tab');
    const focused = await page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent);
    if (focused === name) return;
  }
  throw new Error(`Tab does not reach ${name}.`);
}

it('works by keyboard alone, and no editor traps Tab', async () => {
  const page = await visit();
  await tabTo(page, 'Tool call');
  await page.keyboard.press('Enter');
  await settled(page);
  await tabTo(page, 'Expanded');
  await typeOver(page, 'duplicate', 'late');
  await tabTo(page, 'Copy result');
  await page.keyboard.press('Enter');
  await page.getByText('Copied').waitFor();
  expect(await clipboard(page)).toBe(SAMPLES[2]!.text.replace('duplicate', 'late'));
  await tabTo(page, 'Models');
});

it('asks its server for nothing but itself, and its policy refuses any more', async () => {
  const { server, url } = await serve(await buildPage(), 0);
  onTestFinished(() => void server.close());
  const served: unknown[] = [];
  server.on('request', (request) => served.push(request.url));
  const page = await visit();
  await page.context().setOffline(false);
  const requested: string[] = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await page.goto(url);
  await settled(page);
  await press(page, 'Try that edit');
  await downloaded(page);
  expect(requested.filter((address) => !address.startsWith('blob:'))).toEqual([url]);

  await expect(page.evaluate((address) => fetch(address), `${url}from-page`)).rejects.toThrow('Failed to fetch');
  const worker = page.workers().at(-1)!;
  await expect(worker.evaluate((address) => fetch(address), `${url}from-worker`)).rejects.toThrow('Failed to fetch');
  expect(served).toEqual(['/']);
});

it('shows markup in a document, in an error and in the name of a file as text', async () => {
  const page = await visit();
  const markup = '</script><img src=x><marquee>';
  await paste(page, JSON.stringify({ id: 1, kind: 'a', [markup]: JSON.stringify({ note: 'old' }) }));
  await edit(page, 'old', markup);
  expect((await textsOf(page, '#result ins')).join('')).toBe(markup);
  expect(await copied(page, 'models')).toContain('<marquee>');
  expect(await page.locator('img[src], marquee').count()).toBe(0);

  await paste(page, `{"${markup}": [oops]}`);
  expect(await page.innerText('#original .status')).toContain('<img src=x><marquee>');
  expect(await page.locator('img[src], marquee').count()).toBe(0);

  await drop(page, { '<marquee>.json': Buffer.from('{}') });
  expect(await page.innerText('#original .status')).toBe('<marquee>.json: UTF-8');
});

it('fits a narrow screen, whatever the length of a value', async () => {
  const page = await visit();
  await page.setViewportSize({ width: 320, height: 640 });
  const overflow = (): Promise<number[]> =>
    page.$$eval('html, section', (boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth).filter(Boolean));
  expect(await overflow()).toEqual([]);
  await paste(page, `{"${'k'.repeat(300)}":1.0,"a":"old"}`);
  await edit(page, 'old', 'w'.repeat(60));
  expect(await overflow()).toEqual([]);
});

it('follows the colour scheme', async () => {
  const page = await visit();
  await page.emulateMedia({ colorScheme: 'dark' });
  const redness = (): Promise<number[]> =>
    page.$eval('section', (section) => {
      const { backgroundColor, color } = getComputedStyle(section);
      return [backgroundColor, color].map((colour) => Number(/\d+/.exec(colour)![0]));
    });
  const [darkBackground, darkText] = await redness();
  expect(darkBackground).toBeLessThan(darkText!);
  await page.emulateMedia({ colorScheme: 'light' });
  const [lightBackground, lightText] = await redness();
  expect(lightBackground).toBeGreaterThan(lightText!);
});
