import type { Command } from 'commander';
import type { Client } from '../../sdk/api/client.ts';
import { connectToPlace } from '../connection/session.ts';
import { printResult, warn } from '../terminal/output.ts';
import { printTable } from '../terminal/table.ts';
import { examples, type JsonOptions, type PlaceOptions, withOptions } from '../usage/options.ts';

type Page = Awaited<ReturnType<Client['secrets']['compare']>>;

export function define(command: Command): void {
  command.description(
    "Show which keys are equal, different, empty or missing across a project's environments. Equal values share a number.",
  );
  withOptions(command, 'project', 'url', 'json').addHelpText('after', examples('keyloft compare')).action(compare);
}

async function compare(options: PlaceOptions & JsonOptions): Promise<void> {
  const {
    client,
    place: { project },
  } = await connectToPlace(options);
  let { next_cursor: cursor, keys, environments } = await client.secrets.compare({ project });
  while (cursor) {
    const page = await client.secrets.compare({ project, cursor });
    [keys, cursor] = [[...keys, ...page.keys], page.next_cursor];
  }
  if (environments.unread.length > 0)
    warn(`Left out, since you may not read them, or only with approval: ${environments.unread.join(', ')}.`);
  const columns = environments.compared.map(
    (env) => [env, (row: Page['keys'][number]): string => cellOf(row, env)] as const,
  );
  printResult(options, { environments, keys }, () =>
    printTable(
      {},
      keys,
      { KEY: ({ key }) => key, ...Object.fromEntries(columns) },
      `${project} has no secrets that you may read.`,
    ),
  );
}

function cellOf({ groups, empty, intended }: Page['keys'][number], env: string): string {
  const group = groups.findIndex((some) => some.includes(env));
  if (group >= 0) return `value ${group + 1}`;
  if (intended.includes(env)) return 'not needed';
  return empty.includes(env) ? 'empty' : 'missing';
}
