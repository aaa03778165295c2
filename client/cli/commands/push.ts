import { type Command, Option } from 'commander';
import { planPush } from '../../sdk/api/plan-push.ts';
import { keyShower } from '../../sdk/env-file/stray-values.ts';
import { nameOf } from '../connection/place.ts';
import { connectToPlace, type Session } from '../connection/session.ts';
import { openPushSource, type PushSource } from '../sync/baseline.ts';
import {
  type Changes,
  changedKeys,
  changeLines,
  tally,
  withoutFollowers,
  withStraysAbridged,
} from '../sync/changes.ts';
import { refuseConflicts } from '../sync/conflicts.ts';
import { type ProposeOptions, proposalFor, propose, suggestProposing, withProposing } from '../sync/propose.ts';
import { changesDoubtful, emptyingRisks, wrongFileRisks } from '../sync/push-risks.ts';
import { type EnvFile, type FileOptions, readEnvFile, withFileOptions } from '../sync/read-env-file.ts';
import { readFolder } from '../sync/secrets-folder.ts';
import { withoutStaleLines } from '../sync/stale-lines.ts';
import { withoutStrayLines } from '../sync/stray-lines.ts';
import { printDone, printMessage, printResult, say, stopIfWarned, warn, withProgress } from '../terminal/output.ts';
import { confirm, isInteractive } from '../terminal/prompt.ts';
import { counted } from '../terminal/text.ts';
import { CliError, ignoring, usageError } from '../usage/cli-error.ts';
import {
  examples,
  type JsonOptions,
  type PlaceOptions,
  type StrictOptions,
  withOptions,
  type YesOptions,
} from '../usage/options.ts';

const ATTEMPTS = 5;

interface PushOptions extends PlaceOptions, JsonOptions, YesOptions, StrictOptions, FileOptions, ProposeOptions {
  dir?: string;
  prune?: boolean;
  force?: boolean;
  dryRun?: boolean;
}

type Pushed = Changes & { revision: number };

export function define(command: Command): void {
  withFileOptions(command)
    .description('Upload a file of keys and values, as one revision. Keys that the file lacks are kept.')
    .argument('[file]', 'the file, or - for standard input (default: .env)')
    .addOption(
      new Option('--dir <folder>', 'read a file for each key instead').conflicts([
        'format',
        'expand',
        'flatten',
        'encoding',
      ]),
    )
    .addOption(new Option('--link', 'keep references such as ${NAME} alive, as links').conflicts(['expand', 'dir']))
    .option('--prune', 'move the keys that the file lacks to the trash')
    .option('--force', 'overwrite changes that others made since your last pull or push')
    .option('--dry-run', 'show what would change, and change nothing');
  withOptions(withProposing(command), 'project', 'env', 'url', 'yes', 'strict', 'json')
    .addHelpText(
      'after',
      examples(
        'keyloft push',
        'keyloft push .env.staging --env staging --expand --prune',
        'vault kv get -format=json secret/billing | keyloft push -',
      ),
    )
    .action(push);
}

async function push(path: string | undefined, options: PushOptions): Promise<void> {
  if (path !== undefined && options.dir !== undefined) throw usageError('Name a file or --dir, not both.');
  const read = await (options.dir === undefined ? readEnvFile(path ?? '.env', options) : readFolder(options.dir));
  for (const warning of read.warnings) warn(warning);
  requireKeys(read, options);
  stopIfWarned(options);
  const session = await connectToPlace(options);
  const file = await withoutStrayLines(session, read);
  stopIfWarned(options);
  if (options.prune) requireKeys(file, options);
  const keys = keysOf(file);
  const source = await openPushSource(session, options.dir ?? path ?? '.env');
  if (options.propose) return proposeFile(session, file, source, options);
  const result = await pushOnceSettled(session, file, source, options).catch(suggestProposing);

  const { revision } = result;
  // The server does not have the references that --expand resolved.
  const held = { format: file.origin?.format, stamp: options.expand || options.link ? undefined : file.stamp };
  if (!options.dryRun) await source.notePush(keys, result, Boolean(options.prune), held);
  printResult(options, { ...withStraysAbridged(result, file.values), dry_run: Boolean(options.dryRun) }, () => {
    const where = nameOf(session.place);
    if (keys.length === 0) say('Nothing was pushed.');
    else if (changedKeys(result).length === 0) say(`${where} already has these ${counted(keys.length, 'value')}.`);
    else if (options.dryRun) say(`Nothing was pushed. It would be ${tally(result)}.`);
    else say(`Pushed to ${where}: ${tally(result)} (revision ${revision}).`);
  });
}

