import { describe, expect, test } from 'vitest';
import { openServer } from '../../server/app/open-server.ts';
import { loadConfig } from '../../server/platform/config.ts';
import { serveKeyloft, startKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();

const SAME_ORIGIN = { 'sec-fetch-site': 'same-origin' };
const cookieIn = (reply) => reply.headers.get('set-cookie')?.split(';')[0];
const post = (path, cookie?, headers = SAME_ORIGIN) =>
  keyloft.rest('POST', path, { headers: { ...headers, ...(cookie && { cookie }) } });

async function handOver(headers = {}) {
  const { refreshToken } = await keyloft.logIn();
  const body = { refresh_token: refreshToken };
  const reply = await keyloft.rest('POST', '/session', { body, headers: { ...SAME_ORIGIN, ...headers } });
  return { refreshToken, reply, cookie: cookieIn(reply) };
}

const works = async ({ body }) => (await keyloft.as(body.access_token).rest('GET', '/v1/whoami')).status === 200;

describe('the cookie', () => {
  test('holds a refresh token that the page never sees', async () => {
    const { refreshToken, reply, cookie } = await handOver();
    expect(reply.headers.get('set-cookie')).toMatch(
      /^keyloft_session=kl_refresh_[\w-]+; Max-Age=604800; Path=\/session; HttpOnly; SameSite=Strict$/,
    );
    expect(cookie).not.toContain(refreshToken);
    expect(reply.text).not.toContain('kl_refresh_');
    expect(await works(reply)).toBe(true);
  });

  test('is Secure and bound to the host when the public URL is https', async () => {
    const config = loadConfig({ ...keyloft.variables, KEYLOFT_PUBLIC_URL: 'https://keyloft.example.com' });
    await using secure = await openServer(config, { clock: keyloft.clock, logTo: { write() {} }, tell() {} });
    const body = { refresh_token: (await keyloft.logIn()).refreshToken };
    const reply = await secure.app.inject({ method: 'POST', url: '/session', headers: SAME_ORIGIN, body });
    expect(reply.headers['set-cookie']).toMatch(
      /^__Host-keyloft_session=.*; Path=\/; Secure; HttpOnly; SameSite=Strict$/,
    );
  });

  test('lasts no longer for the refreshes of an idle tab', async () => {
    await using own = await startKeyloft();
    const statuses = [];
    for (const idle of [false, true]) {
      let cookie = `keyloft_session=${(await own.logIn()).refreshToken}`;
      for (const days of [4, 4]) {
        own.clock.advance(days * 86_400);
        const reply = await own.rest('POST', '/session/refresh', {
          body: { idle },
          headers: { ...SAME_ORIGIN, cookie },
        });
        cookie = cookieIn(reply);
        statuses.push(reply.status);
      }
    }
    expect(statuses).toEqual([200, 200, 200, 204]);
  });

  test('is replaced by each refresh, and tabs that refresh together all keep the login', async () => {
    const { cookie } = await handOver();
    const together = await Promise.all([1, 2, 3].map(() => post('/session/refresh', `other=1; ${cookie}`)));
    expect(new Set([cookie, ...together.map(cookieIn)]).size).toBe(4);
    keyloft.clock.advance(60);
    expect(await works(await post('/session/refresh', cookieIn(together[1])))).toBe(true);
  });

  test('opens no other route', async () => {
    const headers = { ...SAME_ORIGIN, cookie: (await handOver()).cookie };
    for (const path of ['/v1/whoami', '/trpc/whoami'])
      expect((await keyloft.rest('GET', path, { headers })).status).toBe(401);
    expect((await keyloft.rest('POST', '/v1/auth/refresh', { headers })).status).toBe(400);
  });
});

describe('a login ends', () => {
  test('on logout, which clears the cookie', async () => {
    const { reply, cookie } = await handOver();
    expect((await post('/session/logout', cookie)).headers.get('set-cookie')).toMatch(/^keyloft_session=; Max-Age=0/);
    expect(await works(reply)).toBe(false);
    const afterwards = await post('/session/refresh', cookie);
    expect([afterwards.status, cookieIn(afterwards)]).toEqual([204, 'keyloft_session=']);
  });

  test('when another takes its place in the browser', async () => {
    const first = await handOver();
    const second = await handOver({ cookie: first.cookie });
    expect([await works(first.reply), await works(second.reply)]).toEqual([false, true]);
  });

  test('when the token that was handed over is used again', async () => {
    const { refreshToken, cookie } = await handOver();
    keyloft.clock.advance(11);
    expect((await keyloft.rest('POST', '/v1/auth/refresh', { body: { refresh_token: refreshToken } })).status).toBe(
      401,
    );
    expect((await post('/session/refresh', cookie)).status).toBe(204);
  });
});

test('no cookie is no error, and a bad handover is one', async () => {
  const anonymous = await post('/session/refresh');
  expect([anonymous.status, cookieIn(anonymous)]).toEqual([204, undefined]);
  expect((await post('/session')).body.error.code).toBe('validation.failed');
});

test.each([
  ['another site', { 'sec-fetch-site': 'cross-site', origin: keyloft.url }],
  ['a sibling host or port', { 'sec-fetch-site': 'same-site' }],
  ['another origin over plain HTTP', { origin: 'http://localhost:1' }],
  ['an opaque origin', { origin: 'null' }],
  ['nowhere that it names', {}],
])('a request from %s is refused and changes nothing', async (_, headers) => {
  const { cookie } = await handOver();
  for (const path of ['/session', '/session/refresh', '/session/logout']) {
    const reply = await post(path, cookie, headers);
    expect([reply.status, cookieIn(reply)]).toEqual([403, undefined]);
  }
  expect(await works(await post('/session/refresh', cookie, { origin: keyloft.url }))).toBe(true);
});
