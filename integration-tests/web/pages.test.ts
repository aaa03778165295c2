import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fastify } from 'fastify';
import { expect, test } from 'vitest';
import { serveWeb } from '../../server/surfaces/web.ts';
import { serveKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();

test.each(['/', '/projects/billing/history', '/s/any-id'])(
  '%s comes with a strict policy and nothing inline',
  async (path) => {
    const { status, headers, text } = await keyloft.rest('GET', path);
    expect(status).toBe(200);
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': expect.stringMatching(/^default-src 'none';.* frame-ancestors 'none'/),
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
    });
    expect(headers.get('content-security-policy')).not.toMatch(/'unsafe-|https?:|data:|\*/);
    expect(text).not.toMatch(/<script(?![^>]* src=)|<style|style=|\/\/\w/);
    expect((await keyloft.rest('HEAD', path)).status).toBe(200);
  },
);

test.each(['br', 'gzip', 'identity'])('an asset is cached for good, and sent as %s', async (encoding) => {
  const [, script] = /src="(\/assets\/[^"]+)"/.exec((await keyloft.rest('GET', '/')).text);
  const reply = await fetch(keyloft.url + script, { headers: { 'accept-encoding': encoding } });
  const [headers, text] = [reply.headers, await reply.text()];
  expect(headers.get('content-encoding') ?? 'identity').toBe(encoding);
  expect(headers.get('content-type')).toMatch(/javascript/);
  expect(headers.get('cache-control')).toBe('public, max-age=31536000, immutable');
  expect(headers.get('vary')).toMatch(/accept-encoding/i);
  expect(text).toContain('/session/refresh');
});

test('the first load is under 200 kB of script', async () => {
  const scripts = (await keyloft.rest('GET', '/')).text.match(/\/assets\/[^"]+\.js/g);
  const sizes = scripts.map((path) => statSync(join(import.meta.dirname, '../../dist/web', `${path}.br`)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});

test.each([
  ['GET', '/v1/nothing', 404, { error: { code: 'route.not_found' } }],
  ['GET', '/api/v1/nothing', 404, { error: expect.any(String) }],
  ['GET', '/trpc/nothing', 404, { error: { data: { code: 'route.not_found' } } }],
  ['GET', '/v1/auth/login', 405, { error: { code: 'method_not_allowed' } }],
  ['GET', '/assets/nothing.js', 404, { error: { code: 'route.not_found' } }],
  ['POST', '/projects', 405, { error: { code: 'method_not_allowed' } }],
])('%s %s is still refused with %i, and not given a page', async (method, path, status, body) => {
  expect(await keyloft.rest(method, path, { headers: { accept: 'text/html' } })).toMatchObject({ status, body });
});

test.each(['/nothing', '/projects/billing/history/more', '/projects/100%'])(
  '%s is a page with status 404 for a browser, and an error in JSON for a program',
  async (path) => {
    const { status, headers, text } = await keyloft.rest('GET', path, { headers: { accept: 'text/html,*/*;q=0.8' } });
    expect([status, headers.get('content-type')]).toEqual([404, 'text/html; charset=utf-8']);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'/);
    expect(text).toBe((await keyloft.rest('GET', '/')).text);
    expect((await keyloft.rest('GET', path, { headers: { accept: '*/*' } })).body).toHaveProperty('error.code');
  },
);

test('a server without a build says how to make one', async () => {
  await using app = fastify();
  serveWeb(app, join(import.meta.dirname, 'not-built'));
  expect(await app.inject('/projects')).toMatchObject({
    statusCode: 503,
    body: expect.stringContaining('npm run build'),
  });
});
