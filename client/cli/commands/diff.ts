import { type Command, Option } from 'commander';
import { keysIn } from '../../sdk/api/plan-push.ts';
import { nameOf } from '../connection/place.ts';
import { readValues } from '../connection/read-values.ts';
import { connectToPlace, type Session } from '../connection/session.ts';
import { changedKeys, changeLines, compare, withStraysAbridged } from '../sync/changes.ts';
import { type FileOptions, readEnvFile, withFileOptions } from '../sync/read-env-file.ts';
import { printLine, printResult, say, stopIfWarned, warn } from '../terminal/output.ts';
import { safeJson } from '../terminal/text.ts';
import { usageError } from '../usage/cli-error.ts';
import { examples, type JsonOptions, type PlaceOptions, type StrictOptions, withOptions } from '../usage/options.ts';

interface DiffOptions extends PlaceOptions, JsonOptions, StrictOptions, FileOptions {
  showValues?: boolean;
  exitCode?: boolean;
  keysOnly?: boolean;
}

interface Side {
  name: string;
  values: Record<string, string>;
  /** A file's values, also where only its keys are compared. */
  read?: Record<string, string>;
}

/** Not 1, so that a script can tell a difference from a failure. */
const DIFFERENT_EXIT_CODE = 3;

export function define(command: Command): void {
  withFileOptions(command)
    .description('Compare a file with the environment, or two environments. Values are hidden unless you ask.')
    .usage('[options] [file] | <from-env> <to-env>')
    .argument('[file]', 'the file, or the first of two environments', '.env')
    .argument('[to-env]', 'the second environment')
    .option('--show-values', 'print the values that differ')
    .option('--exit-code', `exit with ${DIFFERENT_EXIT_CODE} if there is a difference`)
    .addOption(
      new Option('--keys-only', 'compare only which keys there are, and read no value').conflicts([
        'showValues',
        'expand',
      ]),
    );
  withOptions(command, 'project', 'env', 'url', 'strict', 'json')
    .addHelpText(
      'after',
      examples(
        'keyloft diff .env',
        'keyloft diff .env.example --keys-only --exit-code',
        'keyloft diff staging production',
      ),
    )
    .action(diff);
}

async function diff(first: string, second: string | undefined, options: DiffOptions): Promise<void> {
  if (
    second !== undefined &&
    (options.env ?? options.encoding ?? options.format ?? options.expand ?? options.flatten) !== undefined
  ) {
    throw usageError(
      '--env, --format, --expand, --flatten and --encoding are for comparing a file, not two environments.',
    );
  }
  const session = await connectToPlace(options);
  const to = second === undefined ? await fileSide(first, options) : await storedSide(session, second, options);
  stopIfWarned(options);
  const from = await storedSide(session, second === undefined ? session.place.env : first, options);

  const found = compare(from.values, to.values);
  const keys = changedKeys(found);
  const changes = options.showValues ? found : withStraysAbridged(found, to.read ?? {});
  const pairOf = (key: string): { from: string | null; to: string | null } => ({
    from: valueIn(from, key),
    to: valueIn(to, key),
  });
  const values = options.showValues ? Object.fromEntries(keys.map((key) => [key, pairOf(key)])) : undefined;
  printResult(options, { from: from.name, to: to.name, ...changes, values }, () => {
    if (keys.length === 0)
      return say(`${from.name} and ${to.name} ${options.keysOnly ? 'have the same keys' : 'are the same'}.`);
    say(`+ only in ${to.name}    ~ different    - only in ${from.name}`);
    const detail = (key: string): string => {
      const sides = Object.values(pairOf(key)).filter((value) => value !== null);
      return options.showValues ? `  ${sides.map((value) => safeJson(value)).join(' -> ')}` : '';
    };
    printLine(changeLines(changes, process.stdout, detail).join('\n'));
  });
  if (options.exitCode && keys.length > 0) process.exitCode = DIFFERENT_EXIT_CODE;
}

const withoutValues = (keys: string[]): Side['values'] => Object.fromEntries(keys.map((key) => [key, '']));

async function fileSide(path: string, options: DiffOptions): Promise<Side> {
  const { values, warnings } = await readEnvFile(path, options);
  if (options.keysOnly) return { name: path, values: withoutValues(Object.keys(values)), read: values };
  for (const warning of warnings) warn(warning);
  return { name: path, values, read: values };
}

async function storedSide(session: Session, env: string, { keysOnly }: DiffOptions): Promise<Side> {
  const place = { ...session.place, env };
  if (keysOnly) return { name: nameOf(place), values: withoutValues(await keysIn(session.client, place)) };
  const { secrets } = await readValues({ ...session, place }, {}, () => session.client.secrets.pull(place));
  return { name: nameOf(place), values: secrets };
}

function valueIn({ values }: Side, key: string): string | null {
  return Object.hasOwn(values, key) ? (values[key] ?? null) : null;
}
