import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { startHttpServer } from '../support/loopback-servers.ts';

/** Its punctuation gives it a different spelling in each encoding. */
export const PLANTED = 'planted/7Qx+"v4lue"&2mZ?k9';

const spellingsOf = (value) => [
  value,
  JSON.stringify(value).slice(1, -1),
  encodeURIComponent(value),
  Buffer.from(value).toString('base64'),
  Buffer.from(value).toString('hex'),
];

/** `seen` is text or anything that JSON can hold. */
export function expectUnseen(seen) {
  const text = typeof seen === 'string' ? seen : JSON.stringify(seen);
  for (const piece of ['7Qx', ...spellingsOf(PLANTED)]) expect(text).not.toContain(piece);
}

/** An API that takes the planted token only, and hands it back in a header and, in every spelling, a gzipped body. */
export function startEchoApi() {
  return startHttpServer(({ headers: { authorization }, url, body }, response) => {
    const location = new URL(url, 'http://localhost').searchParams.get('redirect');
    if (location) return response.writeHead(307, { location }).end();
    const status = authorization === `Bearer ${PLANTED}` ? 200 : 401;
    response.writeHead(status, { 'content-encoding': 'gzip', 'x-seen': authorization });
    response.end(gzipSync([`${url} ${body}`, ...spellingsOf(authorization.slice('Bearer '.length))].join('\n')));
  });
}

/** A project whose `TOKEN` holds the planted value, bound in both environments to `/v1` of `origin`. */
export async function plantToken(keyloft, origin) {
  const project = await keyloft.addProject({ TOKEN: PLANTED });
  const targets = [{ tester: 'http', url: `${origin}/v1`, methods: ['GET', 'POST'] }];
  for (const env of ['dev', 'prod']) await keyloft.owner.api.secrets.update({ project, env, key: 'TOKEN', targets });
  return { project, targets, place: { project, env: 'dev', key: 'TOKEN' }, alias: `@${project}.dev.TOKEN` };
}
