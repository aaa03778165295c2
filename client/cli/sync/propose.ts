import type { Command } from 'commander';
import type { Client } from '../../sdk/api/client.ts';
import { KeyloftError } from '../../sdk/api/errors.ts';
import { paginate } from '../../sdk/api/paginate.ts';
import { nameOf } from '../connection/place.ts';
import type { Session } from '../connection/session.ts';
import { printIssued, warn } from '../terminal/output.ts';
import { ask, isInteractive } from '../terminal/prompt.ts';
import { collect } from '../terminal/table.ts';
import { counted } from '../terminal/text.ts';
import { CliError, ignoring, usageError } from '../usage/cli-error.ts';
import type { JsonOptions } from '../usage/options.ts';
import type { Changes } from './changes.ts';
import type { EnvFile } from './read-env-file.ts';

export interface ProposeOptions extends JsonOptions {
  propose?: boolean;
  reason?: string;
}

type Proposal = Omit<Parameters<Client['changes']['propose']>[0], 'project' | 'env' | 'reason'>;

export function withProposing(command: Command): Command {
  return command
    .option('--propose', 'change nothing yet, and ask a lead to apply it')
    .option('--reason <text>', 'why, for that lead')
    .hook('preAction', (self) => {
      const { propose, reason } = self.opts<ProposeOptions>();
      if (reason !== undefined && !propose) throw usageError('--reason needs --propose.');
    });
}

export async function propose(
  { client, place }: Session,
  proposal: Proposal,
  options: ProposeOptions,
  show = (key: string): string => key,
): Promise<void> {
  const unexplained = 'No reason was given.';
  const reason = options.reason ?? (isInteractive() ? await ask('Why, for the lead who decides?', '') : unexplained);
  const change = await client.changes.propose({ ...place, ...proposal, reason: reason || unexplained });
  const message = `Proposed a change to ${counted(change.edits.length, 'key')} of ${nameOf(place)}. A lead applies it with: keyloft changes apply ${change.id}`;
  const edits = change.edits.map((edit) => ({ ...edit, key: show(edit.key) }));
  printIssued(options, { ...change, edits }, message, change.id);
}

/** For `catch`: points whoever may not write, but may propose, to that. */
export function suggestProposing(error: unknown, how = 'add --propose'): never {
  const isDenial = error instanceof KeyloftError && error.code === 'rbac.denied';
  if (
    !isDenial ||
    !(
      /second person/.test(error.message) ||
      (error.facts.your_role === 'developer' && error.facts.required_role === 'lead')
    )
  )
    throw error;
  throw new CliError(error.message, `To ask a lead to apply it, ${how}.`);
}

/** A file's proposal: where the caller may read without asking, only what differs, and otherwise all of it. */
export async function proposalFor(
  { client, place }: Session,
  file: EnvFile,
  prune: boolean,
): Promise<Proposal & { changes: Changes }> {
  const { environments, your_role } = await client.projects.get({ project: place.project });
  const isGuarded =
    your_role === 'developer' &&
    environments.some(({ name, require_approval }) => name === place.env && require_approval);
  const stored = isGuarded ? undefined : await client.secrets.pull(place).catch(ignoring('rbac.denied'));
  const listed = await collect(paginate(client.secrets.list, place));
  const keys = new Set(listed.map(({ key }) => key));
  const unseen = stored
    ? []
    : listed
        .filter(({ key, linked, rotating }) => (linked || rotating) && Object.hasOwn(file.values, key))
        .map(({ key }) => key);
  if (unseen.length > 0) warn(`Left out, since they are linked or rotated there: ${unseen.join(', ')}.`);
  const secrets = Object.fromEntries(
    Object.entries(file.values).filter(
      ([key, value]) => !(keys.has(key) && stored?.secrets[key] === value) && !unseen.includes(key),
    ),
  );
  const { templates = {} } = file;
  const written = Object.keys({ ...secrets, ...templates }).sort();
  const deleted = prune
    ? [...keys].filter((key) => !Object.hasOwn(file.values, key) && !Object.hasOwn(templates, key))
    : [];
  const changes = {
    created: written.filter((key) => !keys.has(key)),
    updated: written.filter((key) => keys.has(key)),
    deleted,
  };
  return { secrets, templates, delete: deleted, changes };
}