const keysOf = ({ values, templates }: EnvFile): string[] => Object.keys({ ...values, ...templates });

function requireKeys(file: EnvFile, { prune }: PushOptions): void {
  if (keysOf(file).length > 0) return;
  throw new CliError(
    `${file.name} has no keys, so nothing was pushed.`,
    prune ? 'A file with no keys never prunes. Remove secrets with keyloft rm.' : undefined,
  );
}

async function proposeFile(session: Session, file: EnvFile, source: PushSource, options: PushOptions): Promise<void> {
  const { changes, ...proposal } = await proposalFor(session, file, Boolean(options.prune));
  if (changedKeys(changes).length === 0)
    return printDone(options, changes, `${nameOf(session.place)} already has these values.`);
  await review(session, file, source, changes, options);
  if (options.dryRun) return printDone(options, withStraysAbridged(changes, file.values), 'Nothing was proposed.');
  await propose(session, proposal, options, keyShower(file.values));
}

/** Shows a plan, and refuses one that would undo others' changes. True if it warned. */
async function review(
  session: Session,
  file: EnvFile,
  source: PushSource,
  plan: Changes,
  options: PushOptions,
): Promise<boolean> {
  printMessage(changeLines(withStraysAbridged(plan, file.values), process.stderr).join('\n'));
  const own = withoutFollowers(plan);
  if (source.baseline && !options.force) await refuseConflicts(session, source.baseline, changedKeys(own));
  const risks = [...(options.force ? [] : wrongFileRisks(file, source, own)), ...emptyingRisks(file, own)];
  for (const risk of risks) warn(risk);
  stopIfWarned(options);
  return risks.length > 0;
}

async function pushOnceSettled(
  session: Session,
  file: EnvFile,
  source: PushSource,
  options: PushOptions,
): Promise<Pushed> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const pushed = await planAndPush(session, file, source, options).catch(ignoring('revision.conflict'));
    if (pushed) return pushed;
    say(`${nameOf(session.place)} has just changed. Comparing again.`);
  }
  throw new CliError(`${nameOf(session.place)} keeps changing, so nothing was pushed.`, 'Try again in a moment.');
}

async function planAndPush(session: Session, file: EnvFile, source: PushSource, options: PushOptions): Promise<Pushed> {
  const { client, place } = session;
  const prune = Boolean(options.prune);
  // Rotated keys and linked ones are each refused once.
  const compare = (secrets: Record<string, string>, retries: number): ReturnType<typeof planPush> =>
    withProgress('Comparing', () => planPush(client, { ...place, secrets, templates: file.templates, prune })).catch(
      async (error: unknown) => {
        if (retries === 0) throw error;
        return compare(
          await withoutStaleLines(session, error, secrets, { baseline: source.baseline, prune }),
          retries - 1,
        );
      },
    );
  const { changes: plan, request } = await compare(file.values, 2);
  stopIfWarned(options);
  if (changedKeys(plan).length === 0) return plan;
  const isRisky = await review(session, file, source, plan, options);
  if (options.dryRun) return plan;

  // A script has nobody to ask, and in a fresh checkout it must still be able to merge.
  const asks = (isRisky || changesDoubtful(file, plan)) && isInteractive();
  const action = plan.updated.length > 0 ? `Replace ${counted(plan.updated.length, 'value')} of` : 'Push to';
  if (asks) await confirm(options, `${action} ${nameOf(place)} all the same?`);
  if (plan.deleted.length > 0) {
    await confirm(options, `Move ${counted(plan.deleted.length, 'secret')} of ${nameOf(place)} to the trash?`);
  }
  // What was checked and confirmed holds only for the revision that the plan was made from.
  const isHeld = (source.baseline && !options.force) || asks || options.prune || options.strict;
  return withProgress('Pushing', () =>
    client.secrets.push(isHeld ? { ...request, base_revision: plan.revision } : request),
  );
}
