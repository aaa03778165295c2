import { readFileSync } from 'node:fs';
import { OWNER, PASSWORD } from '../support/keyloft.ts';
import { newMachine } from './machine.ts';

export const SERVER = 'https://secrets.example.com';
export const DEVELOPER = { email: 'developer@example.com', password: PASSWORD };
export const PRODUCTION = { project: 'billing', env: 'production' };

/** Where the first guide ends: the owner is logged in, in the folder of `billing`, whose production has `secrets`. */
export async function movedIn(keyloft, secrets = {}) {
  await keyloft.owner.api.projects.create({ name: 'billing' });
  await keyloft.owner.api.secrets.push({ ...PRODUCTION, secrets });
  const machine = newMachine();
  machine.write('.keyloft.json', JSON.stringify({ version: 1, url: keyloft.url, project: 'billing' }));
  await machine.logIn(keyloft.url, OWNER);
  return machine;
}

/** Makes the examples' developer, with `role` in `billing`. */
export async function addDeveloper(keyloft, role = 'developer') {
  const { api } = keyloft.owner;
  const { invite_token, user } = await api.users.invite({ email: DEVELOPER.email, org_role: 'developer' });
  await api.members.add({ project: 'billing', user_id: user.id, role });
  await keyloft.as().api.users.acceptInvite({ invite_token, password: PASSWORD });
  return keyloft.logIn(DEVELOPER);
}

/** The lines that `keyloft trusts add` prints to paste, and the blank that they fill in a guide. */
export function printedBy(output) {
  const lines = output.slice(output.indexOf('Give them:\n') + 'Give them:\n'.length);
  return { lines, blanks: { "<the trust's id>": /KEYLOFT_TRUST.*"(.+)"/.exec(lines)[1] } };
}

/** Starts a unit's `ExecStart` with its `Environment` and `EnvironmentFile`. That is all of systemd that is imitated. */
export function startUnit(machine, unit, more = {}) {
  const setting = (name) => [...unit.matchAll(new RegExp(`^${name}=(.*)`, 'gm'))].map(([, value]) => value);
  const lines = [...setting('Environment'), ...setting('EnvironmentFile').map((path) => readFileSync(path, 'utf8'))];
  const variables = [...lines.join('\n').matchAll(/^(\w+)=('?)(.*)\2$/gm)].map(([, name, , value]) => [name, value]);
  const [program, ...args] = setting('ExecStart')[0].split(' ');
  return machine.startProgram(program, args, { cwd: '/', env: { ...Object.fromEntries(variables), ...more } });
}
