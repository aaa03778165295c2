import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished, test } from 'vitest';
import { serveKeyloft } from '../support/keyloft.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newMachine } from './machine.ts';
import { movedIn, SERVER } from './scene.ts';

const keyloft = await serveKeyloft();
const VALUE = 'Zk3v9Qw1r7Tx5Bn2Hs8Yd4M6';

/** Starts the server that the arguments of `claude mcp add` describe, on a machine with no login. */
async function connectAgent(added) {
  const [, options, commandLine] = /^mcp add keyloft (.*) -- (.*)\n$/.exec(added);
  const variables = [...options.matchAll(/-e (\w+)=(\S+)/g)].map(([, name, value]) => [name, value]);
  const [command, ...args] = commandLine.split(' ');
  const client = new Client({ name: 'an-agent', version: '1.0.0' });
  const { env } = newMachine(Object.fromEntries(variables));
  await client.connect(new StdioClientTransport({ command, args, env, stderr: 'ignore' }));
  onTestFinished(() => client.close());
  return (name, input) => client.callTool({ name, arguments: input });
}

test.skipIf(lacksTools('curl'))('an agent calls the API by MCP and by the proxy, and never has the value', async () => {
  await using api = await startHttpServer(({ headers: { authorization } }, response) => {
    response.writeHead(authorization === `Bearer ${VALUE}` ? 200 : 401, { 'content-type': 'text/plain' });
    response.end(`3 invoices for ${authorization}\n`);
  });
  const guide = openGuide('docs/guides/agents.md', { [SERVER]: keyloft.url, 'https://api.example.com': api.origin });
  const lead = await movedIn(keyloft);
  lead.standIn('claude', { '*': 'echo "$*" > added' });

  await lead.sh(guide.next('targets add'), [[/API_TOKEN.*: /, VALUE]]);
  await lead.sh(guide.next('keys create'));
  await lead.sh(guide.next('claude mcp add'));
  const call = await connectAgent(lead.read('added'));
  const request = { alias: '@billing.development.API_TOKEN', method: 'GET', url: `${api.origin}/v1/invoices` };
  expect(JSON.stringify(await call('list_secrets', { project: 'billing' }))).toContain(request.alias);
  const masked = /3 invoices for .*REDACTED/;
  expect((await call('http_request', request)).structuredContent).toMatchObject({
    status: 200,
    body: expect.stringMatching(masked),
  });
  for (const beyond of [{ method: 'DELETE' }, { url: `${api.origin}/v1/customers` }])
    expect((await call('http_request', { ...request, ...beyond })).isError).toBe(true);
  expect(await lead.sh(guide.next('keyloft proxy'))).toMatch(masked);
  expect(api.requests.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill(`Bearer ${VALUE}`));

  expect(await lead.attempt(guide.next('keyloft get'))).toEqual({ code: 1, output: expect.stringMatching(/scope/) });
  expect(await lead.sh(guide.next('audit ls'))).toMatch(/secret\.read\.denied[^]*secret\.request\.allowed/);
  await lead.sh(guide.next('keys revoke'));
  expect(await call('http_request', request)).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('revoked') }],
  });
});
