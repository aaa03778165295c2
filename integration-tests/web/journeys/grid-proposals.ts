import { expect, test } from 'vitest';
import { outcomeOf } from '../../support/keyloft.ts';
import { manyKeys, openGrid } from './open-grid.ts';

export function gridProposalJourneys(keyloft) {
  const { api } = keyloft.owner;

  /** Applies the project's one pending request, and gives it. */
  async function accept(project) {
    const { changes } = await api.changes.list({ project, status: 'pending' });
    expect(changes).toHaveLength(1);
    await api.changes.accept({ id: changes[0].id });
    return changes[0];
  }

  test.for([
    ['a developer', 'developer', { require_approval: true }],
    ['a lead who needs a second person', 'lead', { require_second_person: true }],
  ])('%s proposes an import into production', async ([, role, rule]) => {
    const before = { KEPT: 'same', MOVED: 'old', GONE: 'x' };
    const prepare = (project) => api.environments.update({ project, env: 'prod', ...rule });
    const { project, tab, values, logged } = await openGrid(keyloft, { prod: before }, { role, prepare });
    await tab.click('Import');
    await tab.field('Environment').selectOption('prod');
    await tab.fill({ 'Paste its content': 'KEPT=same\nMOVED=new\nADDED=1\n' });
    await tab.top.getByLabel('Delete keys that are not in the file').check();
    await tab.click('Review changes');
    await tab.field('Reason').waitFor();
    await tab.expectAccessible();
    await tab.submit('Propose 4 changes', { Reason: 'The new release' });
    expect([await logged('secret.read.allowed'), await values('prod')]).toEqual([[], before]);
    expect((await accept(project)).reason).toBe('The new release');
    expect(await values('prod')).toEqual({ KEPT: 'same', MOVED: 'new', ADDED: '1' });
  });

  test('a new key is added where a developer may write, and proposed where they may not', async () => {
    const { project, tab, values } = await openGrid(keyloft, { prod: { TAKEN: 'stays' } }, { role: 'developer' });
    await tab.click('Add secret');
    await tab.field('dev').uncheck();
    await tab.field('prod').check();
    await tab.fill({ Key: 'TAKEN', Value: 'v', Reason: 'A new API' });
    await tab.click('Propose');
    await tab.sees('prod already has TAKEN');
    await tab.field('dev').check();
    expect(await tab.top.getAttribute('class')).toContain('production');
    await tab.submit('Add and propose', { Key: 'NEW' });
    await tab.sees('Added NEW to dev. Proposed it for prod.');
    expect([await values('dev'), await values('prod')]).toEqual([{ NEW: 'v' }, { TAKEN: 'stays' }]);
    await accept(project);
    expect(await values('prod')).toEqual({ TAKEN: 'stays', NEW: 'v' });
  });

  test('where a change needs a second person, no button offers what the server would refuse', async () => {
    async function prepare(project) {
      await api.secrets.push({ project, env: 'prod', secrets: { A: '2' }, prune: true });
      await api.environments.update({ project, env: 'prod', require_second_person: true });
    }
    const { project, tab, page } = await openGrid(keyloft, { prod: { A: '1', B: '1' } }, { prepare });
    const [{ id }] = (await api.trash.list({ project })).secrets;
    const attempts = [
      api.secrets.restoreVersion({ project, env: 'prod', key: 'A', version: 1 }),
      api.trash.restore({ project, secret_id: id }),
    ];
    expect(await Promise.all(attempts.map(outcomeOf))).not.toContain('ok');
    await tab.click('A in prod');
    await tab.button('Reveal version 1').waitFor();
    const offered = [await tab.button('Restore version 1').count()];
    await page.goto(`/projects/${project}/trash`, { waitUntil: 'networkidle' });
    await tab.button('Destroy').waitFor();
    expect([...offered, await tab.button('Restore').count()]).toEqual([0, 0]);
  });

  test('a request shows old and new values, and one that deletes production keys has a danger button', async () => {
    const { project, tab, page, values } = await openGrid(keyloft, { prod: { ...manyKeys(33), URL: 'old' } });
    const developer = await keyloft.addUser('developer', { [project]: 'developer' });
    const change = { secrets: { URL: 'new' }, delete: Object.keys(manyKeys(33)), reason: 'Tidying' };
    const { id } = await developer.api.changes.propose({ project, env: 'prod', ...change });
    await page.goto(`/changes/${id}`);
    await tab.field('Decision').selectOption('accept');
    const action = 'Delete 33 keys from prod, and make 1 other change';
    expect(await tab.button(action).getAttribute('class')).toContain('danger');
    await tab.click('Show the values of URL');
    await tab.sees('Old');
    expect(await tab.top.locator('pre[tabindex]').allTextContents()).toEqual(['old', 'new']);
    await tab.expectAccessible();
    await tab.submit(action);
    expect(await values('prod')).toEqual({ URL: 'new' });
  });
}
