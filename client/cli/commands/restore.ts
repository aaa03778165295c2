import type { Command } from 'commander';
import { connect } from '../connection/connect.ts';
import { printDone, printResult, say, warn } from '../terminal/output.ts';
import { confirm } from '../terminal/prompt.ts';
import { localTime, printTable } from '../terminal/table.ts';
import { examples, type JsonOptions, type ServerOptions, subcommand, type YesOptions } from '../usage/options.ts';

type Options = ServerOptions & JsonOptions & YesOptions;

const NOTHING_PAUSED = 'Nothing is paused by a restore.';

export function define(restore: Command): void {
  restore
    .description('See and resume what a restore has paused. To restore a backup, use `keyloft admin restore`.')
    .addHelpText('after', examples('keyloft restore status', 'keyloft restore resume'));
  subcommand(restore, 'status', 'List what is paused, and which of it is overdue', ['json']).action(showStatus);
  subcommand(restore, 'resume', 'Resume it all, on a server that replaces the old one', ['yes', 'json']).action(resume);
}

async function showStatus(options: Options): Promise<void> {
  const { client } = await connect(options);
  printResult(options, await client.restore.status({}), ({ paused_since, paused }) => {
    if (paused_since) warn(`These are paused since the restore at ${localTime(paused_since)}.`);
    printTable(
      {},
      paused,
      {
        KIND: ({ kind }) => kind,
        NAME: ({ name }) => name,
        PLACE: ({ project, env }) => [project, env].filter(Boolean).join('/'),
        DUE: ({ due_at }) => localTime(due_at),
        OVERDUE: ({ overdue }) => overdue,
      },
      NOTHING_PAUSED,
    );
    if (paused_since) say('Unless this server is a rehearsal, run: keyloft restore resume');
  });
}

async function resume(options: Options): Promise<void> {
  const { client, url } = await connect(options);
  if ((await client.restore.status({})).paused_since) {
    await confirm(
      options,
      `${url} will send events, change database passwords and end leases. Has it replaced the old server?`,
    );
  }
  const done = await client.restore.resume({});
  const counts = Object.entries(done).flatMap(([kind, count]) => (count > 0 ? `${kind}: ${count}` : []));
  printDone(options, done, counts.length > 0 ? `Resumed (${counts.join(', ')}).` : NOTHING_PAUSED);
}
