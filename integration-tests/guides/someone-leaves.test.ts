import { expect, test } from 'vitest';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';
import { openGuide } from './guide.ts';
import { lacksTools } from './machine.ts';
import { addDeveloper, movedIn, PRODUCTION } from './scene.ts';

const keyloft = await serveKeyloft();

test.skipIf(lacksTools())('a leaver loses access, what they knew is replaced, and a receipt says so', async () => {
  const guide = openGuide('docs/guides/someone-leaves.md', {});
  const known = { STRIPE_KEY: 'old at Stripe', SESSION_SECRET: 'old of ours', PORT: '3000' };
  const admin = await movedIn(keyloft, known);
  const leaver = await addDeveloper(keyloft, 'lead');
  await leaver.api.secrets.pull(PRODUCTION);
  const service = await keyloft.addKey({ name: 'billing-host', kind: 'service', project: 'billing' }, leaver);
  await keyloft.owner.api.secrets.push({ ...PRODUCTION, secrets: { UNSEEN: 'added since' } });
  const listedIn = (output) => new Set(output.match(/(?<=@billing\.production\.)\w+/g));

  expect(listedIn(await admin.sh(guide.next('exposure')))).toEqual(new Set(Object.keys(known)));
  const offboarded = await admin.sh(guide.next('offboard'), [[/The key billing-host.*\(keep\) /, 'rotate']]);
  expect(listedIn(offboarded)).toEqual(new Set(Object.keys(known)));
  expect(await outcomeOf(leaver.api.whoami())).toBe('auth.suspended');
  await expect(service.api.whoami()).rejects.toMatchObject({ status: 401 });

  await admin.sh(guide.next('keyloft rotate'), [[/STRIPE_KEY.*: /, 'new at Stripe']]);
  const { secrets } = await keyloft.as(/kl_live_\S+/.exec(offboarded)[0]).api.secrets.pull(PRODUCTION);
  expect(secrets).toMatchObject({
    STRIPE_KEY: 'new at Stripe',
    SESSION_SECRET: expect.not.stringContaining('old of'),
  });

  expect(await admin.sh(guide.next('--except'))).toContain('Nothing is left');
  const receipt = admin.read('offboarded-developer@example.com.json');
  expect(JSON.parse(receipt)).toMatchObject({ email: leaver.email, signature: expect.any(String) });
  expect(listedIn(receipt)).toEqual(new Set(['PORT']));
});
