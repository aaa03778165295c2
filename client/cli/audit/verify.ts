import { type AuditCheckpoint, isCheckpoint } from '../../sdk/audit/checkpoint.ts';
import { readLines } from '../../sdk/audit/read-lines.ts';
import { streamAsExport } from '../../sdk/audit/stream-as-export.ts';
import { type AuditPins, requireJoin, type VerifiedFiles, verifyFiles } from '../../sdk/audit/verify-files.ts';
import { connect } from '../connection/connect.ts';
import { parseObject } from '../files/config-folder.ts';
import { failingTo, openUserFile, readUserFile } from '../files/user-files.ts';
import { printLine, printResult, warn, withProgress } from '../terminal/output.ts';
import { collect } from '../terminal/table.ts';
import { counted, plain } from '../terminal/text.ts';
import { CliError, usageError } from '../usage/cli-error.ts';
import type { JsonOptions, ServerOptions } from '../usage/options.ts';
import { type Chain, verifyChain } from './long-chains.ts';

export interface VerifyOptions extends ServerOptions, JsonOptions {
  chain?: Chain;
  checkpoint?: string;
  publicKey?: string;
  archive?: string[];
  stream?: boolean;
}

const entriesAre = (count: number): string => counted(count, 'entry is', 'entries are');

export async function verifyOnServer(options: VerifyOptions): Promise<void> {
  if (options.publicKey !== undefined) throw usageError('--public-key is for verifying an export. Name its file.');
  if (options.stream) throw usageError('--stream is for a file. Name it.');
  const { chain, archive } = options;
  const checkpoint = await readCheckpoint(options);
  const { client } = await connect(options);
  const { anchor } = await client.audit.verify({ chain, to: 1 }).catch(() => ({ anchor: undefined }));
  const isArchived = Boolean(archive && anchor && checkpoint && checkpoint.id < anchor.id);
  const checked = await withProgress('Verifying', (update) =>
    verifyChain(client, { chain, checkpoint: isArchived ? undefined : checkpoint }, (done) =>
      update(`Verified ${done} entries`),
    ),
  );
  const archived =
    archive && (await verifyPaths(archive, isArchived ? { checkpoint } : { publicKey: anchor?.public_key }));
  if (archived)
    requireJoin(
      archived.ends.find(({ chain_id }) => chain_id === anchor?.chain_id),
      anchor,
    );

  printResult(options, { ok: true, checked, anchor }, () => {
    printLine(`The log's ${entriesAre(checked - (anchor?.id ?? 0))} intact.`);
    if (anchor)
      printLine(`${entriesAre(anchor.id)} archived before them${archived ? ', and the archives join on' : ''}.`);
  });
}

export async function verifyOffline(file: string, options: VerifyOptions): Promise<void> {
  if ((options.chain ?? options.url) !== undefined) {
    throw usageError('An export is verified with no server, so it takes no --chain or --url.');
  }
  const pins = { checkpoint: await readCheckpoint(options), publicKey: options.publicKey };
  const {
    entries: checked,
    ends,
    ...proof
  } = await verifyPaths([...(options.archive ?? []), file], pins, options.stream);
  const [end] = ends;
  const [kind, signed] = isCheckpoint(end) ? ['export', { checkpoint: end }] : ['archive', { anchors: ends }];
  printResult(options, { ok: true, checked, ...signed, ...proof }, () => {
    const signer = proof.authenticated ? 'the key that you gave' : `the key ${end?.public_key}`;
    printLine(plain(`The ${kind}'s ${entriesAre(checked)} intact, and signed by ${signer}.`));
    for (const caveat of proof.unproved) warn(caveat);
  });
}

function verifyPaths(paths: string[], pins: AuditPins, endsInStream = false): Promise<VerifiedFiles> {
  async function* read(path: string): AsyncGenerator<Buffer> {
    try {
      yield* openUserFile(path);
    } catch (error) {
      failingTo('read', path)(error);
    }
  }
  const sources = paths
    .map(read)
    .map((file, at) => (endsInStream && at === paths.length - 1 ? streamAsExport(file) : file));
  return withProgress('Verifying', () => verifyFiles(sources, pins));
}

async function readCheckpoint({ checkpoint: path }: VerifyOptions): Promise<AuditCheckpoint | undefined> {
  if (path === undefined) return undefined;
  const lines = await collect(readLines(await readUserFile(path)));
  const parsed = parseObject(lines.map(({ text }) => text).join(''));
  if (isCheckpoint(parsed)) return parsed;
  throw new CliError(`${path} is not a checkpoint.`, 'Save one with: keyloft audit checkpoint > checkpoint.json');
}
