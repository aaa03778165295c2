import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { paginate } from '../../sdk/api/paginate.ts';
import { exportLines } from '../audit/long-chains.ts';
import { type VerifyOptions, verifyOffline, verifyOnServer } from '../audit/verify.ts';
import { connect } from '../connection/connect.ts';
import { connectToSecret } from '../connection/session.ts';
import { saveUserFile } from '../files/user-files.ts';
import { printLine, say, withProgress } from '../terminal/output.ts';
import { collect, localTime, printTable } from '../terminal/table.ts';
import { counted, plain, safeJson } from '../terminal/text.ts';
import { ignoring } from '../usage/cli-error.ts';
import {
  choice,
  duration,
  examples,
  type JsonOptions,
  limitOption,
  repeated,
  type ServerOptions,
  subcommand,
} from '../usage/options.ts';

const CHAINS = ['organisation', 'server'] as const;

/** A client chooses its own name, and one long name would widen every line. */
const AGENT_WIDTH = 32;

type Options = ServerOptions & JsonOptions & { chain?: (typeof CHAINS)[number] };
type Filters = Partial<Record<'project' | 'env' | 'secret' | 'actor' | 'event' | 'since' | 'until', string>>;

export function define(audit: Command): void {
  audit.addHelpText('after', examples('keyloft audit ls --since 1d', 'keyloft audit verify'));
  subcommand(audit, 'ls', 'List entries, newest first', ['json'], '--project billing --since 1d')
    .option('-p, --project <name>', "only this project's, which a lead must give")
    .option('-e, --env <name>', "only this environment's, in that project")
    .option('--secret <key-or-alias>', "only this secret's, with the pulls and pushes that took it in")
    .option('--actor <email-or-id>', "only this key's or person's, who may have been removed")
    .option('--event <type>', 'the start of a type, such as secret.read, or a word in it, such as denied')
    .option('--since <time>', 'such as 12h ago, given as 12h, or 2030-01-31T12:00:00Z', instant)
    .option('--until <time>', 'the same, for the end', instant)
    .addOption(limitOption(50))
    .action(list);
  subcommand(audit, 'checkpoint', 'Print the signed head of the log, as JSON', ['json'], '> checkpoint.json').action(
    checkpoint,
  );
  subcommand(audit, 'export', 'Print the whole log and its signed head, as JSON Lines', [], '-o audit.jsonl')
    .option('-o, --output <file>', 'replace this file instead of printing')
    .option('--since <time>', 'leave out earlier entries: such as 30d, or 2030-01-31', instant)
    .addOption(new Option('--json').hideHelp())
    .action(exportLog);
  const example = 'audit.jsonl --checkpoint checkpoint.json';
  subcommand(
    audit,
    'verify [export]',
    'Verify the log on the server, or an export or archive with no server',
    ['json'],
    example,
  )
    .option('--checkpoint <file>', 'an earlier checkpoint, which exposes truncation and rollback')
    .option('--archive <file>', 'an archive that must join on; repeat it for each, the oldest first', repeated)
    .option('--stream', 'the file holds what a webhook stream delivered, with any repeats')
    .option('--public-key <key>', "for an export: the server's public key, from a checkpoint")
    .action((file: string | undefined, options: VerifyOptions) =>
      file === undefined ? verifyOnServer(options) : verifyOffline(file, options),
    );
  for (const command of audit.commands) {
    command.addOption(choice('--chain <name>', "the operator's server chain has events of no organisation", CHAINS));
  }
}

async function list(options: Options & Filters & { limit: number }): Promise<void> {
  const { client } = await connect(options);
  const { project, env, since, until, chain, actor, event } = options;
  const secret = options.secret ? await connectToSecret(options.secret, options) : undefined;
  const place = secret ? { ...secret.place, key: secret.key } : { project, env };
  const keyNames: Record<string, string> = {};
  const listPage: typeof client.audit.list = async (input) => {
    const page = await client.audit.list(input);
    Object.assign(keyNames, page.key_names);
    return page;
  };
  const entries = paginate(listPage, { ...place, since, until, chain, event, actor, order: 'desc' });
  printTable(
    options,
    await withProgress('Reading', () => collect(entries, options.limit)),
    {
      ID: (entry) => entry.id,
      WHEN: (entry) => localTime(entry.ts),
      WHO: ({ actor_name, actor_user_id: user, actor_key_id: key }) =>
        user && key ? `${actor_name ?? user} (API key ${keyNames[key] ?? key})` : (actor_name ?? user ?? key),
      AGENT: ({ actor_agent: agent }) => (agent?.startsWith('Mozilla/') ? 'browser' : agent?.slice(0, AGENT_WIDTH)),
      EVENT: (entry) => entry.event_type,
      DETAILS: ({ payload }) =>
        Object.entries(payload)
          .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
          .join(' '),
    },
    'There are no such entries.',
  );
}

async function checkpoint(options: Options): Promise<void> {
  printLine(safeJson(await (await connect(options)).client.audit.checkpoint({ chain: options.chain })));
}

async function exportLog(options: Options & { output?: string; since?: string }): Promise<void> {
  const { client } = await connect(options);
  const { output = '-', chain, since } = options;
  let entries = 0;
  async function* lines(update: (label: string) => void): AsyncGenerator<string> {
    for await (const line of exportLines(client, { chain, since })) {
      if (!line.startsWith('{"type"')) update(`Exporting entry ${++entries}`);
      yield `${output === '-' && process.stdout.isTTY ? plain(line) : line}\n`;
    }
  }
  const print = (text: AsyncIterable<string>): Promise<void> =>
    pipeline(text, process.stdout, { end: false }).catch(ignoring('EPIPE'));
  if (output === '-')
    return process.stdout.isTTY ? print(lines(() => {})) : withProgress('Exporting', (update) => print(lines(update)));
  await withProgress('Exporting', (update) => saveUserFile(output, lines(update)));
  say(`Wrote ${counted(entries, 'entry', 'entries')} to ${output}.`);
}

/** A length of time before now, or an ISO date or time, which is local unless it has a zone. */
function instant(text: string): string {
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return new Date(Date.now() - duration(text) * 1000).toISOString();
  const time = new Date(text.length === 10 ? `${text}T00:00` : text);
  if (Number.isNaN(time.getTime())) throw new InvalidArgumentError('Give a time such as 2030-01-31T12:00:00Z.');
  return time.toISOString();
}
