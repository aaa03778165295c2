import { Argument, type Command } from 'commander';
import type { BoundTarget } from '../../../server/features/targets/targets.ts';
import {
  isRepository,
  needsRepository,
  type PresetOptions,
  presetTargets,
  SERVICES,
  type Service,
  withPreset,
} from '../../common/target-presets.ts';
import { paginate } from '../../sdk/api/paginate.ts';
import { editTargets, targetsOf } from '../agents/bound-targets.ts';
import { formatAddress, parseAddress, type SignInOptions, withTarget } from '../agents/target-address.ts';
import { defineTripwires } from '../agents/tripwires.ts';
import { connectToPlace, connectToSecret } from '../connection/session.ts';
import { readUserFile } from '../files/user-files.ts';
import { printDone } from '../terminal/output.ts';
import { printTable } from '../terminal/table.ts';
import { CliError, usageError } from '../usage/cli-error.ts';
import { choice, commaList, examples, type JsonOptions, type PlaceOptions, subcommand } from '../usage/options.ts';

type Options = PlaceOptions & JsonOptions;

interface AddOptions extends Options, SignInOptions {
  methods?: string[];
  tls?: string;
  ca?: string;
  setHeader?: { name: string; value: string }[];
  allowHeaders?: string[];
  encodedSlashes?: boolean;
  binary?: boolean;
  queries?: boolean;
}

interface Row {
  alias: string;
  target: BoundTarget;
}

const IN_PLACE = ['project', 'env', 'json'] as const;
const AN_API = 'API_TOKEN https://api.example.com/v1';
const TLS_MODES = ['verify', 'no-verify', 'off'];

export function define(targets: Command): void {
  targets
    .description('Bind the places where a secret can be tested, or sent by an agent that may not read it.')
    .addHelpText(
      'after',
      examples('keyloft targets add DB_PASSWORD postgres://app@db.example.com/billing', 'keyloft targets ls'),
    );
  subcommand(targets, 'ls [key]', "List a secret's targets, or a whole environment's", [...IN_PLACE]).action(list);
  const summary = 'Bind a target, in place of any at the same address';
  withTarget(subcommand(targets, 'add', summary, [...IN_PLACE], `${AN_API} --methods GET`))
    .option('--methods <list>', 'for http: the only methods allowed (default: all)', commaList)
    .option('--set-header <line>', 'for http: send "Name: value" with every request. It is no secret', headerLine)
    .option('--allow-headers <list>', 'for http: further headers that the caller may set', commaList)
    .option('--encoded-slashes', 'for http: allow %2F in a path')
    .option('--binary', 'for http: let the proxy pass replies that are not text, and so may hide the secret')
    .option('--queries', 'for postgres: allow read-only queries, by keyloft sql')
    .addOption(choice('--tls <mode>', 'default: verify, or off for a database on loopback', TLS_MODES))
    .option('--ca <file>', 'PEM certificates to trust instead of the public authorities')
    .action(add);
  subcommand(targets, 'rm <key> <address>', 'Unbind a target', [...IN_PLACE], AN_API).action(remove);
  subcommand(
    targets,
    'preset <key>',
    "Bind a narrow set of a well-known service's paths",
    [...IN_PLACE],
    'GH_TOKEN github --repo example/billing',
  )
    .addArgument(new Argument('<service>').choices(SERVICES))
    .option('--repo <path>', 'for github and gitlab: the one repository')
    .option('--write', 'also push, and write issues and pull requests; for stripe, POST')
    .option('--origin <url>', 'where the service is, if you host it')
    .option('--ca <file>', 'PEM certificates to trust instead of the public authorities')
    .action(preset);
  defineTripwires(targets);
}

function headerLine(line: string, earlier: AddOptions['setHeader'] = []): AddOptions['setHeader'] {
  const [, name, value = ''] = /^([^:]+):(.*)$/.exec(line) ?? [];
  if (!name) throw usageError('Write a header as "Name: value".');
  return [...earlier, { name, value: value.trim() }];
}

