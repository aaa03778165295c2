import { TOTP } from 'otpauth';
import { signOnAt } from '../support/identity-provider.ts';
import { standInForProvider } from './stand-ins.ts';

/** An organisation that requires a second factor. Its owner has an app, and has spent one recovery code. */
export async function addSecondFactor({ keyloft, addOrganisation, now }) {
  const { api, account } = await addOrganisation('careful');
  const { secret } = await api.totp.start({});
  const spent = new TOTP({ secret }).generate({ timestamp: now.getTime() });
  const [used, unused] = (await api.totp.confirm({ code: spent })).recovery_codes;
  const { access_token } = await keyloft.as().api.auth.login({ ...account, code: used });
  const owner = keyloft.as(access_token).api;
  await owner.organisations.requireSecondFactor({ required: true });
  return { ...account, secret, spent_codes: [spent, used], recovery_code: unused };
}

/** An organisation that requires single sign-on, with people from SCIM: one active, one suspended and one deleted. */
export async function addSignOn({ keyloft, addOrganisation, diversion }) {
  await using provider = await standInForProvider(diversion);
  const founder = await addOrganisation('federated');
  const accounts = { founder: { groups: ['staff'] }, joiner: { groups: ['staff'], oid: 'joiner-id' } };
  for (const [name, claims] of Object.entries(accounts)) provider.accounts.set(name, claims);
  const settings = { required_claim: { name: 'groups', value: 'staff' }, external_id_claim: 'oid' };
  const { api, token } = await signOnAt(keyloft, provider, founder).connect('founder', settings);
  await api.sso.update({ required: true, login_ttl_s: 7200 });

  const { plaintext_key: scim_key } = await api.sso.createScimKey({});
  const scim = (method, path, body?) => keyloft.as(scim_key).rest(method, `/scim/v2/Users${path}`, body);
  const provision = async (name) =>
    (await scim('POST', '', { userName: `${name}@example.com`, externalId: `${name}-id` })).body.id;
  const [, suspended, deleted] = [await provision('joiner'), await provision('absent'), await provision('gone')];
  await scim('PATCH', `/${suspended}`, { Operations: [{ op: 'replace', path: 'active', value: false }] });
  await scim('DELETE', `/${deleted}`);

  const { device_code, user_code } = await keyloft.as().api.devices.start({ device_name: 'Desktop' });
  await api.devices.approve({ user_code });
  return { org_id: founder.orgId, access_token: token, accounts, scim_key, device_code };
}
