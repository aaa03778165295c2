import { randomUUID } from 'node:crypto';
import { createClient } from '../../client/sdk/index.ts';
import { sealShare } from '../../client/sdk/share/index.ts';
import { OWNER } from '../support/server-process.ts';
import { clientsOf } from './clients.ts';
import { addKeys, addPeople } from './fill-accounts.ts';
import { fillHome } from './fill-home.ts';
import { addTeams, TEAM_LISTINGS } from './fill-team.ts';
import { archiveSoFar, finishUpkeep, misdate } from './fill-upkeep.ts';
import { API, PUBLIC_URL } from './stand-ins.ts';

const project = 'billing';

/** What the server says of the store without changing it. */
const LISTINGS = [
  'organisations',
  'users',
  'passkeys',
  'keys',
  'cli-tokens',
  'roles',
  'approvals',
  'shares',
  'projects',
  ...[
    'environments',
    'members',
    'secrets',
    'secrets/dev/API_TOKEN/versions',
    'environments/dev/revisions',
    'trash',
  ].map((part) => `projects/${project}/${part}`),
].map((path) => `/v1/${path}`);

/** Fields that change when a server starts on the store and someone logs in. */
const UNSTEADY = ['lag', 'lag_s', 'complete_to'];

/** Puts data of every kind into a new server through its API, and gives what a later release must find there. */
export async function fillStore(node) {
  const url = PUBLIC_URL;
  const as = (token?) => createClient({ url, token });
  async function send(token, path, body?, headers = {}) {
    const response = await fetch(url + path, {
      method: body ? 'POST' : 'GET',
      headers: { ...(token && { authorization: `Bearer ${token}` }), 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }
  const { access_token, refresh_token } = await as().auth.login(OWNER);
  const owner = as(access_token);
  const post = async (token, ...request) => (await send(token, ...request)).json();
  const server = { ...node, url, project, as, owner, post, access_token, keyloft: clientsOf(url) };

  const secrets = await addSecrets(server);
  const archive = await archiveSoFar(server);
  await misdate(server);
  const people = await addPeople(server);
  const credentials = await addKeys(server);
  const shares = await addShares([as(), owner, as(credentials.share_key)]);
  const replay = { path: '/v1/keys', body: { name: 'made once' }, headers: { 'idempotency-key': randomUUID() } };
  const { id } = await post(access_token, replay.path, replay.body, replay.headers);
  const { reference_token } = await owner.references.create({ alias: `@${project}.dev.API_TOKEN` });
  const cli = await fillHome(server);
  const { team, ...organisations } = await addTeams(server);
  await finishUpkeep(server);

  async function list(token, paths) {
    const replies = {};
    const steady = (name, value) => (UNSTEADY.includes(name) ? undefined : value);
    for (const path of paths) replies[path] = JSON.parse(await (await send(token, path)).text(), steady);
    return replies;
  }
  const listings = await list(access_token, LISTINGS);
  team.listings = await list(team.access_token, TEAM_LISTINGS);
  const auditExport = await (await send(access_token, '/v1/audit/export')).text();

  const contents = {
    public_url: url,
    project,
    owner: { ...OWNER, access_token, refresh_token },
    ...secrets,
    ...people,
    ...credentials,
    shares,
    replay: { ...replay, id },
    reference: { reference_token, value: 'third' },
    checkpoints: {
      organisation: await owner.audit.checkpoint(),
      server: await owner.audit.checkpoint({ chain: 'server' }),
    },
    listings,
    team,
    ...organisations,
  };
  return { contents, cli, auditExport, archive };
}

async function addSecrets({ owner }) {
  const environments = [{ name: 'dev' }, { name: 'prod', tier: 'production', require_approval: true }, { name: 'old' }];
  await owner.projects.create({ name: project, repo: 'example/billing', environments });
  const dev = { project, env: 'dev' };
  const first = { API_TOKEN: 'first', EMPTY: '', TEXT: ' é🔑\t\'"$\\.\r\n\u0000 ', TRASHED: 'in the trash' };
  const { revision } = await owner.secrets.push({ ...dev, secrets: first });
  await owner.secrets.push({ project, env: 'prod', secrets: { DATABASE_URL: 'postgres://db.example.com/billing' } });
  await owner.secrets.rotate({ ...dev, key: 'API_TOKEN', new_value: 'second' });
  await owner.projects.rotateDataKey({ project });
  const described = {
    description: 'Line one\n\\. é',
    targets: [{ tester: 'http', url: `${API}/v1` }],
  };
  await owner.secrets.update({ ...dev, key: 'API_TOKEN', value: 'third', ...described });
  await owner.secrets.delete({ ...dev, key: 'TRASHED' });
  await owner.secrets.push({ ...dev, secrets: { MISNAMED: 'in its grace' } });
  await owner.secrets.update({ ...dev, key: 'MISNAMED', new_key: 'GRACED' });
  await owner.secrets.rotate({ ...dev, key: 'GRACED', new_value: 'current', rotation_grace_s: 3600 });
  await owner.secrets.push({ project, env: 'old', secrets: { LEFT: 'in a deleted environment' } });
  await owner.environments.delete({ project, env: 'old' });
  const retired = await owner.projects.create({ name: 'retired', environments: [{ name: 'dev' }] });
  await owner.secrets.push({ project: retired.id, env: 'dev', secrets: { LEFT: 'in a deleted project' } });
  await owner.projects.delete({ project: retired.id });

  return {
    versions: [
      { env: 'dev', key: 'API_TOKEN', values: ['first', 'second', 'third'] },
      { env: 'dev', key: 'EMPTY', values: [first.EMPTY] },
      { env: 'dev', key: 'TEXT', values: [first.TEXT] },
      { env: 'dev', key: 'GRACED', values: ['in its grace', 'current'] },
      { env: 'prod', key: 'DATABASE_URL', values: ['postgres://db.example.com/billing'] },
    ],
    described: { env: 'dev', key: 'API_TOKEN', ...described },
    past_revision: { env: 'dev', revision, secrets: first },
    trashed: { env: 'dev', key: 'TRASHED', value: first.TRASHED },
    deleted_environment: { env: 'old', secrets: { LEFT: 'in a deleted environment' } },
    deleted_project: { id: retired.id, env: 'dev', secrets: { LEFT: 'in a deleted project' } },
  };
}

function addShares(senders) {
  return Promise.all(
    senders.map(async (sender, index) => {
      const [text, passphrase] = [`share ${index}`, index === 1 ? 'a passphrase' : undefined];
      const { envelope, claimHash, linkKey } = await sealShare(
        { type: 'text', data: Buffer.from(text) },
        { passphrase },
      );
      const { id } = await sender.shares.create({ envelope, claim_hash: claimHash });
      return { id, link_key: linkKey, passphrase, text };
    }),
  );
}
