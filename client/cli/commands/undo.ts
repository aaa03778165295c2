import type { Command } from 'commander';
import { nameOf } from '../connection/place.ts';
import { connectToPlace } from '../connection/session.ts';
import { goBack } from '../sync/go-back.ts';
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
  const name = nameOf(session.place);
  const words = {
    nothing: `Nothing of revision ${revision} is left to undo.`,
    question: `Undo revision ${revision} of ${name}?`,
    done: `Undid revision ${revision} of ${name}`,
  };
  await goBack(session, options, { method: 'undo', revision, words });
}
