import type { Command } from 'commander';
import { paginate } from '../../sdk/api/paginate.ts';
import { nameOf } from '../connection/place.ts';
import { connectToPlace } from '../connection/session.ts';
import { printDone } from '../terminal/output.ts';
import { collect, printTable } from '../terminal/table.ts';
import { examples, type JsonOptions, type PlaceOptions, subcommand } from '../usage/options.ts';

type Options = PlaceOptions & JsonOptions;

const IN_PLACE = ['project', 'env', 'json'] as const;

export function define(gaps: Command): void {
  gaps.addHelpText('after', examples('keyloft gaps mark DEBUG --env production', 'keyloft gaps ls'));
  subcommand(gaps, 'ls', "List the project's intended gaps", ['project', 'json']).action(list);
  subcommand(gaps, 'mark <keys...>', 'Say that the environment is meant to lack keys', [...IN_PLACE], 'DEBUG').action(
    (keys: string[], options: Options) => mark(keys, true, options),
  );
  subcommand(gaps, 'unmark <keys...>', 'Count keys as missing again', [...IN_PLACE], 'DEBUG').action(
    (keys: string[], options: Options) => mark(keys, false, options),
  );
}

async function list(options: Options): Promise<void> {
  const { client, place } = await connectToPlace(options);
  printTable(
    options,
    await collect(paginate(client.secrets.listGaps, { project: place.project })),
    { KEY: ({ key }) => key, 'NOT NEEDED IN': ({ env }) => env },
    `${place.project} has no intended gaps.`,
  );
}

async function mark(keys: string[], intended: boolean, options: Options): Promise<void> {
  const { client, place } = await connectToPlace(options);
  const result = await client.secrets.markGaps({ ...place, keys, intended });
  printDone(options, result, `${nameOf(place)} is ${intended ? '' : 'no longer '}meant to lack ${keys.join(', ')}.`);
}
