import type { Command } from 'commander';
import { nameOf } from '../connection/place.ts';
import { connectToPlace, connectToSecret } from '../connection/session.ts';
import { noteOwnChange } from '../sync/baseline.ts';
import { goBack } from '../sync/go-back.ts';
import { printDone, say } from '../terminal/output.ts';
import { ask, isInteractive } from '../terminal/prompt.ts';
import { codeOf } from '../usage/cli-error.ts';
import {
  examples,
  type JsonOptions,
  type LinkOptions,
  linksOption,
  type PlaceOptions,
  wholeNumber,
  withOptions,
  type YesOptions,
} from '../usage/options.ts';

type RollbackOptions = PlaceOptions & JsonOptions & YesOptions & LinkOptions & { to: number };

export function define(command: Command): void {
  command
    .description('Restore a past revision of the environment, or version of a secret, as a new one.')
    .argument('[key]', 'a key, or an alias')
    .requiredOption('--to <number>', 'the revision or version, from keyloft history', wholeNumber)
    .addOption(linksOption());
  withOptions(command, 'project', 'env', 'url', 'yes', 'json')
    .addHelpText('after', examples('keyloft rollback --to 12', 'keyloft rollback DATABASE_URL --to 3'))
    .action((name: string | undefined, options: RollbackOptions) =>
      rollBack(name, options).catch(async (error: unknown) => {
        if (codeOf(error) !== 'link.source_moved' || !isInteractive()) throw error;
        say((error as Error).message);
        let links = '';
        while (links !== 'keep' && links !== 'detach')
          links = await ask('keep: follow them as they are now. detach: take the old value as text. Which?', '');
        return rollBack(name, { ...options, links });
      }),
    );
}

const rollBack = (name: string | undefined, options: RollbackOptions): Promise<void> =>
  name === undefined ? restoreRevision(options) : restoreVersion(name, options);

async function restoreRevision(options: RollbackOptions): Promise<void> {
  const session = await connectToPlace(options);
  const name = nameOf(session.place);
  const words = {
    nothing: `${name} is already as it was at revision ${options.to}.`,
    question: `Roll ${name} back to revision ${options.to}?`,
    done: `Rolled back ${name}`,
  };
  await goBack(session, options, { method: 'rollback', revision: options.to, words });
}

async function restoreVersion(name: string, options: RollbackOptions): Promise<void> {
  const session = await connectToSecret(name, options);
  const { client, place, key } = session;
  const secret = await client.secrets.restoreVersion({ ...place, key, version: options.to, links: options.links });
  await noteOwnChange(session, [key], secret.revision);
  printDone(
    options,
    secret,
    `${secret.alias} has the ${secret.linked ? 'template' : 'value'} of version ${options.to}, as version ${secret.version}.`,
  );
}
