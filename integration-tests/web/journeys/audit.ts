import { expect, test } from 'vitest';
import { outcomeOf } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

const PATIENTLY = { timeout: 15_000 };

export function auditJourneys(keyloft) {
  /** A developer reads once by a login. Their agent reads with their API key, and is then refused in production. */
  async function scene() {
    const project = await keyloft.addProject({ TOKEN: 'a value' });
    const developer = await keyloft.addUser('developer', { [project]: 'developer' });
    await developer.api.secrets.read({ project, env: 'dev', key: 'TOKEN' });
    const key = await keyloft.addKey({ name: 'Laptop <agent>', project, environments: ['dev'] }, developer);
    const path = `/v1/projects/${project}/secrets/dev/TOKEN`;
    expect((await key.rest('GET', path, undefined, { 'x-keyloft-agent': 'cursor/2' })).status).toBe(200);
    expect(await outcomeOf(key.api.secrets.read({ project, env: 'prod', key: 'TOKEN' }))).not.toBe('ok');

    const tab = await newTab(keyloft, await keyloft.addUser('developer', { [project]: 'lead' }));
    await tab.page.goto('/audit');
    await tab.row('project.created').waitFor();
    const events = () => tab.page.locator('td[data-label=Event]').allTextContents();
    async function search(text) {
      await tab.field('Event').fill(text);
      await tab.field('Event').press('Enter');
    }
    return { project, developer, tab, events, search };
  }

  test("an agent's call with a personal API key shows the key and the agent beside the person", async () => {
    const { developer, tab } = await scene();
    const [byAgent, byPerson] = await tab.row('secret.read.allowed').locator('[data-label=Actor]').allTextContents();
    for (const part of [developer.email, 'Laptop <agent>', 'cursor/2']) expect(byAgent).toContain(part);
    expect(byPerson).not.toContain('API key');
    await tab.expectAccessible();
  });

  test('the event filter takes the start of a name, or a word from it', async () => {
    const { tab, events, search } = await scene();
    await tab.fill({ Event: 'secret.read' });
    await expect.poll(events, PATIENTLY).toEqual(['secret.read.denied', 'secret.read.allowed', 'secret.read.allowed']);
    await search('denied');
    await expect.poll(events, PATIENTLY).toEqual(['secret.read.denied']);
  });

  test('the filters live in the address', async () => {
    const { project, developer, tab, events, search } = await scene();
    await tab.field('Environment').selectOption('dev');
    await tab.field('Secret').selectOption('TOKEN');
    await tab.field('Actor').selectOption(developer.id);
    await search('secret.read.allowed');
    const address = () => Object.fromEntries(new URL(tab.page.url()).searchParams);
    await expect.poll(address, PATIENTLY).toEqual({
      project,
      env: 'dev',
      key: 'TOKEN',
      actor: developer.id,
      event: 'secret.read.allowed',
    });
    await tab.page.reload();
    await expect.poll(events, PATIENTLY).toEqual(['secret.read.allowed', 'secret.read.allowed']);
    expect([await tab.field('Event').inputValue(), await tab.field('Secret').inputValue()]).toEqual([
      'secret.read.allowed',
      'TOKEN',
    ]);
    await tab.click('Clear filters');
    await tab.row('project.created').waitFor();
    expect([address(), await tab.field('Event').inputValue()]).toEqual([{}, '']);
  });

  test('a mistyped address is explained, and its filters can be cleared', async () => {
    const { tab } = await scene();
    await tab.page.goto('/audit?project=mistyped&from=2030-99-99');
    await tab.page.getByRole('alert').waitFor();
    expect(await tab.field('Project').inputValue()).toBe('mistyped');
    await tab.click('Clear filters');
    await tab.row('project.created').waitFor();
    await tab.expectRefusal(404);
  });

  test("an operator saves a checkpoint that verifies, and reads the server's own log", async () => {
    const tab = await newTab(keyloft, await keyloft.logIn());
    await tab.page.goto('/audit');
    await tab.click('Checkpoint');
    const checkpoint = JSON.parse((await tab.download('Download')).content.toString());
    expect(await keyloft.owner.api.audit.verify({ checkpoint })).toMatchObject({ ok: true, checked: checkpoint.id });

    await outcomeOf(keyloft.logIn({ email: 'nobody@example.com', password: 'not a password here' }));
    await tab.field('Project').selectOption("The server's own log");
    await tab.row('auth.login.denied').waitFor();
    await tab.click('Checkpoint');
    const ofServer = JSON.parse((await tab.download('Download')).content.toString());
    expect(await outcomeOf(keyloft.owner.api.audit.verify({ checkpoint: ofServer, chain: 'server' }))).toBe('ok');
  });
}
