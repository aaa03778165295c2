import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { newAuthenticator } from './support/authenticator.ts';
import { outcomeOf, serveKeyloft, startKeyloft, tally } from './support/keyloft.ts';

const keyloft = await serveKeyloft({ KEYLOFT_OPEN_SIGNUP: 'true', KEYLOFT_ACCESS_TOKEN_TTL_S: '86400' });
const { passkeys } = keyloft.as().api;
const person = await keyloft.addUser();

async function enrol(user = person, traits = {}) {
  const authenticator = newAuthenticator(keyloft, traits);
  const started = await user.api.passkeys.registerStart();
  const passkey = await user.api.passkeys.registerFinish({ ...authenticator.create(started), name: 'Laptop' });
  return { ...authenticator, id: passkey.id };
}

const logIn = async (authenticator, changes?) =>
  passkeys.loginFinish(authenticator.get(await passkeys.loginStart(), changes));

const FORGERIES = {
  'another origin': { origin: 'https://elsewhere.example' },
  'another relying party': { rpId: 'elsewhere.example' },
  'another challenge': { challenge: 'c29tZXRoaW5nIGVsc2U' },
  'an unverified user': { verified: false },
};

describe('logging in', () => {
  test('a passkey gives a normal login without naming the account', async () => {
    const authenticator = await enrol();
    const started = await passkeys.loginStart();
    expect(started.options).toMatchObject({ rpId: 'localhost', userVerification: 'required' });
    expect(started.options.allowCredentials ?? []).toEqual([]);
    const login = await passkeys.loginFinish(authenticator.get(started));
    const { api } = keyloft.as(login.access_token);
    expect(await api.whoami()).toMatchObject({ email: person.email });
    expect((await api.account.listLogins()).logins[0]).toMatchObject({ method: 'passkey', current: true });
    expect(await outcomeOf(api.auth.refresh({ refresh_token: login.refresh_token }))).toBe('ok');
  });

  test('a forged answer is refused and recorded', async () => {
    const authenticator = await enrol();
    const forgeries = {
      ...FORGERIES,
      "another key's signature": { key: generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey },
      "another user's handle": { handle: Buffer.from(keyloft.owner.id).toString('base64url') },
    };
    for (const [name, changes] of Object.entries(forgeries))
      expect([name, await outcomeOf(logIn(authenticator, changes))]).toEqual([name, 'auth.invalid_credentials']);
    const entries = await keyloft.audit({ event_type: 'auth.passkey_denied' });
    expect(entries.filter(({ payload }) => payload.passkey_id === authenticator.id)).toHaveLength(6);
    expect(await outcomeOf(logIn(authenticator))).toBe('ok');
  });

  test('an answer works once, however many replay it at the same moment', async () => {
    const authenticator = await enrol(person, { counts: false });
    const answer = authenticator.get(await passkeys.loginStart());
    const outcomes = await Promise.all(Array.from({ length: 10 }, () => outcomeOf(passkeys.loginFinish(answer))));
    expect(tally(outcomes)).toEqual({ ok: 1, 'passkey.challenge_expired': 9 });
    const { challenge_id } = await passkeys.loginStart();
    expect(await outcomeOf(passkeys.loginFinish({ ...answer, challenge_id }))).toBe('auth.invalid_credentials');
    expect(await outcomeOf(logIn(authenticator))).toBe('ok');
  });

  test('a challenge dies with a wrong answer, and after ten minutes', async () => {
    const authenticator = await enrol();
    const [spoilt, late] = [await passkeys.loginStart(), await passkeys.loginStart()];
    await outcomeOf(passkeys.loginFinish(authenticator.get(spoilt, { verified: false })));
    expect(await outcomeOf(passkeys.loginFinish(authenticator.get(spoilt)))).toBe('passkey.challenge_expired');
    keyloft.clock.advance(600);
    expect(await outcomeOf(passkeys.loginFinish(authenticator.get(late)))).toBe('passkey.challenge_expired');
  });

  test('a counter that stands still or goes back betrays a clone', async () => {
    const authenticator = await enrol();
    await logIn(authenticator, { counter: 3_000_000_000 });
    for (const counter of [3_000_000_000, 9, 0])
      expect(await outcomeOf(logIn(authenticator, { counter }))).toBe('auth.invalid_credentials');
    const clones = Array.from({ length: 6 }, () => outcomeOf(logIn(authenticator, { counter: 3_000_000_001 })));
    expect(tally(await Promise.all(clones))).toEqual({ ok: 1, 'auth.invalid_credentials': 5 });
  });
});

