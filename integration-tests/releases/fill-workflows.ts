import { rootCertificates } from 'node:tls';
import { approve, connect } from '../support/oauth.ts';
import { newSigner } from '../support/workloads.ts';
import { API, DATABASE, PORTS, standInForHttp } from './stand-ins.ts';

/** Any certificate will do where it is only stored. */
const [ca] = rootCertificates;

/** Links, due dates, intended gaps, and a change request in each state. */
export async function addWorkflows({ project, lead, author }) {
  const [dev, prod] = ['dev', 'prod'].map((env) => ({ project, env }));
  await lead.api.secrets.push({ ...dev, secrets: { HOST: 'first.test', ONLY_DEV: 'x', COPIED: 'from dev' } });
  await lead.api.secrets.create({ ...dev, key: 'URL', template: `https://\${HOST}/` });
  await lead.api.secrets.rotate({ ...dev, key: 'HOST', new_value: 'second.test' });
  await lead.api.secrets.update({ ...dev, key: 'ONLY_DEV', expires_on: '2020-01-31' });
  await lead.api.secrets.update({ ...dev, key: 'HOST', max_age_days: 30 });
  // A value that is brought back keeps its age.
  await lead.api.secrets.rotate({ ...dev, key: 'COPIED', new_value: 'a mistake' });
  await lead.api.secrets.restoreVersion({ ...dev, key: 'COPIED', version: 1 });
  await lead.api.secrets.markGaps({ ...prod, keys: ['ONLY_DEV'] });

  const propose = async (edits) => (await author.api.changes.propose({ ...prod, ...edits, reason: 'A release' })).id;
  await lead.api.changes.accept({ id: await propose({ copy: { from: 'dev', keys: ['COPIED'] } }), reason: 'Agreed' });
  await lead.api.changes.reject({ id: await propose({ secrets: { REJECTED: 'no' } }), reason: 'Not yet' });
  await author.api.changes.withdraw({ id: await propose({ delete: ['COPIED'] }) });
  const edits = { secrets: { PROPOSED: 'waiting' }, templates: { JOINED: `\${PROPOSED}!` } };
  return { pending_change: { id: await propose(edits), ...edits } };
}

/** Targets with every setting, and a key that has tripped a secret's wire. */
export async function addTargets({ project, lead, keyloft, diversion }) {
  const place = { project, env: 'dev', key: 'API_KEY' };
  const value = 'throw-away-7Qm2xV9kLp4Zr8Tw3Nc6Hb5Jd1Fs0Gy';
  const { host, port, database } = DATABASE;
  const targets = [
    {
      tester: 'http',
      url: `${API}/v1`,
      methods: ['GET'],
      headers: [{ name: 'X-Version', value: '2' }],
      allowed_headers: ['X-Trace'],
      encoded_slashes: true,
      binary: true,
    },
    { tester: 'http', url: `https://127.0.0.1:${PORTS.api}/private`, tls: 'verify', ca },
    { tester: 'postgres', host, port, database, user: 'analyst', queries: true },
  ];
  await lead.api.secrets.create({ ...place, value });
  await lead.api.secrets.update({ ...place, targets });

  const { id, plaintext_key } = await lead.api.keys.create({
    name: 'agent',
    kind: 'service',
    scopes: ['use'],
    project,
  });
  await using _api = await standInForHttp(diversion, PORTS.api, () => `It starts with ${value.slice(0, 30)}`);
  await keyloft
    .as(plaintext_key)
    .rest('POST', `/v1/projects/${project}/secrets/dev/API_KEY/request`, { method: 'GET', url: `${API}/v1` });
  return { bound: { place, value }, tripped: { id, key: plaintext_key } };
}

/** Issuers, trusts, and short tokens both live and revoked. */
export async function addWorkloads({ project, lead, keyloft, now }) {
  const { jwk, sign } = await newSigner();
  const issuer = `https://127.0.0.1:${PORTS.provider}`;
  const { id: issuer_id } = await lead.api.issuers.create({ name: 'CI', issuer, jwks: { keys: [jwk] } });
  const discovered = await lead.api.issuers.create({ name: 'Former CI', issuer: `${issuer}/former`, ca });
  await lead.api.issuers.revoke({ id: discovered.id });
  const limits = { issuer_id, claims: { sub: 'job' }, scopes: ['read'], project, environments: ['dev'] };
  const trust = await lead.api.trusts.create({ name: 'deploy', audience: 'keyloft', ttl_s: 600, ...limits });
  const revoked = await lead.api.trusts.create({ name: 'former', audience: 'keyloft', ...limits });
  await lead.api.trusts.revoke({ id: revoked.id });

  const jwt = await sign({ iss: issuer, aud: 'keyloft', sub: 'job', exp: Math.floor(now.getTime() / 1000) + 300 });
  const { access_token } = await keyloft.as().api.auth.workload({ trust: trust.id, jwt });
  const child = async () =>
    (await keyloft.as(access_token).rest('POST', '/v1/auth/token/create', {})).body.auth.client_token;
  const revoked_token = await child();
  await keyloft.as(revoked_token).rest('POST', '/v1/auth/token/revoke-self', {});
  return {
    trust: trust.id,
    revoked_trust: revoked.id,
    jwt,
    short_tokens: [access_token, await child()],
    revoked_token,
  };
}

/** One MCP client that is connected and has refreshed once, and one that has yet to trade its code. */
export async function addMcpClients({ project, lead, keyloft }) {
  const { form, tokens, refresh } = await connect(keyloft, lead, { project });
  const { access_token, refresh_token } = (await refresh()).body;
  const waiting = await approve(keyloft, lead, { project });
  const { client_id } = form;
  return { oauth: { client_id, access_token, refresh_token, spent_token: tokens.refresh_token, form: waiting.form } };
}
