import type { Command } from 'commander';
import { nameOf } from '../connection/place.ts';
import { connectToPlace } from '../connection/session.ts';
import { noteOwnChange } from '../sync/baseline.ts';
import { changedKeys, changeLines, tally } from '../sync/changes.ts';
import { printDone, printMessage } from '../terminal/output.ts';
import { confirm } from '../terminal/prompt.ts';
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

export function define(command: Command): void {
  command
    .description('Take back what one revision changed, as a new one. Later changes to other keys stay.')
    .argument('<revision>', 'its number, from keyloft history', wholeNumber)
    .addOption(linksOption());
  withOptions(command, 'project', 'env', 'url', 'yes', 'json')
    .addHelpText('after', examples('keyloft undo 12'))
    .action(undo);
}

async function undo(revision: number, options: PlaceOptions & JsonOptions & YesOptions & LinkOptions): Promise<void> {
  const session = await connectToPlace(options);
  const { client, place } = session;
  const request = { ...place, revision, links: options.links };
  const plan = await client.revisions.undo({ ...request, dry_run: true });
  if (changedKeys(plan).length === 0)
    return printDone(options, plan, `Nothing of revision ${revision} is left to undo.`);
  printMessage(changeLines(plan, process.stderr).join('\n'));
  await confirm(options, `Undo revision ${revision} of ${nameOf(place)}?`);
  const result = await client.revisions.undo({ ...request, base_revision: plan.revision });
  await noteOwnChange(session, changedKeys(result), result.revision);
  printDone(
    options,
    result,
    `Undid revision ${revision} of ${nameOf(place)}: ${tally(result)} (revision ${result.revision}).`,
  );
}
