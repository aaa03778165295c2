import { describe, expect, test } from 'vitest';
import { newAuthenticator } from '../support/authenticator.ts';
import { newCli } from '../support/cli.ts';
import { outcomeOf, PASSWORD, serveKeyloft, startKeyloft, tally } from '../support/keyloft.ts';
import { addApp, codeOf, lacksOathtool } from '../support/oathtool.ts';
import { lacksTmux, terminalOf } from '../support/terminal.ts';

const LONG_LOGINS = { KEYLOFT_ACCESS_TOKEN_TTL_S: '86400' };
const keyloft = await serveKeyloft(LONG_LOGINS);
const anyone = keyloft.as().api;

const logIn = ({ email }, code?, node = keyloft) => node.logIn({ email, password: PASSWORD, code });
const tryCode = (person, code?, node = keyloft) => outcomeOf(logIn(person, code, node));
const WRONG = 'auth.invalid_credentials';

describe.skipIf(lacksOathtool())('an authenticator app', () => {
  test('counts once it is confirmed, ends other logins, and its seed is sealed', async () => {
    const person = await keyloft.addUser();
    const { secret, uri } = await person.api.totp.start({});
    expect(new URL(uri).searchParams.get('secret')).toBe(secret);
    const other = await logIn(person);
    expect(await outcomeOf(person.api.totp.confirm({ code: codeOf(keyloft, secret, 5) }))).toBe('validation.failed');
    const code = codeOf(keyloft, secret);
    const { recovery_codes } = await person.api.totp.confirm({ code });

    expect([await tryCode(person), await tryCode(person, code)]).toEqual(['auth.code_required', WRONG]);
    expect(await outcomeOf(other.api.whoami())).toBe('auth.token_revoked');
    expect(await outcomeOf(person.api.totp.start({}))).toBe('totp.already_exists');
    const stored = `${await keyloft.dump()}${keyloft.logs.join('')}`;
    for (const hidden of [
      secret,
      Buffer.from(secret).toString('hex'),
      recovery_codes[0],
      recovery_codes[0].replaceAll('-', ''),
    ])
      expect(stored).not.toContain(hidden);
  });

  test('each code works once, however it is spaced, and no earlier or distant one does', async () => {
    const person = await keyloft.addUser();
    const { secret } = await addApp(keyloft, person);
    keyloft.clock.advance(120);
    const [old, now, soon, far] = [-3, 0, 1, 4].map((steps) => codeOf(keyloft, secret, steps));
    const outcomes = [];
    for (const code of [old, far, `${soon.slice(0, 3)} ${soon.slice(3)}`, soon, ` ${soon}`, now])
      outcomes.push(await tryCode(person, code));
    expect(outcomes).toEqual([WRONG, WRONG, 'ok', WRONG, WRONG, WRONG]);
  });

  test('a wrong password neither tells of the app nor spends its code', async () => {
    const person = await keyloft.addUser();
    const code = (await addApp(keyloft, person)).next();
    for (const sent of [undefined, code])
      expect(await outcomeOf(anyone.auth.login({ email: person.email, password: 'wrong', code: sent }))).toBe(WRONG);
    expect(await tryCode(person, code)).toBe('ok');
  });

  test('of 20 simultaneous tries on two nodes one gets in, with a code and with a recovery code', async () => {
    await using second = await startKeyloft(keyloft.variables, keyloft.clock);
    const person = await keyloft.addUser();
    const { next, recovery_codes } = await addApp(keyloft, person);
    for (const code of [next(), recovery_codes[0]]) {
      const tries = Array.from({ length: 20 }, (_, n) => tryCode(person, code, n % 2 ? second : keyloft));
      expect(tally(await Promise.all(tries))).toEqual({ ok: 1, [WRONG]: 19 });
    }
    expect(await person.api.totp.get({})).toEqual({ enabled: true, recovery_codes_left: 9 });
  });

  test('recovery codes are replaced, and the app removed, only with a code', async () => {
    const person = await keyloft.addUser();
    const { next, recovery_codes: old } = await addApp(keyloft, person);
    expect(await outcomeOf(person.api.totp.remove({ code: 'guess' }))).toBe('validation.failed');
    const { recovery_codes } = await person.api.totp.renewRecoveryCodes({ code: next() });
    expect(new Set([...old, ...recovery_codes]).size).toBe(20);
    expect([await tryCode(person, old[1]), await tryCode(person, recovery_codes[0].toUpperCase())]).toEqual([
      WRONG,
      'ok',
    ]);
    await person.api.totp.remove({ code: recovery_codes[1] });
    expect(await tryCode(person)).toBe('ok');
  });

  test('guesses are limited for the account, from wherever they come', async () => {
    await using own = await startKeyloft({
      KEYLOFT_RATE_LIMITS: 'on',
      KEYLOFT_RATE_CODE: '3/3600',
      KEYLOFT_TRUST_PROXY: '127.0.0.1,::1',
    });
    const person = await own.addUser();
    const { next } = await addApp(own, person);
    const statuses = [];
    for (const [n, code] of [next(), 'a', 'b', 'c', 'd', next()].entries()) {
      const body = { email: person.email, password: PASSWORD, code };
      statuses.push(
        (await own.rest('POST', '/v1/auth/login', { body, headers: { 'x-forwarded-for': `192.0.2.${n}` } })).status,
      );
    }
    expect(statuses).toEqual([200, 401, 401, 401, 429, 429]);
  });

  test('a passkey needs no code, and a reset link removes the app', async () => {
    const person = await keyloft.addUser();
    const authenticator = newAuthenticator(keyloft);
    await addApp(keyloft, person);
    await person.api.passkeys.registerFinish(authenticator.create(await person.api.passkeys.registerStart({})));
    expect((await anyone.passkeys.loginFinish(authenticator.get(await anyone.passkeys.loginStart()))).user.id).toBe(
      person.id,
    );
    const { reset_token } = await keyloft.owner.api.users.createResetLink({ id: person.id });
    await anyone.auth.resetPassword({ reset_token, password: PASSWORD });
    expect(await tryCode(person)).toBe('ok');
  });

  test.skipIf(lacksTmux())('the CLI sets one up, and logs in with it', async () => {
    const [person, cli] = [await keyloft.addUser(), newCli()];
    await cli.logIn(keyloft.url, { email: person.email, password: PASSWORD });
    const setUp = cli.start(['totp', 'on', '--json']);
    await setUp.printed(/key: \w{32}/);
    const [, secret] = /key: (\w+)/.exec(setUp.output.stderr);
    setUp.child.stdin.end(`${codeOf(keyloft, secret)}\n`);
    const [recovery] = JSON.parse((await setUp.ended).stdout).recovery_codes;

    const args = ['login', '--url', keyloft.url, '--email', person.email, '--password-stdin'];
    expect(await cli.run(args, { input: PASSWORD })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('code'),
    });
    const terminal = terminalOf(cli);
    terminal.start(`login --email ${person.email}`);
    for (const [question, answer] of [
      ['Password for', PASSWORD],
      ['Code from', recovery],
    ]) {
      await terminal.shows(question);
      terminal.tmux('send-keys', answer, 'Enter');
    }
    await terminal.shows('exit 0');
    expect(terminal.screen()).not.toContain(recovery);
    expect(await cli.json(['totp', 'show'])).toEqual({ enabled: true, recovery_codes_left: 9 });
  });
});

