import { chromium } from 'playwright-core';
import { createClient } from '../../client/sdk/index.ts';
import { OWNER } from '../support/server-process.ts';
import { CHROMIUM } from '../web/browser.ts';
import { median, rounded } from './measure.ts';
import { setStage, someSecrets } from './stage.ts';

const KEYS = 3000;
const EDITS = 11;
const ENVIRONMENTS = ['development', 'staging', 'production'];

/** The console's first load, and what a saved edit costs in a large project. */
export async function consoleEdit(resources) {
  const { api, server } = await setStage(resources);
  const project = 'large';
  await api.projects.create({ name: project, environments: ENVIRONMENTS.map((name) => ({ name })) });
  const secrets = someSecrets(KEYS);
  for (const env of ENVIRONMENTS) await api.secrets.push({ project, env, secrets });

  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1', '--no-proxy-server'];
  const browser = resources.use(await chromium.launch({ executablePath: CHROMIUM, args }));
  const page = await browser.newPage({ baseURL: server.url, viewport: { width: 1280, height: 800 } });
  const { refresh_token } = await createClient({ url: server.url }).auth.login(OWNER);
  await page.request.post('/session', { data: { refresh_token }, headers: { origin: server.url } });
  const requests = [];
  page.on('request', (request) => requests.push(request));
  /** The sizes of the requests since it was last called, once they have ended. */
  async function settle(isCounted = (_request) => true) {
    await page.waitForTimeout(500);
    return Promise.all(
      requests
        .splice(0)
        .filter(isCounted)
        .map((request) => request.sizes()),
    );
  }

  await page.goto(`/projects/${project}`);
  await page.getByText('Same as production').first().waitFor();
  const scripts = await settle((request) => request.resourceType() === 'script');

  const [times, bytes] = [[], []];
  for (let n = 0; n < EDITS; n++) {
    await page.getByRole('button', { name: `KEY_${n} in staging`, exact: true }).press('e');
    await page.getByRole('grid').getByRole('textbox').fill(`edit ${n}`);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Review' }).click();
    await settle();
    times.push(await page.getByRole('button', { name: 'Save 1 change' }).evaluate(timeSaving, n + 1));
    bytes.push((await settle()).flatMap(Object.values).reduce((sum, size) => sum + size));
  }
  const kB = (amount) => rounded(amount / 1000, 1);
  console.table({
    'script of the first load, kB as sent': { median: kB(scripts.reduce((sum, one) => sum + one.responseBodySize, 0)) },
    [`a saved edit at ${KEYS} keys, ms until it shows`]: {
      median: rounded(median(times), 0),
      most: rounded(Math.max(...times), 0),
    },
    'its requests and replies with headers, kB': { median: kB(median(bytes)), most: kB(Math.max(...bytes)) },
  });
}

/** Runs in the page: from the click to the frame in which the dialog has gone and the cell is marked as different. */
async function timeSaving(button, different) {
  const start = performance.now();
  button.click();
  while (button.isConnected || document.querySelectorAll('.cell .mark-different').length < different)
    await new Promise(requestAnimationFrame);
  return performance.now() - start;
}
