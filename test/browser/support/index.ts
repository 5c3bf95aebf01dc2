import axe from 'axe-core';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { expect } from 'vitest';
import { ADMIN_PASSWORD, onCleanup } from '../../support/index.js';

export const DESKTOP = { width: 1360, height: 850 };
export const PHONE = { width: 390, height: 800 };

let browser: Promise<Browser> | undefined;
const faults = new WeakMap<Page, string[]>();

function launch(): Promise<Browser> {
  onCleanup(async () => (await browser)?.close());
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
}

/** A page with cookies of its own. Its relative addresses start at `url`. */
export async function openPage(url: string, options: BrowserContextOptions = {}): Promise<Page> {
  const settings = { baseURL: url, viewport: DESKTOP, locale: 'en-GB', reducedMotion: 'reduce' as const, ...options };
  const page = await (await (browser ??= launch())).newPage(settings);
  page.setDefaultTimeout(90_000);
  const seen: string[] = [];
  faults.set(page, seen);
  page.on('pageerror', (error) => seen.push(String(error)));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && seen.push(message.text()));
  page.on(
    'request',
    (request) => /^https?:/.test(request.url()) && !request.url().startsWith(url) && seen.push(request.url()),
  );
  return page;
}

export async function signIn(page: Page, name = 'admin', password = ADMIN_PASSWORD): Promise<Page> {
  await page.goto('/');
  await page.getByLabel('User name').fill(name);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: `Account of ${name}` }).waitFor();
  return page;
}

/** So far: no uncaught error, no breach of the content security policy, no request to another site. */
export function expectNoFaults(page: Page): void {
  expect(faults.get(page)).toEqual([]);
}

/** Of the page as it is now: no serious finding by axe, nothing wider than the window, and no faults. */
export async function expectSound(page: Page): Promise<void> {
  await page.waitForFunction(
    () =>
      ![...document.querySelectorAll('[role=status][aria-label=Loading]')].some((each) => each.checkVisibility()) &&
      document.getAnimations().every(({ effect }) => effect?.getTiming().iterations === Infinity),
  );
  if (!(await page.evaluate('Boolean(window.axe)'))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    "axe.run({ resultTypes: ['violations'], preload: false })",
  );
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  expect(findings, page.url()).toEqual([]);
  const overflow = await page.evaluate('document.documentElement.scrollWidth - innerWidth');
  expect(overflow, `pixels beyond the window at ${page.url()}`).toBeLessThanOrEqual(0);
  expectNoFaults(page);
}

export * from './gestures.js';
