import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { newAuthenticator } from '../support/authenticator.ts';

const account = (role) => ({ email: `${role}@example.com`, password: `the throw-away passphrase of the ${role}` });
const randomToken = () => randomBytes(32).toString('base64url');

export async function addPeople({ url, project, as, owner, post }) {
  const [developer, neighbour] = [account('developer'), account('neighbour')];
  const accept = ({ invite_token }, { password }) => as().users.acceptInvite({ invite_token, password });
  const { user, access_token } = await accept(await owner.users.invite({ email: developer.email }), developer);
  await accept(await owner.organisations.create({ name: 'Other', owner_email: neighbour.email }), neighbour);
  await owner.members.add({ project, user_id: user.id, role: 'developer' });
  const approved = { env: 'prod', key: 'DATABASE_URL' };
  const request = await as(access_token).approvals.request({ project, ...approved, reason: 'An incident' });
  await owner.approvals.grant({ id: request.id, reason: 'For today' });
  await owner.users.linkGithub({ id: user.id, github_id: 1 });
  const ended = await as().auth.login(developer);
  await as().auth.logout({
    refresh_token: (await as().auth.refresh({ refresh_token: ended.refresh_token })).refresh_token,
  });

  const [{ privateKey }, rawId] = [generateKeyPairSync('ec', { namedCurve: 'P-256' }), randomBytes(32)];
  const started = await owner.passkeys.registerStart();
  const authenticator = newAuthenticator({ url }, { privateKey, rawId, counts: false });
  await owner.passkeys.registerFinish({ ...authenticator.create(started), name: 'Security key' });
  await as().passkeys.loginFinish(authenticator.get(await as().passkeys.loginStart()));
  const signUp = () => post(undefined, '/api/v1/auth/passkeys/register/start', { display_name: 'Visitor' });
  const answer = newAuthenticator({ url }).create(await signUp());
  const guest = await post(undefined, '/api/v1/auth/passkeys/register/finish', answer);
  await signUp();
  const { device_code, user_code } = await as().devices.start({ device_name: 'Laptop' });
  await owner.devices.approve({ user_code });
  const inviter = as((await owner.keys.create({ scopes: ['admin'] })).plaintext_key);
  // A failed login leaves an entry in the server's own chain.
  await as()
    .auth.login(account('stranger'))
    .catch(() => {});

  return {
    developer: { ...developer, approved },
    neighbour,
    ended_login: ended.access_token,
    guest_session: guest.session_token,
    invite_token: (await inviter.users.invite({ email: 'invited@example.com' })).invite_token,
    reset_token: (await owner.users.createResetLink({ id: user.id })).reset_token,
    device_code,
    passkey: {
      jwk: privateKey.export({ format: 'jwk' }),
      id: rawId.toString('base64url'),
      handle: started.options.user.id,
      challenge: await as().passkeys.loginStart(),
    },
  };
}

export async function addKeys({ project, as, owner, post, access_token }) {
  const confined = { project, environments: ['dev'], allowed_ips: ['127.0.0.0/8', '::1'], expires_in_days: 30 };
  const [personal, service, withRole, rotated, revoked] = await Promise.all([
    owner.keys.create({ scopes: ['read'] }),
    owner.keys.create({ kind: 'service', scopes: ['read'], rate_limit_max: 1000, ...confined }),
    owner.keys.create({ kind: 'service', scopes: ['keys'] }),
    owner.keys.create({ scopes: ['read'] }),
    owner.keys.create({ scopes: ['read'] }),
  ]);
  const role = await owner.roles.create({ name: 'Reader', description: 'Reads values', scopes: ['read'] });
  await owner.roles.assign({ key_id: withRole.id, role_id: role.id });
  const successor = await owner.keys.rotate({ id: rotated.id, grace_s: 3600 });
  await owner.keys.revoke({ id: revoked.id });
  // A key remembers when it was last refused.
  await as(revoked.plaintext_key)
    .whoami()
    .catch(() => {});
  const auth_token = randomToken();
  const { prefix } = await post(access_token, '/api/v1/apikeys/register', { auth_token });
  const keywayKey = async (environment) =>
    (await post(access_token, '/v1/api-keys', { name: 'CI', environment, scopes: ['read:secrets'] })).data.token;
  const [keywayLive, keywayTest] = [await keywayKey('live'), await keywayKey('test')];
  const { deviceCode, userCode } = await post(undefined, '/v1/auth/device/start', {});
  await owner.devices.approve({ user_code: userCode });
  const { keywayToken } = await post(undefined, '/v1/auth/device/poll', { deviceCode });

  return {
    reading_keys: [
      ...[personal, service, withRole, rotated, successor].map((key) => key.plaintext_key),
      (await owner.cliTokens.create({ name: 'laptop' })).token,
      keywayLive,
      keywayTest,
      keywayToken,
    ],
    confined_keys: [service.plaintext_key, keywayTest],
    revoked_key: revoked.plaintext_key,
    share_key: `ak2_${prefix}.${auth_token}`,
  };
}