describe('adding and removing', () => {
  test('a forged or garbled registration adds nothing', async () => {
    const { api } = await keyloft.addUser();
    const authenticator = newAuthenticator(keyloft);
    for (const changes of Object.values(FORGERIES)) {
      const answer = authenticator.create(await api.passkeys.registerStart(), changes);
      expect(await outcomeOf(api.passkeys.registerFinish(answer))).toBe('passkey.rejected');
    }
    const garbled = authenticator.create(await api.passkeys.registerStart());
    garbled.credential.response.attestationObject = 'AAAA';
    expect(await outcomeOf(api.passkeys.registerFinish(garbled))).toBe('passkey.rejected');
    expect((await api.passkeys.list()).passkeys).toEqual([]);
  });

  test("a maker's certificate is never looked at", async () => {
    const authenticator = newAuthenticator(keyloft);
    const attestation = { fmt: 'android-key', attStmt: new Map([['x5c', [new Uint8Array(8)]]]) };
    await person.api.passkeys.registerFinish(
      authenticator.create(await person.api.passkeys.registerStart(), { attestation }),
    );
    expect((await logIn(authenticator)).user.id).toBe(person.id);
  });

  test('a challenge serves only the person and the ceremony that it was made for', async () => {
    const authenticator = newAuthenticator(keyloft);
    const answer = authenticator.create(await person.api.passkeys.registerStart());
    expect(await outcomeOf(passkeys.signupFinish(answer))).toBe('passkey.challenge_expired');
    expect(await outcomeOf(keyloft.owner.api.passkeys.registerFinish(answer))).toBe('passkey.challenge_expired');
  });

  test("a passkey cannot be registered over someone else's", async () => {
    const authenticator = await enrol();
    const { api } = keyloft.owner;
    const answer = authenticator.create(await api.passkeys.registerStart());
    expect(await outcomeOf(api.passkeys.registerFinish(answer))).toBe('passkey.already_exists');
  });

  test('an account holds 20', async () => {
    const user = await keyloft.addUser();
    const outcomes = await Promise.all(Array.from({ length: 22 }, () => outcomeOf(enrol(user))));
    expect(tally(outcomes)).toEqual({ ok: 20, 'passkey.limit_reached': 2 });
  });

  test('a login that ends while its registration is under way adds nothing', async () => {
    const user = await keyloft.addUser();
    const answer = newAuthenticator(keyloft).create(await user.api.passkeys.registerStart());
    const reset = await keyloft.services.db.pool.connect();
    await reset.query('begin');
    await reset.query('select from users where id = $1 for update', [user.id]);
    const outcome = outcomeOf(user.api.passkeys.registerFinish(answer));
    const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await expect.poll(() => keyloft.sql(waiting), { timeout: 30_000 }).toHaveLength(1);
    await reset.query('update logins set revoked_at = now() where user_id = $1', [user.id]);
    await reset.query('commit');
    reset.release();
    expect(await outcome).toBe('auth.token_revoked');
    expect(await keyloft.sql('select from passkeys where user_id = $1', [user.id])).toEqual([]);
  });

  test('only its holder sees and removes a passkey, and it then stops working', async () => {
    const user = await keyloft.addUser();
    const { id, ...authenticator } = await enrol(user);
    await logIn(authenticator);
    expect((await user.api.passkeys.list()).passkeys).toEqual([
      { id, name: 'Laptop', created_at: expect.any(String), last_used_at: expect.any(String) },
    ]);
    expect(await outcomeOf(keyloft.owner.api.passkeys.remove({ id }))).toBe('passkey.not_found');
    expect((await user.rest('DELETE', `/v1/passkeys/${id}`)).status).toBe(204);
    expect(await outcomeOf(logIn(authenticator))).toBe('auth.invalid_credentials');
  });
});

describe('guests', () => {
  test('a stranger becomes a guest, who can only share and cannot remove its last passkey', async () => {
    const authenticator = newAuthenticator(keyloft);
    const started = await passkeys.signupStart({ display_name: 'Visitor' });
    expect(started.options).toMatchObject({
      user: { name: 'Visitor' },
      authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    });
    const { user } = await passkeys.signupFinish(authenticator.create(started));
    expect(user).toMatchObject({ email: null, org_role: 'guest' });

    const { api } = keyloft.as((await logIn(authenticator)).access_token);
    expect((await api.shares.list()).shares).toEqual([]);
    for (const call of [() => api.projects.list(), () => api.users.list(), () => api.keys.create({})])
      expect(await outcomeOf(call())).toBe('rbac.denied');
    const [{ id }] = (await api.passkeys.list()).passkeys;
    expect(await outcomeOf(api.passkeys.remove({ id }))).toBe('passkey.last');
    expect(await outcomeOf(logIn(authenticator))).toBe('ok');
  });

  test('sign-up is closed by default, and a public URL with an IP address is explained', async () => {
    await using other = await startKeyloft({ ...keyloft.variables, KEYLOFT_OPEN_SIGNUP: '' }, keyloft.clock);
    other.services.config.PUBLIC_URL = other.url.replace('localhost', '127.0.0.1');
    const closed = other.as().api.passkeys;
    expect(await outcomeOf(closed.signupStart())).toBe('auth.signup_closed');
    const answer = newAuthenticator(keyloft).create(await passkeys.signupStart());
    expect(await outcomeOf(closed.signupFinish(answer))).toBe('auth.signup_closed');
    expect(await outcomeOf(closed.loginStart())).toBe('passkey.unavailable');
  });
});

test('a password reset removes the passkeys, which an intruder may have added', async () => {
  const user = await keyloft.addUser();
  await enrol(user);
  const { reset_token } = await keyloft.owner.api.users.createResetLink({ id: user.id });
  const login = await keyloft.as().api.auth.resetPassword({ reset_token, password: 'a different passphrase' });
  expect((await keyloft.as(login.access_token).api.passkeys.list()).passkeys).toEqual([]);
});
