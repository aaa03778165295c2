import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findTool } from '../support/system-tools.ts';

/** The headless shell comes first because it is quicker: it draws no browser window for each profile. */
const PROGRAMS = ['chromium-headless-shell', 'chromium', 'chromium-browser'];

export const CHROMIUM = process.env.KEYLOFT_TEST_CHROMIUM ?? PROGRAMS.map(findTool).find(Boolean);

/** The same loopback server, under a name that browsers do not count as secure. */
export const INSECURE_HOST = 'keyloft.test';

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };

let launched;

/** Playwright turns background networking off. The resolver rules leave the browser no name but ours to look up. */
function browser() {
  const names = `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost`;
  // A page lives too briefly to repay optimising its script.
  const args = [
    names,
    '--no-proxy-server',
    '--disable-quic',
    '--disable-gpu',
    '--js-flags=--max-opt=1 --single-threaded-gc',
  ];
  return (launched ??= chromium.launch({ executablePath: CHROMIUM, args }));
}

export async function closeBrowser() {
  await (await launched)?.close();
  launched = undefined;
}

/**
 * A fresh browser profile for one test, logged in as `person` if one is given. The test fails on any console error,
 * uncaught exception or policy violation, in any tab. A refusal that it provokes is taken with `expectRefusal`.
 */
export async function newTab(keyloft, person?, options = {}) {
  const profile = { baseURL: keyloft.url, viewport: { width: 1280, height: 800 }, ...options };
  const context = await (await browser()).newContext(profile);
  context.setDefaultTimeout(30_000);
  const faults = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (thrown) => faults.push(String(thrown.error())));
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => console.error(`Violated ${event.violatedDirective}`)),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults, 'errors in the browser console').toEqual([]);
  });
  if (person) {
    const data = { refresh_token: person.refreshToken };
    await context.request.post('/session', { data, headers: { origin: keyloft.url }, failOnStatusCode: true });
  }
  return drive(await context.newPage(), faults);
}

/** A page, by the words that a person would use. While a dialog is open, only the topmost one is looked at. */
function drive(page, faults) {
  const top = page.locator('dialog[open], body').last();
  const button = (name) => top.getByRole('button', { name, exact: true });
  const field = (label) => top.getByLabel(label, { exact: true });

  return {
    page,
    top,
    button,
    field,
    click: (name) => button(name).click(),
    follow: (name) => page.getByRole('link', { name }).click(),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    seesNo: (text) => page.getByText(text).first().waitFor({ state: 'detached' }),
    row: (text) => page.getByRole('row').filter({ hasText: text }),
    /** The text that a dialog or a share shows exactly. */
    plaintext: () => top.locator('pre[tabindex]').first().textContent(),
    another: async () => drive(await page.context().newPage(), faults),

    async fill(values) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    },

    /** Fills the topmost dialog, presses its button and waits until it has closed. */
    async submit(name, values = {}) {
      const dialog = await page
        .locator('dialog[open]')
        .filter({ has: page.locator('form').getByRole('button', { name, exact: true }) })
        .elementHandle();
      await this.fill(values);
      await button(name).click();
      await dialog.waitForElementState('hidden');
    },

    async download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
    },

    expectRefusal(status) {
      return this.expectError(`responded with a status of ${status}`);
    },

    async expectError(text) {
      const isIt = (fault) => fault.includes(text);
      await expect.poll(() => faults.some(isIt), { timeout: 10_000 }).toBe(true);
      faults.splice(0, faults.length, ...faults.filter((fault) => !isIt(fault)));
    },

    async expectAccessible() {
      await page.locator('.loading').first().waitFor({ state: 'detached' });
      if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(grave.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
    },
  };
}
