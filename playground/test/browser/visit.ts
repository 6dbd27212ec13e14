import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { CHROMIUM_FLAGS } from '../../../tools/installs/browser.js';
import { buildPage } from '../../scripts/build.js';

let browser: Browser;
/** One for all the tests of a file, since opening it takes longer than most of them. */
let tab: Page;
let folder: string;
const errors: Error[] = [];

beforeAll(async () => {
  const places = process.env.PATH!.split(delimiter).map((place) => join(place, 'chromium'));
  const executablePath = places.find((place) => existsSync(place));
  if (executablePath === undefined)
    throw new Error('There is no chromium on the PATH. See tools/installs/install-chromium.');
  folder = mkdtempSync(join(tmpdir(), 'wirefit-playground-'));
  writeFileSync(join(folder, 'page.html'), await buildPage());
  browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  tab = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  tab.on('pageerror', (error) => errors.push(error));
});

afterEach(() => expect(errors.splice(0)).toEqual([]));

afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens the built file, offline. The test fails if the page throws. */
export async function visit(): Promise<Page> {
  await tab.context().setOffline(true);
  await tab.setViewportSize({ width: 1280, height: 720 });
  await tab.goto(pathToFileURL(join(folder, 'page.html')).href);
  await settled(tab);
  return tab;
}

export async function settled(page: Page): Promise<void> {
  await page.locator('main:not(:has([data-state=busy]))').waitFor();
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).click();
  await settled(page);
}

/** Pastes through the real clipboard, into whatever has the focus. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await page.keyboard.press('ControlOrMeta+V');
  await settled(page);
}

/** Drags real files from the disk onto the original's editor. */
export async function drop(page: Page, files: Record<string, Uint8Array>): Promise<void> {
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const data = { items: [], files: Object.keys(files).map((name) => join(folder, name)), dragOperationsMask: 1 };
  const { x, y } = (await page.locator('#original .body').boundingBox())!;
  // A file is read in the background, and the tip changes once it has been taken or refused.
  const watch = await page.evaluateHandle(() => ({
    done: new Promise<void>((resolve) => {
      new MutationObserver(() => resolve()).observe(document.querySelector('#tip')!, { childList: true });
    }),
  }));
  const devTools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devTools.send('Input.dispatchDragEvent', { type, x: x + 100, y: y + 20, data });
  }
  await watch.evaluate(({ done }) => done);
  await settled(page);
}

/** With the keyboard, finds text in the editor that has the focus and types over it. */
export async function typeOver(page: Page, from: string, to: string): Promise<void> {
  const { keyboard } = page;
  await keyboard.press('ControlOrMeta+Home');
  await keyboard.press('ControlOrMeta+f');
  await keyboard.type(from);
  await keyboard.press('Enter');
  await keyboard.press('Escape');
  await keyboard.type(to);
  await settled(page);
}

export async function edit(page: Page, from: string, to: string, editor = 'Expanded'): Promise<void> {
  await page.getByRole('textbox', { name: editor }).focus();
  await typeOver(page, from, to);
}

export function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function copied(page: Page, what: 'result' | 'models'): Promise<string> {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await page.click(`#copy-${what}`);
  await expect.poll(() => clipboard(page), { timeout: 30_000 }).not.toBe('');
  return clipboard(page);
}

export async function downloaded(page: Page): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return readFileSync(await download.path());
}

export function textsOf(page: Page, selector: string): Promise<string[]> {
  return page.locator(selector).allTextContents();
}

export function statusOf(page: Page, panel: string): Promise<string> {
  return page.locator(`#${panel} .status`).innerText();
}
