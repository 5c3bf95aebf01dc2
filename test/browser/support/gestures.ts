import type { Locator, Page } from 'playwright-core';

type Scope = Page | Locator;

export const button = (scope: Scope, name: string): Locator => scope.getByRole('button', { name, exact: true });

export const field = (scope: Scope, label: string): Locator => scope.getByLabel(label, { exact: true });

export const searchBox = (page: Page): Locator => page.getByRole('search').locator('input');

/** The link to an item in the page's content, not in the side bar. */
export const entry = (page: Page, name: string): Locator =>
  page.getByRole('main').getByRole('link', { name, exact: true });

export const see = (scope: Scope, text: string | RegExp): Promise<void> =>
  scope.getByText(text).filter({ visible: true }).first().waitFor();

export const openTab = (page: Page, name: string): Promise<void> => page.getByRole('tab', { name }).click();

export async function chooseFromMenu(page: Page, menu: string, choice: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: choice, exact: true }).click();
}

/** Presses a dialog's button, and waits until the dialog has gone. */
export async function submitDialog(page: Page, name: string): Promise<void> {
  await button(page.getByRole('dialog'), name).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Goes to an address as a link would, without loading the scripts again. */
export const visit = (page: Page, address: string): Promise<void> =>
  page.evaluate((to) => history.pushState(null, '', to), address);

/** Drops files and folders of this machine on the page, as a file manager does. */
export async function drop(page: Page, files: string[]): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 500, data });
}

export async function chooseFiles(page: Page, open: () => Promise<void>, files: Record<string, string>): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
  );
}

export async function downloaded(page: Page, start: () => Promise<void>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}
