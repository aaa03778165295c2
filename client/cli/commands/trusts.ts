import { Argument, type Command } from 'commander';
import { PLATFORMS } from '../../common/trust-presets.ts';
import type { Client } from '../../sdk/api/client.ts';
import { paginate } from '../../sdk/api/paginate.ts';
import { connect } from '../connection/connect.ts';
import { findNamed } from '../connection/find-named.ts';
import { printLine, printResult, say } from '../terminal/output.ts';
import { confirm } from '../terminal/prompt.ts';
import { collect, localTime, printFields, printTable } from '../terminal/table.ts';
import { addTrust } from '../trusts/add-trust.ts';
import { withKeyOptions } from '../trusts/issuer-files.ts';
import {
  commaList,
  duration,
  examples,
  type JsonOptions,
  repeated,
  type ServerOptions,
  subcommand,
  type YesOptions,
} from '../usage/options.ts';
import { scopeList } from '../usage/scopes.ts';

type Options = ServerOptions & JsonOptions & YesOptions;
type Trust = Awaited<ReturnType<Client['trusts']['create']>>;

const FOR_GITHUB = 'github --repository-id 123456 --project billing --env production';

export function define(trusts: Command): void {
  trusts.addHelpText('after', examples(`keyloft trusts add ${FOR_GITHUB}`));
  subcommand(trusts, 'ls', 'List trusts', ['json']).action(list);
  const add = subcommand(
    trusts,
    'add',
    'Trust some jobs, and print what to paste into them',
    ['json', 'project'],
    FOR_GITHUB,
  )
    .addArgument(new Argument('<platform>').choices(PLATFORMS))
    .requiredOption('-e, --env <names>', 'the environments that they reach', commaList)
    .option('--name <name>', 'what to call it')
    .option('--scopes <scopes>', 'some of use,read,write,delete (default: read)', scopeList)
    .option('--ttl <time>', 'how long each login lasts, up to 1h (default: 15m)', duration)
    .option('--repository-id <ids>', 'github, gitlab: the repository or project', commaList)
    .option('--owner-id <ids>', 'github, gitlab: any repository of this owner or namespace', commaList)
    .option(
      '--ref <refs>',
      'github, gitlab: branches, or refs such as refs/tags/v* (default: main; any protected one)',
      commaList,
    )
    .option('--any-ref', 'github, gitlab: not only main, or protected refs')
    .option('--deployment <names>', "github, gitlab: the job's environment on the platform", commaList)
    .option('--service-account <ns:name>', 'kubernetes: the service account', commaList)
    .option('--claim <name=value>', 'a further claim that must match. Repeat it for more', repeated)
    .option('--audience <text>', "the tokens' audience (default: the server's public URL)")
    .option('--issuer <iss-or-name>', "an issuer's name or id, or the tokens' iss (default: github.com's; gitlab.com)");
  withKeyOptions(add).action(addTrust);
  subcommand(trusts, 'show <name-or-id>', 'Show a trust, and why its last logins failed', ['json'], 'deploy').action(
    show,
  );
  subcommand(trusts, 'revoke <name-or-id>', 'Revoke a trust', ['yes'], 'deploy').action(revoke);
}

async function list(options: Options): Promise<void> {
  const { trusts } = (await connect(options)).client;
  printTable(
    options,
    await collect(paginate(trusts.list, {})),
    {
      NAME: (trust) => trust.name,
      PROJECT: (trust) => trust.project,
      ENVIRONMENTS: (trust) => trust.environments,
      SCOPES: (trust) => trust.scopes,
      'LAST LOGIN': (trust) => (trust.revoked_at ? 'revoked' : localTime(trust.last_used_at)),
      ID: (trust) => trust.id,
    },
    'There are no trusts.',
  );
}

async function findTrust({ trusts }: Client, wanted: string): Promise<Trust> {
  const live = (await collect(paginate(trusts.list, {}))).filter(({ id, revoked_at }) => !revoked_at || id === wanted);
  return findNamed(live, wanted, 'trusts', ({ id, name }) => [id, name]);
}

async function show(name: string, options: Options): Promise<void> {
  const { client } = await connect(options);
  const trust = await findTrust(client, name);
  const ofTrust = { project: trust.project_id, actor: trust.id, event_type: 'auth.workload.denied' };
  const { entries } = await client.audit.list({ ...ofTrust, order: 'desc', limit: 10 });
  const failures = entries.map(({ ts, payload }) => ({
    at: ts,
    ...(payload as { reason: string; presented: string | null }),
  }));
  printResult(options, { ...trust, failures }, () => {
    printFields({
      Name: trust.name,
      Id: trust.id,
      Issuer: trust.issuer_id,
      Audience: trust.audience,
      Claims: JSON.stringify(trust.claims),
      Scopes: trust.scopes,
      Project: trust.project,
      Environments: trust.environments,
      'Last login': localTime(trust.last_used_at),
      Revoked: localTime(trust.revoked_at),
    });
    printLine('');
    printTable(
      {},
      failures,
      { FAILED: ({ at }) => localTime(at), WHY: ({ reason }) => reason, 'THE TOKEN HAD': ({ presented }) => presented },
      'No login has failed.',
    );
  });
}

async function revoke(name: string, options: Options): Promise<void> {
  const { client } = await connect(options);
  const trust = await findTrust(client, name);
  await confirm(options, `Revoke the trust ${trust.name}? Its jobs will fail.`);
  await client.trusts.revoke({ id: trust.id });
  say(`Revoked ${trust.name}.`);
}
