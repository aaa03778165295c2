import { addDatabase, addWebhooks } from './fill-outside.ts';
import { addSecondFactor, addSignOn } from './fill-sign-on.ts';
import { addMcpClients, addTargets, addWorkflows, addWorkloads } from './fill-workflows.ts';

const project = 'shop';

export const TEAM_LISTINGS = [
  'users',
  'keys',
  'issuers',
  'trusts',
  'changes',
  'webhooks',
  'due?within_days=60',
  'exposure?user=leaver@example.com',
  ...['environments', 'secrets', 'gaps', 'secrets/dev/URL/links'].map((part) => `projects/${project}/${part}`),
  ...['revisions', 'tripwires', 'databases', 'databases/main/leases', 'databases/main/leases?ended=true'].map(
    (part) => `projects/${project}/environments/dev/${part}`,
  ),
].map((path) => `/v1/${path}`);

/** Further organisations, with the kinds of data that came with release 0.2.0. */
export async function addTeams(server) {
  const { keyloft, owner } = server;
  async function join(name, invite) {
    const account = { email: `${name}@example.com`, password: `the throw-away passphrase of the ${name}` };
    const { invite_token } = await invite(account.email);
    const { user, access_token } = await keyloft
      .as()
      .api.users.acceptInvite({ invite_token, password: account.password });
    return { ...keyloft.as(access_token), id: user.id, orgId: user.org_id, account };
  }
  const addOrganisation = (name) => join(name, (owner_email) => owner.organisations.create({ name, owner_email }));

  const lead = await addOrganisation('lead');
  const environments = [{ name: 'dev' }, { name: 'prod', tier: 'production', require_second_person: true }];
  await lead.api.projects.create({ name: project, environments });
  const invite = (email) => lead.api.users.invite({ email, projects: [{ project, role: 'developer' }] });
  const scene = { ...server, project, lead, addOrganisation, author: await join('author', invite) };

  return {
    team: {
      project,
      access_token: lead.token,
      ...(await addWorkflows(scene)),
      ...(await addLeaver(scene, await join('leaver', invite))),
      ...(await addTargets(scene)),
      ...(await addWorkloads(scene)),
      ...(await addMcpClients(scene)),
      ...(await addDatabase(scene)),
      ...(await addWebhooks(scene)),
    },
    second_factor: await addSecondFactor(scene),
    sign_on: await addSignOn(scene),
  };
}

/** A suspended person who still knows one value, and the receipt that says so. */
async function addLeaver({ lead }, { api, id, account }) {
  await api.secrets.read({ project, env: 'dev', key: 'ONLY_DEV' });
  await lead.api.users.suspend({ id });
  const receipt = await lead.api.exposure.createReceipt({ user: id, except: [`@${project}.dev.ONLY_DEV`] });
  return { leaver: { id, account, receipt } };
}