describe.skipIf(lacksOathtool())('where a second factor is required', () => {
  async function organisation() {
    const owner = await keyloft.addOrganisation();
    const project = await keyloft.addProject({ A: '1' }, owner);
    const person = await keyloft.addUser('developer', { [project]: 'developer' }, owner);
    const require = async () => {
      await addApp(keyloft, owner);
      await owner.api.organisations.requireSecondFactor({ required: true });
    };
    return { owner, person, require, pull: ({ api }) => outcomeOf(api.secrets.pull({ project, env: 'dev' })) };
  }

  test('an owner without one cannot require it', async () => {
    const { owner } = await organisation();
    expect(await outcomeOf(owner.api.organisations.requireSecondFactor({ required: true }))).toBe('rbac.denied');
  });

  test('a login without one can only set one up, and its devices then inherit it', async () => {
    const { person, require, pull } = await organisation();
    const key = await keyloft.addKey({}, person);
    await require();
    const { user_code, device_code } = await anyone.devices.start();
    expect([
      await pull(person),
      await outcomeOf(person.api.keys.create({})),
      await outcomeOf(person.api.cliTokens.create({ name: 'laptop' })),
      await outcomeOf(person.api.devices.approve({ user_code })),
    ]).toEqual(Array(4).fill('rbac.denied'));
    expect([(await person.api.whoami()).needs_second_factor, await pull(key)]).toEqual([true, 'ok']);

    const { next } = await addApp(keyloft, person);
    await person.api.devices.approve({ user_code });
    const device = keyloft.as((await anyone.devices.poll({ device_code })).access_token);
    expect([await pull(person), await pull(device)]).toEqual(['ok', 'ok']);
    await person.api.totp.remove({ code: next() });
    expect([await pull(person), await pull(device)]).toEqual(['rbac.denied', 'rbac.denied']);
  });

  test("nor can it make a key for shares, manage the account's other credentials, or have a key replayed", async () => {
    const { person, require } = await organisation();
    const makeKey = () => person.rest('POST', '/v1/keys', {}, { 'idempotency-key': 'first' });
    const register = () => person.rest('POST', '/api/v1/apikeys/register', { auth_token: 'A'.repeat(43) });
    const [made, registered] = [await makeKey(), await register()];
    expect([made.status, registered.status]).toEqual([201, 201]);
    await logIn(person);
    const other = (await person.rest('GET', '/v1/account/logins')).body.logins.find(({ current }) => !current);
    const { user_code } = await anyone.devices.start();
    await require();
    const replies = [
      await makeKey(),
      await register(),
      await person.rest('GET', '/api/v1/apikeys'),
      await person.rest('POST', `/api/v1/apikeys/${registered.body.prefix}/revoke`),
      await person.rest('GET', '/v1/account/logins'),
      await person.rest('DELETE', `/v1/account/logins/${other.id}`),
      await person.rest('POST', '/v1/auth/cli/browser/describe', { user_code }),
    ];
    // The secrt routes answer 401 to any credential that will not do.
    expect(replies.map(({ status }) => status)).toEqual([403, 401, 401, 401, 403, 403, 403]);
  });

  test('neither a reset link nor an invitation stands in for it', async () => {
    const { owner, person, require, pull } = await organisation();
    await require();
    const { reset_token } = await owner.api.users.createResetLink({ id: person.id });
    const reset = keyloft.as((await anyone.auth.resetPassword({ reset_token, password: PASSWORD })).access_token);
    expect([await pull(reset), await pull(await keyloft.addUser('admin', {}, owner))]).toEqual([
      'rbac.denied',
      'rbac.denied',
    ]);
  });

  test('a password does not get round a passkey, with a new login or an old one', async () => {
    const { person, require, pull } = await organisation();
    const authenticator = newAuthenticator(keyloft);
    await person.api.passkeys.registerFinish(authenticator.create(await person.api.passkeys.registerStart({})));
    const stolen = await logIn(person);
    await require();
    expect(await tryCode(person)).toBe('auth.passkey_required');
    expect(await outcomeOf(addApp(keyloft, stolen))).toBe('auth.passkey_required');
    const { access_token } = await anyone.passkeys.loginFinish(authenticator.get(await anyone.passkeys.loginStart()));
    expect(await pull(keyloft.as(access_token))).toBe('ok');
  });
});
