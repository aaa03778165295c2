import { unique } from '../../support/keyloft.ts';
import { newTab } from '../browser.ts';

export const manyKeys = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`KEY_${n}`, `v${n}`]));

/** A project with `dev`, `staging` and `prod`, each holding what `contents` gives it, and its grid in a new tab. */
export async function openGrid(keyloft, contents, { role, prepare, address = '' } = {}) {
  const { api } = keyloft.owner;
  const project = unique('grid');
  const environments = ['dev', 'staging', 'prod'].map((name) => ({ name }));
  await api.projects.create({ name: project, environments });
  for (const [env, secrets] of Object.entries(contents)) await api.secrets.push({ project, env, secrets });
  await prepare?.(project);
  const person = role ? await keyloft.addUser('developer', { [project]: role }) : await keyloft.logIn();
  const tab = await newTab(keyloft, person, { permissions: ['clipboard-read', 'clipboard-write'] });
  const { page } = tab;
  await page.goto(`/projects/${project}${address}`);
  return {
    project,
    person,
    /** What the grid says of a cell, as a screen reader hears it. */
    said: (name) => tab.button(name).evaluate((button) => button.ariaDescribedByElements[0].textContent),
    tab,
    page,
    pull: (env) => api.secrets.pull({ project, env }),
    values: async (env) => (await api.secrets.pull({ project, env })).secrets,
    keys: () => page.getByRole('rowheader').locator('code').allTextContents(),
    cell: (name) => page.getByRole('gridcell').filter({ has: page.getByText(name, { exact: true }) }),
    /** The project's audit entries of one type. */
    logged: (event_type) => keyloft.audit({ project, event_type }),
    press: async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Edits a cell in place, which stages the change. */
    edit: async (name, value) => {
      await tab.button(name).press('e');
      const editor = page.getByRole('grid').getByRole('textbox');
      await editor.fill(value);
      await editor.press('Enter');
    },
  };
}
