import type { Client } from '../../sdk/api/client.ts';
import { editTargets } from '../agents/bound-targets.ts';
import { formatAddress } from '../agents/target-address.ts';
import type { Connection } from '../connection/connect.ts';
import { nameOf } from '../connection/place.ts';
import { printIssued, say, warn } from '../terminal/output.ts';
import { ask } from '../terminal/prompt.ts';
import { localTime, printTable } from '../terminal/table.ts';
import { codeOf } from '../usage/cli-error.ts';

export type Leftovers = Awaited<ReturnType<Client['exposure']['leftovers']>>;

/** One thing that a person set up, and what can be done about it. */
interface Leftover {
  id?: string;
  kind: string;
  name: string;
  place: string;
  lastUsedAt: string | null;
  /** Without it, `advice` says what to do. */
  revoke?: () => Promise<unknown>;
  advice?: string;
  rotate?: (() => Promise<void>) | undefined;
  /** Makes it the caller's, as it is. */
  adopt?: () => Promise<unknown>;
  /** Revoking it reaches beyond the person, so that is never done without a question. */
  isShared?: boolean;
}

export function listLeftovers(
  connection: Connection,
  { keys, trusts, issuers, targets, links, leases, databases, webhooks }: Leftovers,
  forProject: boolean,
): Leftover[] {
  const { client } = connection;
  const described = ({
    id,
    name,
    project,
    last_used_at,
  }: Leftovers['trusts'][number]): Omit<Leftover, 'kind' | 'revoke'> => ({
    id,
    name: name ? `${name} (${id})` : id,
    place: project ?? 'every project',
    lastUsedAt: last_used_at,
  });
  async function rotate(id: string): Promise<void> {
    const key = await client.keys.rotate({ id });
    printIssued({}, key, 'The old key no longer works. The new one is shown only now.', key.plaintext_key);
  }
  return [
    ...keys.map((key) => ({
      ...described(key),
      kind: key.replaced ? 'replaced key' : 'key',
      isShared: forProject && key.project === null,
      revoke: () => client.keys.revoke({ id: key.id }),
      rotate: key.replaced ? undefined : () => rotate(key.id),
    })),
    ...trusts.map((trust) => ({
      ...described(trust),
      kind: 'trust',
      revoke: () => client.trusts.revoke({ id: trust.id }),
    })),
    ...issuers.map(({ id, name, issuer }) => ({
      kind: 'issuer',
      name,
      place: issuer,
      lastUsedAt: null,
      isShared: true,
      adopt: () => client.issuers.update({ id }),
      revoke: () => client.issuers.revoke({ id }),
    })),
    ...links.map(({ key, ...place }) => ({
      kind: 'link',
      name: key,
      place: nameOf(place),
      lastUsedAt: null,
      adopt: () => client.links.adopt({ ...place, key }),
      revoke: () => client.links.unlink({ ...place, keys: [key] }),
    })),
    ...leases.map(({ id, username, ...place }) => ({
      id,
      kind: 'lease',
      name: username,
      place: nameOf(place),
      lastUsedAt: null,
      revoke: () => client.leases.revoke({ id }),
    })),
    ...databases.map(({ name, ...place }) => ({
      kind: 'database',
      name,
      place: nameOf(place),
      lastUsedAt: null,
      advice: `They know the admin password of ${name}. Change it there, and then here with: keyloft databases update`,
    })),
    ...webhooks.map(({ id, origin, project }) => ({
      kind: 'webhook',
      name: `${origin} (${id})`,
      place: project ?? 'every project',
      lastUsedAt: null,
      revoke: () => client.webhooks.remove({ id }),
    })),
    ...targets.map(({ project, env, key, target }) => {
      const secret = { ...connection, place: { project, env }, key, alias: `@${project}.${env}.${key}` };
      const name = formatAddress(target);
      const revoke = (): Promise<unknown> =>
        editTargets(secret, (bound) => bound.filter((one) => JSON.stringify(one) !== JSON.stringify(target)));
      return { kind: 'target', name, place: secret.alias, lastUsedAt: null, revoke };
    }),
  ];
}

export function printLeftovers(leftovers: Leftover[]): void {
  printTable(
    {},
    leftovers,
    {
      KIND: (one) => one.kind,
      NAME: (one) => one.name,
      FOR: (one) => one.place,
      'LAST USED': (one) => localTime(one.lastUsedAt),
    },
    'Nothing that they set up still receives values.',
  );
}

/** Asks about each, unless `answer` is given. One that the caller may not touch stays, and does not stop the rest. */
export async function settleLeftovers(leftovers: Leftover[], answer?: 'revoke'): Promise<void> {
  for (const one of leftovers) {
    const { revoke, advice = '' } = one;
    if (!revoke) {
      warn(advice);
      continue;
    }
    if (answer && one.isShared) {
      warn(
        `The ${one.kind} ${one.name} stays, since others rely on it. To be asked, run this on a terminal without --revoke.`,
      );
      continue;
    }
    const choices = [...(one.rotate ? ['rotate'] : []), ...(one.adopt ? ['adopt'] : []), 'revoke', 'keep'];
    let choice: string = answer ?? '';
    while (!choices.includes(choice)) {
      choice = await ask(`The ${one.kind} ${one.name}, for ${one.place}: ${choices.join(', ')}?`, '', 'keep');
    }
    try {
      if (choice === 'rotate') await one.rotate?.();
      if (choice === 'adopt') await one.adopt?.();
      if (choice === 'revoke') await revoke().then(() => say(`Revoked the ${one.kind} ${one.name}.`));
    } catch (error) {
      if (!/^rbac\.denied$|^restore\.paused$|\.not_found$|^validation\./.test(codeOf(error) ?? '')) throw error;
      warnThatItStays(one, error);
    }
  }
}

export function warnThatItStays({ kind, name }: Pick<Leftover, 'kind' | 'name'>, refusal: unknown): void {
  const consequence = codeOf(refusal) === 'restore.paused' ? ', and its login still works until it expires' : '';
  warn(`The ${kind} ${name} stays${consequence}: ${(refusal as Error).message}`);
}
