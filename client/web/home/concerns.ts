// What the home page looks into. Each check is a query of its own, so one that fails hides none of the others.
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { isAdmin, leads, leadsAny } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Me, Project } from '../api/types.ts';
import { placeOfAlias, secretAddress } from '../ui/addresses.ts';
import type { Tone } from '../ui/notice.tsx';
import { DAY_S, fromNow } from '../ui/time.tsx';

export interface Concern {
  title: string;
  place?: { project: string; env: string };
  detail: string;
  address: string;
  tone: Tone;
}

export interface Check {
  heading: string;
  isFor: (me: Me) => boolean;
  find: (me: Me, projects: Project[]) => Promise<Concern[]>;
}

const SOON_DAYS = 14;
const DORMANT_DAYS = 90;

const isPast = (at: string): boolean => Date.parse(at) <= Date.now();
const isSoon = (at: string): boolean => Date.parse(at) <= Date.now() + SOON_DAYS * DAY_S * 1000;

/** Wires and rotations are listed by environment. The audit log tells which projects are worth asking. */
async function placesWith(
  event_type: string,
  me: Me,
  projects: Project[],
): Promise<{ project: string; env: string }[]> {
  const led = projects.filter(({ name }) => leads(me, name));
  const logs = await Promise.all(
    (isAdmin(me) ? [undefined] : led.map(({ id }) => id)).map((project) =>
      api.audit.list({ project, event_type, order: 'desc', limit: 200 }),
    ),
  );
  const named = new Set(logs.flatMap(({ entries }) => entries.map(({ project_id }) => project_id)));
  return led
    .filter(({ id }) => named.has(id))
    .flatMap(({ name, environments }) => environments.map((one) => ({ project: name, env: one.name })));
}

async function trippedWires(me: Me, projects: Project[]): Promise<Concern[]> {
  const each = (await placesWith('secret.tripwire.tripped', me, projects)).map(async (place) =>
    (await api.secrets.listTripwires(place)).tripwires.map(
      ({ alias, holder_name, holder_id, tripped_at }): Concern => ({
        title: placeOfAlias(alias).key,
        place,
        detail: `A reply to ${holder_name ?? holder_id} held a part of it ${fromNow(tripped_at)}`,
        address: `/projects/${place.project}/targets`,
        tone: 'bad',
      }),
    ),
  );
  return (await Promise.all(each)).flat();
}

async function failingRotations(me: Me, projects: Project[]): Promise<Concern[]> {
  const each = (await placesWith('database.rotation_failed', me, projects)).map(async (place) =>
    (await api.databases.list(place)).databases
      .filter(({ rotation }) => rotation?.last_failure && rotation.status !== 'ok')
      .map(
        ({ name, rotation }): Concern => ({
          title: name,
          place,
          detail: rotation?.last_failure ?? '',
          address: `/projects/${place.project}/databases`,
          tone: 'bad',
        }),
      ),
  );
  return (await Promise.all(each)).flat();
}

async function stalledWebhooks(): Promise<Concern[]> {
  return (await collect(paginate(api.webhooks.list, {})))
    .filter(
      ({ paused, last_failure_at, last_delivered_at }) => paused || (last_failure_at ?? '') > (last_delivered_at ?? ''),
    )
    .map(({ origin, paused, last_failure }) => ({
      title: origin,
      detail: paused ? 'Paused' : `Failing: ${last_failure}`,
      address: '/notifications',
      tone: paused ? 'warn' : 'bad',
    }));
}

async function dueSecrets(): Promise<Concern[]> {
  const secrets = await collect(paginate(api.secrets.listDue, { within_days: SOON_DAYS, limit: 1000 }));
  return secrets.map(({ alias, due_at }) => {
    const { key, ...place } = placeOfAlias(alias);
    const at = due_at ?? '';
    return {
      title: key,
      place,
      detail: `${isPast(at) ? 'Was due' : 'Due'} ${fromNow(at)}`,
      address: secretAddress({ ...place, key }),
      tone: isPast(at) ? 'warn' : 'plain',
    };
  });
}

/** Only service keys count as expiring: people's and agents' keys are short-lived by design. */
async function idleOrEndingKeys(): Promise<Concern[]> {
  const [all, dormant] = await Promise.all([
    collect(paginate(api.keys.list, { limit: 1000 })),
    collect(paginate(api.keys.listDormant, { days: DORMANT_DAYS, limit: 1000 })),
  ]);
  const ending = all.flatMap(({ kind, revoked_at, expires_at, ...key }) =>
    kind === 'service' && !revoked_at && expires_at && !isPast(expires_at) && isSoon(expires_at)
      ? [{ key, detail: `Expires ${fromNow(expires_at)}`, tone: 'warn' as const }]
      : [],
  );
  const idle = dormant.map((key) => ({ key, detail: `Unused for ${DORMANT_DAYS} days`, tone: 'plain' as const }));
  return [...ending, ...idle].map(({ key, ...rest }) => ({
    ...rest,
    title: key.name ?? key.key_prefix,
    address: '/keys',
  }));
}

/** The most urgent first. */
export const CHECKS: Check[] = [
  { heading: 'Tripped wires', isFor: leadsAny, find: trippedWires },
  { heading: 'Failing rotations', isFor: leadsAny, find: failingRotations },
  { heading: 'Webhooks that are not delivering', isFor: leadsAny, find: stalledWebhooks },
  { heading: 'Secrets that are due', isFor: () => true, find: dueSecrets },
  { heading: 'API keys to look at', isFor: () => true, find: idleOrEndingKeys },
];
