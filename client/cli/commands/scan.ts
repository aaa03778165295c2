import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { createMasker } from '../../common/masking/masker.ts';
import { connectToPlace } from '../connection/session.ts';
import { createFinder, type Finder, isTooPlain } from '../scan/finder.ts';
import { gitText } from '../scan/git.ts';
import { installHook } from '../scan/hook.ts';
import { loadValues } from '../scan/load-values.ts';
import type { Place, Search } from '../scan/place.ts';
import { scanHistory, scanStaged } from '../scan/scan-changes.ts';
import { scanFiles, scanStream } from '../scan/scan-files.ts';
import { printLine, printResult, say, warn, withProgress } from '../terminal/output.ts';
import { counted, oneLine } from '../terminal/text.ts';
import { usageError } from '../usage/cli-error.ts';
import { commaList, examples, type JsonOptions, type ServerOptions, withOptions } from '../usage/options.ts';

const FOUND = 3;

interface ScanOptions extends ServerOptions, JsonOptions {
  project?: string;
  env?: string[];
  ignore?: string[];
  staged?: boolean;
  history?: boolean;
  installHook?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      "Look for the project's values in files, in git or in standard input. It exits with 3 if it finds one.",
    )
    .argument('[paths...]', 'files and folders, or - for standard input (default: what git would commit)')
    .addOption(new Option('--staged', 'what the next commit adds').conflicts('history'))
    .option('--history', 'every commit of every branch and tag')
    .addOption(
      new Option('--install-hook', 'scan before each commit from now on').conflicts(['staged', 'history', 'json']),
    )
    .option('-e, --env <names>', 'only these environments (default: all that you may read)', commaList)
    .option('--ignore <keys>', 'keys whose values are no secret', commaList);
  withOptions(command, 'project', 'url', 'json')
    .addHelpText(
      'after',
      examples('keyloft scan', 'keyloft scan --history', 'keyloft scan - < build.log', 'keyloft scan --install-hook'),
    )
    .action(scan);
}

async function scan(paths: string[], options: ScanOptions): Promise<void> {
  const { env, ignore, staged, history } = options;
  if (paths.length > 0 && (staged || history || options.installHook)) throw usageError('That option takes no paths.');
  if (paths.length > 1 && paths.includes('-')) throw usageError('Scan standard input by itself.');
  // Over a long history V8 would keep enlarging its room for short-lived garbage.
  setFlagsFromString('--semi-space-growth-factor=1');
  const session = await connectToPlace({ url: options.url, project: options.project });
  if (options.installHook) {
    const given = Object.entries({
      url: options.url,
      project: session.place.project,
      env: env?.join(),
      ignore: ignore?.join(),
    });
    return installHook(given.flatMap(([name, value]) => (value ? `--${name}=${value}` : [])));
  }

  const all = [...(await loadValues(session, env))].filter(
    ([alias]) => !ignore?.includes(alias.replace(/^[^.]*\.[^.]*\.| .*/g, '')),
  );
  const values = new Map(all.filter(([, value]) => !isTooPlain(value)));
  const finds: (Place & { alias: string })[] = [];
  let steps = 0;
  await withProgress('Scanning', (update) =>
    searchIn(paths, options, createFinder(values), {
      onFind: (alias, place) => finds.push({ alias, ...place }),
      onStep: () => update(`Scanning ${history ? 'commit' : 'file'} ${++steps}`),
    }),
  );

  // A file may be named after a value.
  const masker = createMasker(finds.length > 0 ? values.values() : [], { runs: true });
  for (const find of finds) find.file &&= Buffer.from(masker.mask(Buffer.from(find.file))).toString();
  const skipped = all.length - values.size;
  printResult(options, { finds, searched: values.size, skipped }, () => {
    for (const { alias, file, line, commit } of finds) {
      printLine(
        oneLine(
          `${commit ? `${commit.slice(0, 12)} ` : ''}${file ?? (commit ? '(message)' : '(input)')}:${line} ${alias}`,
        ),
      );
    }
    const plain = skipped > 0 ? ` Skipped ${skipped} that are too short or plain to be secrets.` : '';
    say(`Looked for ${counted(values.size, 'value')}, and made ${counted(finds.length, 'find')}.${plain}`);
  });
  if (finds.length > 0) process.exitCode = FOUND;
}

async function searchIn(
  paths: string[],
  { staged, history }: ScanOptions,
  finder: Finder,
  search: Search,
): Promise<void> {
  if (paths[0] === '-') return scanStream(process.stdin, undefined, finder, search);
  if (!staged && !history) return scanFiles(paths, finder, search);
  const isShallow = (await gitText('rev-parse', '--is-shallow-repository')) === 'true';
  if (history && isShallow) warn('This clone lacks older commits. Get them with: git fetch --unshallow');
  return (history ? scanHistory : scanStaged)(finder, search);
}