async function preset(name: string, service: Service, options: Options & PresetOptions): Promise<void> {
  if (options.origin) parseAddress(options.origin);
  if (needsRepository(service) && !isRepository(options.repo))
    throw usageError('Name the repository, as in --repo example/billing.');
  const chosen = { ...options, ca: options.ca && (await readUserFile(options.ca)).toString() };
  const saved = await editTargets(await connectToSecret(name, options), (bound) => withPreset(bound, service, chosen));
  printDone(
    options,
    saved,
    `Bound to ${saved.alias}:\n${presetTargets(service, chosen).map(formatAddress).join('\n')}`,
  );
}

async function list(name: string | undefined, options: Options): Promise<void> {
  const rows: Row[] = [];
  if (name === undefined) {
    const { client, place } = await connectToPlace(options);
    for await (const { alias, targets } of paginate(client.secrets.list, place))
      rows.push(...targets.map((target) => ({ alias, target })));
  } else {
    const secret = await connectToSecret(name, options);
    rows.push(...(await targetsOf(secret)).map((target) => ({ alias: secret.alias, target })));
  }
  const columns = {
    SECRET: ({ alias }: Row) => alias,
    ADDRESS: ({ target }: Row) => formatAddress(target),
    SETTINGS: ({ target }: Row) => settingsOf(target),
  };
  printTable(options, rows, columns, 'No targets are bound. Bind one with: keyloft targets add');
}

async function add(name: string, text: string, options: AddOptions): Promise<void> {
  const target = await targetFrom(text, options);
  const address = formatAddress(target);
  const saved = await editTargets(await connectToSecret(name, options), (bound) => [
    ...without(address, bound),
    target,
  ]);
  printDone(options, saved, `Bound ${address} to ${saved.alias}.`);
}

async function remove(name: string, text: string, options: Options): Promise<void> {
  const address = formatAddress(parseAddress(text));
  const secret = await connectToSecret(name, options);
  const saved = await editTargets(secret, (bound) => {
    const kept = without(address, bound);
    if (kept.length < bound.length) return kept;
    throw new CliError(`${secret.alias} has no such target.`, `See its targets with: keyloft targets ls ${name}`);
  });
  printDone(options, saved, `Unbound ${address} from ${saved.alias}.`);
}

function without(address: string, targets: BoundTarget[]): BoundTarget[] {
  return targets.filter((target) => formatAddress(target) !== address);
}

async function targetFrom(text: string, options: AddOptions): Promise<BoundTarget> {
  const address = parseAddress(text, options);
  if (address.tester === 'ssh' && !address.host_key) {
    throw usageError('An ssh target needs --host-key.', 'On the server: cat /etc/ssh/ssh_host_ed25519_key.pub');
  }
  const { tls } = options;
  if ((tls ?? options.ca) && formatAddress(address).startsWith('http:')) {
    throw usageError('An http:// address uses no TLS, so it takes no --tls or --ca.', 'Use https://.');
  }
  if (options.ca && tls && tls !== 'verify') throw usageError('--ca needs --tls verify.');
  const ca = options.ca && (await readUserFile(options.ca)).toString();
  const methods = options.methods?.map((method) => method.toUpperCase());
  // The server checks which of the fields suit the tester.
  const {
    setHeader: headers,
    allowHeaders: allowed_headers,
    encodedSlashes: encoded_slashes,
    binary,
    queries,
  } = options;
  return { ...address, methods, tls, ca, headers, allowed_headers, encoded_slashes, binary, queries } as BoundTarget;
}

function settingsOf(target: BoundTarget): string[] {
  if (target.tester === 'ssh') return [target.host_key];
  const tls = [...(target.tls ? [`tls ${target.tls}`] : []), ...(target.ca ? ['own ca'] : [])];
  if (target.tester !== 'http') return 'queries' in target && target.queries ? [...tls, 'queries'] : tls;
  const { auth = { type: 'bearer' }, methods, headers = [], allowed_headers = [], encoded_slashes, binary } = target;
  return [
    auth.type === 'header' ? auth.name : auth.type === 'query' ? `?${auth.name}` : auth.type,
    methods?.join(' ') ?? 'any method',
    ...tls,
    ...headers.map(({ name }) => `sets ${name}`),
    ...allowed_headers.map((name) => `allows ${name}`),
    ...(encoded_slashes ? ['encoded slashes'] : []),
    ...(binary ? ['binary'] : []),
  ];
}
