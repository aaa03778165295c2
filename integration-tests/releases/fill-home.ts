import { OWNER } from '../support/server-process.ts';
import { cliHome, SERVERS } from './cli-home.ts';

const place = { project: 'laptop', env: 'dev' };

/**
 * Has the built CLI write each file that it stores: credentials, project file, offline copy, checkout record
 * and dropped lines.
 */
export async function fillHome({ port, now, owner }) {
  const { environments } = await owner.projects.create({ name: place.project, environments: [{ name: place.env }] });
  await owner.secrets.push({ ...place, secrets: { OURS: 'pulled', THEIRS: 'pulled' } });
  await owner.secrets.push({ ...place, secrets: { PART: 'a part of a link' }, templates: { LINKED: `<\${PART}>` } });
  const { plaintext_key } = await owner.keys.create({ scopes: ['read'] });

  const environmentId = environments[0].id;
  await using home = await cliHome({ now, environmentId, files: { 'work/notes.env': 'UNSAVED=dropped\n' } });
  async function keyloft(args, input?) {
    const { code, stderr } = await home.run(port, args, input);
    if (code !== 0) throw new Error(`keyloft ${args[0]}: ${stderr}`);
  }
  await keyloft(['login', '--url', SERVERS.token, '--with-token'], plaintext_key);
  await keyloft(['login', '--url', SERVERS.login, '--email', OWNER.email, '--password-stdin'], OWNER.password);
  await keyloft(['init', '--project', place.project, '--yes']);
  await keyloft(['pull', '--output', '.env']);
  await keyloft(['pull', '--output', 'notes.env']);
  for (const server of Object.values(SERVERS)) await keyloft(['run', '--url', server, '--cache', '1h', '--', 'true']);
  await keyloft(['set', 'OURS'], 'changed here');
  await owner.secrets.push({ ...place, secrets: { THEIRS: 'changed elsewhere' } });
  return { environmentId, files: home.read() };
}
