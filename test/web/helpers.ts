// What a user does in the page, by what things are called.
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

export const PATIENCE = { timeout: 30_000 };

export const settled = (page: Page) => page.waitForSelector('[data-busy=false]');
export const panel = (page: Page) => page.getByRole('complementary').getByRole('tabpanel');
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
export const chooseDraw = (page: Page, call: number) =>
  page.getByRole('treeitem', { name: new RegExp(`^${call} `) }).click();

export const expectPanel = (page: Page, text: string | RegExp) =>
  expect.poll(async () => (await panel(page).innerText()).replace(/\s+/g, ' '), PATIENCE).toMatch(text);

export const expectCall = (page: Page, call: number) =>
  expect.poll(() => page.locator('.position').innerText(), PATIENCE).toMatch(new RegExp(`Call ${call}$`));

export const expectAddress = (page: Page, text: string | RegExp) =>
  expect.poll(() => decodeURIComponent(page.url()), PATIENCE).toMatch(text);

/** Rows count from the bottom. The picture may not be shrunk. */
export async function clickPixel(page: Page, x: number, y: number) {
  const canvas = page.locator('[data-digest]');
  await canvas.scrollIntoViewIfNeeded();
  const [box, rows] = [await canvas.boundingBox(), Number(await canvas.getAttribute('height'))];
  const scale = box.height / rows;
  await page.mouse.click(Math.ceil(box.x + x * scale), Math.ceil(box.y + (rows - 1 - y) * scale));
}

/** The red, green and blue that the canvas holds, top row first. */
export const canvasColors = (page: Page) =>
  page.locator('[data-digest]').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return btoa(Array.from(data, (byte, at) => (at % 4 === 3 ? '' : String.fromCharCode(byte))).join(''));
  });
