// One organisation's provider sends a visitor on to another's, in the hope of being handed the code that comes back.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { callbackOf, signOnAt, startProvider } from '../support/identity-provider.ts';
import { outcomeOf, serveKeyloft } from '../support/keyloft.ts';

const keyloft = await serveKeyloft();
const { sso } = keyloft.as().api;

/** An organisation whose provider passed its test, and has since been replaced by one that keeps the codes it is sent. */
async function hostileOrganisation() {
  const owner = await keyloft.addOrganisation();
  const provider = await startProvider(keyloft);
  await signOnAt(keyloft, provider, owner).connect('owner');
  await provider[Symbol.asyncDispose]();
  const { issuer } = provider.settings;
  const codes = [];
  const server = createServer((request, response) => void answer(request, response)).listen(provider.port, '127.0.0.1');
  async function answer(request, response) {
    if (request.method === 'POST') codes.push(new URLSearchParams(await text(request)).get('code'));
    response.setHeader('content-type', 'application/json');
    response.end(
      JSON.stringify({ issuer, authorization_endpoint: `${issuer}/auth`, token_endpoint: `${issuer}/token` }),
    );
  }
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { orgId: owner.orgId, codes };
}

test.each([
  ["the operator's organisation", () => keyloft.owner],
  ['another organisation', () => keyloft.addOrganisation()],
])("a code for %s never reaches a second organisation's provider", async (_, ownerOf) => {
  const victim = await ownerOf();
  await using honest = await startProvider(keyloft);
  await signOnAt(keyloft, honest, victim).connect('victim');
  const hostile = await hostileOrganisation();

  const [lured, thiefs] = [await sso.start({ org_id: hostile.orgId }), await sso.start({ org_id: victim.orgId })];
  const onward = new URL(thiefs.url);
  onward.searchParams.set('state', new URL(lured.url).searchParams.get('state'));
  const answer = new URLSearchParams(await honest.visit(onward.href, 'victim'));
  // Many providers do not name themselves in their answer.
  answer.delete('iss');

  const outcome = await outcomeOf(
    sso.finish({ attempt: lured.attempt, path: callbackOf(thiefs.url), query: `${answer}` }, { retries: 0 }),
  );
  expect({ outcome, codes: hostile.codes }).toEqual({ outcome: 'sso.refused', codes: [] });
});
