import { jobLines } from '../../common/job-lines.ts';
import { claimsProblem } from '../../common/trust-claims.ts';
import { type Platform, USUAL_ISSUERS } from '../../common/trust-presets.ts';
import type { Client } from '../../sdk/api/client.ts';
import { connectToPlace } from '../connection/session.ts';
import { printIssued, say } from '../terminal/output.ts';
import { CliError, usageError } from '../usage/cli-error.ts';
import type { JsonOptions, ServerOptions } from '../usage/options.ts';
import type { Scope } from '../usage/scopes.ts';
import { type Issuer, type KeyFiles, type KeyOptions, liveIssuers, readKeyFiles } from './issuer-files.ts';
import { type ClaimOptions, claimsFor } from './presets.ts';

export interface AddOptions extends ServerOptions, JsonOptions, ClaimOptions, KeyOptions {
  name?: string;
  project?: string;
  env: string[];
  scopes?: Scope[];
  ttl?: number;
  audience?: string;
  issuer?: string;
}

export async function addTrust(platform: Platform, options: AddOptions): Promise<void> {
  const { env: environments, issuer: wanted = USUAL_ISSUERS[platform] } = options;
  const claims = claimsFor(platform, options);
  const scopes = (options.scopes ?? ['read']).map((scope) => {
    if (scope === 'keys' || scope === 'admin') throw usageError(`A trust cannot have the scope ${scope}.`);
    return scope;
  });
  if (wanted === undefined) throw usageError("Give --issuer: the tokens' iss, or an issuer's name.");
  const keys = await readKeyFiles(options);
  const { client, url, place } = await connectToPlace({ url: options.url, project: options.project });
  const { project } = place;
  const name = options.name ?? `${platform} ${project} ${environments.join(',')}`.slice(0, 100);

  const known = await findIssuer(client, wanted, keys);
  const problem = claimsProblem(known?.issuer ?? wanted, claims);
  if (problem) throw usageError(`This trust is refused: its claims ${problem.replace(/^(?!must)/, 'are wrong: ')}.`);
  const issuer =
    known ?? (await addIssuer(client, { name: keys.jwks || keys.ca ? name : platform, issuer: wanted, ...keys }));

  const request = { name, issuer_id: issuer.id, audience: options.audience, claims, scopes, project, environments };
  const trust = await client.trusts.create({ ...request, ttl_s: options.ttl }).catch(async (error: unknown) => {
    if (!known) await client.issuers.revoke({ id: issuer.id }).catch(() => {});
    throw error;
  });
  say(`${known ? 'Using' : 'Added'} the issuer ${issuer.name}, for ${issuer.issuer}.`);
  const lines = jobLines(platform, { url, trust });
  const what = `${trust.scopes.join(', ')} in ${trust.project}/${trust.environments.join(', ')}`;
  printIssued(
    options,
    { ...trust, job: lines },
    `Jobs with ${JSON.stringify(trust.claims)} may now ${what}. Give them:`,
    lines,
  );
}

const materialOf = (keys: Record<string, unknown>[]): string =>
  keys
    .map(({ n, x, y }) => JSON.stringify([n, x, y]))
    .toSorted()
    .join();

/** Clusters often share an `iss`. So that finds an issuer with pasted keys only together with those keys. */
async function findIssuer(client: Client, wanted: string, { jwks, ca }: KeyFiles): Promise<Issuer | undefined> {
  const live = await liveIssuers(client);
  const named = live.filter(({ id, name }) => id === wanted || name === wanted);
  if (named.length > 0 && (jwks || ca)) throw usageError("To change an issuer's keys, use: keyloft issuers update");
  const isTheSame = ({ issuer, keys, has_ca }: Issuer): boolean =>
    issuer === wanted && (jwks ? materialOf(keys ?? []) === materialOf(jwks.keys) : !keys && (has_ca || !ca));
  const found = named.length > 0 ? named : live.filter(isTheSame);
  const isUnclear = found.length === 0 && !jwks && !ca && live.some(({ issuer }) => issuer === wanted);
  if (found.length <= 1 && !isUnclear) return found[0];
  throw new CliError(
    'That may mean more than one issuer. Give --issuer its name or id.',
    'See them with: keyloft issuers ls',
  );
}

function addIssuer(client: Client, issuer: Parameters<Client['issuers']['create']>[0]): Promise<Issuer> {
  return client.issuers.create(issuer).catch((error: Error & { status?: number }) => {
    if (error.status !== 403) throw error;
    throw new CliError(`That issuer is new here. ${error.message}`, 'An admin adds it with: keyloft issuers add');
  });
}
