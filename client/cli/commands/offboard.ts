import type { Command } from 'commander';
import type { Client } from '../../sdk/api/client.ts';
import { paginate } from '../../sdk/api/paginate.ts';
import { type Connection, connect } from '../connection/connect.ts';
import { loadReport, PATIENT, printValues, sayExtent } from '../exposure/known-values.ts';
import {
  type Leftovers,
  listLeftovers,
  printLeftovers,
  settleLeftovers,
  warnThatItStays,
} from '../exposure/leftovers.ts';
import { saveUserFile } from '../files/user-files.ts';
import { printResult, say, warn, withProgress } from '../terminal/output.ts';
import { confirm, isInteractive } from '../terminal/prompt.ts';
import { collect } from '../terminal/table.ts';
import { counted, safeJson } from '../terminal/text.ts';
import { codeOf, usageError } from '../usage/cli-error.ts';
import {
  commaList,
  examples,
  type JsonOptions,
  type ServerOptions,
  withOptions,
  type YesOptions,
} from '../usage/options.ts';

interface Options extends ServerOptions, JsonOptions, YesOptions {
  project?: string;
  revoke?: boolean;
  except?: string[];
  output?: string;
}

export function define(command: Command): void {
  command
    .description(
      'Suspend a person, deal with the keys, trusts and targets that they set up, and list the values to rotate. ' +
        'Run it again to see what is left. When nothing is, it writes a signed receipt.',
    )
    .argument('<email>')
    .option('-p, --project <name>', 'they leave only this project: remove them from it, and do not suspend them')
    .option('--revoke', 'revoke all that they set up, in place of asking about each')
    .option('--except <aliases>', 'secrets that need no new value, such as a port. The receipt lists them', commaList)
    .option('-o, --output <file>', 'where the receipt goes (default: offboarded-<email>.json)');
  withOptions(command, 'yes', 'url', 'json')
    .addHelpText(
      'after',
      examples(
        'keyloft offboard developer@example.com',
        'keyloft offboard developer@example.com --except @billing.production.PORT',
      ),
    )
    .action(offboard);
}

async function offboard(email: string, options: Options): Promise<void> {
  if (!email.includes('@')) throw usageError('Name the person by their email.');
  if (options.except?.some((alias) => !alias.startsWith('@')))
    throw usageError('--except takes aliases, such as @billing.production.PORT.');
  const connection = await connect(options);
  const { client } = connection;
  const about = { user: email.trim().toLowerCase(), project: options.project };
  await endAccess(client, about.user, options);
  const { has_access, ...leftovers } = await dealWithLeftovers(connection, about, options);
  const report = await loadReport(client, about);
  const excepted = new Set(options.except);
  const secrets = report.secrets.filter(({ alias }) => !excepted.has(alias));
  const working = Object.values(leftovers).flat().length;
  if (has_access) warn(`${about.user} can still reach ${about.project}: owners and admins reach every project.`);
  const isDone = !has_access && working + secrets.length === 0;
  const receipt = isDone ? await writeReceipt(client, about, options) : null;

  printResult(options, { has_access, ...leftovers, ...report, secrets, receipt }, () => {
    if (secrets.length > 0) say(`Rotate ${counted(secrets.length, 'value')}, where each was issued and then here:`);
    printValues(secrets, 'No value is left to rotate.');
    if (working > 0)
      say(`First deal with the ${counted(working, 'thing')} that they set up, or new values reach them too.`);
    if (!isDone) say('Then run this again. Name any secret that needs no new value with --except.');
    sayExtent(report);
  });
}

/** Someone who is gone already is no error. */
async function endAccess(client: Client, user: string, options: Options): Promise<void> {
  const { project } = options;
  if (project) {
    const members = await collect(paginate(client.members.list, { project }));
    const member = members.find(({ email }) => email === user);
    if (!member) return;
    await confirm(options, `Remove ${member.email} from ${project}?`);
    await client.members.remove({ project, user_id: member.user_id });
    return say(`Removed ${member.email} from ${project}.`);
  }
  const found = (await client.users.list({})).find(({ email }) => email === user);
  if (!found) return;
  // Also if they are suspended, so that the suspension is no longer the identity provider's to lift.
  await client.users.suspend({ id: found.id });
  say(`${found.email} is suspended: their logins and personal keys do not work.`);
}

async function dealWithLeftovers(
  connection: Connection,
  about: { user: string; project?: string },
  options: Options,
): Promise<Leftovers> {
  const load = (): Promise<Leftovers> =>
    withProgress('Reading the audit log', () => connection.client.exposure.leftovers(about, PATIENT));
  let found = await load();
  // Those that they hold themselves have lost their right, and need no question.
  const paused = new Set<string | undefined>();
  for (const { id, username, is_own } of found.leases) {
    if (!is_own || found.has_access) continue;
    try {
      await connection.client.leases.revoke({ id });
      say(`Ended their lease ${username}.`);
    } catch (error) {
      if (codeOf(error) !== 'restore.paused') throw error;
      warnThatItStays({ kind: 'lease', name: username }, error);
      paused.add(id);
    }
  }
  if (found.leases.length > 0) found = await load();
  // The caller's own key may be among them, and must outlast the others.
  const own = (await connection.client.whoami({})).key?.id;
  const listed = listLeftovers(connection, found, Boolean(about.project)).toSorted(
    (a, b) => Number(Boolean(own && a.id === own)) - Number(Boolean(own && b.id === own)),
  );
  if (!options.json) printLeftovers(listed);
  const open = listed.filter(({ id }) => !paused.has(id));
  if (open.length === 0 || found.has_access) return found;
  if (options.revoke) {
    await confirm(options, `Revoke ${counted(open.length, 'thing')} that they set up? Whatever uses them will fail.`);
  } else if (options.yes || options.json || !isInteractive()) {
    say('To be asked about each of these, run this on a terminal. --revoke revokes them all.');
    return found;
  }
  await settleLeftovers(open, options.revoke ? 'revoke' : undefined);
  return load();
}

async function writeReceipt(
  client: Client,
  about: { user: string; project?: string },
  options: Options,
): Promise<object | null> {
  const { org_role, key } = await client.whoami({});
  if (!['owner', 'admin', 'service'].includes(org_role) || key?.project_id) {
    say('Nothing is left. An admin who runs this gets a signed receipt.');
    return null;
  }
  const receipt = await withProgress('Verifying the audit log', () =>
    client.exposure.createReceipt({ ...about, except: options.except }, PATIENT),
  );
  const name = [receipt.email, ...(about.project ? [about.project] : [])].join('-').replace(/[^\w@.-]/g, '_');
  const path = options.output ?? `offboarded-${name}.json`;
  await saveUserFile(path, `${safeJson(receipt, 2)}\n`);
  say(`Nothing is left. Wrote the signed receipt to ${path}.`);
  return receipt;
}
